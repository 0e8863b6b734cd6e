import { EPOCH_SECONDS, clamp } from "../plots/stages.js";

/** @typedef {{ from: number, to: number }} View the seconds that a pane shows */

/**
 * A page longer than an epoch has the epoch in its middle, as far as the night's ends allow.
 * @param {number} epoch
 * @param {number} epochs
 * @param {number} seconds
 * @param {number} [part] of the epoch, on a page shorter than it
 * @returns {View}
 */
export function viewOf(epoch, epochs, seconds, part = 0) {
  const length = Math.min(seconds, epochs * EPOCH_SECONDS);
  const before = length < EPOCH_SECONDS ? -part * length : (length - EPOCH_SECONDS) / 2;
  const from = clamp(epoch * EPOCH_SECONDS - before, 0, epochs * EPOCH_SECONDS - length);
  return { from, to: from + length };
}

/**
 * The epochs of which any part is shown.
 * @param {View} view
 */
export function epochsOf({ from, to }) {
  const first = Math.floor(from / EPOCH_SECONDS);
  return Array.from({ length: Math.ceil(to / EPOCH_SECONDS) - first }, (_, offset) => first + offset);
}

/**
 * The style that lays a stretch over a pane.
 * @param {View} view
 * @param {{ onset: number, duration: number }} stretch
 */
export function placeIn({ from, to }, { onset, duration }) {
  const [left, right] = [onset, onset + duration].map((at) => (100 * (clamp(at, from, to) - from)) / (to - from));
  return { left: `${left}%`, width: `${right - left}%` };
}
