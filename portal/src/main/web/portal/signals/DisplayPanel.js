import { Checkbox, Select } from "../ui/fields.js";
import { Card, Table } from "../ui/layout.js";
import { html } from "../ui/view.js";
import { GAINS, HIGH_PASSES_HZ, LOW_PASSES_HZ, STANDARD_DISPLAY, withSettings } from "./display.js";
import { KINDS } from "./montage.js";

/** @import { Column } from "../ui/layout.js" */
/** @import { Display, KindSettings } from "./display.js" */
/** @import { Kind, Trace } from "./montage.js" */

/** @param {{ traces: Trace[], display: Display, onChange: (display: Display) => void, onChooseSignals: () => void }} props */
export function DisplayPanel({ traces, display, onChange, onChooseSignals }) {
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
  const toggle = (/** @type {"negativeUp" | "slowWaveLines"} */ name, /** @type {string} */ label) =>
    html`<${Checkbox} label=${label} checked=${display[name]} onValue=${(/** @type {boolean} */ on) => onChange({ ...display, [name]: on })} />`;
  const actions = html`
    <button class="slim" onClick=${onChooseSignals}>Signals</button>
    <button class="slim" title="Back to the AASM's routine filters" onClick=${() => onChange(STANDARD_DISPLAY)}>Reset</button>
  `;
  return html`
    <${Card} title="Display" actions=${actions}>
      <div class="display-panel">
        <${Table} compact label="Gain and filters" columns=${columns} rows=${KINDS.filter((kind) => traces.some((trace) => trace.kind === kind))} />
        <${Select} label="Mains notch" value=${display.notchHz} options=${[
          [0, "Off"],
          [50, "50 Hz"],
          [60, "60 Hz"],
        ]}
          onValue=${(/** @type {string} */ hz) => onChange({ ...display, notchHz: Number(hz) })} />
        <div class="row">${toggle("slowWaveLines", "75 µV lines")}${toggle("negativeUp", "Negative up")}</div>
      </div>
    <//>
  `;
}
