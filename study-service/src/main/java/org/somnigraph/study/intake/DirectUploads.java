package org.somnigraph.study.intake;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Map;
import org.somnigraph.sample.SyntheticNight;
import org.somnigraph.study.access.AccessRole;
import org.somnigraph.study.access.Caller;
import org.somnigraph.study.peers.DescribedRecording;
import org.somnigraph.study.peers.IngestClient;
import org.somnigraph.study.problems.InvalidRequest;
import org.somnigraph.study.sites.Sites;
import org.somnigraph.study.staging.StagingQueue;

/** Makes a study of what one request brings. */
@ApplicationScoped
class DirectUploads {
    private static final Submission SAMPLE =
            new Submission("synthetic-night.edf", "Synthetic sample", "", Map.of(), true);

    private final Sites sites;
    private final StagingQueue queue;
    private final IngestClient ingest;
    private final Intake intake;
    private final Joins joins;

    DirectUploads(Sites sites, StagingQueue queue, IngestClient ingest, Intake intake, Joins joins) {
        this.sites = sites;
        this.queue = queue;
        this.ingest = ingest;
        this.intake = intake;
        this.joins = joins;
    }

    Intake.Accepted receive(Caller caller, RecordingParts form) {
        return intake.receiving(() -> {
            if (!form.nextFile()) {
                throw new InvalidRequest("The body has no part named `file`");
            }
            String site = caller.site(form.site(), AccessRole.SCORER);
            queue.requireRoom(site);
            return form.join() ? joins.ofForm(site, form) : receiveOne(site, form);
        });
    }

    Intake.Accepted addSample(String site) {
        return intake.receiving(() -> {
            queue.requireRoom(site);
            return intake.accept(
                    ingest.store(site, sites.deidentifies(site), SyntheticNight.DEFAULT.withEvents()::writeRecording),
                    SAMPLE);
        });
    }

    /** The file goes on to ingest-service as it arrives, so little is left to do after its last byte. */
    private Intake.Accepted receiveOne(String site, RecordingParts form) {
        String fileName = form.fileName();
        DescribedRecording recording = ingest.store(site, sites.deidentifies(site), file -> {
            form.copyFileTo(file);
            if (form.nextFile()) {
                throw new InvalidRequest(
                        "Send one file in each request, or put `join=true` before the files of one night to join them");
            }
            // A field that is wrong is refused before anything is stored.
            form.submission(site, fileName);
        });
        return intake.accept(recording, form.submission(site, fileName));
    }
}
