package org.somnigraph.study.results;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.somnigraph.detection.Detection;
import org.somnigraph.events.EventGroup;
import org.somnigraph.events.ScoredEvents;
import org.somnigraph.events.Trends;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.study.access.Access;
import org.somnigraph.study.access.Allowed;
import org.somnigraph.study.audit.Audit;
import org.somnigraph.study.events.Detections;
import org.somnigraph.study.events.EventView;
import org.somnigraph.study.events.Findings;
import org.somnigraph.study.peers.ChosenChannel;
import org.somnigraph.study.scoring.Figures;
import org.somnigraph.study.scoring.ScoredNight;
import org.somnigraph.study.scoring.Scorings;

@Path("/api/v1/studies")
@Tag(name = "Results")
@Allowed(Allowed.To.READER)
public class DetectionResource {
    private final Access access;
    private final Detections detections;
    private final Scorings scorings;
    private final Figures figures;
    private final Audit audit;

    DetectionResource(Access access, Detections detections, Scorings scorings, Figures figures, Audit audit) {
        this.access = access;
        this.detections = detections;
        this.scorings = scorings;
        this.figures = figures;
        this.audit = audit;
    }

    /** @param channels those that spindles and slow waves were looked for on, which an event names by its label */
    public record DetectionView(
            List<EventView> events,
            List<String> searched,
            List<@Nullable Float> slowWaveShares,
            List<ChosenChannel> channels,
            List<String> warnings) {}

    /** @param sensorCodes the position sensor's own values, whatever they mean */
    public record TrendsView(
            List<@Nullable Float> spo2,
            List<@Nullable Float> pulse,
            List<@Nullable Float> position,
            List<@Nullable Float> sensorCodes) {}

    @GET
    @Path("/{id}/detection")
    @Operation(summary = "The desaturations, spindles and slow waves that were detected")
    public DetectionView detection(@RestPath UUID id) {
        audit.viewed("study.viewed", access.site(), id);
        Detection found = detections.of(id).detection();
        return new DetectionView(
                EventView.all(found.events().events()),
                found.events().scored().stream().map(EventGroup::key).toList(),
                series(found.slowWaveShares(), 1000),
                Stream.concat(found.slowWaveChannels().stream(), found.spindleChannels().stream())
                        .distinct()
                        .map(ChosenChannel::of)
                        .toList(),
                found.warnings());
    }

    @GET
    @Path("/{id}/trends")
    @Operation(summary = "SpO2, pulse and position for each second, as a scoring's figures count them")
    public TrendsView trends(@RestPath UUID id, @RestQuery @Nullable String scoring) {
        audit.viewed("study.viewed", access.site(), id);
        ScoredNight scored = scorings.read(id, scoring);
        Findings findings = figures.of(scored).findings();
        ScoredEvents events = scored.marks().events();
        Trends trends = findings.trends(scored.marks())
                .withoutArtefacts(events)
                .orNotedPositions(events, scored.study().epochs() * Hypnogram.EPOCH_SECONDS);
        return new TrendsView(
                series(trends.spo2(), 10),
                series(trends.pulse(), 1),
                series(trends.position(), 1),
                series(findings.detection().positionCodes(), 1));
    }

    /** Rounded to so many steps in each unit, with null where there is no value. */
    private static List<@Nullable Float> series(float[] values, float steps) {
        List<@Nullable Float> rounded = new ArrayList<>(values.length);
        for (float value : values) {
            rounded.add(Float.isNaN(value) ? null : Math.round(value * steps) / steps);
        }
        return rounded;
    }
}
