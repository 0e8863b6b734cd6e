package org.somnigraph.feature;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.somnigraph.features.RecordingLayout;
import org.somnigraph.features.SignalBlock;
import org.somnigraph.features.SignalSource;
import org.somnigraph.features.montage.Channel;
import org.somnigraph.kit.rpc.Peer;
import org.somnigraph.kit.wire.Channels;
import org.somnigraph.kit.wire.Layouts;
import org.somnigraph.kit.wire.Packed;
import org.somnigraph.proto.v1.ChannelChoice;
import org.somnigraph.proto.v1.IngestServiceGrpc;
import org.somnigraph.proto.v1.RecordingId;
import org.somnigraph.proto.v1.StreamSignalsRequest;

/** A recording's signals, pulled from ingest-service as they are needed. */
record RemoteSignals(Peer ingest, RecordingId recording, RecordingLayout layout) implements SignalSource {
    static RemoteSignals of(Peer ingest, RecordingId recording) {
        return new RemoteSignals(
                ingest, recording, Layouts.fromWire(ingest.call(IngestServiceGrpc.getGetLayoutMethod(), recording)));
    }

    /** Refuses a choice that names a signal which the recording lacks. */
    Channel channel(ChannelChoice choice) {
        Layouts.signal(layout, choice.getSignal());
        if (choice.hasReference()) {
            Layouts.signal(layout, choice.getReference());
        }
        return Channels.fromWire(choice);
    }

    @Override
    public void read(int[] signals, Consumer<SignalBlock> blocks) {
        StreamSignalsRequest request = StreamSignalsRequest.newBuilder()
                .setRecording(recording)
                .addAllSignals(IntStream.of(signals).boxed().toList())
                .build();
        ingest.stream(IngestServiceGrpc.getStreamSignalsMethod(), request, block -> {
            float[][] samples =
                    block.getSamplesList().stream().map(Packed::floats).toArray(float[][]::new);
            blocks.accept(new SignalBlock(block.getFirstEpoch(), block.getEpochs(), samples));
        });
    }
}
