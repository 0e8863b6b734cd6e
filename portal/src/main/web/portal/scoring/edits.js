import { changed, has, keyOf, rivalsOf } from "../events/events.js";
import { GROUPS, groupOf } from "../events/kinds.js";

/** @import { Event, Marks } from "../api/events.js" */
/** @import { EditRequest, Lights, Scoring } from "../api/scorings.js" */
/** @import { Stage } from "../plots/stages.js" */

/**
 * One change to a scoring. `was` is what the person saw before making it; `edited` false takes back the mark
 * that a person has set the epoch. An event is there or not, and `beside` has the keys of its rivals that they saw.
 *
 * @typedef {{ epoch: number, to: Stage, was: Stage, edited: boolean }} StageEdit
 * @typedef {{ light: keyof Lights, to: number | null, was: number | null }} LightEdit
 * @typedef {{ event: Event, to: boolean, was: boolean, beside: string[] }} EventEdit
 * @typedef {{ group: string, to: boolean, was: boolean }} ScoredEdit
 * @typedef {"periods" | "positionCodes"} Field
 * @typedef {{ field: Field, to: Marks[Field], was: Marks[Field] }} FieldEdit
 * @typedef {StageEdit | LightEdit | EventEdit | ScoredEdit | FieldEdit} Edit
 */

/** @param {unknown} value */
const textOf = (value) =>
  JSON.stringify(value, (_, part) => (part?.constructor === Object ? Object.entries(part).sort() : part));

/** @type {(one: unknown, other: unknown) => boolean} */
const same = (one, other) => one === other || textOf(one) === textOf(other);

/** @param {Edit} edit */
function targetOf(edit) {
  if ("epoch" in edit) return edit.epoch;
  if ("event" in edit) return keyOf(edit.event);
  if ("group" in edit) return edit.group;
  return "light" in edit ? edit.light : edit.field;
}

/**
 * @param {Scoring} scoring
 * @param {Edit} edit
 */
export function valueIn(scoring, edit) {
  if ("epoch" in edit) return scoring.stages[edit.epoch];
  if ("event" in edit) return has(scoring.events, edit.event);
  if ("group" in edit) return scoring.scored.includes(edit.group);
  return "light" in edit ? scoring.lights[edit.light] : scoring[edit.field];
}

/**
 * Whether the scoring is already as the edit would leave it.
 * @param {Scoring} scoring
 * @param {Edit} edit
 */
export function isIn(scoring, edit) {
  return (
    same(valueIn(scoring, edit), edit.to) && (!("epoch" in edit) || scoring.edited.includes(edit.epoch) === edit.edited)
  );
}

/**
 * @param {Scoring} seen
 * @param {Event} event
 * @param {boolean} to
 * @returns {EventEdit}
 */
export const eventEdit = (seen, event, to) => ({
  event,
  to,
  was: !to,
  beside: to ? rivalsOf(seen.events, event).map(keyOf) : [],
});

/**
 * What someone else has marked in the place where an edit adds an event.
 * @param {Scoring} theirs
 * @param {Edit} edit
 */
export const unseenRivals = (theirs, edit) =>
  "event" in edit && edit.to
    ? rivalsOf(theirs.events, edit.event).filter((rival) => !edit.beside.includes(keyOf(rival)))
    : [];

/**
 * Whether someone else has given the edit's target a third value, or marked its event in another way.
 * @param {Scoring} theirs
 * @param {Edit} edit
 */
export const clashes = (theirs, edit) =>
  ![edit.was, edit.to].some((value) => same(value, valueIn(theirs, edit))) || unseenRivals(theirs, edit).length > 0;

/**
 * The edit that takes `edit` back.
 * @param {Scoring} before
 * @param {Edit} edit
 * @returns {Edit}
 */
export function inverse(before, edit) {
  if ("event" in edit) return eventEdit(before, edit.event, !edit.to);
  const checked = "epoch" in edit && { edited: before.edited.includes(edit.epoch) };
  return /** @type {Edit} */ ({ ...edit, to: valueIn(before, edit), was: edit.to, ...checked });
}

/**
 * One edit for each target, from its first value to its last.
 * @param {Edit[]} edits
 */
export function merged(edits) {
  /** @type {Map<string | number, Edit>} */
  const byTarget = new Map();
  for (const edit of edits) {
    const target = targetOf(edit);
    byTarget.set(target, /** @type {Edit} */ ({ ...edit, was: (byTarget.get(target) ?? edit).was }));
  }
  return [...byTarget.values()];
}

/**
 * @param {Scoring} base
 * @param {Edit[]} edits
 */
function eventsIn(base, edits) {
  const due = merged(edits).flatMap((edit) => ("event" in edit && !isIn(base, edit) ? edit : []));
  const those = (/** @type {boolean} */ to) => due.filter((edit) => edit.to === to).map(({ event }) => event);
  return { add: those(true), remove: those(false) };
}

/** @param {Edit} edit */
const isOfEvents = (edit) => "event" in edit || "group" in edit;

/**
 * @param {Scoring} scoring
 * @param {Edit[]} edits
 * @returns {Scoring}
 */
export function withEdits(scoring, edits) {
  if (!edits.length) return scoring;
  const next = { ...scoring, stages: [...scoring.stages], lights: { ...scoring.lights } };
  const [edited, scored] = [new Set(scoring.edited), new Set(scoring.scored)];
  for (const edit of edits) {
    if ("epoch" in edit) {
      next.stages[edit.epoch] = edit.to;
      edited[edit.edited ? "add" : "delete"](edit.epoch);
    }
    if ("light" in edit) next.lights[edit.light] = edit.to;
    if ("group" in edit) scored[edit.to ? "add" : "delete"](edit.group);
    if ("field" in edit) Object.assign(next, { [edit.field]: edit.to });
  }
  if (edits.some(isOfEvents)) {
    const { add, remove } = eventsIn(scoring, edits);
    next.events = changed(scoring.events, remove, add);
    for (const group of next.events.map(groupOf)) if (group in GROUPS) scored.add(group);
    next.scored = [...scored];
  }
  return { ...next, edited: [...edited] };
}

/**
 * A text that two scorings share if they say the same.
 * @param {Scoring} scoring
 */
export const contentOf = ({ stages, edited, lights, events, scored, periods, positionCodes }) =>
  textOf([stages.join(""), edited.toSorted(), lights, scored.toSorted(), periods, positionCodes]) +
  events.map(keyOf).sort().join("");

/**
 * @param {Scoring} base
 * @param {Edit[]} edits
 * @returns {EditRequest}
 */
export function toRequest(base, edits) {
  const after = withEdits(base, edits);
  const epochs = merged(edits).flatMap((edit) =>
    "epoch" in edit ? { epoch: edit.epoch, stage: edit.to, edited: edit.edited } : [],
  );
  return {
    version: base.version,
    ...(epochs.length > 0 && { epochs }),
    ...(edits.some((edit) => "light" in edit) && { lights: after.lights }),
    ...(edits.some(isOfEvents) && { events: { ...eventsIn(base, edits), scored: after.scored } }),
    ...Object.fromEntries(edits.flatMap((edit) => ("field" in edit ? [[edit.field, after[edit.field]]] : []))),
  };
}

/**
 * The epochs that the model was unsure of and that nobody has set or confirmed yet.
 * @param {Scoring} scoring
 */
export function unchecked({ doubtful, edited }) {
  const checked = new Set(edited);
  return new Set(doubtful.filter((epoch) => !checked.has(epoch)));
}
