import * as scorings from "../api/scorings.js";
import { FormDialog } from "../ui/dialogs.js";
import { Field, Select, filledIn } from "../ui/fields.js";
import { html } from "../ui/view.js";

const CODINGS = [
  ["", "As the file says"],
  ["aasm", "AASM: 0 W, 1 N1, 2 N2, 3 N3, 4 REM"],
  ["rk", "R&K: 0 W, 1 N1, 2 N2, 3 and 4 N3, 5 REM"],
  ["ucd", "UCD: 0 W, 1 REM, 2 N1, 3 N2, 4 and 5 N3"],
];

/** @param {{ study: string, onImported: (scoring: string) => void }} props */
export function ImportDialog({ study, onImported }) {
  const send = async (/** @type {FormData} */ form) =>
    onImported((await scorings.importFile(study, filledIn(form))).id);
  return html`
    <${FormDialog} title="Import a hypnogram" action="Import" onSubmit=${send}>
      <${Field} label="Hypnogram file" name="file" type="file" required
        hint="EDF+ annotations, Profusion or NSRR XML, RemLogic, Domino, Noxturnal, BIDS, or a plain list" />
      <${Field} label="Name" name="label" maxlength="100" placeholder="Such as: Second scorer" />
      <${Select} label="Meaning of numbers" name="coding" options=${CODINGS} hint="Needed only for a list of bare numbers, which is never guessed" />
      <div class="form-grid">
        <${Select} label="Epoch length" name="epochSeconds" options=${[
          ["", "As the file says, or 30 s"],
          [15, "15 s"],
          [20, "20 s"],
          [30, "30 s"],
        ]} />
        <${Field} label="Stage column" name="column" placeholder="If there are several" />
      </div>
    <//>
  `;
}
