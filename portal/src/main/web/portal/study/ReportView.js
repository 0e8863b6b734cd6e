import * as scorings from "../api/scorings.js";
import { describe, describeCodes, describePeriods } from "../events/events.js";
import { headlineIndices } from "../events/figures.js";
import { useFigures } from "../events/findings.js";
import { GROUPS } from "../events/kinds.js";
import { EPOCH_SECONDS, STAGE_NAMES } from "../plots/stages.js";
import { href } from "../shell/router.js";
import { Icon } from "../ui/Icon.js";
import { Select } from "../ui/fields.js";
import { moment, plural } from "../ui/format.js";
import { useLoad } from "../ui/hooks.js";
import { Card, Facts, Table } from "../ui/layout.js";
import { Banner, ErrorBanner, whenLoaded } from "../ui/states.js";
import { html, useState } from "../ui/view.js";
import { Interpretation } from "./Interpretation.js";
import { Standing } from "./Standing.js";
import { allFigures } from "./statistics.js";
import { scoringName } from "./status.js";

/** @import { MarksChange } from "../api/events.js" */
/** @import { Column } from "../ui/layout.js" */
/** @import { Review } from "./review.js" */

const FORMATS = [
  ["csv", "CSV", "A row for each epoch, with the stage probabilities"],
  ["events-csv", "CSV of events", "A row for each event"],
  ["json", "JSON", "Stages, events, statistics and provenance, for programs"],
  ["edf", "EDF+ annotations", "To open beside the recording in an EDF viewer"],
  ["nsrr-xml", "NSRR XML", "The National Sleep Research Resource's annotation format"],
  ["bids", "BIDS events", "An events.tsv for a BIDS data set"],
  ["fhir", "FHIR R4 bundle", "For a health record system"],
];

const LATEST_CHANGES = 200;
const LISTED = 5;

/** @param {{ review: Review }} props */
export function ReportView({ review }) {
  const { study, scoring: current, edits } = review;
  const [chosenId, choose] = useState("");
  const all = useLoad(() => scorings.list(study.id), [study.id, current.id, current.signedAt], { keep: true })
    .value ?? [current];
  const other = useLoad(
    async () => (chosenId ? scorings.scoring(study.id, chosenId) : null),
    [chosenId, current.signedAt],
  );
  const picker = html`
    <${Select} bare label="Scoring to export" value=${chosenId || current.id} options=${all.map((scoring) => [scoring.id, scoringName(scoring)])}
      onValue=${(/** @type {string} */ id) => choose(id === current.id ? "" : id)} />
  `;

  /** @param {scorings.Scoring} scoring */
  function show(scoring) {
    const url = (/** @type {string} */ format) => scorings.exportUrl(study.id, scoring.id, format);
    return html`
      <div class="beside wide-aside">
        <div class="stack">
          <${Card} title="Report" actions=${picker}>
            <div class="stack">
              <${Standing} scoring=${scoring} />
              ${edits.unsaved.length > 0 && html`<${Banner} tone="caution">Downloads lack your edits that are not saved yet.<//>`}
              <div class="row">
                <a class="button primary" href=${url("pdf")} download><${Icon} name="download" />Download PDF report</a>
                <span class="muted">The hypnogram, the statistics and indices, the model version and the signatures</span>
              </div>
            </div>
          <//>
          <${Interpretation} review=${review} scoring=${scoring} />
          <${Card} flush title="Exports">
            <ul class="exports">
              ${FORMATS.map(
                ([format, name, use]) =>
                  html`<li><a href=${url(format)} download><${Icon} name="download" />${name}</a><span class="muted">${use}</span></li>`,
              )}
            </ul>
          <//>
          ${scoring.kind === "REVISION" && html`<${History} review=${review} scoring=${scoring} />`}
        </div>
        <${ReportFigures} study=${study} scoring=${scoring} />
      </div>
    `;
  }
  return chosenId ? whenLoaded(other, (scoring) => show(scoring ?? current)) : show(current);
}

/** @param {{ study: Review["study"], scoring: scorings.Scoring }} props */
function ReportFigures({ study, scoring }) {
  const { value: figures, error } = useFigures(study, scoring);
  return html`
    <${Card} title="Figures in the report">
      <${ErrorBanner} error=${error} />
      <${Facts} items=${[...(figures ? headlineIndices(figures) : []), ...allFigures(scoring.statistics)]} />
    <//>
  `;
}

/**
 * @param {MarksChange} change
 * @param {Review["clock"]} clock
 */
function eventChanges({ added, removed, scored, periods, positionCodes }, clock) {
  const lines = (/** @type {string} */ verb, /** @type {typeof added} */ events) =>
    events.length > LISTED
      ? [`${verb}: ${plural(events.length, "event")}`]
      : events.map((event) => `${verb}: ${describe(event, clock)}`);
  return [
    ...lines("Removed", removed),
    ...lines("Added", added),
    scored && `Scored for: ${scored.map((group) => GROUPS[group]).join("; ") || "no events"}`,
    periods && `Periods: ${describePeriods(periods, clock) || "none"}`,
    positionCodes && `Position codes: ${describeCodes(positionCodes) || "none"}`,
  ].map((line) => line && html`<div class="wrap">${line}</div>`);
}

/** @param {{ review: Review, scoring: scorings.Scoring }} props */
function History({ review: { study, clock }, scoring }) {
  const history = useLoad(() => scorings.history(study.id, scoring.id), [scoring.id, scoring.version]);
  const time = (/** @type {number | null} */ epoch) => (epoch === null ? "not set" : clock.at(epoch * EPOCH_SECONDS));

  /** @param {scorings.EditRecord} record */
  function change({ epochs, lights, lightsChanged, events }) {
    const listed = epochs.slice(0, LISTED).map(
      ({ epoch, from, to }) => html`
        <div><a href=${href(["studies", study.id, "score"], { epoch: epoch + 1 })}>Epoch ${epoch + 1}</a>: ${from === to ? `${STAGE_NAMES[to]} confirmed` : `${STAGE_NAMES[from]} to ${STAGE_NAMES[to]}`}</div>
      `,
    );
    return html`
      ${listed}
      ${epochs.length > listed.length && html`<div class="muted">and ${plural(epochs.length - listed.length, "more epoch")}</div>`}
      ${lightsChanged && html`<div>Lights off ${time(lights.offEpoch)}, on ${time(lights.onEpoch)}</div>`}
      ${events && eventChanges(events, clock)}
    `;
  }
  /** @type {Column<scorings.EditRecord>[]} */
  const columns = [
    { title: "When", kind: "nowrap", cell: ({ at }) => moment(at) },
    { title: "Who", cell: ({ author }) => author },
    { title: "Change", cell: change },
  ];
  const total = history.value?.length ?? 0;
  return html`
    <${Card} flush title="Changes in this revision" note=${total > LATEST_CHANGES && `The latest ${LATEST_CHANGES} of ${total}`}>
      ${whenLoaded(history, (records) =>
        records.length
          ? html`<${Table} label="Changes" columns=${columns} rows=${records.slice(-LATEST_CHANGES).reverse()} />`
          : html`<p class="muted padded">Nothing has been changed.</p>`,
      )}
    <//>
  `;
}
