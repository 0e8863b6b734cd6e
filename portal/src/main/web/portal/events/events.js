import { EPOCH_SECONDS } from "../plots/stages.js";
import { groupOf, kindOf } from "./kinds.js";

/** @import { Event, Period, Series } from "../api/events.js" */
/** @import { Clock } from "../plots/clock.js" */
/** @import { Stage } from "../plots/stages.js" */

/** Blood takes its time from the lungs to the finger. */
const LONGEST_DELAY_SECONDS = 30;

/** @type {WeakMap<Event[], Set<string>>} */
const indexes = new WeakMap();

/**
 * A text that two events share only if they are equal.
 * @param {Event} event
 */
export const keyOf = ({ kind, onset, duration, text, channel, magnitude }) =>
  JSON.stringify([kind, onset, duration, text, channel, magnitude]);

/**
 * @param {Event[]} events never changed afterwards
 * @param {Event} event
 */
export function has(events, event) {
  const keys = indexes.get(events) ?? new Set(events.map(keyOf));
  indexes.set(events, keys);
  return keys.has(keyOf(event));
}

/** @param {Pick<Event, "onset" | "duration">} event */
export const endOf = ({ onset, duration }) => onset + duration;

/**
 * The epoch that holds an event's middle.
 * @param {Pick<Event, "onset" | "duration">} event
 */
export const epochOf = ({ onset, duration }) => Math.floor((onset + duration / 2) / EPOCH_SECONDS);

/**
 * @param {Pick<Event, "onset" | "duration">} event
 * @param {number} from
 * @param {number} to
 */
export const overlaps = (event, from, to) => event.onset < to && (endOf(event) > from || event.onset >= from);

/**
 * @param {Event[]} events
 * @param {Event[]} removed
 * @param {Event[]} added
 */
export function changed(events, removed, added) {
  const kept = events.filter((event) => !has(removed, event) && !has(added, event));
  return [...kept, ...added].sort((one, other) => one.onset - other.onset);
}

/**
 * Those that may be another marking of the same thing, so that counting both would count it twice.
 * @param {Event[]} events
 * @param {Event} event
 */
export const rivalsOf = (events, event) =>
  events.filter(
    (other) =>
      overlaps(other, event.onset, endOf(event)) &&
      groupOf(other) === groupOf(event) &&
      groupOf(event) !== "note" &&
      (event.kind !== "limb-movement" || other.channel === event.channel) &&
      keyOf(other) !== keyOf(event),
  );

/**
 * The desaturations in or just after sleep that no breathing event or artefact accounts for.
 * @param {Event[]} events
 * @param {Stage[]} stages
 */
export function unexplained(events, stages) {
  const causes = events.filter((event) => ["breathing", "rera"].includes(groupOf(event)));
  const artefacts = events.filter(({ kind }) => kind === "spo2-artefact");
  const asleep = (/** @type {number} */ seconds) =>
    !["W", "?", undefined].includes(stages[Math.floor(seconds / EPOCH_SECONDS)]);
  return events.filter(
    (fall) =>
      fall.kind === "desaturation" &&
      (asleep(fall.onset) || asleep(fall.onset - LONGEST_DELAY_SECONDS)) &&
      !causes.some((cause) => overlaps(cause, fall.onset - LONGEST_DELAY_SECONDS, fall.onset + fall.duration / 2)) &&
      !artefacts.some((artefact) => overlaps(artefact, fall.onset, endOf(fall))),
  );
}

/**
 * The deepest fall of SpO2 within a stretch, in points; null if the probe was off at any time in it.
 * @param {Series} spo2
 * @param {Pick<Event, "onset" | "duration">} stretch
 */
export function fallIn(spo2, stretch) {
  const values = spo2.slice(Math.floor(stretch.onset), Math.ceil(endOf(stretch)));
  let [highest, deepest] = [0, 0];
  for (const value of values) {
    if (value === null) return null;
    highest = Math.max(highest, value);
    deepest = Math.max(deepest, highest - value);
  }
  return values.length ? Math.round(deepest * 10) / 10 : null;
}

/**
 * @param {Event} event
 * @param {Clock} clock
 */
export function describe(event, clock) {
  const { name, group } = kindOf(event);
  const size = ["spindle", "slow-wave"].includes(group) ? `${event.magnitude} µV` : `SpO2 −${event.magnitude}`;
  const parts = [
    `${name} at ${clock.at(event.onset)}`,
    event.duration > 0 && `${Number(event.duration.toFixed(1))} s`,
    event.magnitude !== undefined && size,
    event.text,
  ];
  return parts.filter(Boolean).join(", ");
}

/** @type {(periods: Period[], clock: Clock) => string} */
export const describePeriods = (periods, clock) =>
  periods.map((one) => `${one.name}, ${clock.at(one.lightsOffSeconds)} to ${clock.at(one.lightsOnSeconds)}`).join("; ");

/** @param {Record<string, string>} codes */
export const describeCodes = (codes) =>
  Object.entries(codes)
    .map(([code, position]) => `${code} is ${position}`)
    .join(", ");
