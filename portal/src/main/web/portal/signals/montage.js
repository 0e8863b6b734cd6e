/** @import { Channel } from "../api/scorings.js" */
/** @import { Signal } from "../api/studies.js" */

/**
 * @typedef {"EOG" | "EEG" | "EMG" | "ECG" | "Other"} Kind
 * @typedef {{ signal: number, reference: number | null }} Derivation
 *
 * @typedef {object} Trace one line of the scoring view
 * @property {string} label
 * @property {Kind} kind
 * @property {Signal} signal
 * @property {Signal | null} reference subtracted from the signal
 * @property {boolean} microvolts whether its unit is a known voltage
 */

/**
 * From top to bottom, as the AASM manual lays out a page.
 * @type {Kind[]}
 */
export const KINDS = ["EOG", "EEG", "EMG", "ECG", "Other"];

/** More lines than this are not legible on a laptop, so larger recordings start with a selection. */
const MOST_AT_FIRST = 14;

/**
 * @param {Signal} signal
 * @returns {Kind}
 */
export function kindOf({ kind, label }) {
  // The server tells apart only what models use. The heart matters here, since its artefact shows in the EEG.
  if (/\bE[CK]G/i.test(label) && !/imp/i.test(label)) return "ECG";
  return KINDS.find((known) => known === kind) ?? "Other";
}

/**
 * Whether one signal can be subtracted from another.
 * @param {Signal} signal
 * @param {Signal} other
 */
export function canReference(signal, other) {
  const alike = (signal.microvoltsPerUnit && other.microvoltsPerUnit) || signal.unit === other.unit;
  return other.enabled && other.index !== signal.index && other.rateHz === signal.rateHz && Boolean(alike);
}

/**
 * What to show until someone chooses: the model's channels as it derived them, then the other signals that fit.
 * @param {Signal[]} signals
 * @param {Channel[]} channels
 * @returns {Derivation[]}
 */
export function firstMontage(signals, channels) {
  const used = new Map(channels.map(({ signal, reference }) => [signal, { signal, reference }]));
  const rest = signals.filter(({ index, enabled }) => enabled && !used.has(index));
  const room = Math.max(0, MOST_AT_FIRST - used.size);
  // Taken a kind at a time, so that a dense EEG cap does not crowd out the eyes and the chin.
  const turn = (/** @type {Signal} */ signal) =>
    kindOf(signal) === "Other"
      ? signals.length
      : rest.filter((other) => kindOf(other) === kindOf(signal) && other.index < signal.index).length;
  const chosen = rest
    .map((signal) => ({ signal: signal.index, turn: turn(signal) }))
    .sort((a, b) => a.turn - b.turn)
    .slice(0, room);
  return [...used.values(), ...chosen.map(({ signal }) => ({ signal, reference: null }))];
}

/**
 * @param {Derivation[]} montage
 * @param {Signal[]} signals
 * @param {Channel[]} channels they tell the kind of a signal whose label does not
 * @returns {Trace[]}
 */
export function tracesOf(montage, signals, channels) {
  return montage
    .map((derivation) => {
      const signal = signals[derivation.signal];
      const wanted = derivation.reference === null ? null : signals[derivation.reference];
      const reference = wanted && canReference(signal, wanted) ? wanted : null;
      const role = channels.find((channel) => channel.signal === signal.index)?.role;
      return {
        label: reference ? `${signal.label} − ${reference.label}` : signal.label,
        kind: role ? (KINDS.find((kind) => kind === role.toUpperCase()) ?? "EEG") : kindOf(signal),
        signal,
        reference,
        microvolts: Boolean(signal.microvoltsPerUnit),
      };
    })
    .sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || a.signal.index - b.signal.index);
}
