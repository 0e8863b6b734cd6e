import { Matrix } from "../plots/Matrix.js";
import { StageMark } from "../plots/StageMark.js";
import { SCORED } from "../plots/stages.js";
import { fixed, percent } from "../ui/format.js";
import { Card, Table } from "../ui/layout.js";
import { html } from "../ui/view.js";

/** @import { Cycle } from "../api/scorings.js" */
/** @import { Stage } from "../plots/stages.js" */
/** @import { Column } from "../ui/layout.js" */
/** @import { Review } from "./review.js" */

/**
 * The make-up of the night's sleep: its stages, its cycles and the changes between stages.
 * @param {{ review: Review }} props
 */
export function Architecture({ review: { scoring, clock } }) {
  const { stageMin, stagePct, stageLatencyMin, cycles, transitions } = scoring.statistics;
  /** @type {Column<Stage>[]} */
  const stageColumns = [
    { title: "Stage", cell: (stage) => html`<${StageMark} stage=${stage} />` },
    { title: "Minutes", kind: "number", cell: (stage) => fixed(stageMin[stage], 1) },
    { title: "Of sleep", kind: "number", cell: (stage) => percent(stagePct[stage]) },
    { title: "From lights off", kind: "number", cell: (stage) => fixed(stageLatencyMin[stage], 1, " min") },
  ];
  /** @type {Column<Cycle>[]} */
  const cycleColumns = [
    { title: "From", kind: "nowrap", cell: ({ onsetSeconds }) => clock.at(onsetSeconds, false) },
    { title: "Minutes", kind: "number", cell: ({ durationMin }) => fixed(durationMin, 1) },
    { title: "NREM", kind: "number", cell: ({ nremMin }) => fixed(nremMin, 1) },
    { title: "REM", kind: "number", cell: ({ remMin, complete }) => (complete ? fixed(remMin, 1) : "incomplete") },
  ];
  const changes = SCORED.map((from) => SCORED.map((to) => transitions[from]?.[to] ?? 0));
  const most = Math.max(1, ...changes.flat());
  const cell = (/** @type {number} */ from, /** @type {number} */ to) => [
    from === to ? "" : changes[from][to],
    changes[from][to] / most,
  ];
  return html`
    <div class="architecture">
      <${Card} title="Stages"><${Table} compact label="Time in each stage" columns=${stageColumns} rows=${SCORED} /><//>
      <${Card} title="Sleep cycles">
        ${cycles.length ? html`<${Table} compact label="Sleep cycles" columns=${cycleColumns} rows=${cycles} />` : html`<p class="muted">No NREM period lasts 15 minutes.</p>`}
      <//>
      <${Card} title="Stage changes"><${Matrix} label="Changes of stage" corner="From \\ to" names=${SCORED} cell=${cell} /><//>
    </div>
  `;
}
