package org.somnigraph.training.tensor;

/** Functions of two numbers. GREATER gives 1 or 0, and has no gradient. */
public enum Binary {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    MAXIMUM,
    MINIMUM,
    GREATER
}
