/** @typedef {"W" | "N1" | "N2" | "N3" | "R" | "?"} Stage */
/** @typedef {{ first: number, end: number }} Span epochs from `first` up to, and without, `end` */

export const EPOCH_SECONDS = 30;

/**
 * The order of a model's probabilities and of a confusion matrix.
 * @type {Stage[]}
 */
export const SCORED = ["W", "N1", "N2", "N3", "R"];

/** @type {Record<Stage, string>} */
export const STAGE_NAMES = { W: "Wake", N1: "N1", N2: "N2", N3: "N3", R: "REM", "?": "Unscored" };

/**
 * The name of a stage's colour in tokens.css.
 * @param {Stage} stage
 */
export const stageToken = (stage) => `stage-${stage === "?" ? "unscored" : stage}`;

/**
 * The runs of equal values within a span.
 * @template T
 * @param {Span} span
 * @param {(epoch: number) => T} valueAt
 * @returns {(Span & { value: T })[]}
 */
export function runs({ first, end }, valueAt) {
  /** @type {(Span & { value: T })[]} */
  const found = [];
  for (let epoch = first; epoch < end; epoch++) {
    const value = valueAt(epoch);
    const last = found.at(-1);
    if (last && last.value === value) last.end++;
    else found.push({ first: epoch, end: epoch + 1, value });
  }
  return found;
}

/**
 * The nearest epoch that matches, after or before `from`, going on from the night's other end; null if none does.
 * @param {number} from
 * @param {1 | -1} direction
 * @param {number} epochs
 * @param {(epoch: number) => boolean} matches
 */
export function seek(from, direction, epochs, matches) {
  for (let step = 1; step <= epochs; step++) {
    const epoch = (from + direction * step + epochs) % epochs;
    if (matches(epoch)) return epoch;
  }
  return null;
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
