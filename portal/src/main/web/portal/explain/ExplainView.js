import * as scorings from "../api/scorings.js";
import { EpochEvidence, EvidenceMarks } from "../events/Evidence.js";
import { Matrix } from "../plots/Matrix.js";
import { NightPlot } from "../plots/NightPlot.js";
import { StageMark } from "../plots/StageMark.js";
import { hypnogramLane } from "../plots/lanes.js";
import { EPOCH_SECONDS, SCORED } from "../plots/stages.js";
import { EpochField } from "../scoring/EpochField.js";
import { pagingKeys, useKeys } from "../scoring/keys.js";
import { Overlay } from "../signals/Overlay.js";
import { SignalView } from "../signals/SignalView.js";
import { tracesOf } from "../signals/montage.js";
import { useDisplay } from "../signals/useDisplay.js";
import { viewOf } from "../signals/views.js";
import { fixed, share, words } from "../ui/format.js";
import { useLoad } from "../ui/hooks.js";
import { Card, Facts } from "../ui/layout.js";
import { whenLoaded } from "../ui/states.js";
import { html, useMemo } from "../ui/view.js";
import { placeChannels } from "./electrodes.js";
import { ArcGraph, HeadMap, HeatMap, linksOf } from "./figures.js";

/** @import { Review } from "../study/review.js" */

const READINGS = /** @type {Record<string, string>} */ ({
  "channel-graph":
    "A thicker line is a stronger learned link between two channels. A larger dot is a channel that is drawn on more.",
  "channel-weights": "A larger dot is a channel that the model weighs more.",
  "epoch-graph": "A stronger cell means that the epoch of its row draws more on the epoch of its column.",
  "segment-graph": "A stronger cell means that the part of the epoch in its row draws more on the part in its column.",
});

/** @param {{ review: Review }} props */
export function ExplainView({ review }) {
  const { study, scoring, epoch } = review;
  const explained = scoring.explanations.length > 0;
  const loaded = useLoad(
    async () => (explained ? scorings.explanations(study.id, scoring.id, epoch) : []),
    [scoring.id, epoch],
    { keep: true },
  );
  const lanes = useMemo(() => [hypnogramLane(scoring.stages, 60)], [scoring]);
  useKeys(pagingKeys(review));
  const unexplained = scoring.model
    ? `${scoring.model.name} gives stages without showing its reasoning.`
    : "This scoring was imported, so no model is behind it.";
  // One channel has nothing to be linked with or weighed against.
  const worthShowing = (/** @type {scorings.Explanation} */ { kind, nodes }) =>
    !kind.startsWith("channel-") || nodes.length > 1;
  const probabilities = scoring.probabilities?.[epoch];
  const odds = SCORED.map(
    (stage, index) =>
      html`<span><${StageMark} stage=${stage} /> <span class="muted">${share(probabilities?.[index], 0)}</span></span>`,
  );
  return html`
    <section class="card" aria-label="Epoch to explain">
      <${NightPlot} review=${review} label="Hypnogram" lanes=${lanes} />
      <div class="toolbar">
        <${EpochField} review=${review} />
        <${EpochEvidence} detection=${review.findings.detection} epoch=${epoch} />
        ${scoring.model && html`<div class="row verdicts"><span class="muted">${scoring.model.name} says</span>${odds}</div>`}
      </div>
      <${Evidence} review=${review} />
    </section>
    ${whenLoaded(loaded, (items) => items.filter(worthShowing).map((item) => html`<${ExplanationCard} key=${item.name} explanation=${item} scoring=${scoring} />`))}
    <p class="muted small">${explained ? "The graphs show what the model attended to. They are not measurements of the brain." : unexplained}</p>
  `;
}

/**
 * The EEG that spindles and slow waves were looked for on, and what else the model read.
 * @param {{ review: Review }} props
 */
