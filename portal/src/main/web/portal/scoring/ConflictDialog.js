import * as scorings from "../api/scorings.js";
import { describe, describeCodes, describePeriods } from "../events/events.js";
import { GROUPS } from "../events/kinds.js";
import { EPOCH_SECONDS, STAGE_NAMES } from "../plots/stages.js";
import { Dialog } from "../ui/dialogs.js";
import { plural } from "../ui/format.js";
import { useAction, useLoad } from "../ui/hooks.js";
import { Table } from "../ui/layout.js";
import { Badge, ErrorBanner } from "../ui/states.js";
import { html } from "../ui/view.js";
import { clashes, unseenRivals, valueIn } from "./edits.js";

/** @import { Review } from "../study/review.js" */
/** @import { Column } from "../ui/layout.js" */
/** @import { Edit } from "./edits.js" */

/**
 * @param {Edit} edit
 * @param {Review["clock"]} clock
 */
function subjectOf(edit, clock) {
  if ("epoch" in edit) return `Epoch ${edit.epoch + 1}`;
  if ("event" in edit) return describe(edit.event, clock);
  if ("group" in edit) return GROUPS[edit.group];
  if ("light" in edit) return `Lights ${edit.light === "offEpoch" ? "off" : "on"}`;
  return edit.field === "periods" ? "Periods" : "Position codes";
}

/**
 * @param {Edit} edit
 * @param {Edit["to"]} value one that the edit's target can have
 * @param {Review["clock"]} clock
 */
function wordsFor(edit, value, clock) {
  if (typeof value === "string") return STAGE_NAMES[value];
  if (typeof value === "number") return clock.at(value * EPOCH_SECONDS);
  if (typeof value === "boolean")
    return "event" in edit ? (value ? "Marked" : "Not marked") : value ? "Scored" : "Not scored";
  return (Array.isArray(value) ? describePeriods(value, clock) : describeCodes(value ?? {})) || "Not set";
}

/**
 * Sets a person's unsaved edits beside what someone else has saved meanwhile, and lets them decide.
 * @param {{ review: Review, theirs: scorings.Scoring }} props
 */
export function ConflictDialog({ review: { study, queue, edits, clock, reloadStudy }, theirs }) {
  const history = useLoad(
    async () => (theirs.kind === "REVISION" ? scorings.history(study.id, theirs.id) : []),
    [theirs.id, theirs.version],
  );
  const who = theirs.signedBy ?? history.value?.at(-1)?.author;
  const { error, run } = useAction();
  const clashing = edits.unsaved.filter((edit) => clashes(theirs, edit)).length;

  const resolve = (/** @type {"all" | "unclashing" | "none"} */ mine) => () =>
    run(async () => {
      queue.resolve(mine, theirs.signedAt && mine !== "none" ? await reopened(study.id, theirs) : theirs);
      reloadStudy();
    });
  /** @type {Column<Edit>[]} */
  const columns = [
    { title: "What", kind: "wrap", cell: (edit) => subjectOf(edit, clock) },
    {
      title: "Saved now",
      kind: "wrap",
      cell: (edit) => {
        const rivals = unseenRivals(theirs, edit).map((event) => describe(event, clock));
        return html`${rivals.join("; ") || wordsFor(edit, valueIn(theirs, edit), clock)} ${clashes(theirs, edit) && html`<${Badge} tone="caution">They changed this<//>`}`;
      },
    },
    { title: "Yours", kind: "wrap", cell: (edit) => wordsFor(edit, edit.to, clock) },
  ];
  const apply = theirs.signedAt ? "Reopen and apply mine" : "Apply mine";
  // The dialog opens under a scorer's fingers. With the focus on its text, a key meant for the night decides nothing.
  return html`
    <${Dialog} wide title="Someone else changed this scoring" onClose=${null}>
      <p tabindex="-1" autofocus class="unringed">
        ${who ? `${who} ${theirs.signedAt ? "signed" : "edited"} it` : "It changed"} while you had it open. Their work is saved, and ${plural(edits.unsaved.length, "edit")} of yours ${edits.unsaved.length === 1 ? "is" : "are"} not.
      </p>
      <div class="tall-list" tabindex="0"><${Table} compact label="Your unsaved edits" columns=${columns} rows=${edits.unsaved} /></div>
      <${ErrorBanner} error=${error} />
      <footer class="row">
        <button onClick=${resolve("none")}>Discard mine</button>
        ${clashing > 0 && clashing < edits.unsaved.length && html`<button class="primary" onClick=${resolve("unclashing")}>${apply} where they changed nothing</button>`}
        <button class=${clashing ? "destructive" : "primary"} onClick=${resolve("all")}>${apply}${clashing > 0 && " over theirs"}</button>
      </footer>
    <//>
  `;
}

/**
 * If yet another person has reopened it meanwhile, saving on the signed revision brings up that new conflict.
 * @param {string} study
 * @param {scorings.Scoring} signed
 */
async function reopened(study, signed) {
  const current = await scorings.scoring(study);
  return current.id === signed.id ? scorings.reopen(study, signed.id) : signed;
}
