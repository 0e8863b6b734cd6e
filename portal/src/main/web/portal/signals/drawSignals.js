import { hatch } from "../plots/Canvas.js";
import { EPOCH_SECONDS, runs } from "../plots/stages.js";
import { spread } from "./display.js";

/** @import { Surface } from "../plots/Canvas.js" */
/** @import { Display } from "./display.js" */
/** @import { Kind, Trace } from "./montage.js" */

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
};

/**
 * @param {Surface} surface
 * @param {Line[]} lines
 * @param {Display} display
 * @param {(seconds: number) => string} timeAt
 */
export function drawSignals(surface, lines, display, timeAt) {
  const { pen, colour } = surface;
  const width = surface.width - SCALES;
  const height = surface.height - AXIS;
  const lane = height / Math.max(1, lines.length);
  drawGrid(surface, width, height, timeAt);
  lines.forEach((line, index) => {
    const { trace, samples } = line;
    const middle = (index + 0.5) * lane;
    const { pixelsPerUnit, centre, bar, unit } = scaleOf(line, display, Math.min(lane, TALLEST_LANE));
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
    const reach = Math.max(1.5 * lane, 90);
    const y = (/** @type {number} */ value) =>
      Math.min(height, middle + Math.max(-reach, Math.min(reach, (value - centre) * slope)));
    pen.strokeStyle = colour(
      `trace-${["EEG", "EOG", "EMG"].includes(trace.kind) ? trace.kind.toLowerCase() : "other"}`,
    );
    drawTrace(surface, samples, width, y);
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
  const { gain, highPassHz } = display.kinds[trace.kind];
  const calibration = trace.microvolts ? CALIBRATION[trace.kind] : undefined;
  const { middle, width } = calibration && highPassHz ? { middle: 0, width: NaN } : spread(samples);
  if (calibration) {
    const [span, usual] = calibration;
    const bar = usual / (gain > 2 && usual !== SLOW_WAVE_MICROVOLTS ? 5 : 1);
    return {
      pixelsPerUnit: (gain * lane) / span,
      centre: middle,
      bar,
      unit: bar < 1000 ? `${bar} µV` : `${bar / 1000} mV`,
    };
  }
  const pixelsPerUnit = (gain * lane) / (2.2 * (typicalWidth || width || Math.abs(middle) / 10 || 1));
  // A level such as oxygen saturation means more than its swings, so it is written out.
  const level = trace.kind === "Other" && !highPassHz && !Number.isNaN(middle);
  const unit = trace.microvolts ? "µV" : trace.signal.unit.slice(0, 5);
  const centre = highPassHz ? 0 : middle;
  return { pixelsPerUnit, centre, bar: 0, unit: level ? `${Number(middle.toPrecision(3))} ${unit}` : "no scale" };
}

/**
 * @param {Surface} surface
 * @param {number} width
 * @param {number} height
 * @param {(seconds: number) => string} timeAt
 */
function drawGrid({ pen, colour }, width, height, timeAt) {
  for (let second = 0; second <= EPOCH_SECONDS; second++) {
    const x = Math.round((second / EPOCH_SECONDS) * width);
    const major = second % 5 === 0;
    pen.fillStyle = colour(major ? "grid-strong" : "grid");
    pen.fillRect(x, 0, 1, height + (major ? 4 : 0));
    if (!major || (width < 480 && second % 15)) continue;
    pen.fillStyle = colour("muted");
    pen.textAlign = second === 0 ? "left" : "center";
    pen.fillText(timeAt(second), x, height + 13);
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
    let [least, greatest] = [first, first];
    for (let index = first + 1; index < end; index++) {
      if (samples[index] < samples[least]) least = index;
      if (samples[index] > samples[greatest]) greatest = index;
    }
    visit(Math.min(least, greatest));
    if (least !== greatest) visit(Math.max(least, greatest));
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
