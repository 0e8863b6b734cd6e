import { count, fixed, share } from "../ui/format.js";
import { Table } from "../ui/layout.js";
import { html } from "../ui/view.js";
import { GROUPS } from "./kinds.js";

/** @import { EventAgreement, GroupAgreement } from "../api/events.js" */
/** @import { Column } from "../ui/layout.js" */

/** @param {{ agreement: EventAgreement, names: [reference: string, other: string] }} props */
export function AgreementTable({ agreement, names }) {
  /** @type {(title: string, cell: (group: GroupAgreement) => string) => Column<[string, GroupAgreement]>} */
  const column = (title, cell) => ({ title, kind: "number", cell: ([, group]) => cell(group) });
  const columns = [
    { title: "Events", cell: (/** @type {[string, GroupAgreement]} */ [key]) => GROUPS[key] ?? key },
    column(names[0], ({ reference }) => count(reference)),
    column(names[1], ({ other }) => count(other)),
    column("Both", ({ matched }) => count(matched)),
    column("F1", ({ f1 }) => fixed(f1, 2)),
    column("Epochs agreed", ({ epochAgreement }) => share(epochAgreement)),
    column("Kappa", ({ kappa }) => fixed(kappa, 2)),
  ];
  return html`<${Table} compact label="Agreement on events" columns=${columns} rows=${Object.entries(agreement.groups)} />`;
}
