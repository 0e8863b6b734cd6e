package org.somnigraph.kit.settings;

import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.PropertiesConfigSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** The Quarkus settings that follow from whether one of ours is set, which a properties file cannot express. */
public final class DerivedSettings implements ConfigSourceFactory {
    private static final int ORDINAL = 95;

    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
        Map<String, String> derived = new HashMap<>();

        // Left alone, OpenTelemetry would send to a default address.
        Optional<String> collector = value(context, "somnigraph.traces.endpoint");
        derived.put("quarkus.otel.sdk.disabled", Boolean.toString(collector.isEmpty()));
        collector.ifPresent(endpoint -> derived.put("quarkus.otel.exporter.otlp.endpoint", endpoint));

        value(context, "somnigraph.tls.certificate").ifPresent(certificate -> {
            derived.put("quarkus.grpc.server.plain-text", "false");
            derived.put("quarkus.grpc.server.ssl.certificate", certificate);
        });
        value(context, "somnigraph.tls.key").ifPresent(key -> derived.put("quarkus.grpc.server.ssl.key", key));
        return List.of(new PropertiesConfigSource(derived, "derived from somnigraph.*", ORDINAL));
    }

    private static Optional<String> value(ConfigSourceContext context, String name) {
        return Optional.ofNullable(context.getValue(name))
                .map(ConfigValue::getValue)
                .filter(value -> !value.isBlank());
    }
}
