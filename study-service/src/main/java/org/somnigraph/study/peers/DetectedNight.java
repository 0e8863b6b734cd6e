package org.somnigraph.study.peers;

import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.somnigraph.detection.Detection;
import org.somnigraph.events.Event;
import org.somnigraph.events.EventGroup;
import org.somnigraph.events.EventKind;
import org.somnigraph.events.ScoredEvents;
import org.somnigraph.kit.wire.Channels;
import org.somnigraph.proto.v1.Detected;
import org.somnigraph.proto.v1.DetectedEvent;

/** What feature-service's detectors found in a recording. */
public final class DetectedNight {
    private final Detected message;

    DetectedNight(Detected message) {
        this.message = message;
    }

    public static DetectedNight parse(byte[] stored) {
        return new DetectedNight(Messages.parse(Detected.parser(), stored));
    }

    public byte[] toBytes() {
        return message.toByteArray();
    }

    public Detection detection() {
        return new Detection(
                new ScoredEvents(
                        message.getEventsList().stream()
                                .map(DetectedNight::event)
                                .toList(),
                        message.getSearchedList().stream()
                                .map(EventGroup::ofKey)
                                .collect(Collectors.toSet())),
                series(message.getSpo2PercentCount(), message::getSpo2Percent),
                series(message.getPulseBpmCount(), message::getPulseBpm),
                series(message.getPositionCodesCount(), message::getPositionCodes),
                series(message.getSlowWaveSharesCount(), message::getSlowWaveShares),
                message.getSpindleChannelsList().stream()
                        .map(Channels::fromWire)
                        .toList(),
                message.getSlowWaveChannelsList().stream()
                        .map(Channels::fromWire)
                        .toList(),
                message.getWarningsList());
    }

    private static Event event(DetectedEvent event) {
        return new Event(
                EventKind.ofKey(event.getKind()),
                event.getOnsetSeconds(),
                event.getDurationSeconds(),
                null,
                event.getChannel(),
                event.hasMagnitude() ? event.getMagnitude() : null);
    }

    private static float[] series(int length, IntToDoubleFunction valueAt) {
        float[] values = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = (float) valueAt.applyAsDouble(i);
        }
        return values;
    }
}
