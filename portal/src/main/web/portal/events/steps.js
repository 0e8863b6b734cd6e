import { eventEdit } from "../scoring/edits.js";
import { changed, has } from "./events.js";
import { GROUPS, groupOf } from "./kinds.js";

/** @import { Event, Marks } from "../api/events.js" */
/** @import { Scoring } from "../api/scorings.js" */
/** @import { Edit, Field } from "../scoring/edits.js" */

/**
 * The edits that put some events in the place of others. A group that loses its last event is no longer scored, since
 * a stray mark that is deleted must not leave an index of 0.
 * @param {Scoring} scoring
 * @param {Event[]} removed
 * @param {Event[]} added
 * @param {Record<string, boolean>} [told] groups that are scored afterwards or not, whatever is left of them
 * @returns {Edit[]}
 */
export function replacing(scoring, removed, added, told = {}) {
  const left = new Set(changed(scoring.events, removed, added).map(groupOf));
  const touched = new Set([...removed.map(groupOf), ...added.map(groupOf), ...Object.keys(told)]);
  return [
    ...removed.filter((event) => !has(added, event)).map((event) => eventEdit(scoring, event, false)),
    ...added.map((event) => eventEdit(scoring, event, true)),
    ...[...touched]
      .filter((group) => group in GROUPS)
      .map((group) => ({ group, to: told[group] ?? left.has(group), was: scoring.scored.includes(group) })),
  ];
}

/**
 * @param {Scoring} scoring
 * @param {Field} field
 * @param {Marks[Field]} to
 * @returns {Edit[]}
 */
export const setting = (scoring, field, to) => [{ field, to, was: scoring[field] }];

/**
 * The edits that take each group that a file or another scoring scored, its periods and its notes.
 * @param {Scoring} scoring
 * @param {Marks} source
 */
export function taking(scoring, { events, scored, periods }) {
  const replaced = scoring.events.filter((event) => scored.includes(groupOf(event)));
  return [
    ...replacing(scoring, replaced, events, Object.fromEntries(scored.map((group) => [group, true]))),
    ...(periods.length ? setting(scoring, "periods", periods) : []),
  ];
}

/**
 * As {@link replacing}, among events that may be the detector's. To correct one of its desaturations is to take them
 * all as one's own, or the rest would drop out of the count.
 * @param {Scoring} scoring
 * @param {Event[]} detected the desaturations that stand in for the scoring's
 * @param {Event[]} removed
 * @param {Event[]} added
 */
export function correcting(scoring, detected, removed, added) {
  if (![...removed, ...added].some(({ kind }) => kind === "desaturation")) return replacing(scoring, removed, added);
  return replacing(scoring, removed, changed(detected, removed, added), { desaturation: true });
}
