package org.somnigraph.training.tensor;

/** Where tensors come from. Networks reach it through a {@link Scope}. */
interface Backend {
    /** Both back ends add this to a variance before they divide by its root. */
    float NORM_EPSILON = 1e-5f;

    boolean training();

    Tensor weight(String name, Initial initial, int[] shape, boolean learned);

    Tensor constant(float[] values, int[] shape);

    Tensor dropout(Tensor input, double rate);

    Tensor noiseLike(Tensor input);
}
