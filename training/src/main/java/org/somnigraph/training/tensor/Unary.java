package org.somnigraph.training.tensor;

/** Functions of one number. GELU is the exact form, with the error function. */
public enum Unary {
    NEGATE,
    ABS,
    SQRT,
    EXP,
    LOG,
    TANH,
    SIGMOID,
    RELU,
    ELU,
    GELU,
    SOFTPLUS
}
