package org.somnigraph.study.results;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.figures.EventAgreement;
import org.somnigraph.hypnogram.Agreement;
import org.somnigraph.hypnogram.Lights;
import org.somnigraph.hypnogram.SleepStatistics;
import org.somnigraph.study.access.Access;
import org.somnigraph.study.access.Allowed;
import org.somnigraph.study.audit.Audit;
import org.somnigraph.study.requests.Parameters;
import org.somnigraph.study.responses.Items;
import org.somnigraph.study.scoring.Figures;
import org.somnigraph.study.scoring.ScoredNight;
import org.somnigraph.study.scoring.Scorings;

@Path("/api/v1/studies")
@Tag(name = "Results")
@Allowed(Allowed.To.READER)
public class ResultsResource {
    private final Access access;
    private final Scorings scorings;
    private final Figures figures;
    private final Audit audit;

    ResultsResource(Access access, Scorings scorings, Figures figures, Audit audit) {
        this.access = access;
        this.scorings = scorings;
        this.figures = figures;
        this.audit = audit;
    }

    /** Both statistics are for the same lights, so they may differ from each scoring's own. */
    public record AgreementView(
            UUID reference,
            UUID scoring,
            int epochs,
            @Nullable Double accuracy,
            @Nullable Double kappa,
            int[][] confusion,
            List<Integer> differingEpochs,
            SleepStatistics referenceStatistics,
            SleepStatistics statistics,
            Map<String, Object> events) {}

    @GET
    @Path("/{id}/statistics")
    @Operation(summary = "A scoring's sleep statistics, with the indices and oximetry if it has any")
    @APIResponse(
            responseCode = "200",
            description = "The statistics",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = SleepStatistics.class)))
    public Map<String, @Nullable Object> statistics(@RestPath UUID id, @RestQuery @Nullable String scoring) {
        ScoredNight scored = view(id, scoring);
        Figures.Reckoning reckoning = figures.of(scored);
        Map<String, @Nullable Object> all = scored.statistics().toMap();
        List<String> warnings = new ArrayList<>(reckoning.findings().warnings());
        if (reckoning.figures() != null) {
            all.putAll(reckoning.figures().toMap());
            warnings.addAll(reckoning.figures().warnings());
        }
        if (!warnings.isEmpty()) {
            all.put("warnings", warnings);
        }
        return all;
    }

    @GET
    @Path("/{id}/agreement")
    @Operation(summary = "How far a scoring agrees with another of the same study")
    public AgreementView agreement(
            @RestPath UUID id, @RestQuery @Nullable String reference, @RestQuery @Nullable String scoring) {
        ScoredNight first = view(id, Parameters.line(reference, "reference"));
        ScoredNight second = view(id, scoring);
        Agreement agreement = Agreement.between(first.hypnogram(), second.hypnogram());
        Lights lights = CommonLights.of(first, second);
        return new AgreementView(
                first.summary().id(),
                second.summary().id(),
                agreement.epochsCompared(),
                agreement.accuracy(),
                agreement.kappa(),
                agreement.confusion(),
                agreement.differingEpochs(),
                SleepStatistics.of(first.hypnogram(), lights),
                SleepStatistics.of(second.hypnogram(), lights),
                EventAgreement.between(
                                first.marks().events(),
                                second.marks().events(),
                                0,
                                first.study().epochs())
                        .toMap());
    }

    @GET
    @Path("/{id}/explanations")
    @Operation(summary = "The model's graphs and weights, averaged for each stage and for one epoch")
    public Items<ExplanationView> explanations(
            @RestPath UUID id, @RestQuery @Nullable String scoring, @RestQuery @Nullable String epoch) {
        ScoredNight scored = view(id, scoring);
        int chosen = Parameters.integer(epoch, "epoch", 0, scored.hypnogram().epochs() - 1, -1);
        return new Items<>(
                ExplanationView.all(scorings.explanations(scored), scored.hypnogram(), chosen < 0 ? null : chosen));
    }

    private ScoredNight view(UUID id, @Nullable String scoring) {
        audit.viewed("study.viewed", access.site(), id);
        return scorings.read(id, scoring);
    }
}
