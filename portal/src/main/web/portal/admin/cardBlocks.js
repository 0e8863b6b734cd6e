/**
 * @typedef {{ kind: "heading", level: number, text: string }
 *   | { kind: "paragraph" | "code", text: string }
 *   | { kind: "list", ordered: boolean, items: string[] }
 *   | { kind: "table", rows: string[][] }} Block
 */

const HEADING = /^(#{1,6})\s+(.*)/;
const ITEM = /^\s*(?:[-*+]|(\d+)[.)])\s+(.*)/;
const FENCE = /^\s*```/;
const INDENTED = /^( {4}|\t)/;
const ROW = /^\s*\|/;

/**
 * Splits a model card into the blocks of Markdown that cards use. A library would hand back HTML to be trusted;
 * these blocks hold text only, so a card from another lab can put nothing into the page.
 * @param {string} markdown
 * @returns {Block[]}
 */
export function cardBlocks(markdown) {
  const lines = markdown.split(/\r?\n/);
  let at = 0;
  function takeWhile(/** @type {(line: string) => unknown} */ belongs) {
    const first = at;
    while (at < lines.length && belongs(lines[at])) at++;
    return lines.slice(first, at);
  }
  const flows = (/** @type {string} */ line) =>
    line.trim() && ![HEADING, ITEM, FENCE, ROW].some((start) => start.test(line));

  /** @type {Block[]} */
  const blocks = [];
  while (at < lines.length) {
    const line = lines[at];
    const [heading, item] = [HEADING.exec(line), ITEM.exec(line)];
    if (!line.trim()) {
      at++;
    } else if (heading) {
      at++;
      blocks.push({ kind: "heading", level: heading[1].length, text: heading[2] });
    } else if (FENCE.test(line)) {
      at++;
      blocks.push({ kind: "code", text: takeWhile((next) => !FENCE.test(next)).join("\n") });
      at++;
    } else if (item) {
      at++;
      const text = [item[2], ...takeWhile(flows).map((next) => next.trim())].join(" ");
      const last = blocks.at(-1);
      if (last?.kind === "list" && last.ordered === Boolean(item[1])) last.items.push(text);
      else blocks.push({ kind: "list", ordered: Boolean(item[1]), items: [text] });
    } else if (INDENTED.test(line)) {
      blocks.push({
        kind: "code",
        text: takeWhile((next) => INDENTED.test(next))
          .map((next) => next.replace(INDENTED, ""))
          .join("\n"),
      });
    } else if (ROW.test(line)) {
      const rows = takeWhile((next) => ROW.test(next)).filter((row) => !/^[\s|:-]+$/.test(row) || !row.includes("-"));
      blocks.push({ kind: "table", rows: rows.map(cellsOf) });
    } else {
      blocks.push({ kind: "paragraph", text: takeWhile(flows).join(" ") });
    }
  }
  return blocks;
}

/** @param {string} row */
function cellsOf(row) {
  return row
    .trim()
    .replace(/^\||\|$/g, "")
    .split(/(?<!\\)\|/)
    .map((cell) => cell.trim().replaceAll("\\|", "|"));
}
