package org.somnigraph.features;

import java.util.List;
import java.util.function.Consumer;
import org.somnigraph.features.montage.Channel;
import org.somnigraph.features.recipe.Recipe;

/** A recording's features, whether computed here or by feature-service. */
public interface FeatureSource {
    RecordingLayout layout();

    /** Hands over the features of every whole epoch, in order and on the calling thread. */
    void extract(Recipe recipe, List<Channel> channels, Consumer<FeatureBlock> blocks);
}
