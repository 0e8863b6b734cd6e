import { hatch } from "../plots/Canvas.js";
import { EPOCH_SECONDS, runs } from "../plots/stages.js";
import { extremes } from "./PageSamples.js";
import { filtersOf, spread } from "./display.js";
import { drawTurns, levelOf } from "./levels.js";
import { isSlow } from "./montage.js";

/** @import { Surface } from "../plots/Canvas.js" */
/** @import { Clock } from "../plots/clock.js" */
/** @import { Display } from "./display.js" */
/** @import { Kind, Trace } from "./montage.js" */
/** @import { View } from "./views.js" */

/**
 * @typedef {object} Line a trace, ready to draw
 * @property {Trace} trace
 * @property {Float32Array} samples
 * @property {number} typicalWidth of its values over the night, which stands in for a calibration; else NaN
 */

/** The height of the time axis and the width of the scale bars. scoring.css lays out the labels to match. */
const AXIS = 22;
const SCALES = 64;
/** With few traces, lanes are tall, but waves drawn taller than this no longer look as scorers know them. */
const TALLEST_LANE = 180;
const SLOW_WAVE_MICROVOLTS = 75;

/**
 * At gain 1: how many microvolts a lane spans, and how long its scale bar is.
 * @type {Partial<Record<Kind, [lane: number, bar: number]>>}
 */
const CALIBRATION = {
  EEG: [200, SLOW_WAVE_MICROVOLTS],
  EOG: [250, SLOW_WAVE_MICROVOLTS],
  EMG: [100, 50],
  ECG: [2500, 1000],
  Legs: [100, 50],
};

/** @param {Trace} trace */
export const isCalibrated = ({ microvolts, kind }) => microvolts && kind in CALIBRATION;

/**
 * The name of a trace's colour, after `trace-`.
 * @param {Trace} trace
 */
export function tokenOf({ kind }) {
  if (kind === "Legs") return "emg";
  if (kind === "Airflow" || kind === "Pressure") return "eog";
  return ["EEG", "EOG", "EMG"].includes(kind) ? kind.toLowerCase() : "other";
}

/**
 * Null for a trace that has no scale.
 * @param {Trace} trace
 * @param {Display} display
 * @param {number} lane its height
 */
export function microvoltsPerPixel(trace, display, lane) {
  const span = trace.microvolts && CALIBRATION[trace.kind]?.[0];
  return span ? span / (display.kinds[trace.kind].gain * trace.gain * Math.min(lane, TALLEST_LANE)) : null;
}

/**
 * @param {Surface} surface
 * @param {Line[]} lines
 * @param {Display} display
 * @param {View} view
 * @param {Clock} clock
 */
export function drawSignals(surface, lines, display, view, clock) {
  const { pen, colour } = surface;
  const width = surface.width - SCALES;
  const height = surface.height - AXIS;
  const lane = height / Math.max(1, lines.length);
  drawGrid(surface, width, height, view, clock);
  lines.forEach((line, index) => {
    const { trace, samples } = line;
    const middle = (index + 0.5) * lane;
    const level = levelOf(trace.kind, samples);
    const { pixelsPerUnit, centre, bar, unit } = level
      ? {
          pixelsPerUnit: (0.9 * lane) / (level.high - level.low),
          centre: (level.high + level.low) / 2,
          bar: 0,
          unit: level.words,
        }
      : scaleOf(line, display, lane);
    for (const gap of gapsIn(samples)) {
      hatch(
        surface,
        (gap.first / samples.length) * width,
        index * lane,
        ((gap.end - gap.first) / samples.length) * width,
        lane,
      );
    }
    if (display.slowWaveLines && trace.kind === "EEG" && trace.microvolts) {
      drawSlowWaveLines(surface, width, middle, (SLOW_WAVE_MICROVOLTS * pixelsPerUnit) / 2);
    }
    const inverted = display.negativeUp && (trace.kind === "EEG" || trace.kind === "EOG");
    const slope = inverted ? pixelsPerUnit : -pixelsPerUnit;
    // An artefact may spill into the next lanes, but must not bury the page.
    const reach = isSlow(trace.kind) ? 0.7 * lane : Math.max(1.5 * lane, 90);
    const y = (/** @type {number} */ value) =>
      Math.min(height, middle + Math.max(-reach, Math.min(reach, (value - centre) * slope)));
    pen.strokeStyle = colour(`trace-${tokenOf(trace)}`);
    drawTrace(surface, level?.samples ?? samples, width, y);
    if (level && trace.kind === "SpO2") drawTurns(surface, level.samples, width, y);
    drawScaleBar(surface, width + 8, middle, bar * pixelsPerUnit, unit);
  });
}

/** @param {Float32Array} samples */
function gapsIn(samples) {
  if (!samples.includes(NaN)) return [];
  return runs({ first: 0, end: samples.length }, (index) => Number.isNaN(samples[index])).filter(({ value }) => value);
}

/**
 * @param {Line} line
 * @param {Display} display
 * @param {number} lane
 */
