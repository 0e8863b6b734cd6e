import { href } from "../shell/router.js";
import { headlineFigures } from "../study/statistics.js";
import { NONE, count, fixed, minutes, plural } from "../ui/format.js";
import { Card, Facts, Table } from "../ui/layout.js";
import { Banner } from "../ui/states.js";
import { html } from "../ui/view.js";
import { epochOf } from "./events.js";
import { TALLIES, headlineIndices, oximetryFigures } from "./figures.js";
import { GROUPS, HAND_SCORED } from "./kinds.js";

/** @import { Figures, Nap, Tally } from "../api/events.js" */
/** @import { Clock } from "../plots/clock.js" */
/** @import { Review } from "../study/review.js" */
/** @import { Column } from "../ui/layout.js" */
/** @import { Children } from "../ui/view.js" */

const MOST_NOTES = 200;

/** @param {{ warnings: string[] }} props */
export const Doubts = ({ warnings }) =>
  warnings.length > 0 &&
  html`<${Banner} tone="caution"><ul class="bullets warnings">${warnings.map((warning) => html`<li>${warning}</li>`)}</ul><//>`;

/** @param {{ figures: Figures | null, actions?: Children }} props */
export function EventsCard({ figures, actions }) {
  const rows = TALLIES.flatMap(([name, title, optional]) => {
    const tally = figures?.tallies[name];
    return tally && (!optional || tally.count > 0) ? { title, tally } : [];
  });
  /** @type {(title: string, part: keyof Tally, digits?: number) => Column<(typeof rows)[0]>} */
  const column = (title, part, digits = 1) => ({
    title,
    kind: "number",
    cell: ({ tally }) => fixed(tally[part], digits),
  });
  const columns = [
    { title: "Event", cell: (/** @type {(typeof rows)[0]} */ { title }) => title },
    column("Count", "count", 0),
    column("Index", "index"),
    column("REM", "remIndex"),
    column("NREM", "nremIndex"),
    ...(figures && "supine" in figures.sleepMin
      ? [column("Supine", "supineIndex"), column("Not supine", "nonSupineIndex")]
      : []),
    column("Longest, s", "longestSeconds"),
  ];
  const unscored = HAND_SCORED.filter((group) => !figures?.scored.includes(group)).map((group) => GROUPS[group]);
  return html`
    <${Card} title="Events" note=${rows.length > 0 && "In sleep; an index is for each hour of it"} actions=${actions}>
      <div class="stack tight">
        <${Doubts} warnings=${figures?.warnings ?? []} />
        ${rows.length > 0 && html`<${Table} compact label="Events and their indices" columns=${columns} rows=${rows} />`}
        ${unscored.length > 0 && html`<p class="muted small">Not scored, so with no index: ${unscored.join("; ")}.</p>`}
      </div>
    <//>
  `;
}

/** @param {{ figures: Figures, detected: boolean }} props */
export function OximetryCard({ figures, detected }) {
  const items = oximetryFigures(figures);
  return (
    items.length > 0 &&
    html`
      <${Card} title="Oximetry in sleep">
        <${Facts} items=${items} />
        ${detected && html`<p class="muted small footnote">Desaturations were detected automatically.</p>`}
      <//>
    `
  );
}

/** @param {{ figures: Figures, clock: Clock }} props */
export function PeriodCards({ figures: { periods, mslt }, clock }) {
  const sides = periods
    .filter(({ purpose }) => purpose !== "nap")
    .map(({ name, lightsOffSeconds, lightsOnSeconds, sleep, events }) => ({
      name,
      values: new Map([
        ["Lights", `${clock.at(lightsOffSeconds, false)} to ${clock.at(lightsOnSeconds, false)}`],
        ...[...headlineFigures(sleep), ...headlineIndices(events)].map(
          ([title, value]) => /** @type {const} */ ([title, value]),
        ),
      ]),
    }));
  /** @type {Column<string>[]} */
  const columns = [
    { title: "Figure", cell: String },
    ...sides.map(
      ({ name, values }) =>
        /** @type {Column<string>} */ ({ title: name, kind: "number", cell: (title) => values.get(title) ?? NONE }),
    ),
  ];
  const titles = [...new Set(sides.flatMap(({ values }) => [...values.keys()]))];
  /** @type {Column<Nap>[]} */
  const napColumns = [
    { title: "Nap", kind: "wrap", cell: ({ name }) => name },
    { title: "Lights off", cell: ({ lightsOffSeconds }) => clock.at(lightsOffSeconds) },
    {
      title: "Sleep latency",
      kind: "number",
      cell: ({ slept, sleepLatencyMin }) =>
        `${minutes(sleepLatencyMin)}${slept || sleepLatencyMin === null ? "" : " (no sleep)"}`,
    },
    { title: "REM latency", kind: "number", cell: ({ remLatencyMin }) => minutes(remLatencyMin) },
    {
      title: "Sleep-onset REM",
      cell: ({ soremp, sleepLatencyMin }) => (sleepLatencyMin === null ? NONE : soremp ? "Yes" : "No"),
    },
  ];
  return html`
    ${sides.length > 0 && html`<${Card} title="Periods"><${Table} compact label="Figures of each period" columns=${columns} rows=${titles} /><//>`}
    ${
      mslt &&
      html`
        <${Card} title="Multiple sleep latency test">
          <div class="stack tight">
            <${Facts} large items=${[
              ["Mean sleep latency", minutes(mslt.meanSleepLatencyMin)],
              ["Sleep-onset REM periods", `${count(mslt.soremps)} of ${count(mslt.naps.length)}`],
            ]} />
            <${Table} compact label="Naps" columns=${napColumns} rows=${mslt.naps} />
          </div>
        <//>
      `
    }
  `;
}

/** @param {{ review: Review }} props */
export function NotesCard({ review: { study, scoring, clock } }) {
  const notes = scoring.events.filter(({ kind }) => kind === "note");
  const item = (/** @type {(typeof notes)[0]} */ note) => html`
    <li><a href=${href(["studies", study.id, "score"], { epoch: epochOf({ ...note, duration: 0 }) + 1 })}>${clock.at(note.onset)}</a><span class="wrap">${note.text}</span></li>
  `;
  return (
    notes.length > 0 &&
    html`
      <${Card} title="Notes" note=${notes.length > MOST_NOTES && `The first ${MOST_NOTES} of ${plural(notes.length, "note")}`}>
        <ul class="notes">${notes.slice(0, MOST_NOTES).map(item)}</ul>
      <//>
    `
  );
}
