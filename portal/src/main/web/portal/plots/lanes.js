import { SCORED, runs, stageToken } from "./stages.js";

/** @import { Spectrogram } from "../api/studies.js" */
/** @import { Surface } from "./Canvas.js" */
/** @import { Span, Stage } from "./stages.js" */

/**
 * @typedef {{ top: number, height: number, span: Span, x: (epoch: number) => number }} Area
 *
 * @typedef {object} Lane one plot on a night's time axis
 * @property {string} [title] written above it
 * @property {number} height
 * @property {number} [above] the space left over it
 * @property {[fromTop: number, text: string][]} labels written in the margin, at shares of the height
 * @property {(surface: Surface, area: Area) => void} draw
 */

/**
 * From top to bottom, as sleep reports draw them.
 * @type {Stage[]}
 */
const LEVELS = ["W", "R", "N1", "N2", "N3"];

/** Stops of the spectrogram's colours. Lightness rises steadily, so it reads the same to every eye. */
const RAMP = [
  [12, 16, 44],
  [32, 58, 118],
  [30, 118, 144],
  [92, 178, 140],
  [216, 220, 110],
  [255, 250, 214],
];

/**
 * @param {Stage[]} stages
 * @param {number} height
 * @param {string} [title]
 * @returns {Lane}
 */
export function hypnogramLane(stages, height, title) {
  return {
    title,
    height,
    labels: LEVELS.map((stage, level) => [(level + 0.5) / LEVELS.length, stage]),
    draw({ pen, colour }, { top, span, x }) {
      const row = height / LEVELS.length;
      const y = (/** @type {Stage} */ stage) => Math.round(top + (LEVELS.indexOf(stage) + 0.5) * row);
      const thickness = 2 * Math.round(Math.min(6, row * 0.3));
      const found = runs(span, (epoch) => stages[epoch] ?? "?");
      pen.fillStyle = colour("grid");
      for (const stage of LEVELS) pen.fillRect(x(span.first), y(stage), x(span.end) - x(span.first), 1);
      pen.fillStyle = colour("line-strong");
      found.forEach(({ first, value }, index) => {
        const from = found[index - 1]?.value ?? "?";
        if (from !== "?" && value !== "?") pen.fillRect(x(first) - 0.3, y(from), 0.6, y(value) - y(from));
      });
      for (const { first, end, value } of found) {
        const width = Math.max(1, x(end) - x(first));
        pen.fillStyle = colour(stageToken(value));
        pen.globalAlpha = value === "?" ? 0.35 : 1;
        if (value === "?") pen.fillRect(x(first), top, width, height);
        else pen.fillRect(x(first), y(value) - thickness / 2, width, thickness);
      }
      pen.globalAlpha = 1;
    },
  };
}

/**
 * Each kind of mark has a thin strip and a name, so colour is never the only sign.
 * @param {string} name
 * @param {Lane["draw"]} drawMarks
 * @returns {Lane}
 */
export const stripLane = (name, drawMarks) => ({
  height: 9,
  above: 5,
  labels: [[0.5, name]],
  draw(surface, area) {
    const { top, height, span, x } = area;
    surface.pen.fillStyle = surface.colour("grid");
    surface.pen.fillRect(x(span.first), top, x(span.end) - x(span.first), height);
    drawMarks(surface, area);
  },
});

/**
 * A strip that marks some epochs.
 * @param {string} name
 * @param {string} token
 * @param {(epoch: number) => boolean | number} marked a share from 0 to 1 fills that much of the strip's height
 * @returns {Lane}
 */
export const markLane = (name, token, marked) =>
  stripLane(name, ({ pen, colour }, { top, height, span, x }) => {
    pen.fillStyle = colour(token);
    for (const { first, end, value } of runs(span, marked)) {
      const filled = Math.max(2, height * Number(value));
      if (value) pen.fillRect(x(first), top + height - filled, Math.max(1.5, x(end) - x(first)), filled);
    }
  });

/**
 * The model's probabilities, stacked in the hypnogram's order.
 * @param {(number[] | null)[]} probabilities
 * @param {number} height
 * @returns {Lane}
 */
export function probabilityLane(probabilities, height) {
  return {
    title: "Stage probabilities",
    height,
    labels: [
      [0.04, "100%"],
      [0.5, "50%"],
      [0.96, "0%"],
    ],
    draw({ pen, colour }, { top, span, x }) {
      const snap = (/** @type {number} */ epoch) => Math.round(x(epoch) * devicePixelRatio) / devicePixelRatio;
      // Epochs that share a column of pixels are averaged: drawn over each other, only the last would show.
      for (const { first, end } of runs(span, snap)) {
        const rows = probabilities.slice(first, end).filter((row) => row !== null);
        let y = top;
        for (const stage of rows.length ? LEVELS : []) {
          const part = (height * rows.reduce((sum, row) => sum + row[SCORED.indexOf(stage)], 0)) / rows.length;
          pen.fillStyle = colour(stageToken(stage));
          pen.fillRect(snap(first), y, snap(end) - snap(first), Math.min(part + 0.5, top + height - y));
          y += part;
        }
      }
    },
  };
}

/**
 * One pixel for each epoch and frequency.
 * @param {Spectrogram} spectrogram
 */
export function spectrogramImage({ epochs, bins, values }) {
  const levels = atob(values);
  const image = new ImageData(epochs, bins);
  const colours = Array.from({ length: 256 }, (_, level) => {
    const place = (level / 256) * (RAMP.length - 1);
    const [low, high] = RAMP.slice(Math.floor(place));
    return [...low.map((part, index) => part + (high[index] - part) * (place % 1)), level === 0 ? 0 : 255];
  });
  for (let at = 0; at < levels.length; at++) {
    const row = bins - 1 - (at % bins);
    image.data.set(colours[levels.charCodeAt(at)], 4 * (row * epochs + Math.floor(at / bins)));
  }
  const canvas = new OffscreenCanvas(epochs, bins);
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas;
}

/**
 * @param {(Spectrogram & { image: OffscreenCanvas }) | undefined} spectrogram
 * @param {number} height
 * @param {string} absent what to say while there is none
 * @returns {Lane}
 */
export function spectrogramLane(spectrogram, height, absent) {
  const { bins = 0, lowHz = 0, binHz = 0 } = spectrogram ?? {};
  const topHz = lowHz + (bins - 0.5) * binHz;
  const ticks = [5, 10, 15, 20, 25].filter((hz) => hz < topHz);
  return {
    title: spectrogram ? `Spectrogram of ${spectrogram.channel}` : "Spectrogram",
    height,
    labels: ticks.map((hz) => [(topHz - hz) / (bins * binHz), `${hz} Hz`]),
    draw({ pen, colour }, { top, span, x }) {
      const [left, width] = [x(span.first), x(span.end) - x(span.first)];
      pen.fillStyle = colour("sunken");
      pen.fillRect(left, top, width, height);
      pen.fillStyle = colour("muted");
      pen.textAlign = "center";
      pen.imageSmoothingQuality = "high";
      if (spectrogram)
        pen.drawImage(spectrogram.image, span.first, 0, span.end - span.first, bins, left, top, width, height);
      else pen.fillText(absent, left + width / 2, top + height / 2);
    },
  };
}
