import * as api from "../api/events.js";
import { fingerprint } from "../signals/useMontage.js";
import { FormDialog, openDialog } from "../ui/dialogs.js";
import { Checkbox, Field, Select, filledIn } from "../ui/fields.js";
import { count, duration, plural } from "../ui/format.js";
import { usePreference } from "../ui/hooks.js";
import { Table } from "../ui/layout.js";
import { toast } from "../ui/toasts.js";
import { html } from "../ui/view.js";
import { Doubts } from "./EventCards.js";
import { PeriodsDialog } from "./PeriodsDialog.js";
import { GROUPS, groupOf } from "./kinds.js";
import { POSITIONS } from "./lanes.js";
import { replacing, setting, taking } from "./steps.js";

/** @import { Scoring } from "../api/scorings.js" */
/** @import { Edit } from "../scoring/edits.js" */
/** @import { Review } from "../study/review.js" */
/** @import { Column } from "../ui/layout.js" */

/** A sensor with more values than this gives an angle, or is no position sensor. */
const MOST_CODES = 24;

/**
 * A dialog outlasts the render that opened it, so its edits are made on the scoring as it is by then.
 * @param {Review} review
 * @param {(scoring: Scoring) => Edit[]} editsOf
 */
const edit = ({ queue, epoch }, editsOf) => queue.apply({ epoch, edits: editsOf(queue.state.value.scoring) });

/** @type {(marks: api.Marks, group: string) => api.Event[]} */
const ofGroup = ({ events }, group) => events.filter((event) => groupOf(event) === group);

/**
 * The steps that concern all of a scoring's events. Each is an edit, and can be undone.
 * @param {{ review: Review }} props
 */
export function EventActions({ review }) {
  const { study, scoring, clock, epoch, findings } = review;
  const hasCodes = findings.trends.value?.sensorCodes.some((code) => code !== null);
  const button = (/** @type {string} */ name, /** @type {unknown} */ dialog) =>
    html`<button class="slim" onClick=${() => openDialog(html`${dialog}`)}>${name}</button>`;
  const onPeriods = (/** @type {api.Period[]} */ periods) => edit(review, (now) => setting(now, "periods", periods));
  return html`
    ${button("Import events", html`<${ImportEventsDialog} review=${review} />`)}
    ${button("Scored for", html`<${ScoredForDialog} review=${review} />`)}
    ${button("Periods", html`<${PeriodsDialog} epochs=${study.epochs} epoch=${epoch} clock=${clock} scoring=${scoring} onChosen=${onPeriods} />`)}
    ${hasCodes && button("Position codes", html`<${PositionDialog} review=${review} />`)}
  `;
}

/** @param {{ review: Review }} props */
function ImportEventsDialog({ review }) {
  async function read(/** @type {FormData} */ form) {
    const found = await api.readFile(review.study.id, filledIn(form));
    openDialog(
      html`<${TakeEventsDialog} review=${review} name="the file" source=${found.read} warnings=${found.warnings} />`,
    );
  }
  return html`
    <${FormDialog} title="Import events" action="Read the file" onSubmit=${read}>
      <${Field} label="File of events" name="file" type="file" required hint="A scoring that has events, a table, EDF+ annotations or a UCD list" />
      <div class="form-grid">
        <${Field} label="Your own labels" name="eventNames" maxlength="200" hint="Such as Unsure=hypopnoea" />
        <${Field} label="Start by the file's clock" name="start" pattern="\\d\\d:\\d\\d(:\\d\\d)?" placeholder="HH:MM:SS" hint="If it is not ${review.clock.at(0)}" />
        <${Field} label="Times" name="times" maxlength="100" hint="Only if the import asks for it" />
      </div>
    <//>
  `;
}

/**
 * Says what taking another source's events would replace, before it is done.
 * @param {{ review: Review, name: string, source: api.Marks, warnings?: string[] }} props
 */
