package org.somnigraph.hypnogram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class AgreementTest {
    @Test
    void kappaDiscountsChanceOverTheEpochsThatBothScored() {
        Agreement agreement = between("W W W N2 N2 ? N2 R", "W W N2 N2 N2 R ?");

        // Observed 4/5; by chance (3 * 2 + 2 * 3) / 25.
        assertThat(agreement.epochsCompared()).isEqualTo(5);
        assertThat(agreement.accuracy()).isEqualTo(0.8);
        assertThat(agreement.kappa()).isCloseTo((0.8 - 0.48) / (1 - 0.48), within(1e-12));
        assertThat(agreement.confusion()[0]).containsExactly(2, 0, 1, 0, 0);
        assertThat(agreement.differingEpochs()).containsExactly(2);
        assertThat(agreement.stageF1()).contains(entry("W", 0.8), entry("R", null));
        assertThat(Agreement.ofConfusion(agreement.confusion()).kappa()).isEqualTo(agreement.kappa());
    }

    @Test
    void whatIsUndefinedIsNull() {
        assertThat(between("W ?", "? W").accuracy()).isNull();
        assertThat(between("W W", "W W").kappa()).isNull();
    }

    private static Agreement between(String reference, String other) {
        return Agreement.between(Hypnogram.ofLabels(reference), Hypnogram.ofLabels(other));
    }
}
