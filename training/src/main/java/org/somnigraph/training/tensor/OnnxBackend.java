package org.somnigraph.training.tensor;

/** A network's one pass through the graph builder, which always predicts. */
record OnnxBackend(OnnxNodes nodes, Weights weights) implements Backend {
    @Override
    public boolean training() {
        return false;
    }

    @Override
    public Tensor weight(String name, Initial initial, int[] shape, boolean learned) {
        Weights.Array array = weights.arrays().get(name);
        if (array == null) {
            throw new IllegalArgumentException("The network needs the weight " + name + ", which was not trained");
        }
        Shapes.requireSame(name, array.shape(), shape);
        return new OnnxTensor(nodes, nodes.namedFloats(name, array.values(), shape), shape);
    }

    @Override
    public Tensor constant(float[] values, int[] shape) {
        return new OnnxTensor(nodes, nodes.floats(values, shape), shape);
    }

    @Override
    public Tensor dropout(Tensor input, double rate) {
        return input;
    }

    @Override
    public Tensor noiseLike(Tensor input) {
        throw new UnsupportedOperationException("An exported network is never random");
    }
}
