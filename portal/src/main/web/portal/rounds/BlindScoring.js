import { MarkingPanel, markingKeys } from "../events/MarkingPanel.js";
import { epochOf } from "../events/events.js";
import { GROUPS, groupOf } from "../events/kinds.js";
import { eventLane } from "../events/lanes.js";
import { useMarking } from "../events/useMarking.js";
import { StageMark, stageColour } from "../plots/StageMark.js";
import { Clock } from "../plots/clock.js";
import { hypnogramLane, markLane } from "../plots/lanes.js";
import { STAGE_NAMES, clamp } from "../plots/stages.js";
import { EpochField } from "../scoring/EpochField.js";
import { STAGE_KEYS } from "../scoring/EpochPanel.js";
import { KeyHelp, PANE_KEYS } from "../scoring/KeyHelp.js";
import { undoKeys, useKeys } from "../scoring/keys.js";
import { DisplayPanel } from "../signals/DisplayPanel.js";
import { Panes } from "../signals/Panes.js";
import { usePanes } from "../signals/usePanes.js";
import { IconButton } from "../ui/Icon.js";
import { openDialog } from "../ui/dialogs.js";
import { Badge } from "../ui/states.js";
import { toast } from "../ui/toasts.js";
import { html, useMemo, useState } from "../ui/view.js";
import { StretchPlot, inNight } from "./StretchPlot.js";

/** @import { BlindStretch } from "../api/rounds.js" */
/** @import { Stage } from "../plots/stages.js" */
/** @import { View } from "../signals/views.js" */
/** @import { Review } from "../study/review.js" */
/** @import { Place } from "./BlindPage.js" */
/** @import { BlindWork } from "./BlindWork.js" */

/**
 * @typedef {{ work: BlindWork, groups: string[], stretch: BlindStretch, epoch: number, onPlace: (place: Place) => void,
 *   onNextOpen: () => void }} Props
 */

const NEIGHBOURS = [-4, -3, -2, -1, 0, 1, 2, 3, 4];

const KEYS = [
  [
    "Stage",
    [
      ...STAGE_KEYS.map(({ stage, keys }) => [keys.join(" ").toUpperCase(), STAGE_NAMES[stage]]),
      ["Shift+← Shift+→", "Select several epochs"],
      ["Z Ctrl+Z", "Undo"],
      ["Shift+Z Ctrl+Y", "Redo"],
    ],
  ],
  [
    "Move and look",
    [
      ["← →", "One epoch, also beyond the round's"],
      ["PgUp PgDn", "Ten epochs"],
      ["Home End", "The round's first and last epoch"],
      ["D", "Next epoch to stage"],
      ["G", "Go to an epoch by number"],
      ...PANE_KEYS,
      ["?", "This list"],
    ],
  ],
];

/**
 * What a blind scorer can do, whether by key or by button.
 * @param {Props} props
 */
function useBlindCommands({ work, stretch, epoch, onPlace, onNextOpen }) {
  const { study, firstEpoch, stages, studyEpochs } = stretch;
  const [anchor, setAnchor] = useState(/** @type {number | null} */ (null));
  const span = { first: firstEpoch, end: firstEpoch + stages.length };
  const selection = { first: Math.min(anchor ?? epoch, epoch), end: Math.max(anchor ?? epoch, epoch) + 1 };
  const move = (/** @type {number} */ to) => onPlace({ study, epoch: clamp(to, 0, studyEpochs - 1) });

  function goTo(/** @type {number} */ to) {
    setAnchor(null);
    move(to);
  }

  function extend(/** @type {number} */ step) {
    setAnchor(anchor ?? epoch);
    move(epoch + step);
  }

  function score(/** @type {Stage} */ stage) {
    const [first, end] = [Math.max(selection.first, span.first), Math.min(selection.end, span.end)];
    if (first >= end) return toast("This epoch is not part of the round");
    work.stage(Array.from({ length: end - first }, (_, offset) => ({ study, epoch: first + offset, stage })));
    // The last epoch stays in view, so that a key pressed once too often stages nothing unseen.
    if (end === span.end) toast("That was this study's last epoch");
    return goTo(Math.min(end, span.end - 1));
  }

  const show = (/** @type {Place | undefined} */ changed) => changed && (setAnchor(null), onPlace(changed));
  const undo = () => show(work.undo());
  const redo = () => show(work.redo());
  useKeys({
    ...Object.fromEntries(STAGE_KEYS.flatMap(({ stage, keys }) => keys.map((key) => [key, () => score(stage)]))),
    PageUp: () => goTo(epoch - 10),
    PageDown: () => goTo(epoch + 10),
    Home: () => goTo(span.first),
    End: () => goTo(span.end - 1),
    "Shift+ArrowLeft": () => extend(-1),
    "Shift+ArrowRight": () => extend(1),
    Escape: () => goTo(epoch),
    d: () => (setAnchor(null), onNextOpen()),
    ...undoKeys(undo, redo),
  });
  return { span, selection, goTo, score, undo, redo };
}

/**
 * Marking the round's groups of events, within its epochs.
 * @param {Props} props
 * @param {(epoch: number) => void} goTo
 * @param {View} inSight
 */
