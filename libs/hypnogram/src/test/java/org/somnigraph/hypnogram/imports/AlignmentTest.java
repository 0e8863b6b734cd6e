package org.somnigraph.hypnogram.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.somnigraph.hypnogram.imports.Samples.assertRefused;

import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.somnigraph.faults.Fault;
import org.somnigraph.hypnogram.Hypnogram;

class AlignmentTest {
    private static final List<String> CLOCKED = List.of(Samples.REMLOGIC, Samples.DOMINO, Samples.NOXTURNAL);

    @Test
    void clockTimesArePlacedFromTheRecordingsStart() {
        for (String text : CLOCKED) {
            ImportedHypnogram read = aligned(text, "2020-05-10T23:58:00", 240);

            assertThat(read.hypnogram()).isEqualTo(Hypnogram.ofLabels("? ? W N1 N2 N2 N3 R"));
            assertThat(read.warnings()).isEmpty();
        }
    }

    @Test
    void aRecordingThatStartsAfterMidnightLosesTheEarlierEpochs() {
        for (String text : CLOCKED) {
            ImportedHypnogram read = aligned(text, "2020-05-11T00:00:00", 120);

            assertThat(read.hypnogram()).isEqualTo(Hypnogram.ofLabels("N2 N2 N3 R"));
            assertThat(read.warnings()).singleElement().asString().contains("60 s before");
        }
    }

    @Test
    void monthFirstDatesAreToldFromDayFirstOnes() {
        String american = Samples.NOXTURNAL.replace("10/05/", "5/10/").replace("11/05/", "5/11/");

        assertThat(aligned(american, "2020-05-10T23:59:00", 180).warnings()).isEmpty();
    }

    @Test
    void theDatePicksTheNightOfALongRecording() {
        Hypnogram read =
                aligned(Samples.NOXTURNAL, "2020-05-09T23:59:00", 48 * 3600).hypnogram();

        assertThat(read.runs().get(0).epochs()).isEqualTo(2880);
    }

    @Test
    void anotherDateIsAlignedByTheTimeOfDayWithAWarningUnlessItWasWithheld() {
        ImportedHypnogram read = aligned(Samples.NOXTURNAL, "2019-01-07T23:59:00", 180);

        assertThat(read.hypnogram()).isEqualTo(Samples.NIGHT);
        assertThat(read.warnings()).singleElement().asString().contains("2020-05-10", "2019-01-07");
        assertThat(aligned(Samples.NOXTURNAL, "1985-01-01T23:59:00", 180).warnings())
                .isEmpty();
    }

    @Test
    void epochsOffTheGridGoWhereMostOfThemLies() {
        ImportedHypnogram read = aligned(Samples.DOMINO, "2020-05-10T23:58:40", 210);

        assertThat(read.hypnogram()).isEqualTo(Hypnogram.ofLabels("? W N1 N2 N2 N3 R"));
        assertThat(read.warnings()).singleElement().asString().contains("10 s off");
    }

    @Test
    void aMismatchInLengthIsReported() {
        assertThat(aligned(Samples.LIST, "2020-05-10T23:00:00", 125).warnings())
                .containsExactly("The hypnogram runs for 6 epochs and the recording for 4;"
                        + " 2 scored epochs past the end were left out");
        assertThat(aligned(Samples.LIST, "2020-05-10T23:00:00", 240).warnings())
                .containsExactly("The hypnogram runs for 6 epochs and the recording for 8; the rest is unscored");
    }

    @Test
    void aRecordingWithNoStartBeginsWithTheHypnogram() {
        ImportedHypnogram read = Samples.read(Samples.DOMINO, ImportOptions.DEFAULT.alignedTo(null, 180));

        assertThat(read.hypnogram()).isEqualTo(Samples.NIGHT);
        assertThat(read.warnings()).singleElement().asString().contains("start is unknown");
    }

    @Test
    void aHypnogramOfAnotherTimeIsRefused() {
        assertRefused(
                () -> aligned(Samples.DOMINO, "2020-05-10T14:00:00", 3600),
                Fault.MALFORMED_HYPNOGRAM,
                "23:59",
                "14:00 to 15:00");
    }

    private static ImportedHypnogram aligned(String text, String start, double seconds) {
        return Samples.read(text, ImportOptions.DEFAULT.alignedTo(LocalDateTime.parse(start), seconds));
    }
}
