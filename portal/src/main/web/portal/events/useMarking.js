import { EPOCH_SECONDS, clamp } from "../plots/stages.js";
import { FormDialog, openDialog } from "../ui/dialogs.js";
import { Field, lineOf, textOf } from "../ui/fields.js";
import { toast } from "../ui/toasts.js";
import { html, useState } from "../ui/view.js";
import { endOf, epochOf, has, keyOf, overlaps } from "./events.js";
import { KIND_KEYS, groupOf, kindOf } from "./kinds.js";

/** @import { Event } from "../api/events.js" */
/** @import { Bindings } from "../scoring/keys.js" */
/** @import { Trace } from "../signals/montage.js" */
/** @import { View } from "../signals/views.js" */

/**
 * @typedef {Pick<Event, "onset" | "duration">} Stretch
 * @typedef {Stretch & { trace?: Trace }} Pending a stretch that has been dragged out, and has no kind yet
 *
 * @typedef {object} Desk what events are marked on
 * @property {Event[]} events by onset
 * @property {(kind: string) => boolean} allows
 * @property {(event: Event) => Event | string} complete adds what the signals say of an event, or says why it cannot be
 * @property {(removed: Event[], added: Event[]) => void} change
 * @property {boolean} mayEdit
 * @property {number} epochs
 * @property {number} epoch
 * @property {(epoch: number) => void} goTo
 * @property {View} inSight all that the panes show
 *
 * @typedef {ReturnType<typeof useMarking>} Marking
 */

const NUDGE_SECONDS = 0.5;
const SHORTEST_SECONDS = 0.1;
const USUAL_SECONDS = 10;

/**
 * Within the night, and to a tenth of a second.
 * @param {Stretch} stretch
 * @param {number} epochs
 */
function fitted({ onset, duration }, epochs) {
  const tenths = (/** @type {number} */ seconds) => Math.round(seconds * 10) / 10;
  const length = tenths(clamp(duration, duration === 0 ? 0 : SHORTEST_SECONDS, epochs * EPOCH_SECONDS));
  return { onset: tenths(clamp(onset, 0, epochs * EPOCH_SECONDS - length)), duration: length };
}

/**
 * @param {Pending} pending
 * @param {string} wanted
 * @returns {Event}
 */
function eventOf({ onset, duration, trace }, wanted) {
  const onOximeter = trace && kindOf({ kind: "spo2-artefact" }).on.includes(trace.kind);
  const kind = wanted === "artefact" && onOximeter ? "spo2-artefact" : wanted;
  const suits = trace && (kind === "artefact" || kindOf({ kind }).on.includes(trace.kind));
  return { kind, onset, duration, channel: (suits && lineOf(trace.signal.label)) || undefined };
}

/**
 * A size means another thing in another group.
 * @param {Event} event
 * @param {string} wanted
 * @returns {Event}
 */
function recast(event, wanted) {
  const kind = wanted === "artefact" && kindOf(event).on.includes("SpO2") ? "spo2-artefact" : wanted;
  return { ...event, kind, magnitude: groupOf({ kind }) === groupOf(event) ? event.magnitude : undefined };
}

/** @param {{ text?: string, onText: (text: string) => void }} props */
function NoteDialog({ text, onText }) {
  function save(/** @type {FormData} */ form) {
    const line = lineOf(textOf(form, "text"));
    if (!line) throw new Error("A note needs some text");
    onText(line);
  }
  return html`
    <${FormDialog} title="Note" action="Save" onSubmit=${save}>
      <${Field} label="Text" name="text" required maxlength="500" defaultValue=${text}
        hint="It is printed in the report. “Position: supine” sets the position from here on." />
    <//>
  `;
}

/**
 * Marking events by hand: a drag gives a stretch, and a key its kind. Only what is in sight can be changed.
 * @param {Desk} desk
 */
export function useMarking({ events, allows, complete, change, mayEdit, epochs, epoch, goTo, inSight }) {
  const [chosen, choose] = useState(/** @type {Event | Pending | null} */ (null));
  const seen = chosen && overlaps(chosen, inSight.from, inSight.to) ? chosen : null;
  const selected = seen && "kind" in seen && has(events, seen) ? seen : null;
  const pending = seen && !("kind" in seen) ? seen : null;
  const active = mayEdit ? (selected ?? pending) : null;

  /** @type {(old: Event | null, wanted: Event) => void} */
  function put(old, wanted) {
    const event = complete(wanted);
    if (typeof event === "string") return toast(event);
    change(old ? [old] : [], [event]);
    return choose(event);
  }
  function give(/** @type {string} */ kind) {
    if (!active)
      return toast(mayEdit ? "First drag across a trace, or choose an event" : "This scoring cannot be edited");
    const event = selected ? recast(selected, kind) : eventOf(active, kind);
    if (kind !== "note") return put(selected, event);
    // On an event, a note is a remark: it must not turn the event into something that is not counted.
    const onText = (/** @type {string} */ text) => put(selected, { ...(selected ?? event), text });
    return openDialog(html`<${NoteDialog} text=${selected?.text} onText=${onText} />`);
  }
  /** @type {(target: Event | Pending, stretch: Stretch) => void} */
  function reshape(target, stretch) {
    if ("kind" in target) put(target, { ...target, ...fitted(stretch, epochs) });
    else choose({ ...target, ...fitted(stretch, epochs) });
  }
  function remove() {
    if (active && selected) change([selected], []);
    choose(null);
  }
  function step(/** @type {1 | -1} */ direction) {
    const place = selected ? events.findIndex((event) => keyOf(event) === keyOf(selected)) : -1;
    const start = epoch * EPOCH_SECONDS;
    const nearest =
      direction === 1 ? events.find((it) => endOf(it) >= start) : events.findLast((it) => it.onset < start);
    const next = selected ? events[place + direction] : nearest;
    if (!next) return toast(`There is no ${direction === 1 ? "later" : "earlier"} event`);
    goTo(epochOf(next));
    return choose(next);
  }
  const nudge = (/** @type {number} */ move, /** @type {number} */ grow) => () =>
    active && reshape(active, { onset: active.onset + move, duration: active.duration + grow });
  const kinds = KIND_KEYS.filter(([, kind]) => allows(kind));

  /** @type {Bindings} */
  const keys = {
    ...Object.fromEntries(kinds.map(([key, kind]) => [key, () => give(kind)])),
    i: () => mayEdit && choose({ onset: epoch * EPOCH_SECONDS + USUAL_SECONDS, duration: USUAL_SECONDS }),
    ".": () => step(1),
    ",": () => step(-1),
    "Ctrl+ArrowLeft": nudge(-NUDGE_SECONDS, 0),
    "Ctrl+ArrowRight": nudge(NUDGE_SECONDS, 0),
    "Ctrl+Shift+ArrowLeft": nudge(0, -NUDGE_SECONDS),
    "Ctrl+Shift+ArrowRight": nudge(0, NUDGE_SECONDS),
    Delete: remove,
    Backspace: remove,
    Escape: () => choose(null),
  };
  return { selected, pending, mayEdit, kinds, choose, give, reshape, remove, keys };
}
