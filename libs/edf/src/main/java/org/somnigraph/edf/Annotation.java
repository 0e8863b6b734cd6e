package org.somnigraph.edf;

import org.jspecify.annotations.Nullable;

/** An EDF+ annotation, timed from the recording's first sample. */
public record Annotation(double onsetSeconds, @Nullable Double durationSeconds, String text) {}
