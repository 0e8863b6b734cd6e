import { Checkbox, Select } from "../ui/fields.js";
import { Card, Table } from "../ui/layout.js";
import { html } from "../ui/view.js";
import {
  GAINS,
  HIGH_PASSES_HZ,
  LOW_PASSES_HZ,
  PAGE_SECONDS,
  SLOW_SECONDS,
  STANDARD_DISPLAY,
  withSettings,
} from "./display.js";
import { KINDS, isLevel } from "./montage.js";

/** @import { Column } from "../ui/layout.js" */
/** @import { KindSettings } from "./display.js" */
/** @import { Kind } from "./montage.js" */
/** @import { PaneState } from "./usePanes.js" */

/** @param {{ panes: PaneState, evidence?: boolean }} props `evidence` is whether there is any to show */
export function DisplayPanel({ panes: { traces, slow, display, setDisplay: onChange, chooseSignals }, evidence }) {
  /** @type {(title: string, name: string, setting: keyof KindSettings, values: number[]) => Column<Kind>} */
  const column = (title, name, setting, values) => ({
    title,
    cell: (kind) => html`
      <${Select} bare label="${kind} ${name}" value=${display.kinds[kind][setting]}
        options=${values.map((value) => [value, setting === "gain" ? `×${value}` : value || "Off"])}
        onValue=${(/** @type {string} */ value) => onChange(withSettings(display, kind, { [setting]: Number(value) }))} />
    `,
  });
  const columns = [
    { title: "Signal", cell: String },
    column("Gain", "gain", "gain", GAINS),
    column("LFF Hz", "low-frequency filter", "highPassHz", HIGH_PASSES_HZ),
    column("HFF Hz", "high-frequency filter", "lowPassHz", LOW_PASSES_HZ),
  ];
  const toggle = (/** @type {"negativeUp" | "slowWaveLines" | "evidence"} */ name, /** @type {string} */ label) =>
    html`<${Checkbox} label=${label} checked=${display[name]} onValue=${(/** @type {boolean} */ on) => onChange({ ...display, [name]: on })} />`;
  /** @type {(label: string, name: "pageSeconds" | "slowSeconds" | "notchHz", values: number[], text: (value: number) => string) => unknown} */
  const choice = (label, name, values, text) => html`
    <${Select} label=${label} value=${display[name]} options=${values.map((value) => [value, value ? text(value) : "Off"])}
      onValue=${(/** @type {string} */ value) => onChange({ ...display, [name]: Number(value) })} />
  `;
  const actions = html`
    <button class="slim" onClick=${chooseSignals}>Signals</button>
    <button class="slim" title="Back to the AASM's routine filters" onClick=${() => onChange(STANDARD_DISPLAY)}>Reset</button>
  `;
  return html`
    <${Card} title="Display" actions=${actions}>
      <div class="display-panel">
        ${choice("Page", "pageSeconds", PAGE_SECONDS, (seconds) => `${seconds} s`)}
        ${slow.length > 0 && choice("Second pane", "slowSeconds", SLOW_SECONDS, (seconds) => `${seconds / 60} min`)}
        <${Table} compact label="Gain and filters" columns=${columns} rows=${KINDS.filter((kind) => !isLevel(kind) && traces.some((trace) => trace.kind === kind))} />
        ${choice("Mains notch", "notchHz", [0, 50, 60], (hz) => `${hz} Hz`)}
        <div class="row">
          ${toggle("slowWaveLines", "75 µV lines")}${toggle("negativeUp", "Negative up")}${evidence && toggle("evidence", "Spindles and slow waves")}
        </div>
      </div>
    <//>
  `;
}
