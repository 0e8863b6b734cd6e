package org.somnigraph.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.somnigraph.edf.EdfFile;
import org.somnigraph.features.montage.Channel;
import org.somnigraph.features.montage.Role;
import org.somnigraph.features.recipe.Recipe;
import org.somnigraph.features.recipe.Recipes;

class ReferenceTablesTest {
    @ParameterizedTest
    @ValueSource(strings = {"bands-5", "de-9"})
    void aRecipeMatchesSciPyOnARealNight(String name) throws IOException {
        String data = System.getenv("SOMNIGRAPH_DATA");
        assumeTrue(data != null, "SOMNIGRAPH_DATA is not set, so the tests on real data are skipped");
        Recipe recipe = Recipes.named(name);
        FeatureBlock ours;
        try (EdfFile file = EdfFile.open(Path.of(data, "night/ucddb018.edf"))) {
            ours = MadeSignals.extract(new EdfSignals(file), recipe, new Channel(Role.EEG, "EEG", 0, -1, false, 0));
        }
        List<String> rows;
        try (InputStream in =
                new GZIPInputStream(Files.newInputStream(Path.of(data, "night/ucddb018." + name + ".csv.gz")))) {
            rows = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .toList();
        }
        assertThat(ours.epochs()).isEqualTo(rows.size()).isEqualTo(822);
        for (int epoch = 0; epoch < rows.size(); epoch++) {
            String[] cells = rows.get(epoch).split(",");
            for (int band = 0; band < recipe.width(); band++) {
                assertThat(ours.values()[epoch * recipe.width() + band])
                        .as("epoch %d, band %d", epoch, band)
                        .isCloseTo(Float.parseFloat(cells[2 + band]), within(0.002f));
            }
        }
    }
}
