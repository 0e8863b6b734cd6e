package org.somnigraph.study.scoring;

public enum ScoringKind {
    MODEL,
    IMPORTED,
    REVISION
}
