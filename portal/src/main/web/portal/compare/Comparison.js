import * as scorings from "../api/scorings.js";
import { AgreementTable } from "../events/AgreementTable.js";
import { TakeEventsDialog } from "../events/EventActions.js";
import { GROUPS } from "../events/kinds.js";
import { summaryLanes } from "../events/lanes.js";
import { Matrix } from "../plots/Matrix.js";
import { NightPlot } from "../plots/NightPlot.js";
import { StageMark } from "../plots/StageMark.js";
import { hypnogramLane, markLane } from "../plots/lanes.js";
import { EPOCH_SECONDS, SCORED, STAGE_NAMES, runs, seek } from "../plots/stages.js";
import { EpochField } from "../scoring/EpochField.js";
import { pagingKeys, useKeys } from "../scoring/keys.js";
import { href } from "../shell/router.js";
import { Panes } from "../signals/Panes.js";
import { usePanes } from "../signals/usePanes.js";
import { headlineFigures } from "../study/statistics.js";
import { openDialog } from "../ui/dialogs.js";
import { count, fixed, plural, share } from "../ui/format.js";
import { useLoad } from "../ui/hooks.js";
import { Card, Facts, Table } from "../ui/layout.js";
import { whenLoaded } from "../ui/states.js";
import { html, useMemo, useState } from "../ui/view.js";
import { ImportNotes } from "./ImportNotes.js";

/** @import { Span } from "../plots/stages.js" */
/** @import { Review } from "../study/review.js" */
/** @import { Column } from "../ui/layout.js" */
/** @import { Children } from "../ui/view.js" */

/** @typedef {{ a: scorings.Scoring, b: scorings.Scoring, agreement: scorings.Agreement }} Pair */

const LISTED_AT_FIRST = 100;

/** @param {Pair} pair */
const importsOf = ({ a, b }) => (a.id === b.id ? [a] : [a, b]).filter(({ kind }) => kind === "IMPORTED");

/** @param {Pair} pair */
const eventsDiffer = ({ agreement }) =>
  Object.values(agreement.events.groups).flatMap(({ differingEpochs }) => differingEpochs);

/** @param {{ review: Review, a: scorings.ScoringSummary, b: scorings.ScoringSummary, pickers: Children }} props */
export function Comparison({ review, a, b, pickers }) {
  const { id } = review.study;
  const loaded = useLoad(
    async () => {
      const [first, second, agreement] = await Promise.all([
        scorings.scoring(id, a.id),
        scorings.scoring(id, b.id),
        scorings.agreement(id, a.id, b.id),
      ]);
      return { a: first, b: second, agreement };
    },
    [a.id, a.version, b.id, b.version],
    { keep: true },
  );
  return whenLoaded(
    loaded,
    (pair) => html`
    ${importsOf(pair).map((scoring) => html`<${ImportNotes} scoring=${scoring} agreement=${pair.agreement} />`)}
    <div class="beside">
      <${SideBySide} review=${review} pair=${pair} pickers=${pickers} />
      <div class="stack">
        <${AgreementCard} clock=${review.clock} pair=${pair} />
        <${Differences} review=${review} pair=${pair} />
      </div>
    </div>
    <${EventsOfBoth} review=${review} pair=${pair} />
  `,
  );
}

/** @param {{ review: Review, pair: Pair }} props */
function EventsOfBoth({ review, pair: { a, b, agreement } }) {
  const sides = Object.entries({ A: a, B: b }).filter(([, { scored, periods }]) => scored.length || periods.length);
  if (!sides.length) return null;
  const take = (/** @type {[string, scorings.Scoring]} */ [side, scoring]) =>
    review.mayEdit &&
    scoring.id !== review.scoring.id &&
    html`<button class="slim" onClick=${() => openDialog(html`<${TakeEventsDialog} review=${review} name=${scoring.label} source=${scoring} />`)}>Use ${side}'s events</button>`;
  const alone = sides.flatMap(([side, { scored }]) =>
    scored.filter((group) => !(group in agreement.events.groups)).map((group) => `${GROUPS[group]} (${side})`),
  );
  return html`
    <${Card} title="Events of both" note="Events that overlap are paired" actions=${sides.map(take)}>
      ${Object.keys(agreement.events.groups).length > 0 && html`<${AgreementTable} agreement=${agreement.events} names=${["A", "B"]} />`}
      ${alone.length > 0 && html`<p class="muted small footnote">Scored in only one, so not compared: ${alone.join("; ")}.</p>`}
    <//>
  `;
}

