package org.somnigraph.study.scoring;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.somnigraph.hypnogram.Stage;
import org.somnigraph.study.access.Access;
import org.somnigraph.study.access.Allowed;
import org.somnigraph.study.audit.Audit;
import org.somnigraph.study.events.MarksEdit;
import org.somnigraph.study.events.PeriodView;
import org.somnigraph.study.problems.InvalidRequest;
import org.somnigraph.study.requests.Line;
import org.somnigraph.study.requests.Lines;
import org.somnigraph.study.responses.Items;

@Path("/api/v1/studies")
@Tag(name = "Scorings")
@Allowed(Allowed.To.SCORER)
public class ScoringsResource {
    private final Access access;
    private final Scorings scorings;
    private final Revisions revisions;
    private final Interpretations interpretations;
    private final Audit audit;

    ScoringsResource(
            Access access, Scorings scorings, Revisions revisions, Interpretations interpretations, Audit audit) {
        this.access = access;
        this.scorings = scorings;
        this.revisions = revisions;
        this.interpretations = interpretations;
        this.audit = audit;
    }

    public record EpochEdit(
            @NotNull Integer epoch,
            @NotNull String stage,
            @Nullable Boolean edited) {
        Edit.Change checked() {

            Stage named = Arrays.stream(Stage.values())
                    .filter(known -> known.label().equals(stage))
                    .findFirst()
                    .orElseThrow(
                            () -> new InvalidRequest("`stage` must be W, N1, N2, N3, R or ?, not \"" + stage + "\""));
            return new Edit.Change(epoch, named, !Boolean.FALSE.equals(edited));
        }
    }

    public record ScoringChange(
            @NotNull Integer version,
            @Nullable List<@NotNull @Valid EpochEdit> epochs,
            @Nullable LightsEpochs lights,
            @Valid MarksEdit.@Nullable EventsEdit events,
            @Nullable List<@NotNull @Valid PeriodView> periods,
            @Nullable Map<Integer, @NotNull String> positionCodes) {}

    public record Views(@NotNull List<@NotNull Integer> epochs) {}

    public record Signing(
            @NotNull Integer version,
            @Line(mayBeBlank = true) @Nullable String reason) {}

    public record Interpreting(
            @NotNull
            @Size(max = 10_000, message = "`{field}` has more than {max} characters")
            @Pattern(regexp = "(?s).*[^\\s\\p{Z}].*", message = "`{field}` is required")
            @Pattern(regexp = "[\\P{Cc}\\t\\r\\n]*", message = "`{field}` holds a control character")
            String text) {}

    @GET
    @Path("/{id}/scorings")
    @Allowed(Allowed.To.READER)
    @Operation(summary = "A study's scorings, oldest first")
    public Items<ScoringSummary> list(@RestPath UUID id) {
        audit.viewed("study.viewed", access.site(), id);
        return new Items<>(scorings.list(id));
    }

    @GET
    @Path("/{id}/scorings/{scoring}")
    @Allowed(Allowed.To.READER)
    @Operation(summary = "A scoring with its stages, probabilities, events and statistics")
    public ScoringDetail get(@RestPath UUID id, @RestPath String scoring) {
        audit.viewed("study.viewed", access.site(), id);
        return ScoringDetail.of(scorings.read(id, scoring));
    }

    @GET
    @Path("/{id}/scorings/{scoring}/edits")
    @Allowed(Allowed.To.READER)
    @Operation(summary = "Who changed which epochs and events of a revision")
    public Items<ScoringEdit.EditView> edits(@RestPath UUID id, @RestPath String scoring) {
        audit.viewed("study.viewed", access.site(), id);
        return new Items<>(revisions.history(id, scoring));
    }

    @PATCH
    @Path("/{id}/scorings/{scoring}")
    @Operation(summary = "Set epochs, lights, events or periods; the first edit starts a revision")
    public ScoringDetail edit(@RestPath UUID id, @RestPath String scoring, @NotNull @Valid ScoringChange body) {

        List<Edit.Change> changes = Objects.requireNonNullElse(body.epochs(), List.<EpochEdit>of()).stream()
                .map(EpochEdit::checked)
                .toList();
        MarksEdit marks = new MarksEdit(body.events(), body.periods(), body.positionCodes());
        if (changes.isEmpty() && body.lights() == null && marks.isEmpty()) {
            throw new InvalidRequest("An edit needs `epochs` or `lights`, or `events`, `periods` or `positionCodes`");
        }
        Edit edit = new Edit(body.version(), changes, body.lights(), marks::applyTo);
        return ScoringDetail.of(revisions.edit(id, scoring, edit));
    }

    @POST
    @Path("/{id}/scorings/{scoring}/views")
    @Operation(summary = "Say that the caller has seen the signals of these epochs")
    public void view(@RestPath UUID id, @RestPath String scoring, @NotNull @Valid Views body) {
        revisions.view(id, scoring, body.epochs());
    }

    @POST
    @Path("/{id}/scorings/{scoring}/sign")
    @Operation(summary = "Sign the current scoring, which locks it")
    public ScoringDetail sign(@RestPath UUID id, @RestPath String scoring, @NotNull @Valid Signing body) {
        String reason = Lines.stripped(body.reason()).orElse(null);
        return ScoringDetail.of(revisions.sign(id, scoring, body.version(), reason));
    }

    @POST
    @Path("/{id}/scorings/{scoring}/interpretation")
    @Allowed(Allowed.To.READER)
    @Operation(summary = "As one of the site's physicians, add an interpretation to the signed revision and sign it")
    public ScoringDetail interpret(@RestPath UUID id, @RestPath String scoring, @NotNull @Valid Interpreting body) {
        return ScoringDetail.of(interpretations.sign(id, scoring, body.text().strip()));
    }

    @DELETE
    @Path("/{id}/scorings/{scoring}")
    @Operation(summary = "Remove an imported scoring that is not current and has no revision")
    public void remove(@RestPath UUID id, @RestPath String scoring) {
        revisions.removeImport(id, scoring);
    }

    @POST
    @Path("/{id}/scorings/{scoring}/reopen")
    @Operation(summary = "Start a new revision from the signed one")
    public ScoringDetail reopen(@RestPath UUID id, @RestPath String scoring) {
        return ScoringDetail.of(revisions.reopen(id, scoring));
    }

    @POST
    @Path("/{id}/scorings/{scoring}/select")
    @Operation(summary = "Make a scoring the current one")
    public ScoringDetail select(@RestPath UUID id, @RestPath String scoring) {
        return ScoringDetail.of(revisions.select(id, scoring));
    }
}
