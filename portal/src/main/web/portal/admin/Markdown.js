import { html } from "../ui/view.js";
import { cardBlocks } from "./cardBlocks.js";

/** @import { Block } from "./cardBlocks.js" */

/**
 * Code, bold and italic. A link shows its address as text, since a card can come from anyone.
 * @param {string} text
 */
function inline(text) {
  return text.split(/(`[^`]+`|\*\*[^*]+\*\*|\*[^*\s][^*]*\*)/).map((part, index) => {
    if (index % 2 === 0) return part.replace(/\[([^[\]]+)\]\(([^()]+)\)/g, "$1 ($2)");
    if (part.startsWith("`")) return html`<code>${part.slice(1, -1)}</code>`;
    return part.startsWith("**") ? html`<strong>${part.slice(2, -2)}</strong>` : html`<em>${part.slice(1, -1)}</em>`;
  });
}

/** @param {Block} block */
function show(block) {
  switch (block.kind) {
    case "heading":
      return html`<${block.level === 1 ? "h3" : "h4"}>${inline(block.text)}<//>`;
    case "code":
      return html`<pre>${block.text}</pre>`;
    case "list":
      return html`<${block.ordered ? "ol" : "ul"} class="bullets">${block.items.map((item) => html`<li>${inline(item)}</li>`)}<//>`;
    case "table": {
      const [head = [], ...body] = block.rows;
      return html`
        <table class="compact">
          <thead><tr>${head.map((cell) => (cell ? html`<th scope="col">${inline(cell)}</th>` : html`<td></td>`))}</tr></thead>
          <tbody>${body.map((row) => html`<tr>${row.map((cell) => html`<td>${inline(cell)}</td>`)}</tr>`)}</tbody>
        </table>
      `;
    }
    default:
      return html`<p>${inline(block.text)}</p>`;
  }
}

/** @param {{ text: string }} props */
export function Markdown({ text }) {
  return html`<div class="prose">${cardBlocks(text).map(show)}</div>`;
}
