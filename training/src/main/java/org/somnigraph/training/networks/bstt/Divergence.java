package org.somnigraph.training.networks.bstt;

import org.somnigraph.training.tensor.Tensor;

/** Equation 11: how far the edges' posterior lies from their prior. */
record Divergence(double edgeWeight, double gaussianWeight) {
    private static final double LEAST_RATE = 1e-8;

    /** Summed over the heads and over the pairs that the mask marks with 1, and averaged over the batch. */
    Tensor between(Edges posterior, Edges prior, Tensor pairs) {
        Tensor each = binomial(posterior.rate(), prior.rate())
                .times(edgeWeight)
                .plus(gaussian(posterior, prior).times(gaussianWeight));
        return each.times(pairs).sum().dividedBy(each.size(0));
    }

    /** The closed bound on the first term, for binomials of infinitely many trials. */
    static Tensor binomial(Tensor rate, Tensor priorRate) {
        Tensor present = rate.times(rate.atLeast(LEAST_RATE)
                .dividedBy(priorRate.atLeast(LEAST_RATE))
                .log());
        return present.plus(rate.oneMinus()
                .times(absence(rate).dividedBy(absence(priorRate)).log()));
    }

    private static Tensor absence(Tensor rate) {
        return rate.oneMinus().plus(rate.square().times(0.5));
    }

    /** The second term. It is linear in the edge variable, so its expectation takes the rate in that one's place. */
    static Tensor gaussian(Edges posterior, Edges prior) {
        Tensor shift = posterior.mean().minus(prior.mean()).square().times(posterior.rate());
        Tensor spread = posterior
                .deviation()
                .square()
                .plus(shift)
                .dividedBy(prior.deviation().square().times(2));
        return prior.deviation()
                .dividedBy(posterior.deviation())
                .log()
                .plus(spread)
                .minus(0.5);
    }
}
