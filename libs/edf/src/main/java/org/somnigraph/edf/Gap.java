package org.somnigraph.edf;

/** A stretch of a discontinuous recording that holds no samples, timed from the recording's first sample. */
public record Gap(double onsetSeconds, double durationSeconds) {}
