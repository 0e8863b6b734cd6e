import { EvidenceMarks } from "../events/Evidence.js";
import { stageColour } from "../plots/StageMark.js";
import { EPOCH_SECONDS } from "../plots/stages.js";
import { html } from "../ui/view.js";
import { Overlay } from "./Overlay.js";
import { SignalView } from "./SignalView.js";
import { epochsOf, placeIn } from "./views.js";

/** @import { Detection } from "../api/events.js" */
/** @import { Marking } from "../events/useMarking.js" */
/** @import { Stage } from "../plots/stages.js" */
/** @import { Review } from "../study/review.js" */
/** @import { Layer } from "./Overlay.js" */
/** @import { Trace } from "./montage.js" */
/** @import { PaneState } from "./usePanes.js" */
/** @import { View } from "./views.js" */

/**
 * On a page of several epochs, which is the reviewer's and what stage each has.
 * @param {{ view: View, epoch: number, stageAt: (epoch: number) => Stage | null | undefined }} props
 */
function EpochStrip({ view, epoch, stageAt }) {
  if (view.to - view.from <= EPOCH_SECONDS) return null;
  return epochsOf(view).map((at) => {
    const stage = stageAt(at);
    const place = placeIn(view, { onset: at * EPOCH_SECONDS, duration: EPOCH_SECONDS });
    return html`<div class="epoch-strip ${at === epoch ? "here" : ""}" style=${{ ...place, ...stageColour(stage ?? "?") }}><span>${stage}</span></div>`;
  });
}

/**
 * The page of an epoch, and under it some minutes of breathing, oximetry, legs and position if there are any.
 * @param {{ review: Pick<Review, "study" | "clock" | "epoch">, panes: PaneState, goTo: (epoch: number) => void,
 *   layers: Layer[], stageAt: (epoch: number) => Stage | null | undefined, marking?: Marking, evidence?: Detection,
 *   likelyNext: number | null, onSeen?: (epoch: number) => void }} props
 */
export function Panes({ review: { study, clock, epoch }, panes, goTo, layers, stageAt, marking, evidence, ...page }) {
  const { display, fast, slow, view, slowView, defectsOf, stepTraceGain } = panes;
  const shared = { study, clock, display, epoch, defectsOf, onGain: stepTraceGain };
  const overlay = (/** @type {Trace[]} */ traces, /** @type {View} */ shown) => html`
    <${Overlay} traces=${traces} display=${display} view=${shown} clock=${clock} layers=${layers} marking=${marking} onEpoch=${goTo}>
      <${EpochStrip} view=${shown} epoch=${epoch} stageAt=${stageAt} />
      ${evidence && display.evidence && traces === fast && html`<${EvidenceMarks} detection=${evidence} traces=${traces} view=${shown} />`}
    <//>
  `;
  return html`
    <${SignalView} ...${shared} ...${page} traces=${fast} view=${view}>${overlay(fast, view)}<//>
    ${slowView && html`<${SignalView} slow ...${shared} traces=${slow} view=${slowView} likelyNext=${null}>${overlay(slow, slowView)}<//>`}
  `;
}
