import { html } from "../ui/view.js";

/**
 * A square table whose cells darken with their share. The figures are written out, so the shade is only a help.
 * @param {{ label: string, corner: string, names: string[], cell: (row: number, column: number) => [text: string, share: number] }} props
 */
export function Matrix({ label, corner, names, cell }) {
  const shaded = (/** @type {[string, number]} */ [text, share]) =>
    html`<td style=${{ "--share": `${Math.round(45 * share)}%` }}>${text}</td>`;
  return html`
    <div class="scroller" tabindex=${names.length > 6 ? 0 : undefined}>
      <table class="matrix" aria-label=${label}>
        <thead><tr><th scope="col">${corner}</th>${names.map((name) => html`<th scope="col">${name}</th>`)}</tr></thead>
        <tbody>
          ${names.map((name, row) => html`<tr><th scope="row">${name}</th>${names.map((_, column) => shaded(cell(row, column)))}</tr>`)}
        </tbody>
      </table>
    </div>
  `;
}
