import { FormDialog } from "../ui/dialogs.js";
import { Checkbox, Field, Select } from "../ui/fields.js";
import { Table } from "../ui/layout.js";
import { html, useState } from "../ui/view.js";
import { GAINS } from "./display.js";
import { KINDS, canReference, isLevel, kindOf } from "./montage.js";

/** @import { Signal } from "../api/studies.js" */
/** @import { Column } from "../ui/layout.js" */
/** @import { Derivation } from "./montage.js" */

const MOST_TRACES = 40;

/**
 * Chooses the signals of the scoring view, and a reference and a gain for each.
 * @param {{ signals: Signal[], montage: Derivation[], onChosen: (montage: Derivation[]) => void }} props
 */
export function MontageDialog({ signals, montage, onChosen }) {
  const [chosen, setChosen] = useState(montage);
  const [search, setSearch] = useState("");
  const without = (/** @type {Signal} */ { index }) => chosen.filter(({ signal }) => signal !== index);
  const derivationOf = (/** @type {Signal} */ { index }) => chosen.find(({ signal }) => signal === index);

  function shownBox(/** @type {Signal} */ signal) {
    const toggle = (/** @type {boolean} */ on) =>
      setChosen(on ? [...chosen, { signal: signal.index, reference: null }] : without(signal));
    return html`<${Checkbox} label=${signal.label} checked=${Boolean(derivationOf(signal))} onValue=${toggle} />`;
  }

  function referenceChoice(/** @type {Signal} */ signal) {
    const derivation = derivationOf(signal);
    const others = derivation ? signals.filter((other) => canReference(signal, other)) : [];
    const choose = (/** @type {string} */ index) =>
      setChosen([...without(signal), { ...derivation, signal: signal.index, reference: index ? Number(index) : null }]);
    return (
      others.length > 0 &&
      html`<${Select} bare label="Reference of ${signal.label}" value=${derivation?.reference ?? ""} onValue=${choose}
        options=${[["", "As recorded"], ...others.map(({ index, label }) => [index, `minus ${label}`])]} />`
    );
  }

  function gainChoice(/** @type {Signal} */ signal) {
    const derivation = derivationOf(signal);
    return (
      derivation &&
      !isLevel(kindOf(signal)) &&
      html`<${Select} bare label="Gain of ${signal.label}" value=${derivation.gain ?? 1} options=${GAINS.map((gain) => [gain, `×${gain}`])}
        onValue=${(/** @type {string} */ gain) => setChosen([...without(signal), { ...derivation, gain: Number(gain) }])} />`
    );
  }

  const found = KINDS.flatMap((kind) => signals.filter((signal) => signal.enabled && kindOf(signal) === kind)).filter(
    (signal) => `${signal.label} ${kindOf(signal)}`.toLowerCase().includes(search.trim().toLowerCase()),
  );
  /** @type {Column<Signal>[]} */
  const columns = [
    { title: "Signal", kind: "wrap", cell: shownBox },
    { title: "Kind", cell: kindOf },
    { title: "Rate", kind: "nowrap", cell: ({ rateHz }) => `${Number(rateHz.toFixed(2))} Hz` },
    { title: "Reference", cell: referenceChoice },
    { title: "Gain", cell: gainChoice },
  ];
  function show() {
    if (!chosen.length || chosen.length > MOST_TRACES)
      throw new Error(`Choose from 1 to ${MOST_TRACES} signals, not ${chosen.length}`);
    onChosen(chosen);
  }
  return html`
    <${FormDialog} wide title="Choose signals" action="Show these" onSubmit=${show}>
      <p class="muted">This browser remembers the choice for every recording that has the same signals.</p>
      <${Field} bare type="search" label="Find a signal" placeholder="Find a signal by its label or kind" value=${search} onValue=${setSearch} />
      <div class="tall-list">
        ${found.length ? html`<${Table} compact label="Signals" columns=${columns} rows=${found} rowKey=${(/** @type {Signal} */ { index }) => String(index)} />` : html`<p class="muted">No signal matches.</p>`}
      </div>
    <//>
  `;
}
