package org.somnigraph.inference;

import java.util.List;
import java.util.function.Consumer;
import org.somnigraph.features.FeatureBlock;
import org.somnigraph.features.FeatureSource;
import org.somnigraph.features.RecordingLayout;
import org.somnigraph.features.montage.Channel;
import org.somnigraph.features.recipe.Recipe;
import org.somnigraph.features.recipe.Recipes;
import org.somnigraph.kit.rpc.Peer;
import org.somnigraph.kit.wire.Channels;
import org.somnigraph.kit.wire.Layouts;
import org.somnigraph.kit.wire.Packed;
import org.somnigraph.proto.v1.ExtractRequest;
import org.somnigraph.proto.v1.FeatureServiceGrpc;
import org.somnigraph.proto.v1.RecordingId;

/** A recording's features, pulled from feature-service as they are needed. */
record RemoteFeatures(Peer service, RecordingId recording, RecordingLayout layout) implements FeatureSource {
    static RemoteFeatures of(Peer service, RecordingId recording) {
        return new RemoteFeatures(
                service, recording, Layouts.fromWire(service.call(FeatureServiceGrpc.getGetLayoutMethod(), recording)));
    }

    @Override
    public void extract(Recipe recipe, List<Channel> channels, Consumer<FeatureBlock> blocks) {
        ExtractRequest request = ExtractRequest.newBuilder()
                .setRecording(recording)
                .setRecipeJson(Recipes.toJson(recipe))
                .addAllChannels(Channels.toWire(channels))
                .build();
        service.stream(
                FeatureServiceGrpc.getExtractMethod(),
                request,
                block -> blocks.accept(new FeatureBlock(
                        block.getFirstEpoch(),
                        block.getEpochs(),
                        Packed.floats(block.getValues()),
                        block.getQuality().toByteArray())));
    }
}
