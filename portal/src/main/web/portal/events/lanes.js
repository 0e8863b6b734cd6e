import { stripLane } from "../plots/lanes.js";
import { EPOCH_SECONDS, runs } from "../plots/stages.js";
import { endOf } from "./events.js";
import { GROUPS, kindOf } from "./kinds.js";

/** @import { Event, Period, Series, Trends } from "../api/events.js" */
/** @import { Lane } from "../plots/lanes.js" */

/** In the order of their codes. */
export const POSITIONS = ["supine", "left", "right", "prone", "upright"];

/** @type {[name: string, group: string, token?: string][]} */
const ROWS = [
  ["Apnoea", "breathing", "event-apnoea"],
  ["Hypopnoea", "breathing", "event-hypopnoea"],
  ["RERA", "rera"],
  ["Periodic", "periodic-breathing"],
  ["Snore", "snore"],
  ["Desaturation", "desaturation"],
  ["Arousal", "arousal"],
  ["Limb", "limb-movement"],
  ["Notes", "note"],
];

/**
 * @param {string} name
 * @param {Event[]} events
 * @returns {Lane}
 */
export const eventLane = (name, events) =>
  stripLane(name, ({ pen, colour }, { top, height, span, x }) => {
    for (const event of events) {
      const [first, end] = [event.onset / EPOCH_SECONDS, endOf(event) / EPOCH_SECONDS];
      if (end < span.first || first > span.end) continue;
      pen.fillStyle = colour(kindOf(event).token);
      pen.fillRect(x(first), top, Math.max(1, x(end) - x(first)), height);
    }
  });

/**
 * One strip for all that a person scores.
 * @param {string} name
 * @param {Event[]} events
 */
export function summaryLanes(name, events) {
  const scored = events.filter((event) => kindOf(event).group in GROUPS && event.kind !== "desaturation");
  return scored.length ? [eventLane(name, scored)] : [];
}

/**
 * A strip for each kind that was scored or has an event.
 * @param {Event[]} events
 * @param {string[]} scored
 */
export function eventLanes(events, scored) {
  return ROWS.flatMap(([name, group, token]) => {
    const those = events.filter((event) => kindOf(event).group === group && (!token || kindOf(event).token === token));
    return those.length || scored.includes(group) ? eventLane(name, those) : [];
  });
}

/**
 * Each column of pixels spans the least and the greatest of its seconds, so that no dip is lost.
 * @param {string} title
 * @param {Series} values
 * @param {[low: number, high: number]} usual the range, unless the values pass it
 * @param {string} token
 * @returns {Lane[]}
 */
function trendLanes(title, values, usual, token) {
  const valid = values.filter((value) => value !== null);
  if (!valid.length) return [];
  const low = Math.floor(valid.reduce((least, value) => Math.min(least, value), usual[0]) / 5) * 5;
  const high = Math.ceil(valid.reduce((most, value) => Math.max(most, value), usual[1]) / 5) * 5;
  /** @type {Lane} */
  const lane = {
    title,
    height: 56,
    above: 4,
    labels: [high, (high + low) / 2, low].map((value) => [(high - value) / (high - low), String(value)]),
    draw({ pen, colour }, { top, height, span, x }) {
      const y = (/** @type {number} */ value) => top + (height * (high - value)) / (high - low);
      const seconds = { first: span.first * EPOCH_SECONDS, end: span.end * EPOCH_SECONDS };
      pen.fillStyle = colour(token);
      for (const { first, end, value: left } of runs(seconds, (second) => Math.floor(x(second / EPOCH_SECONDS)))) {
        const column = values.slice(Math.max(0, first - 1), end).filter((value) => value !== null);
        const [upper, lower] = [Math.max(...column), Math.min(...column)].map(y);
        const width = Math.max(1, Math.floor(x(end / EPOCH_SECONDS)) - left);
        if (column.length) pen.fillRect(left, upper - 0.5, width, lower - upper + 1);
      }
    },
  };
  return [lane];
}

/**
 * @param {Series} codes
 * @returns {Lane[]}
 */
function positionLanes(codes) {
  const held = runs({ first: 0, end: codes.length }, (second) => codes[second]);
  return POSITIONS.flatMap((position, code) => {
    const stretches = held
      .filter(({ value }) => value === code)
      .map(({ first, end }) => ({ kind: "note", onset: first, duration: end - first }));
    return stretches.length ? eventLane(position[0].toUpperCase() + position.slice(1), stretches) : [];
  });
}

/** @param {Trends} trends */
export const oximetryLanes = ({ spo2, pulse, position }) => [
  ...trendLanes("SpO2, %", spo2, [80, 100], "accent"),
  ...trendLanes("Pulse, a minute", pulse, [50, 90], "event-apnoea"),
  ...positionLanes(position).map((lane, index) => (index ? lane : { ...lane, above: 14 })),
];

/**
 * Periods that may overlap others have a strip each.
 * @param {Period[]} periods
 * @returns {Lane[]}
 */
export function periodLanes(periods) {
  const rows = [
    periods.filter(({ purpose }) => purpose !== "other"),
    ...periods.filter(({ purpose }) => purpose === "other").map((period) => [period]),
  ];
  return rows
    .filter(({ length }) => length)
    .map((row, index) => ({
      height: 16,
      above: 5,
      labels: index ? [] : [[0.5, "Periods"]],
      draw({ pen, colour }, { top, height, x }) {
        pen.textAlign = "left";
        for (const { name, lightsOffSeconds, lightsOnSeconds } of row) {
          const [left, right] = [lightsOffSeconds, lightsOnSeconds].map((seconds) => x(seconds / EPOCH_SECONDS));
          pen.fillStyle = colour("accent-wash");
          pen.fillRect(left, top, Math.max(0, right - left - 1), height);
          pen.fillStyle = colour("text");
          if (right - left > 24) pen.fillText(name, left + 4, top + height / 2, right - left - 8);
        }
      },
    }));
}
