package org.somnigraph.training.networks.pearnet;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.somnigraph.training.layers.WaveformCnn;
import org.somnigraph.training.networks.Design;
import org.somnigraph.training.presets.Settings;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;
import org.somnigraph.training.tensor.Unary;

/** Algorithm 1: a node for each base segment, and as many again at each level of temporal convolution. */
final class NodeGeneration {
    /** Eight levels already reach back 255 segments, and the dilation doubles with each. */
    private static final int MAX_LEVELS = 8;

    private final WaveformCnn cnn;
    private final int segments;
    private final int levels;
    private final int nodeChannels;
    private final double dropout;

    NodeGeneration(Design design) {
        Settings settings = design.settings();
        cnn = new WaveformCnn(settings, Unary.GELU);
        segments = settings.count("segments");
        levels = (int) settings.number("levels");
        nodeChannels = settings.count("node-channels");
        dropout = settings.share("dropout");
        if (design.width() % segments != 0) {
            throw settings.invalid("segments", "a divisor of the epoch's " + design.width() + " values");
        }
        if (levels != settings.number("levels") || levels > MAX_LEVELS) {
            throw settings.invalid("levels", "a whole number from 0 to " + MAX_LEVELS);
        }
    }

    /** [epochs, channels, samples] to [epochs, nodes, features], level by level. */
    Tensor apply(Scope scope, Tensor epochs) {
        Tensor pieces = epochs.reshape(-1, epochs.size(1), segments, epochs.size(2) / segments)
                .transpose(1, 2)
                .flatten(0, 1);
        Tensor maps =
                SqueezeExcitation.apply(scope.in("excitation"), cnn.apply(scope.in("spatial"), pieces), nodeChannels);
        Tensor level = maps.reshape(-1, segments, nodeChannels * maps.size(2));
        List<Tensor> all = new ArrayList<>(List.of(level));
        for (int i = 0; i < levels; i++) {
            level = DilatedCausalBlock.apply(scope.in("temporal" + i), level, 1 << i, dropout);
            all.add(level);
        }
        return Tensor.concat(all, 1);
    }

    /** S3 is the third segment; L1 S3 is the node of level 1 that ends with it. */
    List<String> nodeNames() {
        return IntStream.range(0, segments * (levels + 1))
                .mapToObj(node -> (node < segments ? "" : "L" + node / segments + " ") + "S" + (node % segments + 1))
                .toList();
    }
}