export function TakeEventsDialog({ review, name, source, warnings = [] }) {
  const { scoring, clock } = review;
  const [first, last] = [source.events[0], source.events.at(-1)];
  /** @type {Column<string>[]} */
  const columns = [
    { title: "Events", cell: (group) => GROUPS[group] },
    {
      title: "Now",
      kind: "number",
      cell: (group) => (scoring.scored.includes(group) ? count(ofGroup(scoring, group).length) : "Not scored"),
    },
    { title: "Afterwards", kind: "number", cell: (group) => count(ofGroup(source, group).length) },
  ];
  const notes = ofGroup(source, "note").length;
  function take() {
    edit(review, (now) => taking(now, source));
    toast("The events are in the current scoring. Undo, in Score, takes them back.");
  }
  return html`
    <${FormDialog} wide title="Use the events of ${name}?" action="Use these events" onSubmit=${take}>
      <${Doubts} warnings=${warnings} />
      ${source.scored.length > 0 && html`<${Table} compact label="What would change" columns=${columns} rows=${source.scored} />`}
      <p class="muted">
        ${first && last && `They lie from ${clock.at(first.onset)} to ${clock.at(last.onset)}: check a few against the signals. `}
        ${notes > 0 && `${plural(notes, "note or artefact is", "notes or artefacts are")} added. `}
        ${source.periods.length > 0 && `The periods become ${source.periods.map((period) => period.name).join(", ")}. `}
        The stages and all other events stay.
      </p>
    <//>
  `;
}

/** @param {{ review: Review }} props */
function ScoredForDialog({ review }) {
  const { scoring } = review;
  function save(/** @type {FormData} */ form) {
    const told = Object.fromEntries(Object.keys(GROUPS).map((group) => [group, form.has(group)]));
    edit(review, (now) =>
      replacing(
        now,
        now.events.filter((event) => told[groupOf(event)] === false),
        [],
        told,
      ),
    );
  }
  const box = (/** @type {[string, string]} */ [group, name]) => html`
    <${Checkbox} name=${group} defaultChecked=${scoring.scored.includes(group)} label="${name} (${count(ofGroup(scoring, group).length)})" />
  `;
  return html`
    <${FormDialog} title="What was the whole night scored for?" action="Save" onSubmit=${save}>
      <p class="muted">Each that is ticked has an index, which is 0 if you found none. Taking a tick away deletes those events. Without a tick, desaturations are the detector's.</p>
      <div class="stack tight">${Object.entries(GROUPS).map(box)}</div>
    <//>
  `;
}

/** @param {{ review: Review }} props */
function PositionDialog({ review }) {
  const { study, scoring } = review;
  // A lab's sensor is the same every night. Its codes are offered again, but count only once they are saved here.
  const [last, remember] = usePreference(
    `positions.${study.site}.${fingerprint(study.signals)}`,
    scoring.positionCodes,
  );
  const offered = Object.keys(scoring.positionCodes).length ? scoring.positionCodes : last;
  /** @type {Map<number, number[]>} */
  const seconds = new Map();
  review.findings.trends.value?.sensorCodes.forEach((code, second) => {
    if (code !== null)
      seconds
        .set(code, seconds.get(code) ?? [])
        .get(code)
        ?.push(second);
  });
  const commonest = [...seconds].sort(([, one], [, other]) => other.length - one.length).slice(0, MOST_CODES);
  function save(/** @type {FormData} */ form) {
    const codes = Object.fromEntries([...filledIn(form)].map(([code, position]) => [code, String(position)]));
    edit(review, (now) => setting(now, "positionCodes", codes));
    remember(codes);
  }
  const choice = (/** @type {[number, number[]]} */ [code, held]) => html`
    <${Select} label="Code ${code}" name=${code} initial=${offered[code] ?? ""}
      hint="${duration(held.length)}, first at ${review.clock.at(held[0], false)}" options=${[["", "Unknown"], ...POSITIONS.map((position) => [position, position])]} />
  `;
  return html`
    <${FormDialog} wide title="What do the position sensor's codes mean?" action="Save" onSubmit=${save}>
      <p class="muted">Makers code position differently, so none is guessed. Take them from the sensor's manual or the night's calibration. Any that are filled in are as they were last saved for these signals.</p>
      ${seconds.size > MOST_CODES && html`<${Doubts} warnings=${[`The sensor has ${count(seconds.size)} values, so it may give an angle. These are the commonest. Notes such as “Position: supine” can stand in for it.`]} />`}
      <div class="form-grid">${commonest.sort(([one], [other]) => one - other).map(choice)}</div>
    <//>
  `;
}
