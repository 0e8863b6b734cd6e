package org.somnigraph.study.studies;

import java.util.UUID;

/** Fired within the transaction that brought a study to an outcome: staged, signed, failed or needing channels. */
public record StudyEvent(UUID study, String site, StudyStatus outcome) {}
