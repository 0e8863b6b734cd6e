package org.somnigraph.study.intake;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.proto.v1.RecordingDescription;
import org.somnigraph.study.StudySettings;
import org.somnigraph.study.access.Access;
import org.somnigraph.study.audit.Audit;
import org.somnigraph.study.recordings.Recordings;
import org.somnigraph.study.scoring.EmbeddedScoring;
import org.somnigraph.study.staging.Inference;
import org.somnigraph.study.staging.StagingQueue;
import org.somnigraph.study.studies.Studies;
import org.somnigraph.study.studies.Study;
import org.somnigraph.study.studies.StudyDetail;

/** Makes a study of a recording that ingest-service has stored, or leaves nothing of it. */
@ApplicationScoped
class Intake {
    private final Access access;
    private final Recordings recordings;
    private final Inference inference;
    private final Studies studies;
    private final StagingQueue queue;
    private final EmbeddedScoring embedded;
    private final Audit audit;
    private final Semaphore uploads;

    Intake(
            Access access,
            Recordings recordings,
            Inference inference,
            Studies studies,
            StagingQueue queue,
            EmbeddedScoring embedded,
            Audit audit,
            StudySettings settings) {
        this.access = access;
        this.recordings = recordings;
        this.inference = inference;
        this.studies = studies;
        this.queue = queue;
        this.embedded = embedded;
        this.audit = audit;
        this.uploads = new Semaphore(settings.maxUploads());
    }

    record Accepted(StudyDetail study, boolean duplicate) {}

    /** An upload holds a thread for as long as its sender takes, so only so many may run. */
    <T> T receiving(Supplier<T> upload) {
        if (!uploads.tryAcquire()) {
            throw new Refusal(Fault.OVERLOADED, "Too many uploads are under way; try again shortly");
        }
        try {
            return upload.get();
        } finally {
            uploads.release();
        }
    }

    Accepted accept(RecordingDescription recording, Submission submission) {
        try {
            if (recording.getEpochs() == 0) {
                throw new Refusal(
                        Fault.RECORDING_TOO_SHORT,
                        "The recording lasts %s s; an epoch needs %d s"
                                .formatted(recording.getLayout().getDurationSeconds(), Hypnogram.EPOCH_SECONDS));
            }
            inference.checkFit(recording, submission.model(), submission.picks());
            return commit(recording, submission);
        } catch (RuntimeException failure) {
            try {
                recordings.discard(recording.getId());
            } catch (RuntimeException databaseGone) {
                // The daily sweep finds it. The sender needs to hear the first cause.
                failure.addSuppressed(databaseGone);
            }
            throw failure;
        }
    }

    @Transactional
    Accepted commit(RecordingDescription recording, Submission submission) {
        recordings.hold(recording);
        Optional<Study> known = studies.lockedWith(recording.getId());
        Study study = known.orElseGet(
                () -> new Study(recording, submission.fileName(), submission.synthetic(), access.actor()));
        if (known.isEmpty()) {
            study.nameSubject(submission.subject());
            queue.add(study, submission.model(), submission.picks());
            studies.add(study, recording);
            embedded.lookFor(study, recording);
        } else if (study.currentScoring() == null && !study.staging()) {
            // It failed or waits for channels, and whoever sends it again wants another try.
            queue.add(study, submission.model(), submission.picks());
        }
        audit.ofStudy(known.isEmpty() ? "study.uploaded" : "study.uploaded-again", study.site(), study.id(), null);
        return new Accepted(studies.detail(study.id()), known.isPresent());
    }
}
