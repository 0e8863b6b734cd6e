package org.somnigraph.features;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.somnigraph.edf.Signal;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.features.montage.Channel;
import org.somnigraph.features.quality.EpochQuality;
import org.somnigraph.features.recipe.Recipe;
import org.somnigraph.features.recipe.Trace;
import org.somnigraph.features.recipe.Transform;

/** Derives one channel from a block's signals, judges each epoch of it and applies the recipe. */
final class ChannelExtractor {
    record Result(float[] values, byte[] quality) {}

    private final Transform transform;
    private final EpochQuality quality;
    private final double rateHz;
    private final int signalColumn;
    private final int referenceColumn;
    private final float signalGain;
    private final float referenceGain;

    ChannelExtractor(Recipe recipe, Channel channel, RecordingLayout layout, int[] columns) {
        Signal signal = signalAt(layout, channel.signal());
        Signal reference = channel.reference() == Channel.NO_REFERENCE ? signal : signalAt(layout, channel.reference());
        if (reference.rateHz() != signal.rateHz()) {
            throw new Refusal(Fault.INVALID_REQUEST, channel.label() + " subtracts signals of different rates.");
        }
        rateHz = signal.rateHz();
        double neededHz = recipe.minimumRateHz(channel.maxHz());
        if (rateHz < neededHz) {
            throw new Refusal(
                    Fault.RATE_TOO_LOW,
                    "%s is sampled at %s Hz, and the recipe %s needs at least %s Hz."
                            .formatted(channel.label(), Numbers.plain(rateHz), recipe.name(), Numbers.plain(neededHz)));
        }
        transform = recipe.transform(rateHz, channel.maxHz());
        List<Integer> order = Arrays.stream(columns).boxed().toList();
        signalColumn = order.indexOf(channel.signal());
        referenceColumn = order.indexOf(channel.reference());
        signalGain = gain(signal);
        referenceGain = gain(reference);
        quality = new EpochQuality(signal, signalGain);
    }

    private static Signal signalAt(RecordingLayout layout, int index) {
        if (index < 0 || index >= layout.signals().size()) {
            throw new Refusal(Fault.UNKNOWN_CHANNEL, "The recording has no signal number " + index + ".");
        }
        return layout.signals().get(index);
    }

    /** Signals in an unknown unit stay as they are. */
    private static float gain(Signal signal) {
        return signal.microvoltsPerUnit() == 0 ? 1 : (float) signal.microvoltsPerUnit();
    }

    Result extract(@Nullable SignalBlock before, SignalBlock block, @Nullable SignalBlock after) {
        int lead = margin(before);
        float[] recorded = withMargins(signalColumn, before, block, after);
        float[] derived = new float[recorded.length];
        // One index for every array lets the JIT vectorise these loops.
        if (referenceColumn < 0) {
            for (int i = 0; i < derived.length; i++) {
                derived[i] = recorded[i] * signalGain;
            }
        } else {
            float[] reference = withMargins(referenceColumn, before, block, after);
            for (int i = 0; i < derived.length; i++) {
                derived[i] = recorded[i] * signalGain - reference[i] * referenceGain;
            }
        }
        long firstSample = RecordingLayout.firstSample(block.firstEpoch(), rateHz);
        Trace trace = new Trace(derived, firstSample - lead, rateHz, block.firstEpoch(), block.epochs());
        int[] missing = fillGaps(trace);
        byte[] defects = new byte[block.epochs()];
        for (int epoch = 0; epoch < block.epochs(); epoch++) {
            int from = trace.start(epoch);
            int length = trace.start(epoch + 1) - from;
            defects[epoch] = quality.judge(recorded, derived, from, length, missing[epoch]);
        }
        return new Result(transform.apply(trace), defects);
    }

    private int margin(@Nullable SignalBlock neighbour) {
        return neighbour == null
                ? 0
                : Math.min(neighbour.samples()[signalColumn].length, (int) (transform.marginSeconds() * rateHz));
    }

    private float[] withMargins(
            int column, @Nullable SignalBlock before, SignalBlock block, @Nullable SignalBlock after) {
        float[] own = block.samples()[column];
        int lead = margin(before);
        int trail = margin(after);
        if (lead + trail == 0) {
            return own;
        }
        FloatBuffer joined = FloatBuffer.allocate(lead + own.length + trail);
        if (before != null) {
            joined.put(before.samples()[column], before.samples()[column].length - lead, lead);
        }
        joined.put(own);
        if (after != null) {
            joined.put(after.samples()[column], 0, trail);
        }
        return joined.array();
    }

    /** Holds the last known value through each gap, so that filters see no step, and counts the gaps of each epoch. */
    private static int[] fillGaps(Trace trace) {
        float[] samples = trace.samples();
        int[] missing = new int[trace.epochs()];
        if (!hasGap(samples)) {
            return missing;
        }
        for (int epoch = 0; epoch < missing.length; epoch++) {
            for (int i = trace.start(epoch), end = trace.start(epoch + 1); i < end; i++) {
                missing[epoch] += Float.isNaN(samples[i]) ? 1 : 0;
            }
        }
        int firstKnown = 0;
        while (firstKnown < samples.length && Float.isNaN(samples[firstKnown])) {
            firstKnown++;
        }
        float held = firstKnown < samples.length ? samples[firstKnown] : 0;
        for (int i = 0; i < samples.length; i++) {
            held = Float.isNaN(samples[i]) ? held : samples[i];
            samples[i] = held;
        }
        return missing;
    }

    private static boolean hasGap(float[] samples) {
        for (float sample : samples) {
            if (Float.isNaN(sample)) {
                return true;
            }
        }
        return false;
    }
}
