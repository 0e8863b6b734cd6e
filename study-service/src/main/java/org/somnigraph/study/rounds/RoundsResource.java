package org.somnigraph.study.rounds;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.somnigraph.study.access.Access;
import org.somnigraph.study.access.Allowed;
import org.somnigraph.study.access.ShowsNoStage;
import org.somnigraph.study.audit.Audit;
import org.somnigraph.study.responses.Downloads;
import org.somnigraph.study.responses.Items;

@Path("/api/v1/rounds")
@Tag(name = "Reliability")
@Allowed(Allowed.To.SCORER)
public class RoundsResource {
    private final Access access;
    private final Rounds rounds;
    private final BlindStagings stagings;
    private final RoundResults results;
    private final RoundReports reports;
    private final Audit audit;

    RoundsResource(
            Access access,
            Rounds rounds,
            BlindStagings stagings,
            RoundResults results,
            RoundReports reports,
            Audit audit) {
        this.access = access;
        this.rounds = rounds;
        this.stagings = stagings;
        this.results = results;
        this.reports = reports;
        this.audit = audit;
    }

    public record BlindEdit(
            @NotNull List<BlindStagings.@NotNull @Valid BlindEpoch> epochs,
            @Nullable List<BlindStagings.@NotNull @Valid BlindEvent> events) {}

    @GET
    @Allowed(Allowed.To.READER)
    @ShowsNoStage
    @Operation(summary = "The rounds that wait for the caller's stages, at any site")
    public Items<RoundView> awaiting() {
        return new Items<>(results.awaitingCaller());
    }

    @GET
    @Path("/{round}")
    @ShowsNoStage
    @Operation(summary = "A round, and how far each scorer has come")
    public RoundView get(@RestPath UUID round) {
        return results.view(round);
    }

    @GET
    @Path("/{round}/staging")
    @ShowsNoStage
    @Operation(summary = "The stretches to stage, with the caller's own stages so far")
    public Items<BlindStretch> staging(@RestPath UUID round) {
        return new Items<>(stagings.own(round));
    }

    @PATCH
    @Path("/{round}/staging")
    @ShowsNoStage
    @Operation(summary = "Stage some epochs, and mark events")
    public void stage(@RestPath UUID round, @NotNull @Valid BlindEdit body) {
        stagings.stage(round, body.epochs(), Objects.requireNonNullElse(body.events(), List.of()));
    }

    @POST
    @Path("/{round}/submit")
    @ShowsNoStage
    @Operation(summary = "Hand in the caller's stages for good, which ends their blind")
    public void submit(@RestPath UUID round) {
        stagings.submit(round);
    }

    @GET
    @Path("/{round}/results")
    @Operation(
            summary = "Each scorer's agreement with the reference, by stage, along the epochs and from round to round")
    public RoundResults.Results results(@RestPath UUID round) {
        audit.viewed("reliability.viewed", access.site(), null);
        return results.of(round);
    }

    @GET
    @Path("/{round}/report.pdf")
    @Operation(summary = "The results as a PDF to sign")
    @APIResponse(responseCode = "200", description = "The report", content = @Content(mediaType = "application/pdf"))
    public Response report(@RestPath UUID round) throws IOException {
        RoundReports.Pdf pdf = reports.write(round);
        return Downloads.of(pdf.content(), "application/pdf", pdf.fileName());
    }

    @POST
    @Path("/{round}/close")
    @Allowed(Allowed.To.SITE_ADMIN)
    @Operation(summary = "Close a round without those who have not submitted")
    public RoundView close(@RestPath UUID round) {
        rounds.close(round);
        return results.view(round);
    }

    @DELETE
    @Path("/{round}")
    @Allowed(Allowed.To.SITE_ADMIN)
    @Operation(summary = "Delete a round that has no result")
    public void delete(@RestPath UUID round) {
        rounds.delete(round);
    }
}
