package org.somnigraph.features;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.UncheckedIOException;
import java.util.stream.Collectors;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** JSON for recipes and manifests. People write these by hand, so a misspelt field is an error that names its place. */
public final class StrictJson {
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .visibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
            .defaultPropertyInclusion(JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, null))
            .build();

    private StrictJson() {}

    public static String write(Object value) {
        try {
            return MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads {@code json}, or refuses it with {@code fault} and a message that starts with {@code subject}. */
    public static <T> T read(String json, Class<T> type, Fault fault, String subject) {
        try {
            T value = MAPPER.readValue(json.startsWith("\uFEFF") ? json.substring(1) : json, type);
            if (value == null) {
                throw new Refusal(fault, subject + " is empty.");
            }
            return value;
        } catch (JsonProcessingException e) {
            throw new Refusal(fault, subject + " is not valid" + place(e) + ": " + reason(e), e);
        }
    }

    /** Checks a rule of a record that is read from JSON; {@link #read} adds the place to the message. */
    public static void require(boolean holds, String rule) {
        if (!holds) {
            throw new IllegalArgumentException(rule);
        }
    }

    private static String place(JsonProcessingException e) {
        if (e instanceof JsonMappingException mapping && !mapping.getPath().isEmpty()) {
            return mapping.getPath().stream()
                    .map(step -> step.getFieldName() == null ? Integer.toString(step.getIndex()) : step.getFieldName())
                    .collect(Collectors.joining(".", " at ", ""));
        }
        return e.getLocation() == null || e.getCause() instanceof IllegalArgumentException
                ? ""
                : " at line " + e.getLocation().getLineNr();
    }

    private static String reason(JsonProcessingException e) {
        if (e instanceof UnrecognizedPropertyException unknown) {
            return "there is no such field; the fields are " + unknown.getKnownPropertyIds();
        }
        if (e instanceof InvalidTypeIdException unknown) {
            return unknown.getTypeId() == null
                    ? "its name or method is missing"
                    : "\"" + unknown.getTypeId() + "\" is not known to this release";
        }
        if (e.getCause() instanceof IllegalArgumentException || e.getCause() instanceof Refusal) {
            return String.valueOf(e.getCause().getMessage());
        }
        return String.valueOf(e.getOriginalMessage());
    }
}
