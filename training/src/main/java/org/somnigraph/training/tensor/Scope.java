package org.somnigraph.training.tensor;

import java.util.Arrays;

/**
 * A place in a network's tree of named weights. A weight is made when it is first asked for, so a block is a plain
 * function of a scope and its inputs, and calling it twice with one scope shares its weights.
 */
public final class Scope {
    private final Backend backend;
    private final String prefix;

    Scope(Backend backend, String prefix) {
        this.backend = backend;
        this.prefix = prefix;
    }

    public Scope in(String name) {
        return new Scope(backend, prefix + name + ".");
    }

    /** True in a training step; false in evaluation and export. */
    public boolean training() {
        return backend.training();
    }

    public Tensor parameter(String name, Initial initial, int... shape) {
        return backend.weight(prefix + name, initial, shape, true);
    }

    /** A weight that is saved and exported, but that no optimiser moves. */
    public Tensor buffer(String name, Initial initial, int... shape) {
        return backend.weight(prefix + name, initial, shape, false);
    }

    /** Fixed numbers in row-major order; in training, also a batch's inputs and labels. */
    public Tensor constant(float[] values, int... shape) {
        if (values.length != Shapes.count(shape)) {
            throw new IllegalArgumentException(values.length + " values do not fill " + Arrays.toString(shape));
        }
        return backend.constant(values, shape);
    }

    public Tensor identity(int size) {
        float[] values = new float[size * size];
        for (int i = 0; i < size; i++) {
            values[i * size + i] = 1;
        }
        return constant(values, size, size);
    }

    /** Inverted dropout while training; otherwise the input itself. */
    public Tensor dropout(Tensor input, double rate) {
        return training() && rate > 0 ? backend.dropout(input, rate) : input;
    }

    /** Standard normal noise of the input's shape. Only a training step may ask for it. */
    public Tensor noiseLike(Tensor input) {
        if (!training()) {
            throw new IllegalStateException("A prediction must not be random");
        }
        return backend.noiseLike(input);
    }
}
