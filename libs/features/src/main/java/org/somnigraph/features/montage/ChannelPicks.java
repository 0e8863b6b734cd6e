package org.somnigraph.features.montage;

import java.util.List;
import java.util.Map;

/**
 * People's choices of channels. A choice is a signal's label, two labels joined by a hyphen for their difference, or
 * {@code #} and a signal's index from 0.
 *
 * @param required choices for this recording: one that it lacks is an error
 * @param preferred a site's mapping: tried in order before any recognised label, and passed over where absent
 */
public record ChannelPicks(Map<Role, String> required, Map<Role, List<String>> preferred) {
    public static final ChannelPicks NONE = new ChannelPicks(Map.of(), Map.of());

    public ChannelPicks {
        required = Map.copyOf(required);
        preferred = Map.copyOf(preferred);
    }
}
