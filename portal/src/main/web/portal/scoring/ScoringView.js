import { MarkingPanel } from "../events/MarkingPanel.js";
import { headlineIndices } from "../events/figures.js";
import { useLiveFigures } from "../events/findings.js";
import { summaryLanes } from "../events/lanes.js";
import { useReviewMarking } from "../events/useReviewMarking.js";
import { Votes } from "../explain/Votes.js";
import { NightPlot } from "../plots/NightPlot.js";
import { hypnogramLane, markLane } from "../plots/lanes.js";
import { seek } from "../plots/stages.js";
import { DisplayPanel } from "../signals/DisplayPanel.js";
import { Panes } from "../signals/Panes.js";
import { usePanes } from "../signals/usePanes.js";
import { poorShares } from "../study/quality.js";
import { headlineFigures } from "../study/statistics.js";
import { openDialog } from "../ui/dialogs.js";
import { count } from "../ui/format.js";
import { Card, Facts } from "../ui/layout.js";
import { html, useLayoutEffect, useMemo, useRef } from "../ui/view.js";
import { EpochPanel, STAGE_KEYS } from "./EpochPanel.js";
import { KeyHelp } from "./KeyHelp.js";
import { Toolbar } from "./Toolbar.js";
import { useCommands } from "./commands.js";
import { pagingKeys, undoKeys, useKeys } from "./keys.js";

/** @import { Review } from "../study/review.js" */
/** @import { Commands } from "./commands.js" */
/** @import { Bindings } from "./keys.js" */

const showKeys = () => openDialog(html`<${KeyHelp} />`);

/**
 * @param {Review} review
 * @param {Commands} commands
 * @returns {Bindings}
 */
function bindings(review, commands) {
  const { goTo, doubtful, unviewed, transition, extend, light, undo, redo } = commands;
  return {
    ...pagingKeys({ ...review, goTo }),
    ...Object.fromEntries(
      STAGE_KEYS.flatMap(({ stage, keys }) => keys.map((key) => [key, () => commands.score(stage)])),
    ),
    PageUp: () => goTo(review.epoch - 10),
    PageDown: () => goTo(review.epoch + 10),
    "Shift+ArrowLeft": () => extend(-1),
    "Shift+ArrowRight": () => extend(1),
    Escape: () => goTo(null),
    d: () => doubtful(1),
    "Shift+d": () => doubtful(-1),
    v: () => unviewed(1),
    "Shift+v": () => unviewed(-1),
    t: () => transition(1),
    "Shift+t": () => transition(-1),
    Enter: commands.confirm,
    l: () => light("offEpoch"),
    "Shift+l": () => light("onEpoch"),
    ...undoKeys(undo, redo),
    "?": showKeys,
  };
}

/** @param {{ review: Review }} props */
export function ScoringView({ review }) {
  const { study, scoring, toCheck, viewed, quality, epoch, mayEdit, findings } = review;
  const commands = useCommands(review);
  const panes = usePanes(review, commands.goTo);
  const { marking, unexplained, jump } = useReviewMarking(review, commands.goTo, panes.inSight);
  const figures = useLiveFigures(study, review.edits.saved).value;
  useKeys({ ...bindings(review, commands), ...panes.keys });

  const page = useRef(/** @type {HTMLElement | null} */ (null));
  const takeFocus = () => page.current?.focus({ preventScroll: true });
  useLayoutEffect(takeFocus, []);
  // A control that was worked with the mouse gives the keys back; one reached by Tab keeps them.
  const byMouse = useRef(false);
  const handBack = (/** @type {Event} */ event) =>
    byMouse.current &&
    (event.type === "change" || /** @type {Element} */ (event.target).closest("button")) &&
    takeFocus();

  const lanes = useMemo(() => {
    const poor = poorShares(quality);
    return [
      hypnogramLane(scoring.stages, 60),
      ...summaryLanes("Events", scoring.events),
      markLane("Doubtful", "caution", (at) => toCheck.has(at)),
      ...(scoring.viewed ? [markLane("Viewed", "good", (at) => viewed.has(at))] : []),
      ...(poor.size ? [markLane("Poor signal", "text", (at) => poor.get(at) ?? 0)] : []),
    ];
  }, [scoring, viewed, quality]);
  const onSeen = useMemo(
    () => (mayEdit ? (/** @type {number} */ at) => review.views.note(scoring.origin, at) : undefined),
    [mayEdit, scoring.origin],
  );
  const side = useMemo(
    () => html`
      <${Card} title="Statistics"><${Facts} items=${[...headlineFigures(scoring.statistics), ...(figures ? headlineIndices(figures) : [])]} /><//>
      <${DisplayPanel} panes=${panes} evidence />
    `,
    [scoring.statistics, figures, panes.traces, panes.display],
  );
  const toFall =
    unexplained > 0 &&
    html`<button class="slim" title="Next desaturation in sleep that has no event" onClick=${() => jump(1)}>${count(unexplained)} unexplained<kbd>J</kbd></button>`;

  return html`
    <div class="scoring" onPointerDown=${() => (byMouse.current = true)} onKeyDown=${() => (byMouse.current = false)} onClick=${handBack} onChange=${handBack}>
      <section ref=${page} class="card scoring-page" aria-label="Scoring" tabindex="-1">
        <${NightPlot} review=${review} label="Hypnogram" lanes=${lanes} selection=${commands.selection} onPick=${commands.goTo} />
        <${Toolbar} review=${review} commands=${commands} onHelp=${showKeys} />
        <${Panes} review=${review} panes=${panes} goTo=${commands.goTo} layers=${[findings]} marking=${marking} evidence=${findings.detection.value}
          stageAt=${(/** @type {number} */ at) => scoring.stages[at]} onSeen=${onSeen}
          likelyNext=${seek(epoch, 1, study.epochs, (at) => toCheck.has(at))} />
      </section>
      <div class="stack scoring-side">
        <${EpochPanel} review=${review} commands=${commands} />
        <${Votes} review=${review} />
        <${MarkingPanel} marking=${marking} clock=${review.clock} actions=${toFall} />
        ${side}
      </div>
    </div>
  `;
}
