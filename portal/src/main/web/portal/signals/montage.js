import { scalpPosition } from "../explain/electrodes.js";

/** @import { Channel } from "../api/scorings.js" */
/** @import { Signal } from "../api/studies.js" */

/**
 * @typedef {"EOG" | "EEG" | "EMG" | "ECG" | "Other" | "Legs" | "Snore" | "Pressure" | "Airflow" | "Effort" | "SpO2"
 *   | "Pulse" | "Position"} Kind
 * @typedef {{ signal: number, reference: number | null, gain?: number }} Derivation
 *
 * @typedef {object} Trace one line of the scoring view
 * @property {string} label
 * @property {Kind} kind
 * @property {Signal} signal
 * @property {Signal | null} reference subtracted from the signal
 * @property {boolean} microvolts whether its unit is a known voltage
 * @property {number} gain its own, on top of that of its kind
 */

/**
 * Those that are read over minutes, in the second pane.
 * @type {Kind[]}
 */
const SLOW_KINDS = ["Legs", "Snore", "Airflow", "Pressure", "Effort", "SpO2", "Pulse", "Position"];

/**
 * From top to bottom, as the AASM manual lays out a page.
 * @type {Kind[]}
 */
export const KINDS = ["EOG", "EEG", "EMG", "ECG", "Other", ...SLOW_KINDS];

/** @type {Record<string, Kind>} */
const SENSORS = {
  ecg: "ECG",
  "leg-emg": "Legs",
  snore: "Snore",
  "nasal-pressure": "Pressure",
  "thermal-airflow": "Airflow",
  airflow: "Airflow",
  effort: "Effort",
  spo2: "SpO2",
  pulse: "Pulse",
  position: "Position",
};

/** More lines than this are not legible on a laptop, so larger recordings start with a selection. */
const MOST_AT_FIRST = 12;
const MOST_ABOVE_SECOND_PANE = 9;
const MOST_IN_SECOND_PANE = 9;

/** @param {Kind} kind */
export const isSlow = (kind) => SLOW_KINDS.includes(kind);

/**
 * Whether its value means more than its swings, so that it has no gain and no filter.
 * @param {Kind} kind
 */
export const isLevel = (kind) => kind === "SpO2" || kind === "Pulse" || kind === "Position";

/**
 * @param {Signal} signal
 * @returns {Kind}
 */
export const kindOf = ({ kind, sensor }) => SENSORS[sensor] ?? KINDS.find((known) => known === kind) ?? "Other";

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
  // A model takes left eye minus right, but a scorer needs the two apart, to see them move against each other.
  const bothEyes = (/** @type {Channel} */ { role, reference }) =>
    role === "eog" && signals[reference ?? -1]?.kind === "EOG";
  const used = new Map(
    channels.filter((channel) => !bothEyes(channel)).map(({ signal, reference }) => [signal, { signal, reference }]),
  );
  const rest = signals.filter((signal) => signal.enabled && !used.has(signal.index) && !isRawMaterial(signal, signals));
  // Taken a kind at a time, so that a dense EEG cap does not crowd out the eyes and the chin.
  const turn = (/** @type {Signal} */ signal) =>
    ["Other", "Snore", "Pulse"].includes(kindOf(signal))
      ? signals.length
      : rest.filter((other) => kindOf(other) === kindOf(signal) && other.index < signal.index).length;
  const [fast, slow] = [false, true].map((wanted) =>
    rest.filter((signal) => isSlow(kindOf(signal)) === wanted).sort((a, b) => turn(a) - turn(b)),
  );
  // A model that takes six EEG must still leave room for two eyes, the chin and the heart.
  const room = Math.max(4, (slow.length ? MOST_ABOVE_SECOND_PANE : MOST_AT_FIRST) - used.size);
  const chosen = [...fast.slice(0, room), ...slow.slice(0, MOST_IN_SECOND_PANE)];
  const all = [...used.values(), ...chosen.map(({ index }) => ({ signal: index, reference: null }))];
  return all.map(({ signal, reference }) => ({ signal, reference: reference ?? mastoidFor(signals[signal], signals) }));
}

/**
 * Whether a signal is one electrode against the amplifier's own reference, such as `C3` or `EEG C3-Ref`.
 * @param {Signal} signal
 */
function isBare({ label, electrode }) {
  return label.toUpperCase().replace(/^E[EO]G\s*|[-:_ ]*REF$|\.+$/g, "") === electrode?.toUpperCase();
}

/**
 * Whether a signal only serves derivations: a mastoid, or a bare electrode whose derivation is recorded too.
 * @param {Signal} signal
 * @param {Signal[]} signals
 */
function isRawMaterial(signal, signals) {
  const derives = (/** @type {Signal} */ other) =>
    other.enabled && other.kind === signal.kind && other.electrode === signal.electrode && !isBare(other);
  return signal.kind === "REFERENCE" || (isBare(signal) && signals.some(derives));
}

/**
 * The reference that the AASM montage gives a bare electrode, if it was recorded: M1 for the right side's EEG, else M2.
 * @param {Signal} signal
 * @param {Signal[]} signals
 */
function mastoidFor(signal, signals) {
  if (!isBare(signal) || !["EEG", "EOG"].includes(signal.kind)) return null;
  const wanted = signal.kind === "EEG" && /[02468]$/.test(signal.electrode ?? "") ? "M1" : "M2";
  const mastoid = signals.find(
    (other) => other.kind === "REFERENCE" && other.electrode?.toUpperCase() === wanted && canReference(signal, other),
  );
  return mastoid?.index ?? null;
}

/**
 * @param {Derivation[]} montage
 * @param {Signal[]} signals
 * @param {Pick<Channel, "signal" | "role">[]} channels they tell the kind of a signal whose label does not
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
        gain: derivation.gain ?? 1,
      };
    })
    .sort(
      (a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || depth(a) - depth(b) || a.signal.index - b.signal.index,
    );
}

/**
 * Orders the EEG from the forehead backwards.
 * @param {{ kind: Kind, signal: Signal }} trace
 */
function depth({ kind, signal }) {
  return kind === "EEG" ? (scalpPosition(signal.electrode ?? "")?.[1] ?? 0) : 0;
}
