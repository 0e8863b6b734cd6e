import { EventMark, laneBox } from "../events/EventMarks.js";
import { endOf, keyOf, overlaps } from "../events/events.js";
import { EPOCH_SECONDS, clamp } from "../plots/stages.js";
import { html, useState } from "../ui/view.js";
import { microvoltsPerPixel } from "./drawSignals.js";
import { placeIn } from "./views.js";

/** @import { Event } from "../api/events.js" */
/** @import { Marking, Stretch } from "../events/useMarking.js" */
/** @import { Clock } from "../plots/clock.js" */
/** @import { Children } from "../ui/view.js" */
/** @import { Display } from "./display.js" */
/** @import { Trace } from "./montage.js" */
/** @import { View } from "./views.js" */

/**
 * @typedef {{ events: Event[], owner?: string }} Layer one scoring's events
 * @typedef {{ seconds: number, y: number, x: number }} Point
 * @typedef {{ tool: string, start: Point, end: Point, height: number, event?: Event, done?: boolean }} Drag its tool is
 *   ruler, mark, or an event's move, start or end
 */

const LEAST_DRAG_PIXELS = 4;

/** @param {Drag} drag */
const hasMoved = ({ start, end }) => Math.hypot(end.x - start.x, end.y - start.y) >= LEAST_DRAG_PIXELS;

/**
 * The stretch that a drag has made so far.
 * @param {Drag} drag
 * @returns {Stretch}
 */
function stretchOf({ tool, start, end, event }) {
  const by = end.seconds - start.seconds;
  const [one, other] = event
    ? [event.onset + (tool === "end" ? 0 : by), endOf(event) + (tool === "start" ? 0 : by)]
    : [start.seconds, end.seconds];
  return { onset: Math.min(one, other), duration: tool === "move" ? Number(event?.duration) : Math.abs(other - one) };
}

/** @type {(drag: Drag, traces: Trace[]) => number} */
const laneAt = ({ start, height }, { length }) => clamp(Math.floor((start.y / height) * length), 0, length - 1);

/**
 * Microvolts are by the scale of the trace that the drag began on, and are left out if that has none.
 * @param {{ drag: Drag, traces: Trace[], display: Display, view: View }} props
 */
function Ruler({ drag, traces, display, view }) {
  const { start, end, height } = drag;
  const stretch = stretchOf(drag);
  const scale = microvoltsPerPixel(traces[laneAt(drag, traces)], display, height / traces.length);
  const pixels = Math.abs(end.y - start.y);
  const readings = [
    `${stretch.duration.toFixed(stretch.duration < 10 ? 2 : 1)} s`,
    stretch.duration > 0 && stretch.duration < 10 && `${Number((1 / stretch.duration).toPrecision(3))} Hz`,
    scale !== null && `${Math.round(pixels * scale)} µV`,
  ];
  const leftwards = stretch.onset > view.from + 0.8 * (view.to - view.from);
  return html`
    <div class="ruler ${leftwards ? "leftwards" : ""}" style=${{ ...placeIn(view, stretch), top: `${Math.min(start.y, end.y)}px`, height: `${pixels}px` }}>
      <output>${readings.filter(Boolean).join(" · ")}</output>
    </div>
  `;
}

/**
 * What lies over a pane's traces, and all that the pointer does there.
 * @param {{ traces: Trace[], display: Display, view: View, clock: Clock, layers: Layer[], marking?: Marking,
 *   onEpoch?: (epoch: number) => void, children?: Children }} props
 */
export function Overlay({ traces, display, view, clock, layers, marking, onEpoch, children }) {
  const [held, setDrag] = useState(/** @type {(Drag & { on: string }) | null} */ (null));
  // A measurement is of the page as it was drawn, and a drag must not go on over another one.
  const page = JSON.stringify([view, display, traces.map(({ label, gain }) => [label, gain])]);
  const drag = held?.on === page ? held : null;
  const shown = layers.map(({ events }) => events.filter((event) => overlaps(event, view.from, view.to)));

  function pointOf(/** @type {MouseEvent} */ { currentTarget, clientX, clientY }) {
    const { left, top, width, height } = /** @type {Element} */ (currentTarget).getBoundingClientRect();
    const seconds = view.from + clamp((clientX - left) / width, 0, 1) * (view.to - view.from);
    return { seconds, x: clientX, y: clamp(clientY - top, 0, height) };
  }
  function pressed(/** @type {PointerEvent} */ press) {
    if (press.button !== 0 || !traces.length) return;
    const [frame, target] = /** @type {HTMLElement[]} */ ([press.currentTarget, press.target]);
    frame.setPointerCapture(press.pointerId);
    const measuring = press.shiftKey || !marking?.mayEdit;
    const event = measuring
      ? undefined
      : shown[0][Number(target.closest("[data-event]")?.getAttribute("data-event") ?? -1)];
    const tool = event ? (target.dataset.edge ?? "move") : measuring ? "ruler" : "mark";
    const start = pointOf(press);
    setDrag({ tool, start, end: start, height: frame.clientHeight, event, on: page });
  }
  function released(/** @type {PointerEvent} */ release) {
    if (!drag || drag.done) return;
    const whole = { ...drag, end: pointOf(release), done: true };
    setDrag(whole.tool === "ruler" && hasMoved(whole) ? whole : null);
    if (whole.tool === "ruler") return;
    if (Math.abs(whole.end.x - whole.start.x) < LEAST_DRAG_PIXELS) marking?.choose(whole.event ?? null);
    else
      marking?.reshape(whole.event ?? { ...stretchOf(whole), trace: traces[laneAt(whole, traces)] }, stretchOf(whole));
  }
  const moving = drag && hasMoved(drag) ? drag : null;
  const selected = marking?.selected && keyOf(marking.selected);
  const marks = shown.map((events, row) =>
    events.map(
      (event, index) => html`
        <${EventMark} event=${moving?.event === event ? { ...event, ...stretchOf(moving) } : event} index=${index} traces=${traces} view=${view}
          clock=${clock} selected=${keyOf(event) === selected} handles=${marking?.mayEdit} owner=${layers[row].owner} split=${[row, layers.length]} />
      `,
    ),
  );
  const pending =
    moving?.tool === "mark" ? { ...stretchOf(moving), trace: traces[laneAt(moving, traces)] } : marking?.pending;
  const lane = traces.findIndex((trace) => trace === pending?.trace);

  return html`
    <div class="overlay ${marking?.mayEdit ? "editable" : ""}" onPointerDown=${pressed} onPointerUp=${released} onPointerCancel=${() => setDrag(null)}
      onPointerMove=${(/** @type {PointerEvent} */ move) => drag && !drag.done && setDrag({ ...drag, end: pointOf(move) })}
      onDblClick=${(/** @type {MouseEvent} */ click) => onEpoch?.(Math.floor(pointOf(click).seconds / EPOCH_SECONDS))}>
      ${children}
      ${marks}
      ${
        pending &&
        overlaps(pending, view.from, view.to) &&
        html`<div class="pending" style=${{ ...placeIn(view, pending), ...(lane >= 0 && laneBox(lane, traces.length)) }}><span>${pending.duration.toFixed(1)} s</span></div>`
      }
      ${moving?.tool === "ruler" && html`<${Ruler} drag=${moving} traces=${traces} display=${display} view=${view} />`}
    </div>
  `;
}
