/** @import { Surface } from "../plots/Canvas.js" */

/** @typedef {{ name: string, token: string, bars?: boolean, values: (number | null)[] }} Series */

const MARGIN = 44;
const TOP = 8;
const AXIS = 22;
const STEPS = 4;

/**
 * Every period from one day to another, named by its first day as the server names it; weeks start on Monday.
 * @param {string} from
 * @param {string} to
 * @param {string} interval day, week or month
 */
export function periodsBetween(from, to, interval) {
  const date = new Date(from);
  if (interval === "week") date.setUTCDate(date.getUTCDate() - ((date.getUTCDay() + 6) % 7));
  if (interval === "month") date.setUTCDate(1);
  const periods = [];
  while (date <= new Date(to)) {
    periods.push(date.toISOString().slice(0, 10));
    if (interval === "month") date.setUTCMonth(date.getUTCMonth() + 1);
    else date.setUTCDate(date.getUTCDate() + (interval === "week" ? 7 : 1));
  }
  return periods;
}

/**
 * The least round step of which `STEPS` reach a value.
 * @param {number} value
 */
function roundStep(value) {
  const power = 10 ** Math.floor(Math.log10(value / STEPS));
  return power * ([1, 2, 5].find((factor) => factor * power * STEPS >= value) ?? 10);
}

/**
 * Bars or lines over periods, on an axis from zero.
 * @param {Surface} surface
 * @param {{ labels: string[], series: Series[], least: number, step?: number }} chart `least` is the axis's least reach
 */
export function drawTrend({ pen, colour, width, height }, { labels, series, least, step: given }) {
  const step =
    given ?? roundStep(Math.max(least, ...series.flatMap(({ values }) => values.map((value) => value ?? 0))));
  const slot = (width - MARGIN) / labels.length;
  const x = (/** @type {number} */ index) => MARGIN + (index + 0.5) * slot;
  const y = (/** @type {number} */ value) =>
    Math.round(TOP + (1 - Math.max(0, value) / (step * STEPS)) * (height - AXIS - TOP));

  pen.textAlign = "right";
  for (let line = 0; line <= STEPS; line++) {
    pen.fillStyle = colour(line ? "grid" : "grid-strong");
    pen.fillRect(MARGIN, y(line * step), width, 1);
    pen.fillStyle = colour("muted");
    pen.fillText(String(Number((line * step).toPrecision(3))), MARGIN - 8, y(line * step));
  }
  pen.textAlign = "center";
  for (let index = labels.length - 1; index >= 0; index -= Math.ceil(70 / slot)) {
    pen.fillText(labels[index], Math.min(x(index), width - pen.measureText(labels[index]).width / 2), height - 8);
  }
  series.forEach(({ token, bars, values }, order) => {
    pen.fillStyle = pen.strokeStyle = colour(token);
    pen.lineWidth = 1.5;
    const thickness = Math.min(18, (slot * 0.8) / series.length);
    const line = new Path2D();
    values.forEach((value, index) => {
      if (value === null) return;
      if (bars) {
        pen.fillRect(x(index) + (order - series.length / 2) * thickness, y(value), thickness, y(0) - y(value));
        return;
      }
      line.lineTo(x(index), y(value));
      pen.beginPath();
      pen.arc(x(index), y(value), 3, 0, 2 * Math.PI);
      pen.fill();
    });
    pen.stroke(line);
  });
}
