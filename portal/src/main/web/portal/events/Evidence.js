import { EPOCH_SECONDS } from "../plots/stages.js";
import { placeIn } from "../signals/views.js";
import { count, share } from "../ui/format.js";
import { html } from "../ui/view.js";
import { laneBox } from "./EventMarks.js";
import { overlaps } from "./events.js";

/** @import { Detection } from "../api/events.js" */
/** @import { Trace } from "../signals/montage.js" */
/** @import { View } from "../signals/views.js" */
/** @import { Loaded } from "../ui/hooks.js" */

/** The share of an epoch that slow waves fill in N3. */
const N3_SHARE = 0.2;

/**
 * Marks the spindles and slow waves, each on the trace that it was found on and no other.
 * @param {{ detection: Detection, traces: Trace[], view: View }} props
 */
export function EvidenceMarks({ detection, traces, view }) {
  const lanes = new Map(
    detection.channels.map(({ label, signal }) => [label, traces.findIndex((trace) => trace.signal.index === signal)]),
  );
  return detection.events
    .filter((event) => event.kind !== "desaturation" && overlaps(event, view.from, view.to))
    .map((event) => {
      const lane = lanes.get(event.channel ?? "") ?? -1;
      const style = { ...placeIn(view, event), ...laneBox(lane, traces.length) };
      return lane >= 0 && html`<div class="evidence ${event.kind}" style=${style}></div>`;
    });
}

/**
 * What the detectors found in an epoch, which is also the key to their marks.
 * @param {{ detection: Loaded<Detection>, epoch: number }} props
 */
export function EpochEvidence({ detection: { value, error }, epoch }) {
  if (!value)
    return html`<p class="evidence-key muted">${error ? `Nothing was detected. ${error.message}` : "Detecting…"}</p>`;
  const filled = value.slowWaveShares[epoch] ?? null;
  const spindles = value.events.filter(
    ({ kind, onset }) => kind === "spindle" && Math.floor(onset / EPOCH_SECONDS) === epoch,
  );
  // Rounded down, so that 19.6% does not read as the 20% of N3.
  const waves = filled === null ? "not measured" : share(Math.floor(filled * 100 + 1e-6) / 100, 0);
  return html`
    <p class="evidence-key" title=${["Detected, as evidence only. Slow waves fill 20% or more of N3.", ...value.warnings].join(" ")}>
      <span class="slow-wave">Slow waves ${Number(filled) >= N3_SHARE ? html`<strong>${waves}</strong>` : waves}</span>
      <span class="spindle">Spindles ${value.searched.includes("spindle") ? count(spindles.length) : "not measured"}</span>
    </p>
  `;
}