function Evidence({ review: { study, scoring, clock, epoch, findings } }) {
  const [display] = useDisplay();
  const detection = findings.detection.value;
  const traces = useMemo(() => {
    const oneOfEachRole = new Map(scoring.channels.toReversed().map((channel) => [channel.role, channel])).values();
    const channels = [
      ...new Map([...oneOfEachRole, ...(detection?.channels ?? [])].map((one) => [one.signal, one])).values(),
    ];
    return tracesOf(channels, study.signals, channels);
  }, [JSON.stringify(scoring.channels), detection]);
  const view = viewOf(epoch, study.epochs, EPOCH_SECONDS);
  return (
    traces.length > 0 &&
    html`
      <div class="roomy">
        <${SignalView} study=${study} clock=${clock} traces=${traces} display=${display} epoch=${epoch} likelyNext=${null} defectsOf=${() => []}>
          <${Overlay} traces=${traces} display=${display} view=${view} clock=${clock} layers=${[]}>
            ${detection && html`<${EvidenceMarks} detection=${detection} traces=${traces} view=${view} />`}
          <//>
        <//>
      </div>
    `
  );
}

/** @param {{ explanation: scorings.Explanation, scoring: scorings.Scoring }} props */
function ExplanationCard({ explanation: { name, kind, nodes, width, stages, epoch, values }, scoring }) {
  // In a committee, an explanation's name begins with its member's.
  const [output, member] = name.split("/").reverse();
  const title = member ? `${words(output)} of ${member}` : words(output);
  const onHead = kind.startsWith("channel-");
  const square = width > nodes.length;
  const here = values?.every(Number.isFinite) ? values : null;
  const strengths = (/** @type {number[]} */ all) =>
    onHead && square ? linksOf(all, nodes.length).map(({ weight }) => weight) : all.map(Math.abs);
  const greatest = (/** @type {number[][]} */ figures) =>
    figures.flatMap(strengths).reduce((most, value) => Math.max(most, value), 1e-9);
  // One scale for all six figures, so that they can be set against each other.
  const top = greatest([...Object.values(stages), here ?? []]);
  const places = placeChannels(
    nodes.map((label) => ({ label, role: scoring.channels.find((channel) => channel.label === label)?.role })),
  );

  const figure = (
    /** @type {unknown} */ caption,
    /** @type {string} */ label,
    /** @type {number[] | null | undefined} */ shown,
    /** @type {string} */ absent,
  ) => html`
    <figure>
      <figcaption>${caption}</figcaption>
      ${shown ? html`<${onHead ? HeadMap : square ? HeatMap : ArcGraph} label="${title}, ${label}" nodes=${nodes} values=${shown} top=${top} places=${places} />` : html`<p class="muted absent">${absent}</p>`}
    </figure>
  `;
  const epochName = `Epoch ${(epoch ?? 0) + 1}`;
  const notes = [
    onHead || square ? READINGS[kind] : "A thicker arc is a neighbour that the epoch draws on more.",
    onHead &&
      places.some(({ exact }) => !exact) &&
      "A hollow dot is placed by its role, as its label names no electrode.",
  ];
  return html`
    <${Card} title=${title} note=${notes.filter(Boolean).join(" ")}>
      <div class="explanation">
        ${figure(html`<strong>${epochName}</strong>`, epochName, here, `${member ? "This member" : "The model"} gave this epoch no stage`)}
        ${SCORED.map((stage) => figure(html`<${StageMark} stage=${stage} /><span class="muted small">mean</span>`, `mean of ${stage}`, stages[stage], "Not in this night"))}
      </div>
      ${
        here &&
        html`
        <details>
          <summary>Values for this epoch</summary>
          ${
            square
              ? html`<${Matrix} label="${title}, values" corner="To \\ from" names=${nodes}
                cell=${(/** @type {number} */ row, /** @type {number} */ column) => [fixed(here[row * nodes.length + column], 2), Math.min(1, Math.abs(here[row * nodes.length + column]) / top)]} />`
              : html`<${Facts} items=${nodes.map((node, index) => [node, fixed(here[index], 3)])} />`
          }
        </details>
      `
      }
    <//>
  `;
}
