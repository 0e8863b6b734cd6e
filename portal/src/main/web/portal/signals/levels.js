import { spread } from "./display.js";
import { isLevel } from "./montage.js";

/** @import { Surface } from "../plots/Canvas.js" */
/** @import { Kind } from "./montage.js" */

/** @typedef {{ samples: Float32Array, low: number, high: number, words: string }} Level */

/** The readings of an oximeter that is on, as the detector takes them. */
const VALID = { SpO2: [50.01, 102], Pulse: [25, 240] };
/** A turn of SpO2 by this many points gets its value written beside it. */
const NOTABLE_POINTS = 1.9;
const LABEL_PIXELS = 16;

/**
 * The range that a signal is drawn in whose value means more than its swings; null for any other kind.
 * @param {Kind} kind
 * @param {Float32Array} recorded
 * @returns {Level | null}
 */
export function levelOf(kind, recorded) {
  if (!isLevel(kind)) return null;
  const factor = kind === "SpO2" && !recorded.some((value) => value > 1.5) ? 100 : 1;
  const [least, most] = kind === "Position" ? [-Infinity, Infinity] : VALID[kind];
  const samples = recorded.map((value) => (value * factor >= least && value * factor <= most ? value * factor : NaN));
  let [low, high] = [Infinity, -Infinity];
  for (const value of samples) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  if (low > high) return { samples, low: 0, high: 1, words: kind === "Position" ? "" : "probe off" };
  if (kind === "Position")
    return { samples, low: low - 1, high: high + 1, words: `code ${Math.round(spread(samples).middle)}` };
  const words = [...new Set([low, high].map(Math.round))].join("–");
  if (kind === "Pulse") return { samples, low: low - 5, high: high + 5, words };
  return { samples, low: Math.min(90, low), high: 100, words: `${words}%` };
}

/**
 * Where SpO2 turns, which is where a scorer reads off a baseline and a lowest value.
 * @param {Float32Array} samples
 * @returns {{ index: number, peak: boolean }[]}
 */
export function turnsOf(samples) {
  const turns = [];
  let [top, bottom, falling] = [-1, -1, /** @type {boolean | null} */ (null)];
  for (let index = 0; index < samples.length; index++) {
    const value = samples[index];
    if (Number.isNaN(value)) continue;
    if (top < 0 || value >= samples[top]) top = index;
    if (bottom < 0 || value < samples[bottom]) bottom = index;
    if (falling !== true && samples[top] - value >= NOTABLE_POINTS) {
      turns.push({ index: top, peak: true });
      [falling, bottom] = [true, index];
    } else if (falling !== false && value - samples[bottom] >= NOTABLE_POINTS) {
      turns.push({ index: bottom, peak: false });
      [falling, top] = [false, index];
    }
  }
  return falling ? [...turns, { index: bottom, peak: false }] : turns;
}

/**
 * @param {Surface} surface
 * @param {Float32Array} samples of SpO2
 * @param {number} width
 * @param {(value: number) => number} y
 */
export function drawTurns({ pen, colour }, samples, width, y) {
  let taken = -Infinity;
  pen.fillStyle = colour("text");
  pen.textAlign = "center";
  for (const { index, peak } of turnsOf(samples)) {
    const x = Math.max(LABEL_PIXELS / 2, (index / samples.length) * width);
    if (x - taken < LABEL_PIXELS) continue;
    pen.fillText(String(Math.round(samples[index])), x, y(samples[index]) + (peak ? 8 : -7));
    taken = x;
  }
}
