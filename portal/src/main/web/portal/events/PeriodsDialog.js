import { EPOCH_SECONDS, clamp } from "../plots/stages.js";
import { IconButton } from "../ui/Icon.js";
import { FormDialog } from "../ui/dialogs.js";
import { Field, Select, lineOf } from "../ui/fields.js";
import { html, useState } from "../ui/view.js";

/** @import { Period } from "../api/events.js" */
/** @import { Scoring } from "../api/scorings.js" */
/** @import { Clock } from "../plots/clock.js" */

/** @typedef {Period & { id: number }} Row */

const MOST_PERIODS = 24;
const NAP_EPOCHS = 40;
const PURPOSES = [
  ["diagnostic", "Diagnostic"],
  ["treatment", "On treatment"],
  ["nap", "Nap of an MSLT"],
  ["other", "Other"],
];

let rowsMade = 0;

/** @param {Period} period */
const rowOf = (period) => ({ ...period, id: ++rowsMade });

/**
 * As the server will keep them. What it would refuse is refused here, where it holds up no other edit.
 * @param {Period[]} periods
 */
function checked(periods) {
  const sorted = periods
    .map(({ name, purpose, lightsOffSeconds, lightsOnSeconds }) => ({
      name: lineOf(name),
      purpose,
      lightsOffSeconds,
      lightsOnSeconds,
    }))
    .sort((one, other) => one.lightsOffSeconds - other.lightsOffSeconds);
  sorted.forEach((period, index) => {
    if (!period.name) throw new Error("Each period needs a name");
    if (period.lightsOnSeconds <= period.lightsOffSeconds) throw new Error(`“${period.name}” ends before it begins`);
    for (const earlier of sorted.slice(0, index)) {
      if (earlier.name.toLowerCase() === period.name.toLowerCase())
        throw new Error(`Two periods are named “${period.name}”`);
      if (earlier.lightsOnSeconds > period.lightsOffSeconds && ![earlier.purpose, period.purpose].includes("other"))
        throw new Error(`“${earlier.name}” and “${period.name}” overlap`);
    }
  });
  return sorted;
}

/** @param {{ epochs: number, epoch: number, clock: Clock, scoring: Scoring, onChosen: (periods: Period[]) => void }} props */
export function PeriodsDialog({ epochs, epoch, clock, scoring: { periods, lights }, onChosen }) {
  const [rows, setRows] = useState(() => periods.map(rowOf));
  /** @type {(name: string, purpose: string, first: number, end: number) => Row} */
  const period = (name, purpose, first, end) =>
    rowOf({
      name,
      purpose,
      lightsOffSeconds: first * EPOCH_SECONDS,
      lightsOnSeconds: Math.min(end, epochs) * EPOCH_SECONDS,
    });
  const [off, on] = [lights.offEpoch ?? 0, lights.onEpoch ?? epochs];
  const split = epoch > off && epoch < on ? epoch : Math.floor((off + on) / 2);
  const naps = rows.filter(({ purpose }) => purpose === "nap");
  const napFrom = clamp(Math.ceil((naps.at(-1)?.lightsOnSeconds ?? 0) / EPOCH_SECONDS), epoch, epochs - 1);
  const adder = (/** @type {string} */ name, /** @type {() => Row[]} */ made) =>
    html`<button type="button" class="slim" disabled=${rows.length >= MOST_PERIODS} onClick=${() => setRows([...rows, ...made()])}>${name}</button>`;

  function fields(/** @type {Row} */ row, /** @type {number} */ index) {
    const set = (/** @type {Partial<Period>} */ change) => setRows(rows.with(index, { ...row, ...change }));
    const number = { type: "number", required: true, min: 1, max: epochs };
    return html`
      <div key=${row.id} class="period-fields" role="group" aria-label="Period ${index + 1}">
        <${Field} label="Name" required maxlength="60" value=${row.name} onValue=${(/** @type {string} */ name) => set({ name })} />
        <${Select} label="Purpose" options=${PURPOSES} value=${row.purpose} onValue=${(/** @type {string} */ purpose) => set({ purpose })} />
        <${Field} label="First epoch" ...${number} defaultValue=${Math.floor(row.lightsOffSeconds / EPOCH_SECONDS) + 1} hint="Off ${clock.at(row.lightsOffSeconds)}"
          onValue=${(/** @type {string} */ at) => Number(at) >= 1 && set({ lightsOffSeconds: (Number(at) - 1) * EPOCH_SECONDS })} />
        <${Field} label="Last epoch" ...${number} defaultValue=${Math.min(epochs, Math.ceil(row.lightsOnSeconds / EPOCH_SECONDS))} hint="On ${clock.at(row.lightsOnSeconds)}"
          onValue=${(/** @type {string} */ at) => Number(at) >= 1 && set({ lightsOnSeconds: Number(at) * EPOCH_SECONDS })} />
        <${IconButton} icon="close" label="Remove period ${index + 1}" onClick=${() => setRows(rows.toSpliced(index, 1))} />
      </div>
    `;
  }
  return html`
    <${FormDialog} wide title="Periods" action="Save" onSubmit=${() => onChosen(checked(rows))}>
      <p class="muted">A period has its own lights and figures. You are at epoch ${epoch + 1}.</p>
      ${rows.map(fields)}
      <div class="row">
        ${rows.length === 0 && adder("Split the night", () => [period("Diagnostic", "diagnostic", off, split), period("Treatment", "treatment", split, on)])}
        ${adder("Add a nap", () => [period(`Nap ${naps.length + 1}`, "nap", napFrom, napFrom + NAP_EPOCHS)])}
        ${adder("Add another period", () => [period(`Period ${rows.length + 1}`, "other", epoch, epochs)])}
      </div>
    <//>
  `;
}
