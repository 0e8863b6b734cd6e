import * as studies from "../api/studies.js";
import { EventActions } from "../events/EventActions.js";
import { EventsCard, NotesCard, OximetryCard, PeriodCards } from "../events/EventCards.js";
import { epochOf } from "../events/events.js";
import { headlineIndices } from "../events/figures.js";
import { useLiveFigures } from "../events/findings.js";
import { kindOf } from "../events/kinds.js";
import { eventLanes, oximetryLanes, periodLanes } from "../events/lanes.js";
import { NightPlot } from "../plots/NightPlot.js";
import { StageMark } from "../plots/StageMark.js";
import { hypnogramLane, markLane, probabilityLane, spectrogramImage, spectrogramLane } from "../plots/lanes.js";
import { SCORED, STAGE_NAMES } from "../plots/stages.js";
import { pagingKeys, useKeys } from "../scoring/keys.js";
import { go, href } from "../shell/router.js";
import { Icon } from "../ui/Icon.js";
import { moment, plural, share } from "../ui/format.js";
import { useLoad } from "../ui/hooks.js";
import { Card, Facts } from "../ui/layout.js";
import { Badge, Banner } from "../ui/states.js";
import { html, useMemo } from "../ui/view.js";
import { Architecture } from "./Architecture.js";
import { Warnings } from "./RecordingView.js";
import { describeDefects, lastingDefects, poorShares } from "./quality.js";
import { summaryFigures } from "./statistics.js";
import { warningsOf } from "./status.js";

/** @import { Channel } from "../api/scorings.js" */
/** @import { Review } from "./review.js" */

