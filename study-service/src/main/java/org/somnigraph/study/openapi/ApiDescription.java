package org.somnigraph.study.openapi;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import jakarta.ws.rs.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.IndexView;
import org.somnigraph.faults.Fault;
import org.somnigraph.study.problems.ProblemDocuments;

/** Adds to the OpenAPI document the bearer token, the problem document, files, and which fields may be null. */
@OpenApiFilter(OpenApiFilter.RunStage.BUILD)
public class ApiDescription implements OASFilter {
    private final NullableFields nullable;

    public ApiDescription(IndexView index) {
        nullable = new NullableFields(index.getAnnotations(Path.class).stream()
                .map(AnnotationInstance::target)
                .filter(target -> target.kind() == AnnotationTarget.Kind.CLASS)
                .<Class<?>>map(resource -> load(resource.asClass().name().toString()))
                .toList());
    }

    @Override
    public void filterOpenAPI(OpenAPI api) {
        api.getComponents()
                .getSchemas()
                .forEach((name, schema) -> nullable.of(name).forEach(field -> allowNull(schema, field)));
        api.getComponents()
                .addSecurityScheme(
                        "bearer",
                        OASFactory.createSecurityScheme()
                                .type(SecurityScheme.Type.HTTP)
                                .scheme("bearer"))
                .addResponse("Problem", problem());
        api.getPaths()
                .getPathItems()
                .forEach((path, item) -> item.getOperations().values().forEach(operation -> {
                    operation.getResponses().getAPIResponses().values().forEach(ApiDescription::describeFiles);
                    operation
                            .getResponses()
                            .addAPIResponse(
                                    "default", OASFactory.createAPIResponse().ref("Problem"));
                    if (!path.startsWith("/auth/")) {
                        operation.addSecurityRequirement(
                                OASFactory.createSecurityRequirement().addScheme("bearer"));
                    }
                }));
    }

    /**
     * A generated client tries to decode a body with no schema as text or JSON. And openapi-python-client leaves out a
     * file unless one of its types is the general one.
     */
    private static void describeFiles(APIResponse response) {
        if (response.getContent() != null) {
            if (response.getContent().getMediaTypes().keySet().stream()
                    .anyMatch(type -> !type.endsWith("json") && !type.startsWith("text/"))) {
                response.getContent().addMediaType("application/octet-stream", OASFactory.createMediaType());
            }
            response.getContent().getMediaTypes().forEach((type, body) -> {
                if (!type.endsWith("json")) {
                    body.schema(typed(Schema.SchemaType.STRING).format(type.startsWith("text/") ? null : "binary"));
                }
            });
        }
    }

    private static void allowNull(Schema record, String field) {
        Schema value =
                record.getProperties() == null ? null : record.getProperties().get(field);
        if (value != null) {
            record.addProperty(
                    field, OASFactory.createSchema().addAnyOf(value).addAnyOf(typed(Schema.SchemaType.NULL)));
        }
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name, false, ApiDescription.class.getClassLoader());
        } catch (ClassNotFoundException missing) {
            throw new IllegalStateException(missing);
        }
    }

    private static APIResponse problem() {
        Schema schema = typed(Schema.SchemaType.OBJECT).addProperty("status", typed(Schema.SchemaType.INTEGER));
        Stream.of("type", "title", "detail")
                .forEach(field -> schema.addProperty(field, typed(Schema.SchemaType.STRING)));
        Schema code = typed(Schema.SchemaType.STRING);
        Arrays.stream(Fault.values()).forEach(fault -> code.addExample(fault.code()));
        schema.addProperty("code", code);
        return OASFactory.createAPIResponse()
                .description("An RFC 9457 problem document")
                .content(OASFactory.createContent()
                        .addMediaType(
                                ProblemDocuments.MEDIA_TYPE,
                                OASFactory.createMediaType().schema(schema)));
    }

    private static Schema typed(Schema.SchemaType type) {
        return OASFactory.createSchema().addType(type);
    }
}
