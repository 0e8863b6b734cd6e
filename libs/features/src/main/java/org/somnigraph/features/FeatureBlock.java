package org.somnigraph.features;

/**
 * The features of consecutive epochs.
 *
 * @param values {@code [epochs, channels, width]}
 * @param quality {@code [epochs, channels]}, as {@link org.somnigraph.features.quality.Defect} bits
 */
public record FeatureBlock(int firstEpoch, int epochs, float[] values, byte[] quality) {}
