package org.somnigraph.training.tensor;

import java.util.SplittableRandom;
import org.bytedeco.pytorch.global.torch;

/** One pass of a network through libtorch. */
record TorchBackend(TorchDevice device, TorchStore weights, long seed, boolean training) implements Backend {
    @Override
    public Tensor weight(String name, Initial initial, int[] shape, boolean learned) {
        var tensor = weights.get(name, shape, () -> draw(name, initial, Shapes.count(shape)));
        if (learned && !tensor.requires_grad()) {
            tensor.requires_grad_(true);
        }
        return new TorchTensor(this, tensor);
    }

    /** Each weight has its own stream of numbers, so that adding a block leaves the others' first values alone. */
    private float[] draw(String name, Initial initial, int count) {
        var random = new SplittableRandom(new SplittableRandom(seed).nextLong() ^ name.hashCode());
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) initial.at(i, random);
        }
        return values;
    }

    @Override
    public Tensor constant(float[] values, int[] shape) {
        return new TorchTensor(this, device.upload(values, shape));
    }

    @Override
    public Tensor dropout(Tensor input, double rate) {
        // On a CPU, comparing uniform numbers is quicker than libtorch's dropout, which draws doubles one by one.
        Tensor uniform = new TorchTensor(this, torch.rand_like(TorchTensor.raw(input)));
        return input.times(uniform.greaterThan(rate).times(1 / (1 - rate)));
    }

    @Override
    public Tensor noiseLike(Tensor input) {
        return new TorchTensor(this, torch.randn_like(TorchTensor.raw(input)));
    }
}
