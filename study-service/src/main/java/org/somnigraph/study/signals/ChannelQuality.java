package org.somnigraph.study.signals;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.somnigraph.features.quality.Defect;
import org.somnigraph.proto.v1.StagedNight;

/** The poor stretches of one channel. Gaps are the recording's, and are listed with the study. */
record ChannelQuality(String role, String label, List<PoorSpan> spans) {
    record PoorSpan(int firstEpoch, int epochs, List<String> defects) {}

    static List<ChannelQuality> in(StagedNight night) {
        return IntStream.range(0, night.getChannelsCount())
                .mapToObj(channel -> new ChannelQuality(
                        night.getChannels(channel).getRole(),
                        night.getChannels(channel).getLabel(),
                        spans(night, channel)))
                .toList();
    }

    private static List<PoorSpan> spans(StagedNight night, int channel) {
        int channels = night.getChannelsCount();
        int epochs = night.getQuality().size() / channels;
        IntUnaryOperator defectsAt = epoch -> night.getQuality().byteAt(epoch * channels + channel) & ~Defect.GAP.bit();
        List<PoorSpan> spans = new ArrayList<>();
        int first = 0;
        for (int epoch = 1; epoch <= epochs; epoch++) {
            int defects = defectsAt.applyAsInt(first);
            if (epoch == epochs || defectsAt.applyAsInt(epoch) != defects) {
                if (defects != 0) {
                    spans.add(new PoorSpan(
                            first,
                            epoch - first,
                            Defect.in((byte) defects).stream().map(Defect::key).toList()));
                }
                first = epoch;
            }
        }
        return spans;
    }
}
