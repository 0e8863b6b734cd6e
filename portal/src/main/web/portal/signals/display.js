import { clamp } from "../plots/stages.js";
import { filter } from "./filters.js";
import { isLevel } from "./montage.js";

/** @import { EpochSamples } from "./SignalCache.js" */
/** @import { Filters } from "./filters.js" */
/** @import { Kind, Trace } from "./montage.js" */

/**
 * @typedef {{ gain: number, highPassHz: number, lowPassHz: number }} KindSettings
 * @typedef {{ kinds: Record<Kind, KindSettings>, notchHz: number, negativeUp: boolean, slowWaveLines: boolean,
 *   evidence: boolean, pageSeconds: number, slowSeconds: number }} Display with `slowSeconds` 0, the second pane is hidden
 * @typedef {{ before?: EpochSamples, within: EpochSamples, after?: EpochSamples }} Neighbourhood
 */

export const GAINS = [0.1, 0.15, 0.25, 0.35, 0.5, 0.7, 1, 1.4, 2, 3, 4, 6, 10];
export const HIGH_PASSES_HZ = [0, 0.1, 0.3, 0.5, 1, 5, 10];
export const LOW_PASSES_HZ = [0, 1, 5, 15, 30, 35, 50, 70, 100];
export const PAGE_SECONDS = [5, 10, 15, 30, 60, 120];
export const SLOW_SECONDS = [0, 120, 180, 300, 600];

const UNFILTERED = { gain: 1, highPassHz: 0, lowPassHz: 0 };

/**
 * The filters are the routine settings of the AASM manual.
 * @type {Display}
 */
export const STANDARD_DISPLAY = {
  kinds: {
    EOG: { gain: 1, highPassHz: 0.3, lowPassHz: 35 },
    EEG: { gain: 1, highPassHz: 0.3, lowPassHz: 35 },
    EMG: { gain: 1, highPassHz: 10, lowPassHz: 100 },
    ECG: { gain: 1, highPassHz: 0.3, lowPassHz: 70 },
    Other: UNFILTERED,
    Legs: { gain: 1, highPassHz: 10, lowPassHz: 100 },
    Snore: { gain: 1, highPassHz: 10, lowPassHz: 100 },
    // A high-pass would tilt the flat top of a breath whose flow is limited.
    Pressure: { gain: 1, highPassHz: 0, lowPassHz: 100 },
    Airflow: { gain: 1, highPassHz: 0.1, lowPassHz: 15 },
    Effort: { gain: 1, highPassHz: 0.1, lowPassHz: 15 },
    SpO2: UNFILTERED,
    Pulse: UNFILTERED,
    Position: UNFILTERED,
  },
  notchHz: 0,
  negativeUp: true,
  slowWaveLines: true,
  evidence: true,
  pageSeconds: 30,
  slowSeconds: 300,
};

/** A 0.1 Hz high-pass, the slowest on offer, has settled to about 1% by then. */
const SETTLING_SECONDS = 12;

/**
 * @param {Display} display
 * @param {Kind} kind
 * @param {Partial<KindSettings>} changes
 * @returns {Display}
 */
export const withSettings = (display, kind, changes) => ({
  ...display,
  kinds: { ...display.kinds, [kind]: { ...display.kinds[kind], ...changes } },
});

/**
 * @param {Display} display
 * @param {Kind} kind
 * @param {1 | -1} direction
 */
export const stepGain = (display, kind, direction) =>
  withSettings(display, kind, { gain: nextGain(display.kinds[kind].gain, direction) });

/** @type {(gain: number, direction: 1 | -1) => number} */
export const nextGain = (gain, direction) => GAINS[clamp(GAINS.indexOf(gain) + direction, 0, GAINS.length - 1)];

/**
 * @param {Trace} trace
 * @param {Display} display
 * @returns {Filters}
 */
export function filtersOf({ kind, signal }, display) {
  const { highPassHz, lowPassHz } = display.kinds[kind];
  // A snore that was recorded slowly is its loudness, which a high-pass for its sound would take away.
  const envelope = kind === "Snore" && signal.rateHz < 100;
  return { highPassHz: envelope ? 0 : highPassHz, lowPassHz, notchHz: isLevel(kind) ? 0 : display.notchHz };
}

/**
 * One epoch of a trace, derived and filtered; in microvolts if its unit is a voltage.
 * @param {Trace} trace
 * @param {Neighbourhood} epochs
 * @param {Filters} filters
 */
export function samplesOf({ signal, reference }, { before, within, after }, filters) {
  const margin = Math.ceil(SETTLING_SECONDS * signal.rateHz);
  const none = new Float32Array();
  const parts = (/** @type {number} */ index) => [
    before?.get(index)?.subarray(-margin) ?? none,
    within.get(index) ?? none,
    after?.get(index)?.subarray(0, margin) ?? none,
  ];
  const [lead, body, tail] = parts(signal.index).map(({ length }) => length);
  const joined = new Float32Array(lead + body + tail);
  for (const source of reference ? [signal, reference] : [signal]) {
    const factor = (source === signal ? 1 : -1) * (source.microvoltsPerUnit || 1);
    let at = 0;
    for (const part of parts(source.index))
      for (let index = 0; index < part.length; index++) joined[at++] += factor * part[index];
  }
  return filter(joined, signal.rateHz, filters).subarray(lead, lead + body);
}

/**
 * The middle of some samples, and the width of the range that holds nine in ten of them; NaN if all are in a gap.
 * @param {Float32Array} samples
 */
export function spread(samples) {
  const stride = Math.ceil(samples.length / 500);
  const sorted = samples.filter((value, index) => index % stride === 0 && !Number.isNaN(value)).sort();
  const quantile = (/** @type {number} */ share) => sorted[Math.round(share * (sorted.length - 1))] ?? NaN;
  return { middle: quantile(0.5), width: quantile(0.95) - quantile(0.05) };
}
