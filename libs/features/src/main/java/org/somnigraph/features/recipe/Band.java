package org.somnigraph.features.recipe;

import org.somnigraph.features.Numbers;
import org.somnigraph.features.StrictJson;

/** A closed range of frequencies. */
public record Band(double lowHz, double highHz) {
    public Band {
        StrictJson.require(lowHz >= 0 && highHz > lowHz, "a band needs 0 <= lowHz < highHz");
    }

    /** As in a feature table's header: {@code 0.5-4}. */
    public String label() {
        return Numbers.plain(lowHz) + "-" + Numbers.plain(highHz);
    }

    /** Whether a channel limited to {@code maxHz} (0: no limit) has this band. */
    public boolean fitsBelow(double maxHz) {
        return maxHz == 0 || highHz <= maxHz;
    }
}
