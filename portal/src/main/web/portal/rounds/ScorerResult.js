import { AgreementTable } from "../events/AgreementTable.js";
import { eventLane } from "../events/lanes.js";
import { Matrix } from "../plots/Matrix.js";
import { hypnogramLane, markLane } from "../plots/lanes.js";
import { SCORED } from "../plots/stages.js";
import { go, href } from "../shell/router.js";
import { count, percent } from "../ui/format.js";
import { Card, Table } from "../ui/layout.js";
import { html } from "../ui/view.js";
import { StretchPlot, inNight } from "./StretchPlot.js";
import { Mark } from "./standing.js";

/** @import { PastResult, Result, Results, Tally } from "../api/rounds.js" */
/** @import { Lane } from "../plots/lanes.js" */
/** @import { Column } from "../ui/layout.js" */

/** As the server counts them. */
const BLOCK_EPOCHS = 20;

/** @type {Column<PastResult>[]} */
const HISTORY = [
  { title: "Round", kind: "wrap", cell: ({ round, name }) => html`<a href=${href(["rounds", round])}>${name}</a>` },
  { title: "Pass mark", kind: "number", cell: ({ passMarkPct }) => `${passMarkPct}%` },
  { title: "Agreement", kind: "number", cell: (past) => html`<${Mark} ...${past} />` },
];

/**
 * A bar for each block of epochs, with the pass mark across them.
 * @param {Tally[]} blocks
 * @param {number} passMarkPct
 * @returns {Lane}
 */
function agreementLane(blocks, passMarkPct) {
  return {
    height: 44,
    labels: [
      [1 - passMarkPct / 100, `Mark ${passMarkPct}%`],
      [0.92, "0%"],
    ],
    draw({ pen, colour }, { top, height, span, x }) {
      blocks.forEach(({ percent: agreed }, block) => {
        if (agreed === null) return;
        const [left, right] = [block, block + 1].map((edge) => x(span.first + edge * BLOCK_EPOCHS));
        const bar = Math.max(1, (height * agreed) / 100);
        pen.fillStyle = colour(agreed < passMarkPct ? "caution" : "grid-strong");
        pen.fillRect(left + 1, top + height - bar, right - left - 2, bar);
      });
      pen.fillStyle = colour("text");
      pen.fillRect(x(span.first), Math.round(top + height * (1 - passMarkPct / 100)), x(span.end) - x(span.first), 1);
    },
  };
}

/**
 * Where and how one scorer differs from the reference.
 * @param {{ results: Results, result: Result }} props
 */
export function ScorerResult({ results: { round, referenceStages, referenceEvents }, result }) {
  const { name, agreement, stages, history, events, eventAgreement } = result;
  const withEvents = round.eventGroups.length > 0;
  function plot(
    /** @type {Results["round"]["stretches"][0]} */ { study, firstEpoch, epochs, deleted },
    /** @type {number} */ index,
  ) {
    const [theirs, own] = [referenceStages, stages].map((all) => inNight(firstEpoch, all[index]));
    const lanes = [
      hypnogramLane(theirs, 60, "Reference"),
      ...(withEvents ? [eventLane("Events", referenceEvents[index])] : []),
      { ...hypnogramLane(own, 60, name), above: 2 },
      ...(withEvents ? [eventLane("Events", events[index])] : []),
      markLane("Differs", "danger", (at) => theirs[at] !== "?" && theirs[at] !== own[at]),
      agreementLane(agreement.along[index], round.passMarkPct),
    ];
    const open = (/** @type {number} */ epoch) => go(["studies", study, "score"], { epoch: epoch + 1 });
    return html`
      <div class="stack tight">
        <h3>
          ${deleted ? `Study ${index + 1} (deleted)` : html`<a href=${href(["studies", study, "score"], { epoch: firstEpoch + 1 })}>Study ${index + 1}</a>`}
          <span class="muted"> · ${percent(agreement.byStretch[index].percent)}</span>
        </h3>
        <${StretchPlot} label="Study ${index + 1}, as the reference and ${name} staged it" span=${{ first: firstEpoch, end: firstEpoch + epochs }} lanes=${lanes} onPick=${deleted ? undefined : open} />
      </div>
    `;
  }

  const { overall, confusion, byStage } = agreement;
  const skipped = overall.epochs - confusion.flat().reduce((sum, epochs) => sum + epochs, 0);
  const cell = (/** @type {number} */ row, /** @type {number} */ column) => [
    count(confusion[row][column]),
    confusion[row][column] / (byStage[SCORED[row]].epochs || 1),
  ];
  return html`
    <${Card} title="${name}, along the epochs" note="Agreed on ${count(overall.agreed)} of ${count(overall.epochs)}. A bar is ${BLOCK_EPOCHS} epochs. Click an epoch to see its signals.">
      <div class="columns">${round.stretches.map(plot)}</div>
    <//>
    ${
      withEvents &&
      html`<${Card} title="Events" note="Those that overlap are paired. The pass mark is for the stages alone"><${AgreementTable} agreement=${eventAgreement} names=${["Reference", "Scorer"]} /><//>`
    }
    <div class="columns">
      <${Card} title="Stage against stage" note="Rows are the reference's, columns the scorer's">
        <${Matrix} label="Confusion matrix" corner="Epochs" names=${SCORED} cell=${cell} />
        ${skipped > 0 && html`<p class="muted small footnote">Left unscored, which counts as disagreement: ${count(skipped)}</p>`}
      <//>
      <${Card} flush title="From round to round"><${Table} label="From round to round" columns=${HISTORY} rows=${history} /><//>
    </div>
  `;
}
