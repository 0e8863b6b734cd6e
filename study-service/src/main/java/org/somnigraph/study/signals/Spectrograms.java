package org.somnigraph.study.signals;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;
import java.util.UUID;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.features.montage.Montage;
import org.somnigraph.features.montage.Role;
import org.somnigraph.study.peers.ChosenChannel;
import org.somnigraph.study.peers.FeatureClient;
import org.somnigraph.study.peers.RecordingKey;
import org.somnigraph.study.scoring.Scorings;
import org.somnigraph.study.sites.Sites;
import org.somnigraph.study.studies.Studies;
import org.somnigraph.study.studies.Study;

/** Spectrograms are made when first looked at, which keeps them off the staging path, and remembered for a while. */
@ApplicationScoped
class Spectrograms {
    private static final int REMEMBERED_BYTES = 16 << 20;

    private final FeatureClient features;
    private final Studies studies;
    private final Scorings scorings;
    private final Sites sites;
    private final Cache<Source, FeatureClient.Image> recent = Caffeine.newBuilder()
            .maximumWeight(REMEMBERED_BYTES)
            .weigher((Source source, FeatureClient.Image image) -> image.levels().length)
            .expireAfterAccess(Duration.ofHours(1))
            .build();

    Spectrograms(FeatureClient features, Studies studies, Scorings scorings, Sites sites) {
        this.features = features;
        this.studies = studies;
        this.scorings = scorings;
        this.sites = sites;
    }

    private record Source(RecordingKey recording, ChosenChannel channel) {}

    /** @param values Base64 of a byte for each epoch and bin */
    record SpectrogramView(String channel, int epochs, int bins, double lowHz, double binHz, String values) {}

    SpectrogramView of(UUID id) {
        Study study = studies.get(id);
        ChosenChannel channel = scorings.modelsNight(id)
                .flatMap(ChannelQuality::eegToShow)
                .or(() -> likeliestChannel(study))
                .orElseThrow(() -> new Refusal(Fault.NO_EEG, "No signal of this study is known to be EEG"));
        FeatureClient.Image image = recent.get(
                new Source(study.recording(), channel), source -> features.draw(source.recording(), source.channel()));
        return new SpectrogramView(
                channel.label(),
                image.epochs(),
                image.bins(),
                image.lowHz(),
                image.binHz(),
                Base64.getEncoder().encodeToString(image.levels()));
    }

    private Optional<ChosenChannel> likeliestChannel(Study study) {
        Montage montage = new Montage(
                studies.recordingOf(study.id()).signals(),
                sites.picks(study.site(), study.picks()).byRole());
        return montage.candidates(Role.EEG).stream().findFirst().map(ChosenChannel::of);
    }
}
