package org.somnigraph.study.intake;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.HEAD;
import jakarta.ws.rs.OPTIONS;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.Date;
import java.util.Objects;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.somnigraph.edf.Limits;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.kit.rpc.Outgoing;
import org.somnigraph.kit.rpc.Peer;
import org.somnigraph.kit.rpc.Peers;
import org.somnigraph.proto.v1.AppendPosition;
import org.somnigraph.proto.v1.AppendUploadRequest;
import org.somnigraph.proto.v1.FinishUploadRequest;
import org.somnigraph.proto.v1.IngestServiceGrpc;
import org.somnigraph.proto.v1.RecordingDescription;
import org.somnigraph.proto.v1.UploadProgress;
import org.somnigraph.study.access.Access;
import org.somnigraph.study.access.Allowed;
import org.somnigraph.study.access.Role;
import org.somnigraph.study.http.Inputs;
import org.somnigraph.study.sites.Sites;
import org.somnigraph.study.staging.StagingQueue;

/** The tus 1.0.0 protocol for resumable uploads. Any replica can take any request of an upload. */
@Path("/api/v1/uploads")
@Tag(name = "Resumable uploads")
@Allowed(Allowed.To.SCORER)
public class TusResource {
    private static final String VERSION = "1.0.0";
    private static final String BYTES = "application/offset+octet-stream";
    private static final String RESUMABLE = "Tus-Resumable";
    private static final String OFFSET = "Upload-Offset";
    private static final String LENGTH = "Upload-Length";
    private static final String METADATA = "Upload-Metadata";

    private final Access access;
    private final Uploads uploads;
    private final Intake intake;
    private final StagingQueue queue;
    private final Sites sites;
    private final Peer ingest;

    TusResource(Access access, Uploads uploads, Intake intake, StagingQueue queue, Sites sites, Peers peers) {
        this.access = access;
        this.uploads = uploads;
        this.intake = intake;
        this.queue = queue;
        this.sites = sites;
        this.ingest = peers.ingest();
    }

    @OPTIONS
    @Operation(summary = "The tus version, extensions and size limit")
    @APIResponse(responseCode = "204", description = "In the headers")
    public Response options() {
        return Response.noContent()
                .header("Tus-Extension", "creation,termination,expiration")
                .header("Tus-Max-Size", Limits.MAX_BYTES)
                .build();
    }

    @POST
    @Operation(summary = "Begin a resumable upload")
    @APIResponse(responseCode = "201", description = "Location is where to send the bytes")
    public Response create(
            @RestQuery @Nullable String site,
            @RestHeader(RESUMABLE) @Nullable String version,
            @RestHeader(LENGTH) @Nullable String length,
            @RestHeader(METADATA) @Nullable String metadata) {
        String header = Objects.toString(metadata, "");
        TusMetadata given = TusMetadata.parse(header);
        String chosen = access.caller().site(site == null ? given.site() : site, Role.SCORER);
        requireVersion(version);
        // Checked now, and not after gigabytes have been sent.
        given.submission();
        long bytes = Inputs.number(length, LENGTH, 0, Long.MAX_VALUE);
        if (bytes == 0) {
            throw new Refusal(Fault.EMPTY_FILE, "The file is empty");
        }
        Limits.checkBytes(bytes);
        queue.requireRoom(chosen);
        Upload upload = uploads.open(chosen, bytes, header);
        return progress(Response.Status.CREATED, upload, 0)
                .header(HttpHeaders.LOCATION, "/api/v1/uploads/" + upload.id())
                .build();
    }

    /** A client that hears of a complete upload sends nothing more, so one whose last step failed is finished here. */
    @HEAD
    @Path("/{upload}")
    @Operation(summary = "How many bytes have arrived")
    public Response offset(@RestPath UUID upload, @RestHeader(RESUMABLE) @Nullable String version) {
        requireVersion(version);
        Upload known = uploads.resume(upload);
        long offset = known.study() != null
                ? known.length()
                : ingest.call(IngestServiceGrpc.getGetUploadMethod(), known.bytes())
                        .getOffset();
        return progress(Response.Status.OK, known, offset)
                .header(LENGTH, known.length())
                .header(METADATA, known.metadata().isEmpty() ? null : known.metadata())
                .build();
    }

