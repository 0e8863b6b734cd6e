/** @typedef {[x: number, y: number]} Point seen from above, nose up (y = -1), with the head's rim at radius 1 */

/** The ring through Fpz, T7 and Oz, drawn inside the rim. */
const RING = 0.8;

/** How far each row of the 10-10 system lies from Cz, in steps of a tenth of the way from nasion to inion. */
const ROWS = /** @type {Record<string, number>} */ ({
  FP: -4,
  AF: -3,
  F: -2,
  FC: -1,
  FT: -1,
  C: 0,
  T: 0,
  CP: 1,
  TP: 1,
  P: 2,
  PO: 3,
  O: 4,
});

const OLD_NAMES = /** @type {Record<string, string>} */ ({ T3: "T7", T4: "T8", T5: "P7", T6: "P8" });

/** Where a channel is drawn when only its role is known. */
const BY_ROLE = /** @type {Record<string, Point>} */ ({
  frontal: [0, -0.4],
  central: [0, 0],
  eeg: [0, 0],
  occipital: [0, RING],
  eog: [0.72, -1.06],
  emg: [0, -1.32],
});

const LEFT_EYE = [-0.72, -1.06];

/**
 * The place of the first scalp electrode that a label names, or null.
 * @param {string} label
 * @returns {Point | null}
 */
export function scalpPosition(label) {
  const match = /(?:^|[^A-Z]|EEG)(FP|AF|FC|FT|CP|TP|PO|F|C|T|P|O)(Z|[1-8])(?!\d)/.exec(label.toUpperCase());
  if (!match) return null;
  const name = OLD_NAMES[match[1] + match[2]] ?? match[1] + match[2];
  const row = ROWS[name.slice(0, -1)];
  const midline = (RING * row) / 4;
  const number = Number(name.at(-1));
  if (!number) return [0, midline];
  // A row runs from the midline to the ring, which it meets 18° further round for every row.
  const angle = (row * 18 * Math.PI) / 180;
  const outwards = Math.abs(row) === 4 ? 1 : Math.ceil(number / 2) / 4;
  return [
    (number % 2 ? -1 : 1) * outwards * RING * Math.cos(angle),
    midline + outwards * (RING * Math.sin(angle) - midline),
  ];
}

/**
 * Places each channel on the head. `exact` is false where the label does not name a place.
 * @param {{ label: string, role?: string }[]} channels
 * @returns {{ at: Point, exact: boolean }[]}
 */
export function placeChannels(channels) {
  /** @type {{ at: Point, exact: boolean }[]} */
  const placed = [];
  for (const { label, role = "eeg" } of channels) {
    const scalp = role === "eog" || role === "emg" ? null : scalpPosition(label);
    const leftEye = role === "eog" && /^\W*(EOG\W*)?(L|E1|1)/i.test(label);
    const [x, y] = scalp ?? (leftEye ? LEFT_EYE : (BY_ROLE[role] ?? BY_ROLE.eeg));
    placed.push({
      at: freeSpotNear(
        [x, y],
        placed.map(({ at }) => at),
      ),
      exact: scalp !== null || role === "eog" || role === "emg",
    });
  }
  return placed;
}

/**
 * Two derivations of one electrode must not hide each other.
 * @param {Point} wanted
 * @param {Point[]} taken
 * @returns {Point}
 */
function freeSpotNear([x, y], taken) {
  for (let attempt = 0; ; attempt++) {
    const [distance, angle] = [0.34 * Math.ceil(attempt / 6), (attempt * Math.PI) / 3];
    const [nearX, nearY] = [x + distance * Math.cos(angle), y + distance * Math.sin(angle)];
    if (taken.every(([otherX, otherY]) => Math.hypot(otherX - nearX, otherY - nearY) > 0.19)) return [nearX, nearY];
  }
}
