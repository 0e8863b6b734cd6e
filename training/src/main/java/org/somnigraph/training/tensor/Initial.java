package org.somnigraph.training.tensor;

import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

/** The distribution of a parameter's first values. */
@FunctionalInterface
public interface Initial {
    Initial ZEROS = constant(0);
    Initial ONES = constant(1);

    double draw(RandomGenerator random);

    /** The value at a position in row-major order. */
    default double at(int position, RandomGenerator random) {
        return draw(random);
    }

    static Initial byPosition(IntToDoubleFunction values) {
        return new Initial() {
            @Override
            public double draw(RandomGenerator random) {
                throw new UnsupportedOperationException("These values depend on their position");
            }

            @Override
            public double at(int position, RandomGenerator random) {
                return values.applyAsDouble(position);
            }
        };
    }

    static Initial constant(double value) {
        return random -> value;
    }

    static Initial uniform(double bound) {
        return random -> (2 * random.nextDouble() - 1) * bound;
    }

    static Initial normal(double deviation) {
        return random -> random.nextGaussian() * deviation;
    }

    /** Uniform within 1/√inputs, PyTorch's default for its layers. */
    static Initial fanIn(int inputs) {
        return uniform(1 / Math.sqrt(inputs));
    }

    static Initial glorot(int inputs, int outputs) {
        return uniform(Math.sqrt(6.0 / (inputs + outputs)));
    }
}
