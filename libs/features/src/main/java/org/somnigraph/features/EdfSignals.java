package org.somnigraph.features;

import java.util.Arrays;
import java.util.function.Consumer;
import org.somnigraph.edf.EdfFile;

/** The signals of an open EDF file, in blocks of about a megabyte. */
public final class EdfSignals implements SignalSource {
    private static final int BLOCK_SAMPLES = 250_000;
    private static final int MAX_BLOCK_EPOCHS = 64;

    private final EdfFile file;
    private final RecordingLayout layout;

    public EdfSignals(EdfFile file) {
        this.file = file;
        this.layout = new RecordingLayout(file.signals(), file.durationSeconds());
    }

    @Override
    public RecordingLayout layout() {
        return layout;
    }

    @Override
    public void read(int[] signals, Consumer<SignalBlock> blocks) {
        double epochSeconds = RecordingLayout.EPOCH_SECONDS;
        double samplesPerEpoch = Arrays.stream(signals)
                .mapToDouble(signal -> layout.signals().get(signal).rateHz() * epochSeconds)
                .sum();
        int step = (int) Math.max(1, Math.min(MAX_BLOCK_EPOCHS, BLOCK_SAMPLES / samplesPerEpoch));
        for (int first = 0; first < layout.epochs(); first += step) {
            int epochs = Math.min(step, layout.epochs() - first);
            blocks.accept(new SignalBlock(
                    first, epochs, file.read(signals, first * epochSeconds, (first + epochs) * epochSeconds)));
        }
    }
}
