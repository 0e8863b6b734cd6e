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

const EPOCHS = [["", "As the file says, or 30 s"], ...[1, 2, 4, 5, 10, 15, 20, 30, 60].map((s) => [s, `${s} s`])];

/**
 * Asks for the file, unless it is given one, and for what the file may leave unsaid.
 * @param {{ study: string, file?: File, onImported: (scoring: string) => void }} props
 */
export function ImportDialog({ study, file, onImported }) {
  const send = async (/** @type {FormData} */ form) => {
    if (file) form.set("file", file);
    onImported((await scorings.importFile(study, filledIn(form))).id);
  };
  return html`
    <${FormDialog} title="Import a hypnogram" action="Import" onSubmit=${send}>
      ${
        file
          ? html`<p>Hypnogram file: <strong>${file.name}</strong></p>`
          : html`<${Field} label="Hypnogram file" name="file" type="file" required
              hint="EDF, Profusion, NSRR, Alice, OpenXDF, RemLogic, Domino, Noxturnal, Luna, BIDS, a table or a list" />`
      }
      <${Field} label="Name" name="label" maxlength="100" placeholder="Such as: Second scorer" />
      <p class="muted small">The rest is needed only if the import asks for it. Nothing is guessed.</p>
      <div class="form-grid">
        <${Select} label="Coding" name="coding" options=${CODINGS} hint="What bare numbers mean" />
        <${Field} label="Your own coding" name="codes" maxlength="200" hint="Such as 5=W,4=R,3=N1,2=N2,1=N3" />
        <${Select} label="Epoch length" name="epochSeconds" options=${EPOCHS} />
        <${Field} label="Times" name="times" maxlength="100" hint="Such as ends, minutes, 256hz or Europe/Berlin" />
        <${Field} label="Stage column" name="column" placeholder="If there are several" />
        <${Field} label="Scorer" name="scorer" placeholder="If there are several" />
        <${Field} label="Your own event labels" name="eventNames" maxlength="200" hint="Such as Unsure=hypopnoea" />
      </div>
    <//>
  `;
}