/** @param {{ review: Review, pair: Pair, pickers: Children }} props */
function SideBySide({ review, pair, pickers }) {
  const { study, epoch, goTo } = review;
  const { a, b, agreement } = pair;
  const panes = usePanes(review, goTo);
  const differing = useMemo(() => new Set([...agreement.differingEpochs, ...eventsDiffer(pair)]), [pair]);
  const lanes = useMemo(() => {
    const [stages, events] = [new Set(agreement.differingEpochs), new Set(eventsDiffer(pair))];
    return [
      hypnogramLane(a.stages, 75, `A: ${a.label}`),
      ...summaryLanes("Events", a.events),
      markLane("Differ", "text", (at) => stages.has(at)),
      ...(events.size ? [markLane("Events differ", "text", (at) => events.has(at))] : []),
      { ...hypnogramLane(b.stages, 75, `B: ${b.label}`), above: 4 },
      ...summaryLanes("Events", b.events),
    ];
  }, [pair]);
  const layers = [
    { owner: "A", events: a.events },
    { owner: "B", events: b.events },
  ];
  const lights = useMemo(
    () => ({ offEpoch: a.lights.offEpoch ?? b.lights.offEpoch, onEpoch: a.lights.onEpoch ?? b.lights.onEpoch }),
    [pair],
  );
  const next = (/** @type {1 | -1} */ direction) => seek(epoch, direction, study.epochs, (at) => differing.has(at));
  const jump = (/** @type {1 | -1} */ direction) => () => goTo(next(direction) ?? epoch);
  useKeys({ ...pagingKeys(review), ...panes.keys, d: jump(1), "Shift+d": jump(-1) });
  const describe = (/** @type {number} */ at) => `A ${STAGE_NAMES[a.stages[at]]} · B ${STAGE_NAMES[b.stages[at]]}`;

  return html`
    <section class="card comparison" aria-label="Two scorings">
      <header>${pickers}</header>
      <${NightPlot} review=${{ ...review, scoring: { lights } }} label="The two hypnograms" lanes=${lanes} describe=${describe} />
      <div class="toolbar">
        <${EpochField} review=${review} />
        <div class="row verdicts" role="status">
          <span><span class="muted">A </span><${StageMark} stage=${a.stages[epoch]} /></span>
          <span><span class="muted">B </span><${StageMark} stage=${b.stages[epoch]} /></span>
        </div>
        <div class="row">
          <button disabled=${!differing.size} aria-label="Previous difference" title="Previous difference (Shift+D)" onClick=${jump(-1)}>Previous</button>
          <button disabled=${!differing.size} onClick=${jump(1)}>Next difference<kbd aria-hidden="true">D</kbd></button>
          <a class="button" href=${href(["studies", study.id, "score"], { epoch: epoch + 1 })}>Score this epoch</a>
        </div>
      </div>
      <${Panes} review=${review} panes=${panes} goTo=${goTo} layers=${layers} evidence=${review.findings.detection.value}
        stageAt=${(/** @type {number} */ at) => a.stages[at]} likelyNext=${next(1)} />
    </section>
  `;
}

/** @param {{ clock: Review["clock"], pair: Pair }} props */
function AgreementCard({ clock, pair: { agreement } }) {
  const { accuracy, kappa, confusion, differingEpochs, epochs, referenceStatistics, statistics } = agreement;
  const cell = (/** @type {number} */ row, /** @type {number} */ column) => [
    count(confusion[row][column]),
    confusion[row][column] / (confusion[row].reduce((sum, value) => sum + value) || 1),
  ];
  const [ofA, ofB] = [referenceStatistics, statistics].map(headlineFigures);
  /** @type {Column<number>[]} */
  const columns = [
    { title: "Statistic", cell: (row) => ofA[row][0] },
    { title: "A", kind: "number", cell: (row) => ofA[row][1] },
    { title: "B", kind: "number", cell: (row) => ofB[row][1] },
  ];
  return html`
    <${Card} title="Agreement" note="${count(differingEpochs.length)} of ${plural(epochs, "epoch")} differ">
      <div class="stack">
        <${Facts} large items=${[
          ["Same stage", share(accuracy)],
          ["Cohen's kappa", fixed(kappa, 3)],
        ]} />
        <${Matrix} label="Confusion matrix, with A in rows and B in columns" corner="A \\ B" names=${SCORED} cell=${cell} />
        <${Table} compact label="Statistics of both" columns=${columns} rows=${[...ofA.keys()]} />
        <p class="muted small">Both are counted from ${clock.at(statistics.lightsOffSeconds)} to ${clock.at(statistics.lightsOnSeconds)}, by the same lights.</p>
      </div>
    <//>
  `;
}

/** @param {{ review: Review, pair: Pair }} props */
function Differences({ review: { study, clock, epoch, goTo }, pair }) {
  const { a, b, agreement } = pair;
  const [listed, setListed] = useState(LISTED_AT_FIRST);
  const found = useMemo(() => {
    const differing = new Set(agreement.differingEpochs);
    return runs({ first: 0, end: study.epochs }, (at) => differing.has(at) && `${a.stages[at]} ${b.stages[at]}`).filter(
      ({ value }) => value,
    );
  }, [pair]);
  const item = (/** @type {Span} */ { first, end }) => html`
    <li key=${first}>
      <button class="quiet" aria-pressed=${epoch >= first && epoch < end} onClick=${() => goTo(first)}>
        <span>${first + 1}${end > first + 1 && `–${end}`}</span>
        <span class="muted">${clock.at(first * EPOCH_SECONDS, false)}</span>
        <${StageMark} stage=${a.stages[first]} /><${StageMark} stage=${b.stages[first]} />
      </button>
    </li>
  `;
  return html`
    <${Card} title="Differences" note=${found.length > 0 && "Epochs, time, A and B"}>
      ${found.length === 0 && html`<p class="muted">The two agree wherever both give a stage.</p>`}
      <ul class="differences">
        ${found.slice(0, listed).map(item)}
        ${found.length > listed && html`<li><button class="slim" onClick=${() => setListed(Infinity)}>Show all ${count(found.length)}</button></li>`}
      </ul>
    <//>
  `;
}
