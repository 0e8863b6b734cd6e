package org.somnigraph.study.intake;

import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedHashMap;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.somnigraph.edf.Limits;
import org.somnigraph.kit.rpc.Outgoing;
import org.somnigraph.proto.v1.StoreRecordingResponse;
import org.somnigraph.sample.SyntheticNight;
import org.somnigraph.study.access.Access;
import org.somnigraph.study.access.Allowed;
import org.somnigraph.study.access.Role;
import org.somnigraph.study.http.Inputs;
import org.somnigraph.study.http.Multipart;
import org.somnigraph.study.recordings.Recordings;
import org.somnigraph.study.sites.Sites;
import org.somnigraph.study.staging.StagingQueue;
import org.somnigraph.study.studies.StudyDetail;

@Path("/api/v1/studies")
@Tag(name = "Studies")
@Allowed(Allowed.To.SCORER)
public class UploadResource {
    static final String DUPLICATE = "Somnigraph-Duplicate";

    /** Room for the other parts and the boundaries. */
    private static final long FORM_BYTES = 1 << 20;

    private static final Submission SAMPLE =
            new Submission("synthetic-night.edf", "Synthetic sample", "", Map.of(), true);

    private final Access access;
    private final Sites sites;
    private final StagingQueue queue;
    private final Recordings recordings;
    private final Intake intake;

    UploadResource(Access access, Sites sites, StagingQueue queue, Recordings recordings, Intake intake) {
        this.access = access;
        this.sites = sites;
        this.queue = queue;
        this.recordings = recordings;
        this.intake = intake;
    }

    /** The parts, for the OpenAPI document. */
    record RecordingForm(
            @Schema(required = true, type = SchemaType.STRING, format = "binary")
            String file,

            @Schema(description = "Must come before the file")
            String site,

            String subject,
            String model,
            @Schema(description = "ROLE=LABEL") List<String> channel) {}

    @POST
    @Operation(summary = "Upload a recording to be staged")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.MULTIPART_FORM_DATA,
                            schema = @Schema(implementation = RecordingForm.class)))
    @APIResponse(
            responseCode = "202",
            description = "The study, stored durably",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = StudyDetail.class)))
    public Response upload(
            @RestQuery @Nullable String site,
            @Context UriInfo address,
            @Context HttpHeaders headers,
            InputStream body) {
        if (site != null) {
            access.caller().site(site, Role.SCORER);
        }
        String length = headers.getHeaderString(HttpHeaders.CONTENT_LENGTH);
        if (length != null) {
            Limits.checkBytes(Inputs.number(length, HttpHeaders.CONTENT_LENGTH, 0, Long.MAX_VALUE) - FORM_BYTES);
        }
        Multipart parts = new Multipart(headers.getHeaderString(HttpHeaders.CONTENT_TYPE), body);
        MultivaluedMap<String, String> fields = new MultivaluedHashMap<>();
        address.getQueryParameters().forEach(fields::addAll);
        return answer(intake.receiving(() -> receive(parts, fields)));
    }

    @POST
    @Path("/sample")
    @Operation(summary = "Add the synthetic night, to have something to try")
    @APIResponse(
            responseCode = "202",
            description = "The study",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = StudyDetail.class)))
    public Response addSample(@RestQuery @Nullable String site) {
        return answer(intake.receiving(() -> {
            try (Outgoing<StoreRecordingResponse> file = begin(access.caller().site(site, Role.SCORER))) {
                SyntheticNight.DEFAULT.writeRecording(file);
                return intake.accept(file.finish().getRecording(), SAMPLE);
            } catch (IOException impossible) {
                throw new UncheckedIOException(impossible);
            }
        }));
    }

    /** The file goes on to ingest-service as it arrives, so little is left to do after its last byte. */
    private Intake.Accepted receive(Multipart parts, MultivaluedMap<String, String> fields) {
        if (!readUpToFile(parts, fields)) {
            throw Inputs.invalid("The body has no part named `file`");
        }
        String site = access.caller().site(fields.getFirst("site"), Role.SCORER);
        String fileName = parts.fileName();
        try (Outgoing<StoreRecordingResponse> file = begin(site)) {
            parts.copyTo(file);
            if (readUpToFile(parts, fields)) {
                throw Inputs.invalid("Send one file in each request");
            }
            if (fields.getOrDefault("site", List.of()).stream()
                    .anyMatch(named -> !named.isBlank() && !named.equals(site))) {
                throw Inputs.invalid("Name one site, before the part `file` or as ?site=");
            }
            Submission submission = Submission.of(
                    fileName,
                    fields.getFirst("subject"),
                    fields.getFirst("model"),
                    fields.getOrDefault("channel", List.of()));
            return intake.accept(file.finish().getRecording(), submission);
        }
    }

    private static boolean readUpToFile(Multipart parts, MultivaluedMap<String, String> fields) {
        while (parts.next()) {
            if (parts.name().equals("file")) {
                return true;
            }
            if (parts.fileName() == null) {
                fields.add(parts.name(), parts.text());
            }
        }
        return false;
    }

    private Outgoing<StoreRecordingResponse> begin(String site) {
        queue.requireRoom(site);
        return recordings.store(site, sites.deidentifies(site));
    }

    private static Response answer(Intake.Accepted accepted) {
        return Response.accepted(accepted.study())
                .type(MediaType.APPLICATION_JSON)
                .header(
                        HttpHeaders.LOCATION,
                        "/api/v1/studies/" + accepted.study().summary().id())
                .header(DUPLICATE, accepted.duplicate() ? "true" : null)
                .build();
    }
}
