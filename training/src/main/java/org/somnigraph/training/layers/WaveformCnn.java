package org.somnigraph.training.layers;

import org.somnigraph.training.presets.Settings;
import org.somnigraph.training.tensor.Initial;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Sliding;
import org.somnigraph.training.tensor.Tensor;
import org.somnigraph.training.tensor.Unary;

/**
 * The front end that PearNet and BSTT both take from earlier sleep networks: a wide strided convolution and a max-pool,
 * then narrow convolutions and another max-pool. Each convolution has batch norm.
 */
public final class WaveformCnn {
    private final int firstFilters;
    private final int firstWidth;
    private final int firstStride;
    private final boolean bandPass;
    private final int[] firstPool;
    private final int[] laterFilters;
    private final int laterWidth;
    private final int[] lastPool;
    private final Unary activation;
    private final double dropout;

    public WaveformCnn(Settings settings, Unary activation) {
        this.activation = activation;
        firstFilters = settings.count("first-filters");
        firstWidth = settings.count("first-width");
        firstStride = settings.count("first-stride");
        bandPass = FilterBank.wanted(settings);
        firstPool = pool(settings, "first-pool");
        laterFilters = settings.counts("later-filters");
        laterWidth = settings.count("later-width");
        lastPool = pool(settings, "last-pool");
        dropout = settings.share("cnn-dropout");
    }

    private static int[] pool(Settings settings, String key) {
        int[] widthAndStride = settings.counts(key);
        if (widthAndStride.length != 2) {
            throw settings.invalid(key, "a width and a stride");
        }
        return widthAndStride;
    }

    /** [batch, channels, samples] to [batch, filters, steps]. */
    public Tensor apply(Scope scope, Tensor signal) {
        Sliding strided = new Sliding(firstStride, 1, (firstWidth - 1) / 2, firstWidth / 2);
        int inputs = signal.size(1);
        Initial initial =
                bandPass ? FilterBank.of(firstFilters, inputs, firstWidth) : Initial.fanIn(inputs * firstWidth);
        Tensor maps = Conv1d.normalised(scope.in("first"), signal, firstFilters, firstWidth, strided, initial);
        // ReLU commutes with a maximum, and costs less after it.
        maps = activation == Unary.RELU ? pooled(maps, firstPool).relu() : pooled(maps.apply(activation), firstPool);
        maps = scope.dropout(maps, dropout);
        for (int i = 0; i < laterFilters.length; i++) {
            maps = Conv1d.normalised(
                    scope.in("later" + i), maps, laterFilters[i], laterWidth, Sliding.strided(1, laterWidth / 2));
            maps = maps.apply(activation);
        }
        return scope.dropout(pooled(maps, lastPool), dropout);
    }

    private static Tensor pooled(Tensor maps, int[] pool) {
        return maps.maxPool(pool[0], pool[1], pool[0] / 2);
    }
}
