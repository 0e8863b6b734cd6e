package org.somnigraph.training.networks.graphsleepnet;

import java.util.List;
import java.util.Map;
import org.somnigraph.training.layers.Dense;
import org.somnigraph.training.layers.Norms;
import org.somnigraph.training.networks.Design;
import org.somnigraph.training.networks.ExplanationOutput;
import org.somnigraph.training.networks.Network;
import org.somnigraph.training.networks.Prediction;
import org.somnigraph.training.networks.chebyshev.AxisAttention;
import org.somnigraph.training.networks.chebyshev.ChebyshevConvolution;
import org.somnigraph.training.presets.Settings;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/** GraphSleepNet (Jia, Lin, Wang, Zhou, Ning, He and Zhao, IJCAI 2020), with the one block of its table 1. */
public final class GraphSleepNet implements Network {
    /** The fixed weight [channels, channels] that the option {@code adjacency=plv} takes its graph from. */
    public static final String PHASE_LOCKING = "phaseLocking";

    private final Design design;
    private final SleepGraph graph;
    private final int terms;
    private final int filters;
    private final int temporalFilters;
    private final int temporalWidth;
    private final int dense;
    private final double dropout;
    private final double graphLossWeight;

    public GraphSleepNet(Design design) {
        Settings settings = design.settings();
        this.design = design;
        graph = new SleepGraph(design);
        terms = settings.count("chebyshev-terms");
        filters = settings.count("filters");
        temporalFilters = settings.count("temporal-filters");
        temporalWidth = settings.oddCount("temporal-width");
        dense = settings.count("dense");
        dropout = settings.share("dropout");
        graphLossWeight = settings.number("graph-loss");
    }

    @Override
    public Prediction predict(Scope scope, Tensor features, Tensor mask) {
        Tensor windows = design.windows(features);
        Tensor middle = windows.select(1, design.margin());
        Tensor adjacency = graph.adjacency(scope, middle);
        Tensor temporal = AxisAttention.temporal(scope.in("temporalAttention"), windows);
        Tensor spatial = AxisAttention.spatial(scope.in("spatialAttention"), windows);

        // The paper's X Q′ after equation 10, in which epochs are the last axis.
        Tensor attended = temporal.transpose(1, 2).matmul(windows.flatten(2, 3)).reshape(windows.shape());
        Tensor convolved = TemporalConvolution.apply(
                scope.in("temporal"),
                ChebyshevConvolution.apply(scope.in("spatial"), attended, adjacency, spatial, terms, filters),
                temporalFilters,
                temporalWidth);
        Tensor residual = Dense.apply(scope.in("residual"), windows, temporalFilters);
        Tensor block = Norms.layer(scope.in("norm"), convolved.plus(residual).relu());

        Tensor hidden = scope.dropout(Dense.apply(scope.in("dense"), block.flatten(1, 3), dense), dropout);
        Tensor logits = Dense.apply(scope.in("head"), hidden, Prediction.STAGES);
        return new Prediction(
                design.asRuns(logits, features),
                scope.training() ? graph.loss(middle, adjacency).times(graphLossWeight) : null,
                Map.of(
                        "channel_graph", design.asRuns(adjacency, features),
                        "epoch_graph", design.asRuns(temporal, features)));
    }

    @Override
    public List<ExplanationOutput> explanations() {
        return design.channelAndEpochGraphs(design.margin());
    }
}
