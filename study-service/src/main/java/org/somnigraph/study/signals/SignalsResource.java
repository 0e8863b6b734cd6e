package org.somnigraph.study.signals;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.kit.rpc.Peer;
import org.somnigraph.kit.rpc.Peers;
import org.somnigraph.proto.v1.IngestServiceGrpc;
import org.somnigraph.proto.v1.ReadWindowRequest;
import org.somnigraph.proto.v1.SignalWindow;
import org.somnigraph.study.access.Access;
import org.somnigraph.study.access.Allowed;
import org.somnigraph.study.audit.Audit;
import org.somnigraph.study.http.Inputs;
import org.somnigraph.study.scoring.Scorings;
import org.somnigraph.study.studies.Studies;
import org.somnigraph.study.studies.Study;

@Path("/api/v1/studies")
@Tag(name = "Signals")
@Allowed(Allowed.To.READER)
public class SignalsResource {
    private static final int MOST_EPOCHS = 10;

    private final Access access;
    private final Studies studies;
    private final Scorings scorings;
    private final Spectrograms spectrograms;
    private final Peer ingest;
    private final ObjectMapper json;
    private final Audit audit;

    SignalsResource(
            Access access,
            Studies studies,
            Scorings scorings,
            Spectrograms spectrograms,
            Peers peers,
            ObjectMapper json,
            Audit audit) {
        this.access = access;
        this.studies = studies;
        this.scorings = scorings;
        this.spectrograms = spectrograms;
        this.ingest = peers.ingest();
        this.json = json;
        this.audit = audit;
    }

    public record Quality(List<ChannelQuality> channels) {}

    @GET
    @Path("/{id}/signals")
    @Operation(summary = "A few epochs of signals, packed as 16-bit samples after a JSON header")
    @APIResponse(
            responseCode = "200",
            description = "The window",
            content = @Content(mediaType = MediaType.APPLICATION_OCTET_STREAM))
    public Response window(
            @RestPath UUID id,
            @RestQuery @Nullable String epoch,
            @RestQuery @Nullable String epochs,
            @RestQuery @Nullable String signals) {
        Study study = studies.get(id);
        int first = Inputs.integer(epoch, "epoch", 0, study.epochs() - 1, 0);
        int count = Inputs.integer(epochs, "epochs", 1, MOST_EPOCHS, 1);
        ReadWindowRequest.Builder request = ReadWindowRequest.newBuilder()
                .setRecording(study.recording())
                .setFromSeconds((double) first * Hypnogram.EPOCH_SECONDS)
                .setToSeconds((double) (first + count) * Hypnogram.EPOCH_SECONDS);
        if (signals != null && !signals.isEmpty()) {
            for (String signal : signals.split(",", -1)) {
                request.addSignals((int) Inputs.number(signal, "signals", 0, Short.MAX_VALUE));
            }
        }
        audit.viewed("signals.viewed", study.site(), id);
        SignalWindow window = ingest.call(IngestServiceGrpc.getReadWindowMethod(), request.build());
        byte[] packed = WindowEncoding.encode(request.getFromSeconds(), request.getToSeconds(), window, json);
        return Response.ok(packed, MediaType.APPLICATION_OCTET_STREAM).build();
    }

    @GET
    @Path("/{id}/spectrogram")
    @Operation(summary = "The night's spectrogram")
    public Spectrograms.SpectrogramView spectrogram(@RestPath UUID id) {
        audit.viewed("study.viewed", access.site(), id);
        return spectrograms.of(id);
    }

    @GET
    @Path("/{id}/quality")
    @Operation(summary = "The poor stretches of each channel that the model used")
    public Quality quality(@RestPath UUID id) {
        audit.viewed("study.viewed", access.site(), id);
        return new Quality(scorings.modelsNight(id).map(ChannelQuality::in).orElse(List.of()));
    }
}
