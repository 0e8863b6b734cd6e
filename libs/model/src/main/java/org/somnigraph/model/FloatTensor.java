package org.somnigraph.model;

import java.util.Arrays;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** A dense tensor in row-major order. */
public record FloatTensor(float[] values, long... shape) {
    public FloatTensor {
        double size = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (size != values.length || Arrays.stream(shape).anyMatch(axis -> axis < 0)) {
            throw new Refusal(
                    Fault.INVALID_REQUEST,
                    "A tensor of shape " + Arrays.toString(shape) + " cannot hold " + values.length + " values.");
        }
    }
}
