import { hatch } from "./Canvas.js";
import { EPOCH_SECONDS, clamp } from "./stages.js";

/** @import { Lights } from "../api/scorings.js" */
/** @import { Gap } from "../api/studies.js" */
/** @import { Surface } from "./Canvas.js" */
/** @import { Clock } from "./clock.js" */
/** @import { Lane } from "./lanes.js" */
/** @import { Span } from "./stages.js" */

/** The width of the labels left of the plots. */
export const MARGIN = 76;
const TITLE = 22;
const AXIS = 20;

/**
 * Where each lane lies, and how tall the whole is.
 * @param {Lane[]} lanes
 */
export function layOut(lanes) {
  let bottom = 0;
  const tops = lanes.map((lane, index) => {
    const top = bottom + (lane.above ?? (index ? 12 : 0)) + (lane.title ? TITLE : 0);
    bottom = top + lane.height;
    return top;
  });
  return { tops, bottom, height: bottom + AXIS };
}

/**
 * @param {Surface} surface
 * @param {{ lanes: Lane[], span: Span, clock: Clock, gaps: Gap[], lights: Lights }} night
 */
export function drawNight(surface, { lanes, span, clock, gaps, lights }) {
  const { pen, colour, width } = surface;
  const { tops, bottom } = layOut(lanes);
  const x = (/** @type {number} */ epoch) =>
    MARGIN + ((clamp(epoch, span.first, span.end) - span.first) / (span.end - span.first)) * (width - MARGIN);
  const ticks = clock.ticks(span.first * EPOCH_SECONDS, span.end * EPOCH_SECONDS, (width - MARGIN) / 70);
  const font = pen.font;

  lanes.forEach((lane, index) => {
    const top = tops[index];
    pen.fillStyle = colour("grid");
    for (const { seconds } of ticks) pen.fillRect(Math.round(x(seconds / EPOCH_SECONDS)), top, 1, lane.height);
    lane.draw(surface, { top, height: lane.height, span, x });
    for (const { onsetSeconds, durationSeconds } of gaps) {
      const [left, right] = [onsetSeconds, onsetSeconds + durationSeconds].map((seconds) => x(seconds / EPOCH_SECONDS));
      if (right > left) hatch(surface, left, top, Math.max(1, right - left), lane.height);
    }
    pen.fillStyle = colour("muted");
    pen.textAlign = "right";
    for (const [fromTop, text] of lane.labels) pen.fillText(text, MARGIN - 8, top + fromTop * lane.height + 0.5);
    if (!lane.title) return;
    pen.font = `600 ${font.replace("11px", "12px")}`;
    pen.fillStyle = colour("text");
    pen.textAlign = "left";
    pen.fillText(lane.title, MARGIN + 8, top - TITLE / 2);
    pen.font = font;
  });

  drawLights(surface, lights, span, x, tops[0], lanes[0].height);
  pen.fillStyle = colour("muted");
  pen.textAlign = "center";
  for (const { seconds, label } of ticks) {
    const at = Math.round(x(seconds / EPOCH_SECONDS));
    pen.fillRect(at, bottom, 1, 4);
    pen.fillText(label, Math.min(at, width - pen.measureText(label).width / 2), bottom + 13);
  }
}

/**
 * Veils the time that the lights were on, which the statistics leave out.
 * @param {Surface} surface
 * @param {Lights} lights
 * @param {Span} span
 * @param {(epoch: number) => number} x
 * @param {number} top
 * @param {number} height
 */
function drawLights({ pen, colour }, { offEpoch, onEpoch }, span, x, top, height) {
  /** @type {[epoch: number | null, edge: number, text: string, inwards: number][]} */
  const marks = [
    [offEpoch, span.first, "Lights off", 1],
    [onEpoch, span.end, "Lights on", -1],
  ];
  for (const [epoch, edge, text, inwards] of marks) {
    if (epoch === null) continue;
    pen.fillStyle = colour("sunken");
    pen.globalAlpha = 0.65;
    pen.fillRect(x(edge), top, x(epoch) - x(edge), height);
    pen.globalAlpha = 1;
    if (epoch < span.first || epoch > span.end) continue;
    pen.fillStyle = colour("text");
    for (let y = top; y < top + height; y += 6) pen.fillRect(Math.round(x(epoch)) - (inwards < 0 ? 1 : 0), y, 1, 3);
    pen.textAlign = inwards > 0 ? "left" : "right";
    // Beside the level that is most often empty there: REM early in the night, N3 late.
    pen.fillText(text, x(epoch) + 5 * inwards, top + height * (inwards > 0 ? 0.3 : 0.9));
  }
}
