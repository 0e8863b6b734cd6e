package org.somnigraph.study.results;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.somnigraph.report.ExportFormat;
import org.somnigraph.study.access.Allowed;
import org.somnigraph.study.responses.Downloads;

@Path("/api/v1/studies")
@Tag(name = "Results")
@Allowed(Allowed.To.READER)
public class ExportsResource {
    private final Exports exports;

    ExportsResource(Exports exports) {
        this.exports = exports;
    }

    @GET
    @Path("/{id}/hypnogram.csv")
    @Operation(summary = "The hypnogram, with a row for each epoch")
    @APIResponse(responseCode = "200", description = "The hypnogram", content = @Content(mediaType = "text/csv"))
    public Response hypnogram(@RestPath UUID id, @RestQuery @Nullable String scoring) throws IOException {
        return export(id, ExportFormat.CSV.key(), scoring);
    }

    @GET
    @Path("/{id}/exports/{format}")
    @Operation(summary = "A scoring as csv, json, edf, nsrr-xml, bids, fhir, pdf or events-csv")
    @APIResponse(responseCode = "200", description = "The file", content = @Content(mediaType = MediaType.WILDCARD))
    public Response export(@RestPath UUID id, @RestPath String format, @RestQuery @Nullable String scoring)
            throws IOException {
        ExportFormat chosen = ExportFormat.named(format);
        Exports.ExportedFile file = exports.write(id, scoring, chosen);
        return Downloads.of(file.content(), chosen.mediaType(), file.name());
    }
}
