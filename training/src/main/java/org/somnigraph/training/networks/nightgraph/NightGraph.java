package org.somnigraph.training.networks.nightgraph;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.somnigraph.training.layers.BiLstm;
import org.somnigraph.training.layers.Dense;
import org.somnigraph.training.layers.Norms;
import org.somnigraph.training.networks.Design;
import org.somnigraph.training.networks.ExplanationOutput;
import org.somnigraph.training.networks.Network;
import org.somnigraph.training.networks.Prediction;
import org.somnigraph.training.presets.Settings;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/**
 * Somnigraph's own network. Whichever channels an epoch has are the nodes of a learned graph; recurrent layers carry
 * the graph's summary through the whole night; a second graph lets nearby epochs vote; and the night's own profile of
 * each stage has a last word.
 */
public final class NightGraph implements Network {
    private final Design design;
    private final int nodeSize;
    private final int size;
    private final int hidden;
    private final int layers;
    private final int reach;
    private final double dropout;
    private final double profileWeight;
    private final int[] profileFeatures;

    public NightGraph(Design design) {
        Settings settings = design.settings();
        if (!settings.wholeNight()) {
            throw settings.invalid("context", "night");
        }
        this.design = design;
        nodeSize = settings.count("node-size");
        size = settings.count("epoch-size");
        hidden = settings.count("hidden");
        layers = settings.count("layers");
        reach = settings.count("reach");
        dropout = settings.share("dropout");
        profileWeight = settings.number("profile-weight");
        profileFeatures = Arrays.stream(settings.counts("profile-features"))
                .map(number -> number - 1)
                .toArray();
        if (Arrays.stream(profileFeatures).anyMatch(index -> index >= design.width())) {
            throw settings.invalid("profile-features", "numbers from 1 to " + design.width());
        }
    }

    @Override
    public Prediction predict(Scope scope, Tensor features, Tensor mask) {
        int runs = features.size(0);
        Tensor nodes = NodeEncoder.apply(scope.in("nodes"), features.flatten(0, 1), design.roles(), nodeSize);
        ChannelGraph channels =
                ChannelGraph.of(scope.in("channels"), nodes, mask.flatten(0, 1).transpose(0, 1), size);
        Tensor states = channels.summary().reshape(runs, -1, size);
        for (int layer = 0; layer < layers; layer++) {
            states = states.plus(context(scope.in("night" + layer), states));
        }
        Tensor evidence = Dense.apply(scope.in("evidence"), Norms.layer(scope.in("norm"), states), size)
                .gelu();
        EpochGraph epochs = EpochGraph.of(scope.in("epochs"), evidence, reach);
        return new Prediction(
                epochs.logits(),
                null,
                Map.of(
                        "channel_graph", channels.edges().reshape(runs, -1, design.channels(), design.channels()),
                        "epoch_graph", epochs.edges()));
    }

    @Override
    public Tensor refine(Scope scope, Tensor features, Tensor mask, Tensor logits) {
        if (profileWeight == 0) {
            return logits;
        }
        Tensor profiled = features.take(3, profileFeatures).flatten(2, 3);
        return logits.plus(StageProfiles.evidence(scope, profiled, mask, logits).times(profileWeight));
    }

    @Override
    public List<ExplanationOutput> explanations() {
        return design.channelAndEpochGraphs(reach);
    }

    /** What the rest of the night adds to each epoch. */
    private Tensor context(Scope scope, Tensor states) {
        Tensor recurrent = BiLstm.apply(scope.in("lstm"), Norms.layer(scope.in("norm"), states), hidden);
        return scope.dropout(Dense.apply(scope.in("projection"), recurrent, size), dropout);
    }
}
