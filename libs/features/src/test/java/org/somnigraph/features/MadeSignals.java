package org.somnigraph.features;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.somnigraph.edf.Signal;
import org.somnigraph.features.montage.Channel;
import org.somnigraph.features.montage.Role;
import org.somnigraph.features.recipe.Recipe;

/** Signals made from functions of time, served in blocks of a chosen size. */
public final class MadeSignals implements SignalSource {
    private final List<Signal> signals = new ArrayList<>();
    private final List<float[]> samples = new ArrayList<>();
    private final int epochs;
    private final int blockEpochs;

    public MadeSignals(int epochs, int blockEpochs) {
        this.epochs = epochs;
        this.blockEpochs = blockEpochs;
    }

    public static DoubleUnaryOperator sine(double hz, double amplitude) {
        return seconds -> amplitude * Math.sin(2 * Math.PI * hz * seconds);
    }

    /** Noise whose power falls with frequency, as EEG's does. */
    public static DoubleUnaryOperator eeg(long seed) {
        Random random = new Random(seed);
        double[] level = {0};
        return seconds -> level[0] = 0.97 * level[0] + 5 * random.nextGaussian();
    }

    public MadeSignals with(String unit, double microvoltsPerUnit, double rateHz, DoubleUnaryOperator value) {
        float[] values = new float[(int) RecordingLayout.firstSample(epochs, rateHz)];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) value.applyAsDouble(i / rateHz);
        }
        int index = signals.size();
        signals.add(new Signal(
                index, "S" + index, unit, rateHz, -1e4, 1e4, 0.01 / microvoltsPerUnit, microvoltsPerUnit, true));
        samples.add(values);
        return this;
    }

    public MadeSignals with(double rateHz, DoubleUnaryOperator value) {
        return with("uV", 1, rateHz, value);
    }

    @Override
    public RecordingLayout layout() {
        return new RecordingLayout(signals, epochs * 30.0);
    }

    @Override
    public void read(int[] wanted, Consumer<SignalBlock> blocks) {
        for (int first = 0; first < epochs; first += blockEpochs) {
            int end = Math.min(epochs, first + blockEpochs);
            float[][] block = new float[wanted.length][];
            for (int i = 0; i < wanted.length; i++) {
                double rateHz = signals.get(wanted[i]).rateHz();
                block[i] = Arrays.copyOfRange(
                        samples.get(wanted[i]), (int) RecordingLayout.firstSample(first, rateHz), (int)
                                RecordingLayout.firstSample(end, rateHz));
            }
            blocks.accept(new SignalBlock(first, end - first, block));
        }
    }

    /** The features of the first signal, less the second if there is one. */
    public FeatureBlock extract(Recipe recipe) {
        return extract(this, recipe, new Channel(Role.EEG, "S0", 0, signals.size() > 1 ? 1 : -1, false, 0));
    }

    public static FeatureBlock extract(SignalSource source, Recipe recipe, Channel channel) {
        int epochs = source.layout().epochs();
        FloatBuffer values = FloatBuffer.allocate(epochs * recipe.width());
        ByteBuffer quality = ByteBuffer.allocate(epochs);
        new FeatureExtractor(source).extract(recipe, List.of(channel), block -> {
            values.put(block.values());
            quality.put(block.quality());
        });
        return new FeatureBlock(0, epochs, values.array(), quality.array());
    }
}
