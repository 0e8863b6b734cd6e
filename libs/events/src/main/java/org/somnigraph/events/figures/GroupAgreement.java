package org.somnigraph.events.figures;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.Event;
import org.somnigraph.events.EventGroup;
import org.somnigraph.events.EventKind;

/**
 * Two scorings' agreement on one group of events: event by event, and epoch by epoch as accreditation counts it.
 *
 * @param matched pairs that overlap, each event in at most one
 * @param sameKind the pairs that are of one kind; a hypopnoea's type is not compared, as giving it is optional
 * @param differingEpochs where the two give another kind of breathing event, or another number of any other event
 * @param kappa Cohen's, over the epochs; null where both gave one and the same answer throughout
 */
public record GroupAgreement(
        int matched,
        int sameKind,
        List<Event> onlyReference,
        List<Event> onlyOther,
        int epochs,
        List<Integer> differingEpochs,
        @Nullable Double kappa) {

    static GroupAgreement over(List<EventAgreement.Stretch> stretches, EventGroup group) {
        List<Event> onlyReference = new ArrayList<>();
        List<Event> onlyOther = new ArrayList<>();
        List<String> expected = new ArrayList<>();
        List<String> given = new ArrayList<>();
        List<Integer> differing = new ArrayList<>();
        int events = 0;
        int sameKind = 0;
        for (EventAgreement.Stretch stretch : stretches) {
            int first = stretch.firstEpoch();
            int end = stretch.endEpoch();
            List<Event> reference = within(stretch.reference().ofGroup(group), first, end);
            List<Event> other = within(stretch.other().ofGroup(group), first, end);
            events += reference.size();
            sameKind += pair(reference, other, onlyReference, onlyOther);
            int before = expected.size() - first;
            expected.addAll(answers(reference, first, end));
            given.addAll(answers(other, first, end));
            IntStream.range(first, end)
                    .filter(epoch -> !expected.get(before + epoch).equals(given.get(before + epoch)))
                    .forEach(differing::add);
        }
        return new GroupAgreement(
                events - onlyReference.size(),
                sameKind,
                List.copyOf(onlyReference),
                List.copyOf(onlyOther),
                expected.size(),
                List.copyOf(differing),
                kappa(expected, given, expected.size() - differing.size()));
    }

    /** Adds the events with no partner to the two lists, and returns how many pairs are of one kind. */
    private static int pair(
            List<Event> reference, List<Event> other, List<Event> onlyReference, List<Event> onlyOther) {
        int sameKind = 0;
        int i = 0;
        int j = 0;
        while (i < reference.size() && j < other.size()) {
            Event one = reference.get(i);
            Event another = other.get(j);
            if (overlap(one, another)) {
                sameKind += compared(one) == compared(another) ? 1 : 0;
                i++;
                j++;
            } else if (one.onsetSeconds() < another.onsetSeconds()) {
                onlyReference.add(reference.get(i++));
            } else {
                onlyOther.add(other.get(j++));
            }
        }
        onlyReference.addAll(reference.subList(i, reference.size()));
        onlyOther.addAll(other.subList(j, other.size()));
        return sameKind;
    }

    private static List<Event> within(List<Event> events, int firstEpoch, int endEpoch) {
        return events.stream()
                .filter(event -> event.epoch() >= firstEpoch && event.epoch() < endEpoch)
                .toList();
    }

    private static boolean overlap(Event one, Event another) {
        return one.overlaps(another.onsetSeconds(), another.endSeconds())
                || one.onsetSeconds() == another.onsetSeconds();
    }

    private static EventKind compared(Event event) {
        return event.kind().isHypopnoea() ? EventKind.HYPOPNOEA : event.kind();
    }

    /** What the scorer says of each epoch: the kind of its longest breathing event, or else how many events it has. */
    private static List<String> answers(List<Event> events, int firstEpoch, int endEpoch) {
        Map<Integer, List<Event>> byEpoch = events.stream().collect(Collectors.groupingBy(Event::epoch));
        return IntStream.range(firstEpoch, endEpoch)
                .mapToObj(epoch -> byEpoch.getOrDefault(epoch, List.of()))
                .map(held -> held.stream()
                        .filter(event -> event.kind().group() == EventGroup.BREATHING)
                        .max(Comparator.comparingDouble(Event::durationSeconds))
                        .map(longest -> compared(longest).key())
                        .orElse(Integer.toString(held.size())))
                .toList();
    }

    private static @Nullable Double kappa(List<String> expected, List<String> given, double same) {
        Map<String, Long> counts =
                given.stream().collect(Collectors.groupingBy(answer -> answer, Collectors.counting()));
        double byChance = expected.stream()
                .mapToDouble(answer -> counts.getOrDefault(answer, 0L).doubleValue())
                .sum();
        double total = expected.size();
        return Ratios.of(same * total - byChance, total * total - byChance);
    }

    public int reference() {
        return matched + onlyReference.size();
    }

    public int other() {
        return matched + onlyOther.size();
    }

    /** Null where neither has an event. */
    public @Nullable Double f1() {
        return Ratios.of(2.0 * matched, (double) reference() + other());
    }

    /** The share of epochs with the same answer, from 0 to 1. */
    public @Nullable Double epochAgreement() {
        return Ratios.of((double) epochs - differingEpochs.size(), epochs);
    }

    public Map<String, @Nullable Object> toMap() {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        map.put("reference", reference());
        map.put("other", other());
        map.put("matched", matched);
        map.put("sameKind", sameKind);
        map.put("sensitivity", Ratios.of(matched, reference()));
        map.put("precision", Ratios.of(matched, other()));
        map.put("f1", f1());
        map.put("epochs", epochs);
        map.put("epochsAgreed", epochs - differingEpochs.size());
        map.put("epochAgreement", epochAgreement());
        map.put("kappa", kappa);
        map.put("differingEpochs", differingEpochs);
        map.put("onlyReference", onlyReference.stream().map(Event::toMap).toList());
        map.put("onlyOther", onlyOther.stream().map(Event::toMap).toList());
        return map;
    }
}
