package org.somnigraph.events.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.somnigraph.events.EventKind.AROUSAL;
import static org.somnigraph.events.EventKind.CENTRAL_HYPOPNOEA;
import static org.somnigraph.events.EventKind.DESATURATION;
import static org.somnigraph.events.EventKind.HYPOPNOEA;
import static org.somnigraph.events.EventKind.LIMB_MOVEMENT;
import static org.somnigraph.events.EventKind.OBSTRUCTIVE_APNOEA;
import static org.somnigraph.events.EventKind.PERIODIC_BREATHING;

import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.somnigraph.edf.Annotation;
import org.somnigraph.events.Event;
import org.somnigraph.events.EventGroup;
import org.somnigraph.events.EventKind;
import org.somnigraph.faults.Refusal;
import org.somnigraph.hypnogram.imports.ImportOptions;

class EventImporterTest {
    private static final LocalDateTime START = LocalDateTime.of(2024, 3, 1, 23, 50);
    private static final double SECONDS = 3600;
    private static final String UCD_HEADER = """
                                          Respiratory Event List
                    Respiratory Event           Desaturation   Snore Arousal     B/T
             Time       Type   PB/CS  Duration  Low    %Drop                 Rate  Change
            """;

    @ParameterizedTest
    @CsvSource({
        "APNEA-OBSTRUCTIVE, obstructive-apnoea",
        "ObstructiveApnea, obstructive-apnoea",
        "A. Centrale, central-apnoea",
        "Gemischte Apnoe, mixed-apnoea",
        "apnea:central, central-apnoea",
        "Hypopnée, hypopnoea",
        "HYP-M, mixed-hypopnoea",
        "Arousal|Arousal (), arousal",
        "Micro-éveil, arousal",
        "AROUSAL-APNEA, arousal",
        "Arousal (ARO RES), arousal",
        "Respiratory effort related arousal, rera",
        "PLM (Left), limb-movement",
        "Désat, desaturation",
        "SpO2 desaturation, desaturation",
        "SpO2 artifact, spo2-artefact",
        "Cheyne-Stokes Respiration, periodic-breathing"
    })
    void knowsTheWordsOfScoringSoftware(String label, String kind) {
        assertThat(EventNames.KNOWN.kind(label)).isEqualTo(EventKind.ofKey(kind));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "No apnea",
                "Apnea?",
                "Possible hypopnea",
                "Unsure",
                "Autonomic arousal",
                "Movement",
                "Left",
                "MA"
            })
    void guessesAtNoOther(String label) {
        assertThat(EventNames.KNOWN.kind(label)).isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "onset,duration,event\n570,20,Obstructive apnea\n900.5,15,Hypopnea\n",
                "Type;Start [ms];End [ms]\nObstructive apnea;570000;590000\nHypopnea;900500;915500\n",
                "# MNE-Annotations\n# onset, duration, description\n570,20,Obstructive apnea\n900.5,15,Hypopnea\n",
                "Start time,End time,Event\n01/03/2024 23:59:30,01/03/2024 23:59:50,A. Obstructive\n"
                        + "02/03/2024 00:05:00.5,02/03/2024 00:05:15.5,Hypopnea\n",
                "RemLogic Event Export\n\nSleep Stage\tTime [hh:mm:ss]\tEvent\tDuration[s]\n"
                        + "S2\t23:59:30\tAPNEA-OBSTRUCTIVE\t20\nS2\t00:05:00.5\tHYPOPNEA\t15\n",
                "Signal ID: FlowD\\flow\nUnit: s\n\n23:59:30,000-23:59:50,000; 20;Obstructive Apnea\n"
                        + "00:05:00,500-00:05:15,500; 15;Hypopnea\n",
                "apnea_obstructive\t.\t.\t570\t590\t.\nhypopnea\t.\t.\t900.5\t915.5\t.\n",
                "[{\"onset\":570,\"duration\":20,\"kind\":\"obstructive-apnoea\"},"
                        + "{\"start\":900.5,\"end\":915.5,\"event\":\"Hypopnea\"}]",
                "<PatientStudy><Event Type='ObstructiveApnea' Start='570' Duration='20'/>"
                        + "<Event Type='Hypopnea' Start='900.5' Duration='15'/></PatientStudy>",
                "<OpenXDF><Session><StartTime>2024-03-01T23:50:00.000000000000000-08:00</StartTime></Session><Scorer>"
                        + "<Apneas><Apnea><Time>2024-03-01T23:59:30-08:00</Time><Duration>20</Duration>"
                        + "<Class>obstructive</Class></Apnea></Apneas><Hypopneas><Hypopnea>"
                        + "<Time>2024-03-02T00:05:00.5-08:00</Time><Duration>15</Duration></Hypopnea></Hypopneas>"
                        + "<SleepStage><EpochNumber>1</EpochNumber><Stage>W</Stage></SleepStage></Scorer></OpenXDF>"
            })
    void readsTheSameEventsFromEachFormat(String file) {
        ImportedEvents read = read(file);
        assertThat(read.events().events())
                .containsExactly(Event.of(OBSTRUCTIVE_APNOEA, 570, 20), Event.of(HYPOPNOEA, 900.5, 15));
        assertThat(read.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"900.5;1,020", "900,5;1.020", "900;1.020", "900;1,020"})
    void knowsAThousandsSeparatorByTheOtherNumbers(String onsets) {
        String file = "onset;event\n" + onsets.replace(";", ";Hypopnea\n") + ";Apnea\n";
        assertThat(read(file).events().events()).contains(Event.of(EventKind.APNOEA, 1020, 0));
    }

    @Test
    void readsAUcdListOverMidnight() {
        ImportedEvents read = read(UCD_HEADER + """
                23:59:00  HYP-C             16       89.9    4.1     -     -      64.7   -5.7
                00:01:00  APNEA-O           13                       -     +      70     -3
                00:02:00  PB EVENT  PB      17                       -     -
                00:03:00  POSSIBLE           6       90.8    4       -     -
                00:04:0x  HYP-C             16
                """);
        assertThat(read.events().events())
                .containsExactly(
                        Event.of(CENTRAL_HYPOPNOEA, 540, 16).withMagnitude(4.1),
                        Event.of(OBSTRUCTIVE_APNOEA, 660, 13),
                        Event.of(PERIODIC_BREATHING, 720, 17),
                        Event.note(780, 6, "POSSIBLE").withMagnitude(4.0));
        assertThat(read.warnings().get(0)).contains("on line 8 was left out");
        assertThat(read(UCD_HEADER).events().scored()).containsExactly(EventGroup.BREATHING);
    }

    @Test
    void readsDepthsAndSignalsFromXml() {
        assertThat(read("""
                <PSGAnnotation><ScoredEvents>
                <ScoredEvent><EventConcept>Recording Start Time</EventConcept><Start>0</Start></ScoredEvent>
                <ScoredEvent><EventType>Stages|Stages</EventType><EventConcept>Wake|0</EventConcept>
                <Start>0</Start><Duration>60</Duration></ScoredEvent>
                <ScoredEvent><EventConcept>SpO2 desaturation|SpO2 desaturation</EventConcept><Start>10</Start>
                <Duration>20</Duration><SignalLocation>SaO2</SignalLocation><SpO2Nadir>91</SpO2Nadir>
                <SpO2Baseline>95</SpO2Baseline></ScoredEvent>
                <ScoredEvent><EventConcept>Limb movement - left|Limb Movement (Left)</EventConcept><Start>40</Start>
                <Duration>2</Duration></ScoredEvent>
                </ScoredEvents></PSGAnnotation>
                """).events().events())
                .containsExactly(
                        new Event(DESATURATION, 10, 20, null, "SaO2", 4.0),
                        Event.of(LIMB_MOVEMENT, 40, 2).withChannel("Left leg"));
    }

    @Test
    void eventsMoveWithTheStagesOfTheirFile() {
        String file = "Time,Event,Duration\n23:55:00,Wake,30\n23:55:30,N1,30\n23:55:40,Arousal,5\n23:56:00,N2,30\n";
        ImportedEvents alone =
                new EventImporter(ImportOptions.DEFAULT, EventNames.KNOWN, 90).read(file.getBytes(UTF_8));
        assertThat(alone.events().events()).containsExactly(Event.of(AROUSAL, 40, 5));
        assertThat(alone.start().toLocalTime()).hasToString("23:55");
        assertThat(read(file).events().events()).containsExactly(Event.of(AROUSAL, 340, 5));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "W\nN1\nN2\n",
                "epoch,stage\n1,W\n2,N2\n3,R\n",
                "onset,stage,type\n0,W,manual\n30,N1,manual\n60,N2,manual\n",
                "[\"W\",\"N1\"]"
            })
    void aFileOfStagesHasNoEvents(String file) {
        assertThat(read(file).events().isEmpty()).isTrue();
    }

    @Test
    void reportsEachBadRowByItsLine() {
        ImportedEvents read = read("onset,duration,event\n10,15,Hypopnea\n50,-3,Hypopnea\n4000,15,Hypopnea\n"
                + "soon,15,Hypopnea\n3590,30,Hypopnea\n100,15,Unsure\n200,long,Hypopnea\n");
        assertThat(read.events().events())
                .containsExactly(
                        Event.of(HYPOPNOEA, 10, 15), Event.note(100, 15, "Unsure"), Event.of(HYPOPNOEA, 3590, 10));
        assertThat(String.join("\n", read.warnings()))
                .containsSubsequence(
                        "line 3 was left out: the event's duration is -3 s",
                        "line 4 was left out: it begins 400 s after the recording's end",
                        "line 5 was left out: its time or length cannot be read",
                        "line 6 runs 20 s past",
                        "line 8 was left out",
                        "kept as notes and in no index: 'Unsure' (1)");
    }

    @Test
    void refusesWhatItWouldHaveToGuess() {
        byte[] clocked = "time,duration,event\n23:59:00,15,Hypopnea\n".getBytes(UTF_8);
        assertThatThrownBy(() -> new EventImporter(ImportOptions.DEFAULT, EventNames.KNOWN, SECONDS).read(clocked))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("--start");
        assertThatThrownBy(() -> read("onset;event\n1,020;Apnea\n2,040;Apnea\n"))
                .hasMessageContaining("'1,020' on line 2");
        assertThatThrownBy(() -> read("time,event\n45353.02,Apnea\n45353.04,Apnea\n45353.12,Apnea\n"))
                .hasMessageContaining("spreadsheet's dates");
        assertThatThrownBy(() -> read("10,25,Hypopnea\n40,55,Hypopnea\n")).hasMessageContaining("Name them");
        assertThatThrownBy(() -> read("time,duration,event\n00:10:00,15,Hypopnea\n"))
                .hasMessageContaining("clock or elapsed");
        assertThatThrownBy(() -> read("onset,duration,event\n570000,20000,Hypopnea\n"))
                .hasMessageContaining("1 of the file's 1 events");
    }

    @Test
    void aLabsOwnLabelCanBeGivenAKind() {
        EventImporter importer =
                new EventImporter(ImportOptions.DEFAULT, EventNames.with(List.of("unsure=hypopnoea")), SECONDS);
        assertThat(importer.read("onset,duration,event\n10,15,Unsure|Unsure\n".getBytes(UTF_8))
                        .events()
                        .events())
                .containsExactly(Event.of(HYPOPNOEA, 10, 15));
    }

    @Test
    void annotationsGiveEventsAndNotesButNeitherStagesNorLights() {
        ImportedEvents read = EventImporter.fromAnnotations(
                List.of(
                        new Annotation(0, 30.0, "Sleep stage W"),
                        new Annotation(30, 30.0, "Sleep stage ?"),
                        new Annotation(60, 30.0, "Movement time"),
                        new Annotation(5, null, "Lights off"),
                        new Annotation(40, 5.0, "EEG arousal@@EEG C3"),
                        new Annotation(50, null, "apnea"),
                        new Annotation(70, null, "Apnea: none so far"),
                        new Annotation(9000, 5.0, "EEG arousal")),
                SECONDS);
        assertThat(read.events().events())
                .containsExactly(
                        Event.of(AROUSAL, 40, 5).withChannel("EEG C3"),
                        Event.note(50, 0, "Apnoea"),
                        Event.note(70, 0, "Apnea: none so far"));
        assertThat(read.events().scored()).containsExactly(EventGroup.AROUSAL);
        assertThat(read.warnings().get(0)).contains("at 9000 s was left out");
    }

    private static ImportedEvents read(String file) {
        return new EventImporter(ImportOptions.DEFAULT.alignedTo(START, SECONDS), EventNames.KNOWN, SECONDS)
                .read(file.getBytes(UTF_8));
    }
}
