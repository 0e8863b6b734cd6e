package org.somnigraph.training.networks.pearnet;

import org.somnigraph.training.tensor.Tensor;

/** Likeness between the rows of [.., nodes, features], as [.., nodes, nodes]. */
final class Correlation {
    /** Makes a row of zeros unlike every other, where it would give NaN. */
    private static final double LEAST_SQUARED_LENGTH = 1e-8;

    private Correlation() {}

    static Tensor pearson(Tensor rows) {
        return cosine(rows.minus(rows.meanKeeping(-1)));
    }

    static Tensor cosine(Tensor rows) {
        Tensor unit = rows.dividedBy(
                rows.square().sumKeeping(-1).plus(LEAST_SQUARED_LENGTH).sqrt());
        return unit.matmul(unit.transpose(-1, -2));
    }
}
