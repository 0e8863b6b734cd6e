import { Card } from "../ui/layout.js";
import { html } from "../ui/view.js";
import { describe } from "./events.js";
import { KIND_KEYS, kindOf } from "./kinds.js";

/** @import { Clock } from "../plots/clock.js" */
/** @import { Children } from "../ui/view.js" */
/** @import { Marking } from "./useMarking.js" */

const KEYS_IN_LINES = ["ocm", "he", "ak", "fsp", "xn"];

/**
 * The keys of marking, for the list of keys.
 * @param {typeof KIND_KEYS} kinds
 * @returns {[chords: string, meaning: string][]}
 */
export const markingKeys = (kinds = KIND_KEYS) => [
  ["Drag", "Mark a stretch; on an event, move or resize it"],
  ...KEYS_IN_LINES.flatMap((line) => {
    const those = kinds.filter(([key]) => line.includes(key));
    const chords = those.map(([key]) => key.toUpperCase()).join(" ");
    return chords
      ? [/** @type {[string, string]} */ ([chords, those.map(([, kind]) => kindOf({ kind }).name).join("; ")])]
      : [];
  }),
  ["Delete", "Delete the chosen event"],
  [", .", "Choose the previous and the next event"],
  ["I", "Mark 10 s of this epoch"],
  ["Ctrl+← Ctrl+→", "Move it; with Shift, its end"],
];

/**
 * What is chosen, and a button for each kind that it can be given.
 * @param {{ marking: Marking, clock: Clock, actions?: Children, children?: Children }} props
 */
export function MarkingPanel({ marking, clock, actions, children }) {
  const { selected, pending, mayEdit, kinds, give, remove } = marking;
  const tooShort = selected && selected.duration > 0 && selected.duration < (kindOf(selected).leastSeconds ?? 0);
  const status =
    (selected && describe(selected, clock)) ||
    (pending && `${pending.duration.toFixed(1)} s from ${clock.at(pending.onset)}. Now give it a kind.`) ||
    (mayEdit ? "Drag across a trace, then press a key." : "Drag across a trace to measure it.");
  const button = (/** @type {(typeof KIND_KEYS)[0]} */ [key, kind, caption]) => html`
    <button disabled=${!selected && !pending} aria-pressed=${selected?.kind === kind} aria-keyshortcuts=${key}
      title=${kindOf({ kind }).name} onClick=${() => give(kind)}><kbd aria-hidden="true">${key.toUpperCase()}</kbd>${caption}</button>
  `;
  return html`
    <${Card} title="Events" actions=${actions}>
      <div class="marking-status">
        <p role="status" class=${selected || pending ? "wrap" : "muted"}>
          ${status}${tooShort && html`<span class="caution"> (under ${kindOf(selected).leastSeconds} s)</span>`}
        </p>
        ${mayEdit && selected && html`<button class="slim" title="Delete the event (Delete)" onClick=${remove}>Delete</button>`}
      </div>
      ${mayEdit && html`<div class="kind-choices" role="group" aria-label="Kind of event">${kinds.map(button)}</div>`}
      ${children}
    <//>
  `;
}
