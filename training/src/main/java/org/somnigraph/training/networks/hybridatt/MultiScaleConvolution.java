package org.somnigraph.training.networks.hybridatt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.somnigraph.training.layers.FilterBank;
import org.somnigraph.training.layers.Norms;
import org.somnigraph.training.tensor.Initial;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Sliding;
import org.somnigraph.training.tensor.Tensor;

/**
 * Kernels of several sizes side by side, centred on one another, with their maps stacked (figure 2).
 *
 * @param bandPass whether kernels along time start as one filter bank, with its fastest part in the first width
 */
record MultiScaleConvolution(int[] widths, int filtersEach, int stride, boolean batchNorm, boolean bandPass) {
    /** Over [batch, in, samples]. */
    Tensor alongTime(Scope scope, Tensor input) {
        return convolve(scope, input, false, timeSliding());
    }

    /** Over [batch, in, channels, samples], with kernels that are as high as they are wide. */
    Tensor acrossChannels(Scope scope, Tensor input) {
        return convolve(scope, input, true, Sliding.same(widest(), 1), timeSliding());
    }

    /** Each kernel is padded with zeros to the widest, as one convolution is much quicker than several thin ones. */
    private Tensor convolve(Scope scope, Tensor input, boolean square, Sliding... slidings) {
        int in = input.size(1);
        List<Tensor> kernels = new ArrayList<>();
        for (int i = 0; i < widths.length; i++) {
            int width = widths[i];
            int[] shape = square ? new int[] {filtersEach, in, width, width} : new int[] {filtersEach, in, width};
            Initial initial = bandPass
                    ? FilterBank.of(
                            filtersEach, in, width, 1 - (i + 1.0) / widths.length, 1 - (double) i / widths.length)
                    : Initial.fanIn(in * (square ? width * width : width));
            Tensor kernel = scope.parameter("kernel" + i, initial, shape);
            int spare = widest() - width;
            for (int axis = 2; axis < shape.length; axis++) {
                kernel = kernel.pad(axis, spare / 2, spare - spare / 2);
            }
            kernels.add(kernel);
        }
        int filters = filtersEach * widths.length;
        Tensor bias = batchNorm
                ? scope.constant(new float[filters], filters)
                : scope.parameter("bias", Initial.ZEROS, filters);
        Tensor maps = input.convolve(Tensor.concat(kernels, 0), bias, slidings);
        return batchNorm ? Norms.batch(scope.in("norm"), maps) : maps;
    }

    private Sliding timeSliding() {
        return Sliding.strided(stride, (widest() - 1) / 2);
    }

    private int widest() {
        return Arrays.stream(widths).max().orElseThrow();
    }
}
