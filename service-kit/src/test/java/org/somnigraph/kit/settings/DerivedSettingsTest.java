package org.somnigraph.kit.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DerivedSettingsTest {
    @Test
    void noTraceLeavesTheProcessUnlessACollectorIsNamed() {
        assertThat(config(Map.of()).getValue("quarkus.otel.sdk.disabled", Boolean.class))
                .isTrue();

        SmallRyeConfig traced = config(Map.of("somnigraph.traces.endpoint", "http://collector.invalid:4318"));

        assertThat(traced.getValue("quarkus.otel.sdk.disabled", Boolean.class)).isFalse();
        assertThat(traced.getValue("quarkus.otel.exporter.otlp.endpoint", String.class))
                .isEqualTo("http://collector.invalid:4318");
    }

    private static SmallRyeConfig config(Map<String, String> values) {
        return new SmallRyeConfigBuilder()
                .withDefaultValues(values)
                .withSources(new DerivedSettings())
                .build();
    }
}
