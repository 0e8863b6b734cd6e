package org.somnigraph.study.http;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.Arrays;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;
import org.somnigraph.faults.Fault;

/** Adds to the OpenAPI document what all routes share: the bearer token and the problem document. */
@OpenApiFilter(OpenApiFilter.RunStage.BUILD)
public class ApiDescription implements OASFilter {
    @Override
    public void filterOpenAPI(OpenAPI api) {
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
