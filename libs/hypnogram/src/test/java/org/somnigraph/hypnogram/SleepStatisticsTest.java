package org.somnigraph.hypnogram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.somnigraph.faults.Refusal;

class SleepStatisticsTest {
    private static final String WORKED = "W W N1 N1 N1 N2 N2 N2 N3 N3 N3 N2 N3 N3 R R R R W W";

    @Test
    void theWorkedExampleGivesItsFigures() {
        assertThat(of(WORKED, Lights.NONE).toJson())
                .startsWith("{\"trtMin\":10.0,\"tstMin\":8.0,\"sleepLatencyMin\":1.0,\"remLatencyMin\":6.0,"
                        + "\"wasoMin\":1.0,\"sleepEfficiencyPct\":80.0,"
                        + "\"stageMin\":{\"W\":2.0,\"N1\":1.5,\"N2\":2.0,\"N3\":2.5,\"R\":2.0},"
                        + "\"stagePct\":{\"N1\":18.75,\"N2\":25.0,\"N3\":31.25,\"R\":25.0},"
                        + "\"stageLatencyMin\":{\"N1\":1.0,\"N2\":2.5,\"N3\":4.0,\"R\":7.0}")
                .contains("\"wasoWithinSleepPeriodMin\":0.0", "\"awakenings\":0", "\"stageChanges\":7");
    }

    @Test
    void theJsonNamesAreTheComponents() {
        assertThat(of(WORKED, Lights.NONE).toMap().keySet())
                .containsExactlyElementsOf(Arrays.stream(SleepStatistics.class.getRecordComponents())
                        .map(RecordComponent::getName)
                        .toList());
    }

    @Test
    void lightsBoundEverythingAndMayCutAnEpoch() {
        SleepStatistics night = of(WORKED, new Lights(45.0, 450.0));

        assertThat(night.trtMin()).isEqualTo(6.75);
        assertThat(night.sleepLatencyMin()).isEqualTo(0.25);
        assertThat(night.stageMin()).contains(entry("W", 0.25), entry("R", 0.5));
        assertThat(night.wasoMin()).isZero();
        assertThat(of(WORKED, new Lights(null, 9999.0)).trtMin()).isEqualTo(10);
        assertThat(of(WORKED, new Lights(9999.0, null)).sleepEfficiencyPct()).isNull();
    }

    @Test
    void lightsMustGoOffBeforeTheyComeOn() {
        assertThatThrownBy(() -> new Lights(60.0, 30.0)).isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> new Lights(Double.NaN, null)).isInstanceOf(Refusal.class);
    }

    @Test
    void withNoSleepOrNoRemALatencyIsNull() {
        assertThat(of("W W", Lights.NONE).toJson())
                .contains("\"sleepLatencyMin\":null", "\"wasoMin\":null", "\"sleepEfficiencyPct\":0.0");
        assertThat(of("N2 N2", Lights.NONE).toJson()).contains("\"sleepLatencyMin\":0.0", "\"remLatencyMin\":null");
        assertThat(of("? ?", Lights.NONE).trtMin()).isZero();
    }

    @Test
    void unscoredEpochsCountOnlyInsideTheNightAndAreSteppedOver() {
        SleepStatistics night = of("? W N2 ? N2 ? W W R W ?", Lights.NONE);

        assertThat(night.trtMin()).isEqualTo(4.5);
        assertThat(night.unscoredMin()).isEqualTo(1);
        assertThat(night.wasoMin()).isEqualTo(2.5);
        assertThat(night.wasoWithinSleepPeriodMin()).isEqualTo(1);
        assertThat(night.awakenings()).isEqualTo(1);
        assertThat(night.transitions().get("N2")).contains(entry("W", 1), entry("N2", 0));
    }

    @Test
    void persistentSleepTakesTenUnbrokenMinutes() {
        String night = minutes("N1", 9) + minutes("W", 1) + minutes("N1", 2) + minutes("N2", 8);

        assertThat(of(night, Lights.NONE).persistentSleepLatencyMin()).isEqualTo(10);
    }

    @Test
    void cyclesFollowTheFifteenAndFiveMinuteRules() {
        String shortFirstRem = minutes("W", 10) + minutes("N2", 60) + minutes("R", 1);
        String remTooShort = minutes("N2", 30) + minutes("R", 2) + minutes("N2", 20);
        String brokenRem = minutes("R", 4) + minutes("N2", 14) + minutes("W", 3) + minutes("R", 4);

        assertThat(of(shortFirstRem + remTooShort + brokenRem + minutes("N2", 15), Lights.NONE)
                        .cycles())
                .containsExactly(
                        new SleepCycle(600, 61, 60, 1, true),
                        new SleepCycle(71 * 60, 77, 64, 10, true),
                        new SleepCycle(148 * 60, 15, 15, 0, false));
    }

    private static String minutes(String stage, int minutes) {
        return (stage + " ").repeat(2 * minutes);
    }

    private static SleepStatistics of(String labels, Lights lights) {
        return SleepStatistics.of(Hypnogram.ofLabels(labels), lights);
    }
}