/** @param {{ review: Review }} props */
export function NightView({ review }) {
  const { study, scoring, qualityError, findings } = review;
  const { value: figures, error } = useLiveFigures(study, review.edits.saved);
  const eventsError = error ?? findings.trends.error ?? findings.detection.error;
  const detected = Boolean(figures?.scored.includes("desaturation")) && !scoring.scored.includes("desaturation");
  const warnings = warningsOf(study, scoring);
  return html`
    <div class="beside">
      <div class="stack">
        ${qualityError && html`<${Banner} tone="caution">Poor signal cannot be marked. ${qualityError.message}<//>`}
        ${eventsError && html`<${Banner} tone="caution">Indices and detected events may be missing. ${eventsError.message}<//>`}
        <${Plots} review=${review} />
        ${figures && html`<${PeriodCards} figures=${figures} clock=${review.clock} />`}
        ${figures !== undefined && html`<${EventsCard} figures=${figures} actions=${review.mayEdit && html`<${EventActions} review=${review} />`} />`}
        <${Architecture} review=${review} />
      </div>
      <div class="stack">
        ${warnings.length > 0 && html`<${Warnings} warnings=${warnings} />`}
        ${figures && headlineIndices(figures).length > 0 && html`<${Card} title="Indices"><${Facts} items=${headlineIndices(figures)} /><//>`}
        <${Card} title="Statistics">
          <${Facts} items=${summaryFigures(scoring.statistics)} />
          ${scoring.lightsFromRecording && html`<p class="muted small footnote">Lights are from the recording's annotations.</p>`}
        <//>
        ${figures && html`<${OximetryCard} figures=${figures} detected=${detected} />`}
        <${Provenance} review=${review} />
        <${NotesCard} review=${review} />
      </div>
    </div>
  `;
}

/** @param {{ review: Review }} props */
function Plots({ review }) {
  const { study, scoring, toCheck, viewed, quality, findings } = review;
  const trends = findings.trends.value;
  const spectrogram = useLoad(async () => {
    const loaded = await studies.spectrogram(study.id);
    return { ...loaded, image: spectrogramImage(loaded) };
  }, [study.id, scoring.channels]);

  const lanes = useMemo(() => {
    const [poor, edited] = [poorShares(quality), new Set(scoring.edited)];
    return [
      hypnogramLane(scoring.stages, 140, "Hypnogram"),
      ...periodLanes(scoring.periods),
      markLane("Doubtful", "caution", (epoch) => toCheck.has(epoch)),
      markLane("Poor signal", "text", (epoch) => poor.get(epoch) ?? 0),
      ...(viewed.size ? [markLane("Viewed", "good", (epoch) => viewed.has(epoch))] : []),
      ...(edited.size ? [markLane("Checked", "accent", (epoch) => edited.has(epoch))] : []),
      ...eventLanes(findings.events, scoring.scored).map((lane, index) =>
        index ? lane : { ...lane, title: "Events" },
      ),
      ...(trends ? oximetryLanes(trends) : []),
      ...(scoring.probabilities ? [probabilityLane(scoring.probabilities, 90)] : []),
      spectrogramLane(spectrogram.value, 150, spectrogram.error?.message ?? "Loading…"),
    ];
  }, [scoring, viewed, quality, findings.events, trends, spectrogram.value, spectrogram.error]);

  function describe(/** @type {number} */ epoch) {
    const stage = scoring.stages[epoch];
    const probability = scoring.probabilities?.[epoch]?.[SCORED.indexOf(stage)];
    const notes = [
      probability !== undefined && share(probability, 0),
      toCheck.has(epoch) && "doubtful",
      ...describeDefects(quality, epoch),
      ...new Set(findings.events.filter((event) => epochOf(event) === epoch).map((event) => kindOf(event).name)),
    ];
    return [STAGE_NAMES[stage], ...notes.filter(Boolean)].join(" · ");
  }
  const score = (/** @type {number} */ epoch) => go(["studies", study.id, "score"], { epoch: epoch + 1 });
  const [firstToCheck] = toCheck;
  const firstUnviewed = scoring.stages.findIndex((_, epoch) => !viewed.has(epoch));
  useKeys(pagingKeys(review));

  return html`
    <section class="card" aria-label="The night">
      <header>
        <div class="legend">
          ${[...SCORED, ...(scoring.stages.includes("?") ? ["?"] : [])].map((stage) => html`<${StageMark} stage=${stage} />`)}
          ${study.gaps.length > 0 && html`<span class="stage-mark gap">Gap</span>`}
        </div>
        <span class="muted small hint">Click to see an epoch's signals, drag to zoom</span>
        ${
          toCheck.size > 0 &&
          html`
          <a class="button" href=${href(["studies", study.id, "score"], { epoch: firstToCheck + 1 })}>
            ${review.mayEdit ? "Check" : "See"} ${plural(toCheck.size, "doubtful epoch")}
          </a>
        `
        }
        ${
          review.mayEdit &&
          firstUnviewed >= 0 &&
          html`<a class="button" href=${href(["studies", study.id, "score"], { epoch: firstUnviewed + 1 })}>Review ${plural(study.epochs - viewed.size, "unviewed epoch")}<${Icon} name="right" /></a>`
        }
      </header>
      <${NightPlot} review=${review} label="Hypnogram, events, oximetry, stage probabilities and spectrogram" lanes=${lanes} describe=${describe} onPick=${score} onEnter=${score} />
    </section>
  `;
}

/** @param {{ review: Review }} props */
function Provenance({ review: { study, scoring, quality } }) {
  const { model, channels } = scoring;
  function described(/** @type {Channel} */ { label, substitute }) {
    const marks = quality.find((channel) => channel.label === label);
    const defects = marks ? lastingDefects(marks, study.epochs) : [];
    return html`
      <div>${label} ${substitute && html`<${Badge} tone="caution">Substitute<//>`}</div>
      ${defects.length > 0 && html`<div class="caution small">${defects.join(", ")}</div>`}
    `;
  }
  const facts = [
    scoring.kind !== "MODEL" && [scoring.label, scoring.author],
    scoring.signedAt && ["Signed", `${scoring.signature?.signerName}, ${moment(scoring.signedAt)}`],
    model && [
      "Model",
      html`<a href=${href(["admin", "models", model.name, model.version])}>${model.name}@${model.version}</a>`,
    ],
    model && ["Ran on", model.device.toUpperCase()],
    ...[...new Set(channels.map(({ role }) => role))].map((role) => [
      role === "eeg" ? "EEG" : (studies.CHANNEL_ROLES[role] ?? role),
      channels.filter((channel) => channel.role === role).map(described),
    ]),
  ];
  return html`<${Card} title="Model and channels"><${Facts} items=${facts.filter(Boolean)} /><//>`;
}