function useBlindMarking({ work, groups, stretch, epoch }, goTo, inSight) {
  const { study, events, firstEpoch, stages, studyEpochs: epochs } = stretch;
  const changes = (/** @type {typeof events} */ those, /** @type {boolean} */ marked) =>
    those.map((event) => ({ study, event, marked }));
  const marking = useMarking({
    events,
    allows: (kind) => groups.includes(groupOf({ kind })),
    complete: (event) =>
      stages[epochOf(event) - firstEpoch] === undefined
        ? "The middle of an event must be in the round's epochs"
        : event,
    change: (removed, added) => work.stage([...changes(removed, false), ...changes(added, true)]),
    mayEdit: groups.length > 0,
    epochs,
    epoch,
    goTo,
    inSight,
  });
  const keys = groups.length ? [...KEYS, ["Mark events", markingKeys(marking.kinds)]] : KEYS;
  const showKeys = () => openDialog(html`<${KeyHelp} groups=${keys} />`);
  useKeys({ ...(groups.length > 0 && marking.keys), "?": showKeys });
  return { marking, showKeys };
}

/**
 * The signals of one stretch, and no stage or event but the scorer's own.
 * @param {Props} props
 */
export function BlindScoring(props) {
  const { stretch, epoch, groups } = props;
  const { firstEpoch, stages, events, channels, gaps } = stretch;
  const signals = useMemo(
    () =>
      stretch.signals.map((signal) =>
        stretch.withheldSignals.includes(signal.index) ? { ...signal, enabled: false } : signal,
      ),
    [],
  );
  const { span, selection, goTo, score, undo, redo } = useBlindCommands(props);
  const study = { id: stretch.study, epochs: stretch.studyEpochs, signals };
  const clock = useMemo(() => new Clock(stretch.start), []);
  const review = /** @type {Review} */ (
    /** @type {unknown} */ ({ study, scoring: { channels }, quality: [], epoch, clock, goTo })
  );
  const panes = usePanes(review, goTo);
  const { marking, showKeys } = useBlindMarking(props, goTo, panes.inSight);
  useKeys(panes.keys);

  const lanes = useMemo(
    () => [
      hypnogramLane(inNight(firstEpoch, stages), 60),
      markLane("To stage", "accent", (at) => stages[at - firstEpoch] === null),
      ...(groups.length ? [eventLane("Events", events)] : []),
    ],
    [stages, events],
  );
  const current = stages[epoch - firstEpoch];
  const selected = selection.end - selection.first;

  function neighbour(/** @type {number} */ offset) {
    const stage = stages[epoch + offset - firstEpoch];
    if (stage === undefined) return html`<span></span>`;
    return html`
      <button class=${offset ? undefined : "here"} style=${stageColour(stage ?? "?")} tabindex="-1"
        aria-label="${stage ?? "Not staged"}, epoch ${epoch + offset + 1}" onClick=${() => goTo(epoch + offset)}>${stage}</button>
    `;
  }
  const choice = (/** @type {(typeof STAGE_KEYS)[0]} */ { stage, keys }) => html`
    <button aria-pressed=${stage === current} disabled=${current === undefined} aria-keyshortcuts=${keys.join(" ")} onClick=${() => score(stage)}>
      <kbd aria-hidden="true">${keys[0].toUpperCase()}</kbd><${StageMark} stage=${stage} />
    </button>
  `;
  // A filter that was chosen with the mouse gives the keys back.
  const handBack = (/** @type {Event} */ { target }) =>
    target instanceof HTMLElement && target.matches(":hover") && target.blur();

  return html`
    <div class="scoring" onChange=${handBack}>
      <section class="card scoring-page" aria-label="Blind staging">
        <${StretchPlot} label="Your stages" span=${span} lanes=${lanes} gaps=${gaps} marked=${selection} onPick=${goTo} />
        <div class="toolbar">
          <${EpochField} review=${review} />
          <div class="neighbours" role="group" aria-label="Neighbouring epochs">${NEIGHBOURS.map(neighbour)}</div>
          <div class="row">
            <${IconButton} icon="undo" label="Undo (Z)" onClick=${undo} />
            <${IconButton} icon="redo" label="Redo (Shift+Z)" onClick=${redo} />
            <${IconButton} icon="keys" label="Keys (?)" onClick=${showKeys} />
          </div>
        </div>
        <${Panes} review=${review} panes=${panes} goTo=${goTo} layers=${[stretch]} marking=${marking} stageAt=${(/** @type {number} */ at) => stages[at - firstEpoch]} likelyNext=${null} />
      </section>
      <div class="stack scoring-side">
        <section class="card epoch-panel" aria-label="This epoch">
          <div class="row" role="status">
            <h2 class=${current ? undefined : "muted"}><span class="unseen">Epoch ${epoch + 1}: </span>${current ? STAGE_NAMES[current] : current === null ? "Not staged" : "Outside the round"}</h2>
            ${selected > 1 && html`<span class="push"><${Badge} tone="accent">${selected} selected<//></span>`}
          </div>
          <div class="stage-choices" role="group" aria-label="Stage">${STAGE_KEYS.map(choice)}</div>
          <p class="muted small footnote">Stage epochs ${span.first + 1} to ${span.end}. You may look at those before and after.</p>
        </section>
        ${
          groups.length > 0 &&
          html`<${MarkingPanel} marking=${marking} clock=${clock}><p class="muted small footnote">Mark in this round: ${groups.map((group) => GROUPS[group]).join("; ")}.</p><//>`
        }
        <${DisplayPanel} panes=${panes} />
      </div>
    </div>
  `;
}
