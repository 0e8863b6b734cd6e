package org.somnigraph.study.studies;

public enum StudyStatus {
    QUEUED,
    RUNNING,
    NEEDS_CHANNELS,
    STAGED,
    SIGNED,
    FAILED
}
