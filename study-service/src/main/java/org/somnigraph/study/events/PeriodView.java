package org.somnigraph.study.events;

import jakarta.validation.constraints.NotNull;
import org.somnigraph.events.Period;

/** A period as the API and the database have it. */
public record PeriodView(
        @NotNull String name,
        @NotNull String purpose,
        @NotNull Double lightsOffSeconds,
        @NotNull Double lightsOnSeconds) {
    static PeriodView of(Period period) {
        return new PeriodView(
                period.name(), period.purpose().key(), period.lightsOffSeconds(), period.lightsOnSeconds());
    }

    Period period() {
        return new Period(name, Period.Purpose.ofKey(purpose), lightsOffSeconds, lightsOnSeconds);
    }
}