    @PATCH
    @Path("/{upload}")
    @Operation(summary = "Send bytes; the last of them make the study")
    @RequestBody(content = @Content(mediaType = BYTES, schema = @Schema(type = SchemaType.STRING, format = "binary")))
    @APIResponse(responseCode = "204", description = "Upload-Offset, and in the end Somnigraph-Study")
    public Response append(
            @RestPath UUID upload,
            @RestHeader(RESUMABLE) @Nullable String version,
            @RestHeader(OFFSET) @Nullable String offset,
            @Context HttpHeaders headers,
            InputStream body) {
        requireVersion(version);
        if (!BYTES.equals(headers.getHeaderString(HttpHeaders.CONTENT_TYPE))) {
            throw new Refusal(Fault.UNSUPPORTED_MEDIA_TYPE, "Send the bytes as " + BYTES);
        }
        long from = Inputs.number(offset, OFFSET, 0, Long.MAX_VALUE);
        Upload known = uploads.resume(upload);
        if (known.study() != null && from != known.length()) {
            throw new Refusal(Fault.CONFLICT, "The upload is complete");
        }
        long reached = known.study() != null ? from : intake.receiving(() -> forward(known, from, body));
        return progress(Response.Status.NO_CONTENT, known, reached).build();
    }

    @DELETE
    @Path("/{upload}")
    @Operation(summary = "Give up a resumable upload")
    public void terminate(@RestPath UUID upload, @RestHeader(RESUMABLE) @Nullable String version) {
        requireVersion(version);
        uploads.abandon(upload);
    }

    private long forward(Upload upload, long offset, InputStream body) {
        AppendPosition.Builder position = AppendPosition.newBuilder()
                .setUpload(upload.bytes())
                .setOffset(offset)
                .setTotalBytes(upload.length());
        try (Outgoing<UploadProgress> bytes = ingest.send(
                IngestServiceGrpc.getAppendUploadMethod(),
                AppendUploadRequest.newBuilder().setPosition(position).build(),
                data -> AppendUploadRequest.newBuilder().setData(data).build())) {
            try {
                body.transferTo(bytes);
            } catch (IOException senderGone) {
                // Keeping what did arrive is the protocol's whole point.
                return bytes.finish().getOffset();
            }
            return bytes.finish().getOffset();
        }
    }

    private Response.ResponseBuilder progress(Response.Status status, Upload upload, long offset) {
        Upload now = upload.study() == null && offset == upload.length() ? finish(upload) : upload;
        return Response.status(status)
                .header(OFFSET, offset)
                .header("Upload-Expires", Date.from(upload.expiresAt()))
                .header("Somnigraph-Study", now.study())
                .header(UploadResource.DUPLICATE, now.duplicate() ? "true" : null);
    }

    private Upload finish(Upload upload) {
        FinishUploadRequest request = FinishUploadRequest.newBuilder()
                .setUpload(upload.bytes())
                .setKeepIdentity(!sites.deidentifies(upload.bytes().getSiteId()))
                .build();
        try {
            RecordingDescription recording = ingest.call(IngestServiceGrpc.getFinishUploadMethod(), request)
                    .getRecording();
            return uploads.finish(
                    upload.id(),
                    intake.accept(
                            recording, TusMetadata.parse(upload.metadata()).submission()));
        } catch (Refusal refusal) {
            if (refusal.fault().isTransient()) {
                throw refusal;
            }
            // A request beside this one may have finished it, and taken the bytes away.
            Upload now = uploads.resume(upload.id());
            if (now.study() != null) {
                return now;
            }
            uploads.abandon(upload.id());
            throw refusal;
        }
    }

    private static void requireVersion(@Nullable String version) {
        if (!VERSION.equals(version)) {
            throw new Refusal(Fault.PRECONDITION_FAILED, "Send the header " + RESUMABLE + ": " + VERSION);
        }
    }
}
