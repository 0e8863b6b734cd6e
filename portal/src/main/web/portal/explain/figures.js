import { html } from "../ui/view.js";

/** @import { Point } from "./electrodes.js" */

/**
 * @typedef {object} FigureProps
 * @property {string} label
 * @property {string[]} nodes
 * @property {number[]} values one for each node, or a square matrix row by row
 * @property {number} top the value drawn at full strength, shared by figures that are to be compared
 */

/** With more channels than this, only the strongest links are drawn. */
const MOST_LINKS = 40;

/**
 * A graph's links, with both directions averaged, weakest first.
 * @param {number[]} values
 * @param {number} nodes
 */
export function linksOf(values, nodes) {
  const links = [];
  for (let from = 0; from < nodes && values.length > nodes; from++) {
    for (let to = from + 1; to < nodes; to++) {
      links.push({ from, to, weight: (Math.abs(values[from * nodes + to]) + Math.abs(values[to * nodes + from])) / 2 });
    }
  }
  return links.sort((a, b) => a.weight - b.weight);
}

/**
 * A node's own weight, or in a graph how much all nodes draw on it, as shares of the whole.
 * @param {number[]} values
 * @param {number} nodes
 */
export function sharesOf(values, nodes) {
  const sums = Array.from({ length: nodes }, () => 0);
  values.forEach((value, index) => (sums[index % nodes] += Math.abs(value)));
  const total = sums.reduce((sum, value) => sum + value) || 1;
  return sums.map((sum) => sum / total);
}

/** @param {FigureProps & { places: { at: Point, exact: boolean }[] }} props */
export function HeadMap({ label, nodes, values, top, places }) {
  const points = places.map(({ at }) => at.map((part) => 100 * part));
  const shares = sharesOf(values, nodes.length);
  const largest = nodes.length > 8 ? 9 : 15;

  function link(/** @type {ReturnType<typeof linksOf>[0]} */ { from, to, weight }) {
    const [[x1, y1], [x2, y2]] = [points[from], points[to]];
    const strength = Math.min(1, weight / top);
    // Bowed, or links along the midline would lie on each other.
    const path = `M${x1} ${y1}Q${(x1 + x2) / 2 + (y2 - y1) * 0.12} ${(y1 + y2) / 2 - (x2 - x1) * 0.12} ${x2} ${y2}`;
    return html`
      <path class="link" d=${path} stroke-width=${0.5 + 7 * strength ** 2} opacity=${0.12 + 0.75 * strength ** 2}>
        <title>${nodes[from]} and ${nodes[to]}: ${weight.toFixed(2)}</title>
      </path>
    `;
  }
  function node(/** @type {string} */ name, /** @type {number} */ index) {
    const [x, y] = points[index];
    const radius = Math.min(largest, 3 + largest * 0.45 * Math.sqrt(shares[index] * nodes.length));
    const short = name.replace(/^EEG\s+(?=\S)/, "");
    return html`
      <circle class=${places[index].exact ? "node" : "node guessed"} cx=${x} cy=${y} r=${radius}><title>${name}</title></circle>
      <text x=${x} y=${y < -95 ? y - radius - 5 : y + radius + 12}>${short.length > 16 ? `${short.slice(0, 15)}…` : short}</text>
    `;
  }
  const headroom = Math.max(136, ...points.map(([, y]) => 30 - y));
  return html`
    <svg class="head-map" viewBox="-124 ${-headroom} 248 ${headroom + 112}" role="img" aria-label=${label}>
      <path class="head" d="M-11 -99 0 -114 11 -99M-99 -16c-13 -4 -13 36 0 32M99 -16c13 -4 13 36 0 32" />
      <circle class="head" r="100" />
      <path class="guide" d="M-100 0H100M0 -100V100M-80 0a80 80 0 1 0 160 0 80 80 0 1 0 -160 0" />
      ${linksOf(values, nodes.length).slice(-MOST_LINKS).map(link)}
      ${nodes.map(node)}
    </svg>
  `;
}

/**
 * A graph as its adjacency matrix, or weights as one row of it.
 * @param {FigureProps} props
 */
export function HeatMap({ label, nodes, values, top }) {
  const side = 200 / nodes.length;
  const rows = values.length / nodes.length;
  const every = Math.ceil(nodes.length / 9);
  const middle = Math.floor(nodes.length / 2);
  const named = [...nodes.entries()].filter(([index]) => (index - middle) % every === 0);
  const cell = (/** @type {number} */ value, /** @type {number} */ index) => {
    const [row, column] = [Math.floor(index / nodes.length), index % nodes.length];
    return html`
      <rect class="cell" x=${column * side} y=${row * side} width=${side * 0.96} height=${side * 0.96} opacity=${0.04 + 0.96 * Math.min(1, Math.abs(value) / top)}>
        <title>${rows > 1 ? `${nodes[row]} from ` : ""}${nodes[column]}: ${value.toFixed(3)}</title>
      </rect>
    `;
  };
  return html`
    <svg class="heat-map" viewBox="-34 -4 238 ${rows * side + 22}" role="img" aria-label=${label}>
      ${values.map(cell)}
      ${named.map(([index, name]) => html`<text x=${(index + 0.5) * side} y=${rows * side + 12}>${name}</text>`)}
      ${rows > 1 && named.map(([index, name]) => html`<text class="row-name" x="-5" y=${(index + 0.5) * side + 3}>${name}</text>`)}
    </svg>
  `;
}
