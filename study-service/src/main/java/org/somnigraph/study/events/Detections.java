package org.somnigraph.study.events;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.somnigraph.detection.SignalKind;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.study.jobs.Job;
import org.somnigraph.study.jobs.Jobs;
import org.somnigraph.study.peers.DetectedNight;
import org.somnigraph.study.peers.FeatureClient;
import org.somnigraph.study.sites.Sites;
import org.somnigraph.study.studies.Studies;
import org.somnigraph.study.studies.Study;

/**
 * Has a study's desaturations, spindles and slow waves found once: by a job a while after staging, so that a burst of
 * uploads is staged first, or sooner if somebody asks for them.
 */
@ApplicationScoped
public class Detections implements Job<Detections.Search> {
    private static final int REMEMBERED_EPOCHS = 20_000;
    private static final int MOST_ATTEMPTS = 10;
    private static final Set<SignalKind> IN_REPORTS = Set.of(SignalKind.SPO2, SignalKind.PULSE, SignalKind.POSITION);

    private final FeatureClient features;
    private final Studies studies;
    private final Sites sites;
    private final Jobs jobs;

    /** It also makes requests that come together wait for one search. */
    private final Cache<Source, Findings> recent = Caffeine.newBuilder()
            .maximumWeight(REMEMBERED_EPOCHS)
            .weigher((Source source, Findings findings) -> source.epochs())
            .expireAfterAccess(Duration.ofMinutes(10))
            .build();

    Detections(FeatureClient features, Studies studies, Sites sites, Jobs jobs) {
        this.features = features;
        this.studies = studies;
        this.sites = sites;
        this.jobs = jobs;
    }

    /** @param staging the job that staged it, which tells two searches of one study apart */
    public record Search(UUID study, UUID staging) {}

    private record Source(UUID study, String picks, int epochs) {}

    public void searchLater(Study study, UUID staging) {
        jobs.addLater(this, new Search(study.id(), staging));
    }

    /** It may call feature-service, so call it outside a transaction. */
    public Findings of(UUID id) {
        Study study = studies.get(id);
        String picks = new TreeMap<>(study.picks()).toString();
        return recent.get(
                new Source(id, picks, study.epochs()),
                source -> stored(id, picks)
                        .orElseGet(() -> addOnce(
                                id,
                                picks,
                                features.detect(study.recording(), sites.picks(study.site(), study.picks())))));
    }

    /**
     * What a report needs, which is nothing where the recording has no oximeter and no position sensor. A failure that
     * may pass is thrown, since a report must not lack its oximetry by chance.
     */
    public Findings forReport(UUID id) {
        if (Collections.disjoint(SignalKind.of(studies.recordingOf(id).signals()), IN_REPORTS)) {
            return Findings.NONE;
        }
        try {
            return of(id);
        } catch (Refusal refusal) {
            // A fault of the detector's own would otherwise keep the stages from ever being signed.
            if (refusal.fault().isTransient() && refusal.fault() != Fault.INTERNAL) {
                throw refusal;
            }
            return Findings.missing("SpO2, pulse and position could not be read. " + refusal.getMessage());
        }
    }

    /** The very one that a signature names. */
    @Transactional
    public Findings signed(@Nullable UUID detection) {
        return detection == null
                ? Findings.NONE
                : StoredDetection.<StoredDetection>findByIdOptional(detection)
                        .orElseThrow()
                        .findings();
    }

    @Transactional
    Optional<Findings> stored(UUID id, String picks) {
        return StoredDetection.of(id, picks).map(StoredDetection::findings);
    }

    @Transactional
    Findings addOnce(UUID id, String picks, DetectedNight night) {
        Study study = studies.locked(id);
        StoredDetection detection =
                StoredDetection.of(id, picks).orElseGet(() -> new StoredDetection(study, picks, night));
        detection.persist();
        return detection.findings();
    }

    @Override
    public String name() {
        return "detect-events";
    }

    @Override
    public Lane lane() {
        return Lane.DETECTION;
    }

    @Override
    public Class<Search> payload() {
        return Search.class;
    }

    @Override
    public void run(Search search, int attempt) {
        try {
            of(search.study());
        } catch (Refusal refusal) {
            // Giving up loses nothing: whoever opens the study has it tried again, and is told the cause.
            if (refusal.fault().isTransient() && attempt < MOST_ATTEMPTS) {
                throw refusal;
            }
        }
    }
}
