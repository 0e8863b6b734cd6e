package org.somnigraph.training.tensor;

/**
 * One direction of a recurrent layer with g gates of h units: [gh, in], [gh, h], [gh] and [gh]. The gates are in
 * libtorch's order: reset, update, new for a GRU; input, forget, cell, output for an LSTM.
 */
public record RecurrentWeights(Tensor input, Tensor hidden, Tensor inputBias, Tensor hiddenBias) {}
