package org.somnigraph.study.staging;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.kit.rpc.Peer;
import org.somnigraph.kit.rpc.Peers;
import org.somnigraph.proto.v1.CheckFitRequest;
import org.somnigraph.proto.v1.ExplanationBlock;
import org.somnigraph.proto.v1.InferenceServiceGrpc;
import org.somnigraph.proto.v1.RecordingDescription;
import org.somnigraph.proto.v1.StageRequest;
import org.somnigraph.proto.v1.StageResponse;
import org.somnigraph.proto.v1.StagedNight;
import org.somnigraph.study.sites.Sites;
import org.somnigraph.study.studies.Study;

/** Asks inference-service about a study, with its site's channel mapping filled in. */
@ApplicationScoped
public class Inference {
    private static final int ATTEMPTS_AT_ERRORS = 6;

    /** About a day at the default back-off. */
    private static final int ATTEMPTS_AT_OUTAGES = 4000;

    private final Peer inference;
    private final Sites sites;

    Inference(Peers peers, Sites sites) {
        this.inference = peers.inference();
        this.sites = sites;
    }

    public record Result(StagedNight night, List<ExplanationBlock> explanations) {}

    /** An outage will pass, an unexpected error seldom does, and a refused recording never. */
    public static boolean worthRepeating(Refusal refusal, int attempt) {
        int attempts = refusal.fault() == Fault.INTERNAL ? ATTEMPTS_AT_ERRORS : ATTEMPTS_AT_OUTAGES;
        return refusal.fault().isTransient() && attempt < attempts;
    }

    /** Refuses what could never be staged. An outage or an unclear montage is left for the job to deal with. */
    public void checkFit(RecordingDescription recording, String model, Map<String, String> picks) {
        String site = recording.getId().getSiteId();
        CheckFitRequest request = CheckFitRequest.newBuilder()
                .setSiteId(site)
                .setLayout(recording.getLayout())
                .setPicks(sites.picks(site, picks))
                .setModel(model)
                .build();
        try {
            inference.call(InferenceServiceGrpc.getCheckFitMethod(), request);
        } catch (Refusal refusal) {
            if (!refusal.fault().isTransient() && refusal.fault() != Fault.CHANNELS_UNCLEAR) {
                throw refusal;
            }
        }
    }

    public StageRequest.Builder request(Study study) {
        return StageRequest.newBuilder()
                .setRecording(study.recording())
                .setPicks(sites.picks(study.site(), study.picks()))
                .setModel(study.requestedModel());
    }

    public Result stage(StageRequest request) {
        List<StageResponse> parts = new ArrayList<>();
        inference.stream(InferenceServiceGrpc.getStageMethod(), request, parts::add);
        if (parts.isEmpty() || !parts.get(0).hasNight()) {
            throw new Refusal(Fault.INTERNAL, "inference-service answered without a night");
        }
        return new Result(
                parts.get(0).getNight(),
                parts.stream()
                        .filter(StageResponse::hasExplanation)
                        .map(StageResponse::getExplanation)
                        .toList());
    }
}
