package org.somnigraph.training.tensor;

/** One direction of a GRU: [3h, in], [3h, h], [3h] and [3h], with the gates in the order reset, update, new. */
public record GruWeights(Tensor input, Tensor hidden, Tensor inputBias, Tensor hiddenBias) {}
