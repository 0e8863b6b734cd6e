package org.somnigraph.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.somnigraph.events.Event;
import org.somnigraph.events.EventGroup;
import org.somnigraph.events.EventKind;
import org.somnigraph.events.Period;
import org.somnigraph.events.Position;
import org.somnigraph.events.Trends;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.report.Pages.Style;

/** What lies under the hypnogram, on its time axis: periods, events, SpO2, pulse and position. */
final class NightLanes {
    private static final float EVENT_ROW = 10;
    private static final float POSITION_ROW = 8;
    private static final float TREND_HEIGHT = 46;
    private static final float GAP = 8;

    /** The finest that a printer draws. */
    private static final float HAIRLINE = 0.4f;

    private interface Drawing {
        void from(float top) throws IOException;
    }

    private record Lane(float height, Drawing drawing) {}

    private final Pages pages;
    private final StudyExport study;
    private final DoubleUnaryOperator axis;
    private final int seconds;
    private final List<Lane> lanes = new ArrayList<>();

    /** @param axis from seconds to the place on the page */
    NightLanes(Pages pages, StudyExport study, DoubleUnaryOperator axis) {
        this.pages = pages;
        this.study = study;
        this.axis = axis;
        seconds = study.hypnogram().epochs() * Hypnogram.EPOCH_SECONDS;
        addPeriods(study.periods.stream()
                .filter(period -> period.purpose() != Period.Purpose.OTHER)
                .toList());
        addPeriods(study.periods.stream()
                .filter(period -> period.purpose() == Period.Purpose.OTHER)
                .toList());
        addEvents();
        Trends trends = study.trends.withoutArtefacts(study.events).orNotedPositions(study.events, seconds);
        if (trends.hasSpo2()) {
            addTrend("SpO2, %", trends.spo2(), 85, 100, 90, 0x0b6572);
        }
        if (trends.hasPulse()) {
            addTrend("Pulse, /min", trends.pulse(), 50, 90, Float.NaN, 0x8a2f5c);
        }
        if (trends.hasPosition()) {
            addGap();
            for (Position position : Position.values()) {
                lanes.add(new Lane(POSITION_ROW, top -> drawPosition(position, trends, top)));
            }
        }
    }

    float height() {
        return (float) lanes.stream().mapToDouble(Lane::height).sum();
    }

    void draw(float top) throws IOException {
        float at = top;
        for (Lane lane : lanes) {
            lane.drawing().from(at);
            at += lane.height();
        }
    }

    private void addGap() {
        lanes.add(new Lane(GAP, top -> {}));
    }

    private void addPeriods(List<Period> periods) {
        if (!periods.isEmpty()) {
            lanes.add(new Lane(13, top -> drawPeriods(periods, top)));
        }
    }

    private void drawPeriods(List<Period> periods, float top) throws IOException {
        pages.text("Period", Pages.LEFT, top + 9.5f, Style.SMALL);
        for (int i = 0; i < periods.size(); i++) {
            Period period = periods.get(i);
            float left = x(period.lightsOffSeconds());
            float width = x(period.lightsOnSeconds()) - left;
            pages.box(
                    left,
                    top + 2,
                    Math.max(HAIRLINE, width - 1),
                    10,
                    period.purpose() == Period.Purpose.TREATMENT ? 0xcfe8d8 : 0xdde5ee);
            Style style = new Style(6.5f, Pages.INK, false);
            float room = x(i + 1 < periods.size() ? periods.get(i + 1).lightsOffSeconds() : seconds) - left - 2;
            if (room > 0 && pages.lines(period.name(), room, style).size() == 1) {
                pages.text(period.name(), left + 1.5f, top + 9.3f, style);
            }
        }
    }

    private void addEvents() {
        addEvents("Obstructive apnoea", EventGroup.BREATHING, EventKind.OBSTRUCTIVE_APNOEA::equals, 0xab2d1c);
        addEvents("Central apnoea", EventGroup.BREATHING, EventKind.CENTRAL_APNOEA::equals, 0x5b3a9e);
        addEvents("Mixed apnoea", EventGroup.BREATHING, EventKind.MIXED_APNOEA::equals, 0xa34700);
        if (!study.events.ofKinds(EventKind.APNOEA::equals).isEmpty()) {
            addEvents("Apnoea, no type", EventGroup.BREATHING, EventKind.APNOEA::equals, 0xab2d1c);
        }
        addEvents("Hypopnoea", EventGroup.BREATHING, EventKind::isHypopnoea, 0x1f6fb2);
        addEvents(EventKind.RERA, 0x1a6841);
        addEvents(EventKind.PERIODIC_BREATHING, 0x5b3a9e);
        addEvents(EventKind.SNORE, Pages.MUTED);
        addEvents(EventKind.AROUSAL, Pages.INK);
        addEvents(EventKind.LIMB_MOVEMENT, 0x6b5b12);
        addEvents(EventKind.DESATURATION, 0x0b6572);
    }

