package org.somnigraph.training.tensor;

/** Ways to collapse an axis. */
public enum Reduction {
    SUM,
    MEAN,
    MAX,
    LOG_SUM_EXP
}
