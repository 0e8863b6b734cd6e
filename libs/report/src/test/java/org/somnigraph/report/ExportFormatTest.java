package org.somnigraph.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.somnigraph.faults.Refusal;
import org.somnigraph.hypnogram.Lights;
import org.somnigraph.hypnogram.imports.HypnogramImporter;
import org.somnigraph.hypnogram.imports.ImportOptions;
import org.somnigraph.hypnogram.imports.ImportedHypnogram;
import org.w3c.dom.Document;

class ExportFormatTest {
    @ParameterizedTest
    @EnumSource(names = {"CSV", "JSON", "EDF", "NSRR", "BIDS"})
    void aNightSurvivesTheRoundTrip(ExportFormat format) throws IOException {
        StudyExport study = Studies.signed();
        byte[] bytes = Studies.export(format, study);

        for (ImportOptions options :
                new ImportOptions[] {ImportOptions.DEFAULT, ImportOptions.DEFAULT.alignedTo(Studies.START, 8 * 3600)}) {
            ImportedHypnogram read = HypnogramImporter.read(bytes, options);
            assertThat(read.hypnogram()).isEqualTo(study.hypnogram());
            assertThat(read.lights()).isEqualTo(format == ExportFormat.CSV ? Lights.NONE : Studies.LIGHTS);
            assertThat(read.warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CSV", "JSON", "EDF", "NSRR", "BIDS"})
    void soDoTheShortestAndEmptiestOnes(ExportFormat format) throws IOException {
        for (String labels : new String[] {"N2", "?", "? ? ?", "W W", "? R"}) {
            StudyExport study = Studies.bare(labels);
            assertThat(HypnogramImporter.read(Studies.export(format, study), ImportOptions.DEFAULT)
                            .hypnogram())
                    .isEqualTo(study.hypnogram());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "<b>x", "]]></SubjectCode><a b=\"&amp;", "被験者 𠮷"})
    void aSubjectCodeStaysTextInXml(String code) throws Exception {
        byte[] bytes = Studies.export(ExportFormat.NSRR, Studies.bare("W N1").withSubjectCode(code + "\0\u001b"));

        Document xml =
                DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(new ByteArrayInputStream(bytes));
        assertThat(xml.getElementsByTagName("SubjectCode").item(0).getTextContent())
                .isEqualTo(code);
        assertThat(xml.getElementsByTagName("b").getLength()).isZero();
    }

    @Test
    void jsonHoldsTheProvenanceProbabilitiesAndStatistics() throws IOException {
        JsonNode json = new ObjectMapper().readTree(Studies.export(ExportFormat.JSON, Studies.signed()));

        assertThat(json.get("modelVersion").asText()).isEqualTo("2");
        assertThat(json.get("signedBy").asText()).isEqualTo("scorer-b");
        assertThat(json.at("/probabilities/0").isNull()).isTrue();
        assertThat(json.at("/probabilities/2")).hasToString("[0.8,0.05,0.05,0.05,0.05]");
        assertThat(json.get("doubtful")).hasToString("[2,3]");
        assertThat(json.at("/statistics/trtMin").asDouble()).isEqualTo(470);
    }

    @Test
    void bidsHasARowForEachEpochInOrderOfOnset() throws IOException {
        StudyExport study = Studies.bare("W N2").withLights(new Lights(12.5, null));

        assertThat(new String(Studies.export(ExportFormat.BIDS, study), UTF_8))
                .isEqualTo("onset\tduration\ttrial_type\n0\t30\tSleep stage W\n12.5\t0\tLights off\n"
                        + "30\t30\tSleep stage N2\n");
    }

    @Test
    void anUnknownFormatIsRefusedWithTheChoices() {
        assertThat(ExportFormat.named("nsrr-xml")).isEqualTo(ExportFormat.NSRR);
        assertThatThrownBy(() -> ExportFormat.named("xlsx"))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("csv, json, edf, nsrr-xml, bids, fhir, pdf");
    }
}
