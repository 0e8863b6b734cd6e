import { placeIn } from "../signals/views.js";
import { html } from "../ui/view.js";
import { describe, endOf } from "./events.js";
import { kindOf } from "./kinds.js";

/** @import { Event } from "../api/events.js" */
/** @import { Clock } from "../plots/clock.js" */
/** @import { Trace } from "../signals/montage.js" */
/** @import { View } from "../signals/views.js" */

/**
 * The trace that an event was marked on, or else the best for its kind; -1 if the pane has neither.
 * @param {Event} event
 * @param {Trace[]} traces
 */
function laneOf(event, traces) {
  const { on } = kindOf(event);
  const own = traces.findIndex(
    ({ kind, label, signal }) =>
      [label, signal.label].includes(event.channel ?? "") && (!on.length || on.includes(kind)),
  );
  const lanes = [own, ...on.map((wanted) => traces.findIndex(({ kind }) => kind === wanted))];
  return lanes.find((lane) => lane >= 0) ?? -1;
}

/**
 * Where a lane lies, or one of the rows that it is split into.
 * @param {number} lane
 * @param {number} lanes
 * @param {[row: number, rows: number]} [split]
 */
export const laneBox = (lane, lanes, [row, rows] = [0, 1]) => ({
  top: `${(100 * (lane + row / rows)) / lanes}%`,
  height: `${100 / lanes / rows}%`,
});

/**
 * One event over its trace. One whose trace is in the other pane, or that has none, is a strip along the top.
 * @param {{ event: Event, index: number, traces: Trace[], view: View, clock: Clock, selected: boolean,
 *   handles: boolean, owner?: string, split: [row: number, rows: number] }} props
 */
export function EventMark({ event, index, traces, view, clock, selected, handles, owner, split }) {
  const { short, token } = kindOf(event);
  const lane = laneOf(event, traces);
  // Away from SpO2 it would only hide the event that caused it.
  if (lane < 0 && event.kind === "desaturation") return null;
  const box = lane < 0 ? { top: `${14 * split[0]}px` } : laneBox(lane, traces.length, split);
  const caption = event.kind === "desaturation" ? `−${event.magnitude ?? "?"}` : short || event.text;
  const words = [owner, describe(event, clock)].filter(Boolean).join(": ");
  const classes = ["event", lane < 0 && "aloft", selected && "selected", event.kind === "note" && "note"];
  const resizable = handles && event.duration > 0;
  return html`
    <div class=${classes.filter(Boolean).join(" ")} role="img" aria-label=${words} title=${words} data-event=${index}
      style=${{ ...placeIn(view, event), ...box, "--event": `var(--${token})` }}>
      <span>${owner && `${owner} `}${caption}</span>
      ${resizable && event.onset >= view.from && html`<div data-edge="start"></div>`}
      ${resizable && endOf(event) <= view.to && html`<div data-edge="end"></div>`}
    </div>
  `;
}