function scaleOf({ trace, samples, typicalWidth }, display, lane) {
  const gain = display.kinds[trace.kind].gain * trace.gain;
  const { highPassHz } = filtersOf(trace, display);
  const scale = microvoltsPerPixel(trace, display, lane);
  const { middle, width } = scale && highPassHz ? { middle: 0, width: NaN } : spread(samples);
  if (scale) {
    const usual = CALIBRATION[trace.kind]?.[1] ?? 0;
    const bar = usual / (gain > 2 && usual !== SLOW_WAVE_MICROVOLTS ? 5 : 1);
    return { pixelsPerUnit: 1 / scale, centre: middle, bar, unit: bar < 1000 ? `${bar} µV` : `${bar / 1000} mV` };
  }
  // Breaths are even, and can fill their lane. A snore is many times its background.
  const room = trace.kind === "Snore" ? 4 : isSlow(trace.kind) ? 1.4 : 2.2;
  const pixelsPerUnit =
    (gain * Math.min(lane, TALLEST_LANE)) / (room * (typicalWidth || width || Math.abs(middle) / 10 || 1));
  // A level such as a temperature means more than its swings, so it is written out.
  const level = trace.kind === "Other" && !highPassHz && !Number.isNaN(middle);
  const unit = trace.microvolts ? "µV" : trace.signal.unit.slice(0, 5);
  const centre = highPassHz ? 0 : middle;
  return { pixelsPerUnit, centre, bar: 0, unit: level ? `${Number(middle.toPrecision(3))} ${unit}` : "no scale" };
}

/**
 * @param {Surface} surface
 * @param {number} width
 * @param {number} height
 * @param {View} view
 * @param {Clock} clock
 */
function drawGrid({ pen, colour }, width, height, { from, to }, clock) {
  const [minor, major] = to - from > 2 * EPOCH_SECONDS ? [10, EPOCH_SECONDS] : [1, 5];
  const labelled = [1, 2, 3, 4, 6, 10].map((times) => times * major).find((step) => (step / (to - from)) * width >= 80);
  for (let second = Math.ceil(from / minor) * minor; second <= to; second += minor) {
    const x = Math.round(((second - from) / (to - from)) * width);
    const strong = second % major === 0;
    pen.fillStyle = colour(strong ? "grid-strong" : "grid");
    pen.fillRect(x, 0, 1, height + (strong ? 4 : 0));
    if (!labelled || second % labelled) continue;
    pen.fillStyle = colour("muted");
    pen.textAlign = x < 24 ? "left" : "center";
    pen.fillText(clock.at(second), x, height + 13);
  }
}

/**
 * @param {Surface} surface
 * @param {number} width
 * @param {number} middle
 * @param {number} half
 */
function drawSlowWaveLines({ pen, colour }, width, middle, half) {
  pen.save();
  pen.beginPath();
  for (const y of [middle - half, middle + half]) {
    pen.moveTo(0, Math.round(y) + 0.5);
    pen.lineTo(width, Math.round(y) + 0.5);
  }
  pen.setLineDash([2, 4]);
  pen.globalAlpha = 0.45;
  pen.strokeStyle = colour("accent");
  pen.stroke();
  pen.restore();
}

/**
 * Where several samples share a column of pixels, their least and greatest are drawn, so that no peak is lost.
 * @param {Surface} surface
 * @param {Float32Array} samples
 * @param {number} width
 * @param {(value: number) => number} y
 */
function drawTrace({ pen }, samples, width, y) {
  const perColumn = Math.max(1, samples.length / (width * devicePixelRatio));
  const pixelsPerSample = width / samples.length;
  let down = false;
  const visit = (/** @type {number} */ index) => {
    const recorded = !Number.isNaN(samples[index]);
    if (recorded) pen[down ? "lineTo" : "moveTo"](index * pixelsPerSample, y(samples[index]));
    down = recorded;
  };
  pen.beginPath();
  for (let column = 0, first = 0; first < samples.length; column++) {
    const end = Math.min(samples.length, Math.round((column + 1) * perColumn));
    const [earlier, later] = extremes(samples, first, end);
    visit(earlier);
    if (later !== earlier) visit(later);
    first = end;
  }
  // Without a graphics card, a line under one pixel wide is drawn many times faster than a wider one.
  pen.lineWidth = 0.95;
  pen.stroke();
  pen.lineWidth = 1;
}

/**
 * @param {Surface} surface
 * @param {number} x
 * @param {number} middle
 * @param {number} length
 * @param {string} text
 */
function drawScaleBar({ pen, colour }, x, middle, length, text) {
  pen.fillStyle = colour("accent");
  if (length) {
    pen.fillRect(x + 2, middle - length / 2, 1, length);
    for (const end of [middle - length / 2, middle + length / 2]) pen.fillRect(x, Math.round(end), 5, 1);
  }
  pen.fillStyle = colour("muted");
  pen.textAlign = "left";
  pen.fillText(text, length ? x + 9 : x, middle, SCALES - 10);
}
