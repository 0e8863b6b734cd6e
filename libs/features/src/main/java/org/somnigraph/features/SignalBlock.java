package org.somnigraph.features;

/** Consecutive epochs of some signals, each at its own rate and in its own unit, with NaN in gaps. */
public record SignalBlock(int firstEpoch, int epochs, float[][] samples) {}
