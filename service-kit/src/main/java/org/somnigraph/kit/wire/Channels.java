package org.somnigraph.kit.wire;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.somnigraph.features.montage.Channel;
import org.somnigraph.features.montage.ChannelPicks;
import org.somnigraph.features.montage.Role;
import org.somnigraph.proto.v1.ChannelChoice;
import org.somnigraph.proto.v1.Labels;
import org.somnigraph.proto.v1.Picks;

/** Chosen channels and people's picks, to and from their messages. */
public final class Channels {
    private Channels() {}

    public static ChannelChoice toWire(Channel channel) {
        ChannelChoice.Builder choice = ChannelChoice.newBuilder()
                .setRole(channel.role().key())
                .setLabel(channel.label())
                .setSignal(channel.signal())
                .setSubstitute(channel.substitute())
                .setMaxHz(channel.maxHz());
        if (channel.reference() != Channel.NO_REFERENCE) {
            choice.setReference(channel.reference());
        }
        return choice.build();
    }

    public static Channel fromWire(ChannelChoice choice) {
        return new Channel(
                Role.ofKey(choice.getRole()),
                choice.getLabel(),
                choice.getSignal(),
                choice.hasReference() ? choice.getReference() : Channel.NO_REFERENCE,
                choice.getSubstitute(),
                choice.getMaxHz());
    }

    public static List<ChannelChoice> toWire(List<Channel> channels) {
        return channels.stream().map(Channels::toWire).toList();
    }

    public static Picks toWire(ChannelPicks picks) {
        Picks.Builder message = Picks.newBuilder();
        picks.required().forEach((role, label) -> message.putRequired(role.key(), label));
        picks.preferred()
                .forEach((role, labels) -> message.putPreferred(
                        role.key(), Labels.newBuilder().addAllLabels(labels).build()));
        return message.build();
    }

    public static ChannelPicks fromWire(Picks picks) {
        Map<Role, String> required = new EnumMap<>(Role.class);
        Map<Role, List<String>> preferred = new EnumMap<>(Role.class);
        picks.getRequiredMap().forEach((role, label) -> required.put(Role.ofKey(role), label));
        picks.getPreferredMap().forEach((role, labels) -> preferred.put(Role.ofKey(role), labels.getLabelsList()));
        return new ChannelPicks(required, preferred);
    }
}
