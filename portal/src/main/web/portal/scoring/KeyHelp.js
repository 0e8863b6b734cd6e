import { markingKeys } from "../events/MarkingPanel.js";
import { CloseFooter, Dialog } from "../ui/dialogs.js";
import { html } from "../ui/view.js";

/** @type {[chords: string, meaning: string][]} */
export const PANE_KEYS = [
  ["Shift+PgUp Shift+PgDn", "The length of the second pane"],
  ["↑ ↓", "More and less EEG and EOG gain"],
  ["Shift+Drag", "Measure seconds, hertz and microvolts"],
];

/** @type {[title: string, keys: [chords: string, meaning: string][]][]} */
const GROUPS = [
  [
    "Score",
    [
      ["W 0", "Wake"],
      ["1 2 3", "N1, N2, N3"],
      ["R 5", "REM"],
      ["U 9", "Unscored"],
      ["Enter", "Confirm, and go to the next doubtful epoch"],
      ["Shift+← Shift+→", "Select several epochs to score at once"],
      ["Z Ctrl+Z", "Undo"],
      ["Shift+Z Ctrl+Y", "Redo"],
      ["L", "Lights off from this epoch"],
      ["Shift+L", "Lights on after this epoch"],
    ],
  ],
  [
    "Move and look",
    [
      ["← →", "Previous and next epoch"],
      ["PgUp PgDn", "Ten epochs"],
      ["Home End", "First and last epoch"],
      ["D", "Next doubtful epoch"],
      ["V", "Next epoch that has not been viewed"],
      ["T", "Next change of stage"],
      ["Shift+D Shift+V Shift+T", "The same, backwards"],
      ["G", "Go to an epoch by number"],
      ...PANE_KEYS,
      ["Esc", "Drop the selection"],
      ["?", "This list"],
    ],
  ],
  ["Mark events", [...markingKeys(), ["J Shift+J", "Next and previous desaturation with no event"]]],
];

/** @param {{ groups?: typeof GROUPS }} props */
export function KeyHelp({ groups = GROUPS }) {
  const line = (/** @type {[string, string]} */ [chords, meaning]) =>
    html`<div><dt>${chords.split(" ").map((chord) => html`<kbd>${chord}</kbd>`)}</dt><dd>${meaning}</dd></div>`;
  return html`
    <${Dialog} wide title="Keys">
      <div class="key-groups">
        ${groups.map(([title, keys]) => html`<div class="stack tight"><h3>${title}</h3><dl class="key-list">${keys.map(line)}</dl></div>`)}
      </div>
      <p class="muted">A stage key also turns to the next epoch. Edits are saved as you make them.</p>
      <${CloseFooter} />
    <//>
  `;
}
