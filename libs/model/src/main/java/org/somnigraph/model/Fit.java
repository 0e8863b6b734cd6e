package org.somnigraph.model;

import java.util.List;
import org.somnigraph.features.montage.Channel;

/**
 * A model with the channels that a recording offers it.
 *
 * @param candidates for each of the manifest's channels, the chosen channel and then its stand-ins; empty for an
 *     optional one that the recording lacks
 */
public record Fit(Manifest manifest, List<List<Channel>> candidates) {
    public Fit {
        candidates = candidates.stream().map(List::copyOf).toList();
    }

    /** The chosen channels, before any is found dead. */
    public List<Channel> channels() {
        return candidates.stream().flatMap(slot -> slot.stream().limit(1)).toList();
    }
}
