import { html, useState } from "../ui/view.js";
import { Canvas } from "./Canvas.js";
import { MARGIN, drawNight, layOut } from "./drawNight.js";
import { EPOCH_SECONDS, STAGE_NAMES, clamp } from "./stages.js";

/** @import { Review } from "../study/review.js" */
/** @import { Surface } from "./Canvas.js" */
/** @import { Lane } from "./lanes.js" */
/** @import { Span } from "./stages.js" */

const LEAST_DRAG_PIXELS = 8;
const LEAST_ZOOM_EPOCHS = 10;

/**
 * Lanes on one time axis, with the review's place marked. Clicking moves that place and dragging zooms.
 * @param {{ review: Review, label: string, lanes: Lane[], selection?: Span | null,
 *   describe?: (epoch: number) => string, onPick?: (epoch: number) => void, onEnter?: (epoch: number) => void }} props
 *   `lanes` should keep its identity while nothing in it changes
 */
export function NightPlot({ review, label, lanes, selection, describe, onPick = review.goTo, onEnter }) {
  const { study, clock, scoring, epoch } = review;
  const [zoom, setZoom] = useState(/** @type {Span | null} */ (null));
  const [hover, setHover] = useState(/** @type {number | null} */ (null));
  const [press, setPress] = useState(/** @type {{ epoch: number, clientX: number } | null} */ (null));
  const span = zoom ?? { first: 0, end: study.epochs };
  const { tops, bottom, height } = layOut(lanes);

  const shareOf = (/** @type {number} */ at) =>
    (clamp(at, span.first, span.end) - span.first) / (span.end - span.first);
  const place = (/** @type {Span} */ { first, end }) => ({
    left: `${100 * shareOf(first)}%`,
    width: `${100 * (shareOf(end) - shareOf(first))}%`,
  });
  const between = (/** @type {number} */ a, /** @type {number} */ b) => ({
    first: Math.min(a, b),
    end: Math.max(a, b) + 1,
  });
  const words = (/** @type {number} */ at) =>
    `Epoch ${at + 1} · ${clock.at(at * EPOCH_SECONDS)} · ${describe?.(at) ?? STAGE_NAMES[scoring.stages[at]]}`;

  function epochAt(/** @type {PointerEvent} */ event) {
    const { left, width } = /** @type {Element} */ (event.currentTarget).getBoundingClientRect();
    return clamp(
      Math.floor(span.first + ((event.clientX - left) / width) * (span.end - span.first)),
      span.first,
      span.end - 1,
    );
  }
  function pressed(/** @type {PointerEvent} */ event) {
    if (event.button !== 0) return;
    /** @type {Element} */ (event.currentTarget).setPointerCapture(event.pointerId);
    setPress({ epoch: epochAt(event), clientX: event.clientX });
  }
  function released(/** @type {PointerEvent} */ event) {
    if (!press) return;
    setPress(null);
    const dragged = between(press.epoch, epochAt(event));
    if (Math.abs(event.clientX - press.clientX) < LEAST_DRAG_PIXELS) onPick(press.epoch);
    else if (dragged.end - dragged.first >= LEAST_ZOOM_EPOCHS) setZoom(dragged);
  }
  const draw = (/** @type {Surface} */ surface) =>
    drawNight(surface, { lanes, span, clock, gaps: study.gaps, lights: scoring.lights });
  const shaded = press && hover !== null && hover !== press.epoch ? between(press.epoch, hover) : selection;

  // Arrow keys are left to the page, whose views all page by them.
  return html`
    <div class="night" style=${{ height: `${height}px` }}>
      <${Canvas} label=${label} draw=${draw} inputs=${[lanes, zoom, scoring.lights]} />
      <div class="night-track" style=${{ left: `${MARGIN}px`, top: `${tops[0]}px`, height: `${bottom - tops[0]}px` }}
        role="slider" tabindex="0" aria-label="Place in the night" aria-valuemin="1" aria-valuemax=${study.epochs}
        aria-valuenow=${epoch + 1} aria-valuetext=${words(epoch)}
        onPointerDown=${pressed} onPointerUp=${released} onPointerCancel=${() => setPress(null)}
        onPointerMove=${(/** @type {PointerEvent} */ event) => setHover(epochAt(event))} onPointerLeave=${() => setHover(null)}
        onKeyDown=${(/** @type {KeyboardEvent} */ event) => event.key === "Enter" && onEnter?.(epoch)}>
        ${shaded && html`<div class="night-range" style=${place(shaded)}></div>`}
        ${epoch >= span.first && epoch < span.end && html`<div class="night-place" style=${place(between(epoch, epoch))}></div>`}
        ${
          hover !== null &&
          html`
          <div class="night-hover ${shareOf(hover) > 0.6 ? "leftwards" : ""}" style=${place(between(hover, hover))}><span>${words(hover)}</span></div>
        `
        }
      </div>
      ${zoom && html`<button class="slim night-unzoom" onClick=${() => setZoom(null)}>Whole night</button>`}
    </div>
  `;
}
