/** @import { Event } from "../api/events.js" */
/** @import { Kind as TraceKind } from "../signals/montage.js" */

/**
 * @typedef {object} EventKind
 * @property {string} name
 * @property {string} short written on its mark
 * @property {string} group the kinds of a group are scored together
 * @property {string} token its colour in tokens.css
 * @property {TraceKind[]} on the traces that it is drawn on, best first
 * @property {number} [leastSeconds] by the AASM's rules
 */

/** @type {(name: string, short: string) => EventKind} */
const apnoea = (name, short) => ({
  name,
  short,
  group: "breathing",
  token: "event-apnoea",
  on: ["Airflow", "Pressure", "Effort"],
  leastSeconds: 10,
});

/** @type {(name: string, short: string) => EventKind} */
const hypopnoea = (name, short) => ({
  ...apnoea(name, short),
  token: "event-hypopnoea",
  on: ["Pressure", "Airflow", "Effort"],
});

/** @type {(group: string, name: string, short: string, token: string, on: TraceKind[], leastSeconds?: number) => EventKind} */
const kind = (group, name, short, token, on, leastSeconds) => ({ name, short, group, token, on, leastSeconds });

/** @type {Record<string, EventKind>} */
const KINDS = {
  "obstructive-apnoea": apnoea("Obstructive apnoea", "OA"),
  "central-apnoea": apnoea("Central apnoea", "CA"),
  "mixed-apnoea": apnoea("Mixed apnoea", "MA"),
  apnoea: apnoea("Apnoea", "A"),
  hypopnoea: hypopnoea("Hypopnoea", "H"),
  "obstructive-hypopnoea": hypopnoea("Obstructive hypopnoea", "OH"),
  "central-hypopnoea": hypopnoea("Central hypopnoea", "CH"),
  "mixed-hypopnoea": hypopnoea("Mixed hypopnoea", "MH"),
  rera: { ...hypopnoea("RERA", "RERA"), group: "rera", token: "event-other" },
  "periodic-breathing": kind("periodic-breathing", "Periodic breathing", "PB", "event-other", ["Effort"]),
  snore: kind("snore", "Snore", "Sn", "event-other", ["Snore"]),
  arousal: kind("arousal", "Arousal", "Ar", "event-arousal", ["EEG", "EMG", "EOG"], 3),
  "limb-movement": kind("limb-movement", "Limb movement", "LM", "event-limb", ["Legs"], 0.5),
  desaturation: kind("desaturation", "Desaturation", "", "accent", ["SpO2"]),
  spindle: kind("spindle", "Spindle", "Sp", "event-apnoea", ["EEG"]),
  "slow-wave": kind("slow-wave", "Slow wave", "SW", "event-hypopnoea", ["EEG"]),
  artefact: kind("note", "Artefact", "Artefact", "muted", []),
  "spo2-artefact": kind("note", "SpO2 artefact", "Artefact", "muted", ["SpO2", "Pulse"]),
  note: kind("note", "Note", "", "muted", []),
};

/** The groups that can be scored, with their names. Notes and artefacts have no index, and so are in none. */
export const GROUPS = /** @type {Record<string, string>} */ ({
  breathing: "Apnoeas and hypopnoeas",
  rera: "RERAs",
  arousal: "Arousals",
  "limb-movement": "Limb movements",
  desaturation: "Desaturations",
  "periodic-breathing": "Periodic breathing",
  snore: "Snores",
  spindle: "Spindles",
  "slow-wave": "Slow waves",
});

/** The groups that a full report has, and that only a person can score. */
export const HAND_SCORED = ["breathing", "rera", "arousal", "limb-movement"];

/**
 * The kinds that have a key, none of which is a stage's.
 * @type {[key: string, kind: string, caption: string][]}
 */
export const KIND_KEYS = [
  ["o", "obstructive-apnoea", "Obstructive"],
  ["c", "central-apnoea", "Central"],
  ["m", "mixed-apnoea", "Mixed"],
  ["h", "hypopnoea", "Hypopnoea"],
  ["e", "rera", "RERA"],
  ["a", "arousal", "Arousal"],
  ["k", "limb-movement", "Limb"],
  ["f", "desaturation", "Desaturation"],
  ["s", "snore", "Snore"],
  ["p", "periodic-breathing", "Periodic"],
  ["x", "artefact", "Artefact"],
  ["n", "note", "Note"],
];

/** @param {Pick<Event, "kind">} event one of a kind that only a later release knows is shown as a note */
export const kindOf = (event) => KINDS[event.kind] ?? KINDS.note;

/** @param {Pick<Event, "kind">} event */
export const groupOf = (event) => kindOf(event).group;
