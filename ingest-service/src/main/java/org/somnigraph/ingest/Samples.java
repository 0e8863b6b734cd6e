package org.somnigraph.ingest;

import java.util.List;
import java.util.function.Consumer;
import org.somnigraph.edf.EdfFile;
import org.somnigraph.edf.Signal;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.features.EdfSignals;
import org.somnigraph.features.RecordingLayout;
import org.somnigraph.kit.wire.Layouts;
import org.somnigraph.kit.wire.Packed;
import org.somnigraph.proto.v1.EpochSamples;
import org.somnigraph.proto.v1.ReadWindowRequest;
import org.somnigraph.proto.v1.SignalTrace;
import org.somnigraph.proto.v1.SignalWindow;

/** A recording's samples, as the contract's messages. */
final class Samples {
    private static final int MAX_WINDOW_SAMPLES = 2_000_000;

    /** One epoch of the signals asked for must fit in a message. */
    private static final int MAX_EPOCH_SAMPLES = 8_000_000;

    private Samples() {}

    static void stream(EdfFile file, List<Integer> signals, Consumer<EpochSamples> blocks) {
        if (signals.isEmpty()) {
            throw new Refusal(Fault.INVALID_REQUEST, "Name at least one signal");
        }
        requireAtMost(MAX_EPOCH_SAMPLES, file, signals, RecordingLayout.EPOCH_SECONDS);
        new EdfSignals(file).read(indices(signals), block -> {
            EpochSamples.Builder message =
                    EpochSamples.newBuilder().setFirstEpoch(block.firstEpoch()).setEpochs(block.epochs());
            for (float[] samples : block.samples()) {
                message.addSamples(Packed.of(samples));
            }
            blocks.accept(message.build());
        });
    }

    static SignalWindow window(EdfFile file, ReadWindowRequest request) {
        List<Integer> signals = request.getSignalsCount() > 0
                ? request.getSignalsList()
                : file.signals().stream()
                        .filter(Signal::enabled)
                        .map(Signal::index)
                        .toList();
        requireAtMost(MAX_WINDOW_SAMPLES, file, signals, request.getToSeconds() - request.getFromSeconds());
        float[][] samples = file.read(indices(signals), request.getFromSeconds(), request.getToSeconds());
        SignalWindow.Builder window = SignalWindow.newBuilder();
        for (int i = 0; i < samples.length; i++) {
            window.addTraces(SignalTrace.newBuilder()
                    .setSignal(Layouts.toWire(file.signals().get(signals.get(i))))
                    .setSamples(Packed.of(samples[i])));
        }
        return window.build();
    }

    private static void requireAtMost(int limit, EdfFile file, List<Integer> signals, double seconds) {
        RecordingLayout layout = new EdfSignals(file).layout();
        double samples = signals.stream()
                .mapToDouble(signal -> Layouts.signal(layout, signal).rateHz() * seconds)
                .sum();
        if (samples > limit) {
            throw new Refusal(
                    Fault.LIMIT_EXCEEDED,
                    "That is " + Math.round(samples) + " samples at once, and the limit is " + limit
                            + ". Ask for fewer signals or a shorter stretch");
        }
    }

    private static int[] indices(List<Integer> signals) {
        return signals.stream().mapToInt(Integer::intValue).toArray();
    }
}
