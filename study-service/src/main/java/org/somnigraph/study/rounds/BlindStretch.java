package org.somnigraph.study.rounds;

import java.time.LocalDateTime;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.somnigraph.edf.Signal;
import org.somnigraph.events.Event;
import org.somnigraph.study.events.EventView;
import org.somnigraph.study.peers.ChosenChannel;
import org.somnigraph.study.signals.StageTracks;
import org.somnigraph.study.studies.StudyDetail;

/**
 * What a blind scorer needs to stage a stretch, and nothing more of its study: not even whose night it is.
 *
 * @param stages their own; null for an epoch that they have not staged yet
 * @param events their own too
 * @param withheldSignals the indexes of those that hold stages
 * @param channels which signals are EEG, EOG and EMG, for labels that do not say
 */
record BlindStretch(
        UUID study,
        int firstEpoch,
        List<@Nullable String> stages,
        List<EventView> events,
        int studyEpochs,
        @Nullable LocalDateTime start,
        List<StudyDetail.SignalView> signals,
        List<Integer> withheldSignals,
        List<StudyDetail.GapView> gaps,
        List<ChosenChannel> channels) {

    static BlindStretch of(
            Stretch stretch,
            List<@Nullable String> stages,
            List<Event> events,
            StudyDetail study,
            List<ChosenChannel> channels) {
        return new BlindStretch(
                stretch.studyId(),
                stretch.firstEpoch(),
                stages,
                EventView.all(events),
                study.summary().epochs(),
                study.summary().start(),
                study.signals(),
                study.signals().stream()
                        .map(StudyDetail.SignalView::signal)
                        .filter(StageTracks::isOne)
                        .map(Signal::index)
                        .toList(),
                study.gaps(),
                channels);
    }
}
