package org.somnigraph.inference;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.somnigraph.features.FeatureSource;
import org.somnigraph.features.RecordingLayout;
import org.somnigraph.features.montage.Channel;
import org.somnigraph.features.montage.ChannelPicks;
import org.somnigraph.inference.registry.Content;
import org.somnigraph.inference.registry.Version;
import org.somnigraph.model.CommitteeFit;
import org.somnigraph.model.CommitteeInput;
import org.somnigraph.model.CommitteeStager;
import org.somnigraph.model.Fit;
import org.somnigraph.model.LoadedModel;
import org.somnigraph.model.Manifest;
import org.somnigraph.model.ModelChooser;
import org.somnigraph.model.ModelInput;
import org.somnigraph.model.Stager;
import org.somnigraph.model.Staging;

/** The version that is to stage a recording, with the channels that it will begin with. */
sealed interface Choice {
    Version version();

    List<Channel> channels();

    List<Fit> fits();

    /** The networks that will run. */
    List<Version> networks();

    /**
     * Pulls the features, and returns what is left to do.
     *
     * @param sessions those of the {@link #networks()}
     */
    Supplier<Staging> prepare(FeatureSource source, Function<Manifest, LoadedModel> sessions);

    /** The first candidate that fits, which a committee does when any of its members does. */
    static Choice among(List<Version> candidates, RecordingLayout layout, ChannelPicks picks) {
        List<Manifest> networks = candidates.stream()
                .flatMap(candidate -> candidate.content().networks().stream())
                .distinct()
                .toList();
        Fit fit = ModelChooser.choose(networks, layout, picks);
        Version version = candidates.stream()
                .filter(candidate -> candidate.content().networks().contains(fit.manifest()))
                .findFirst()
                .orElseThrow();
        return version.content() instanceof Content.Members members
                ? new OfCommittee(version, members.committee().fit(layout, picks))
                : new OfNetwork(version, fit);
    }

    record OfNetwork(Version version, Fit fit) implements Choice {
        @Override
        public List<Channel> channels() {
            return fit.channels();
        }

        @Override
        public List<Fit> fits() {
            return List.of(fit);
        }

        @Override
        public List<Version> networks() {
            return List.of(version);
        }

        @Override
        public Supplier<Staging> prepare(FeatureSource source, Function<Manifest, LoadedModel> sessions) {
            ModelInput night = ModelInput.prepare(fit, source);
            return () -> Stager.stage(sessions.apply(fit.manifest()), night);
        }
    }

    record OfCommittee(Version version, CommitteeFit fit) implements Choice {
        @Override
        public List<Channel> channels() {
            return fit.channels();
        }

        @Override
        public List<Fit> fits() {
            return fit.fits();
        }

        @Override
        public List<Version> networks() {
            List<String> fitting =
                    fits().stream().map(each -> each.manifest().reference()).toList();
            return version.members().stream()
                    .filter(member -> fitting.contains(member.reference()))
                    .toList();
        }

        @Override
        public Supplier<Staging> prepare(FeatureSource source, Function<Manifest, LoadedModel> sessions) {
            CommitteeInput night = CommitteeInput.prepare(fit, source);
            return () -> CommitteeStager.stage(night, sessions);
        }
    }
}