    private void addEvents(EventKind kind, int colour) {
        addEvents(kind.label(), kind.group(), kind::equals, colour);
    }

    /** An empty lane says that none was found, so what nobody scored has no lane. */
    private void addEvents(String name, EventGroup group, Predicate<EventKind> kinds, int colour) {
        if (study.events.isScored(group)) {
            lanes.add(new Lane(EVENT_ROW, top -> {
                row(name, top, EVENT_ROW);
                for (Event event : study.events.ofKinds(kinds)) {
                    bar(event.onsetSeconds(), event.endSeconds(), top + 1.5f, EVENT_ROW - 3, colour);
                }
            }));
        }
    }

    private void drawPosition(Position position, Trends trends, float top) throws IOException {
        row(position.name().charAt(0) + position.key().substring(1), top, POSITION_ROW);
        int since = -1;
        for (int second = 0; second <= seconds; second++) {
            boolean held = second < seconds && trends.positionAt(second) == position;
            if (held && since < 0) {
                since = second;
            } else if (!held && since >= 0) {
                bar(since, second, top + 2, POSITION_ROW - 4, Pages.MUTED);
                since = -1;
            }
        }
    }

    /** The scale spans at least these values, so that a quiet night looks quiet. */
    private void addTrend(String name, float[] values, int usualLow, int usualHigh, float mark, int colour) {
        float least = usualLow;
        float most = usualHigh;
        for (int second = 0; second < Math.min(seconds, values.length); second++) {
            least = values[second] < least ? values[second] : least;
            most = values[second] > most ? values[second] : most;
        }
        int low = (int) Math.floor(least / 5) * 5;
        int high = (int) Math.ceil(Math.round(most) / 5.0) * 5;
        addGap();
        lanes.add(new Lane(TREND_HEIGHT, top -> {
            DoubleUnaryOperator y = value -> top + TREND_HEIGHT * (high - value) / (high - low);
            pages.text(name, Pages.LEFT, top + TREND_HEIGHT / 2 + 2.5f, Style.SMALL);
            for (float level : Float.isNaN(mark) ? new float[] {low, high} : new float[] {low, mark, high}) {
                float at = (float) y.applyAsDouble(level);
                pages.rule(x(0), Pages.RIGHT, at);
                pages.textEndingAt(Integer.toString((int) level), x(0) - 3, at + 2.5f, Style.SMALL);
            }
            drawTrend(values, y, colour);
        }));
    }

    /** From the lowest to the highest value of each hairline, so that no dip is averaged away. */
    private void drawTrend(float[] values, DoubleUnaryOperator y, int colour) throws IOException {
        int step = (int) Math.max(1, HAIRLINE * seconds / (Pages.RIGHT - x(0)));
        int end = Math.min(seconds, values.length);
        for (int first = 0; first < end; first += step) {
            float least = Float.POSITIVE_INFINITY;
            float most = Float.NEGATIVE_INFINITY;
            for (int second = first; second < Math.min(end, first + step + 1); second++) {
                least = values[second] < least ? values[second] : least;
                most = values[second] > most ? values[second] : most;
            }
            if (least <= most) {
                float top = (float) y.applyAsDouble(most) - HAIRLINE / 2;
                bar(first, (double) first + step, top, (float) y.applyAsDouble(least) + HAIRLINE / 2 - top, colour);
            }
        }
    }

    private void row(String name, float top, float height) throws IOException {
        pages.text(name, Pages.LEFT, top + height / 2 + 2.5f, Style.SMALL);
        pages.rule(x(0), Pages.RIGHT, top + height / 2);
    }

    private void bar(double fromSeconds, double toSeconds, float top, float height, int colour) throws IOException {
        pages.box(x(fromSeconds), top, Math.max(HAIRLINE, x(toSeconds) - x(fromSeconds)), height, colour);
    }

    private float x(double at) {
        return (float) axis.applyAsDouble(Math.min(at, seconds));
    }
}
