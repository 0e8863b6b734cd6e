package org.somnigraph.model;

import java.util.List;
import java.util.function.Function;
import org.somnigraph.features.recipe.BandRecipe;

/**
 * The most memory that staging a night takes beside its models' own, even if every stand-in channel is tried.
 *
 * @param bufferBytes outside the heap, in mapped files and direct buffers, which only a garbage collection frees
 */
public record NightSize(long heapBytes, long bufferBytes) {
    /** The blocks on their way in, and the samples that scaling sorts. */
    private static final long BYTES_OF_ANY_NIGHT = 8L << 20;

    /** What screening keeps and computes for an epoch of one channel. */
    private static final int VALUES_OF_SCREENING = 32;

    /** As read from the model, spread over the channels, gathered for the night, and cut to the channels in use. */
    private static final int COPIES_OF_OUTPUTS = 4;

    /** @param models gives the session of each fit */
    public static NightSize of(List<Fit> fits, Function<Manifest, LoadedModel> models, int epochs) {
        long heap = BYTES_OF_ANY_NIGHT;
        long buffers = 0;
        long column = (long) Float.BYTES * epochs;
        for (Fit fit : fits) {
            Manifest.Input input = fit.manifest().input();
            long channels =
                    fit.candidates().stream().flatMap(List::stream).distinct().count();
            long features = column * input.recipe().width();
            if (features <= ChannelNight.MOST_HEAP_BYTES) {
                heap += channels * features;
            } else {
                buffers += channels * features;
            }
            if (input.recipe() instanceof BandRecipe) {
                // Bands are copied for screening, and scaled into new arrays.
                heap += channels * features + fit.channels().size() * column * input.width();
            }
            heap += column * channels * VALUES_OF_SCREENING;
            heap += column * COPIES_OF_OUTPUTS * outputValues(models.apply(fit.manifest()));
            long fed = (input.anyChannels() ? fit.channels() : input.channels()).size();
            long batch = Math.min(epochs, Batches.epochsPerBatch(input) + input.contextEpochs());
            buffers += Float.BYTES * batch * fed * (input.width() + 1);
        }
        return new NightSize(heap, buffers);
    }

    /** For one epoch. */
    private static long outputValues(LoadedModel model) {
        Manifest manifest = model.manifest();
        long values = Manifest.STAGES.size();
        for (Manifest.Output output : manifest.explanations()) {
            long nodes = (output.nodes().isEmpty() ? manifest.input().channels() : output.nodes()).size();
            boolean weights =
                    model.outputShapes().getOrDefault(output.name(), List.of()).size() == 2;
            values += weights ? nodes : nodes * nodes;
        }
        return values;
    }
}
