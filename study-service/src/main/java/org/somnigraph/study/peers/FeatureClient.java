package org.somnigraph.study.peers;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import org.somnigraph.kit.rpc.Deadline;
import org.somnigraph.kit.rpc.Peer;
import org.somnigraph.kit.rpc.Peers;
import org.somnigraph.proto.v1.DetectRequest;
import org.somnigraph.proto.v1.Detected;
import org.somnigraph.proto.v1.FeatureServiceGrpc;
import org.somnigraph.proto.v1.SpectrogramImage;
import org.somnigraph.proto.v1.SpectrogramRequest;

/** What this service asks of feature-service. */
@ApplicationScoped
@Transactional(Transactional.TxType.NEVER)
public class FeatureClient {
    private final Peer features;

    FeatureClient(Peers peers) {
        this.features = peers.features();
    }

    /** @param levels a byte for each epoch and bin */
    public record Image(int epochs, int bins, double lowHz, double binHz, byte[] levels) {}

    public Image draw(RecordingKey recording, ChosenChannel channel) {
        SpectrogramRequest request = SpectrogramRequest.newBuilder()
                .setRecording(recording.toWire())
                .setChannel(channel.toWire())
                .build();
        SpectrogramImage image = features.call(Deadline.WORK, FeatureServiceGrpc.getGetSpectrogramMethod(), request);
        return new Image(
                image.getEpochs(),
                image.getBins(),
                image.getMinHz(),
                (image.getMaxHz() - image.getMinHz()) / image.getBins(),
                image.getLevels().toByteArray());
    }

    public DetectedNight detect(RecordingKey recording, PickedLabels picks) {
        DetectRequest request = DetectRequest.newBuilder()
                .setRecording(recording.toWire())
                .setPicks(picks.toWire())
                .build();
        Detected.Builder whole = Detected.newBuilder();
        features.stream(Deadline.WORK, FeatureServiceGrpc.getDetectMethod(), request, whole::mergeFrom);
        return new DetectedNight(whole.build());
    }
}
