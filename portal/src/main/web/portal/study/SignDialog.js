import * as scorings from "../api/scorings.js";
import * as sites from "../api/sites.js";
import * as studies from "../api/studies.js";
import { Doubts } from "../events/EventCards.js";
import { headlineIndices } from "../events/figures.js";
import { useFigures } from "../events/findings.js";
import { GROUPS, groupOf } from "../events/kinds.js";
import { viewedIn } from "../scoring/ViewLog.js";
import { unchecked } from "../scoring/edits.js";
import { go } from "../shell/router.js";
import { useSession } from "../shell/session.js";
import { FormDialog, closeDialog } from "../ui/dialogs.js";
import { Field, textOf } from "../ui/fields.js";
import { count, moment, plural } from "../ui/format.js";
import { useLoad, useStore } from "../ui/hooks.js";
import { Facts } from "../ui/layout.js";
import { Banner } from "../ui/states.js";
import { toast } from "../ui/toasts.js";
import { html } from "../ui/view.js";
import { settle } from "./review.js";
import { headlineFigures } from "./statistics.js";
import { studyName, warningsOf } from "./status.js";

/** @import { Review } from "./review.js" */

/**
 * What others may have changed since the page was opened, without an edit: the subject, the rule and the views.
 * @param {Review} review
 */
async function latest({ study, scoring, views }) {
  const [fresh, site, { origin, viewed }] = await Promise.all([
    studies.study(study.id),
    sites.byId(study.site),
    scorings.scoring(study.id, scoring.id),
  ]);
  views.learn(origin, viewed ?? []);
  return { study: fresh, site };
}

/**
 * One marked event gives an index for the whole night, so the signer is told what they vouch for.
 * @param {{ scoring: scorings.Scoring }} props
 */
function ScoredFor({ scoring: { scored, events } }) {
  const found = (/** @type {string} */ group) => count(events.filter((event) => groupOf(event) === group).length);
  return (
    scored.length > 0 &&
    html`
      <${Banner}>
        The report will count these as scored for the whole night: ${scored.map((group) => `${GROUPS[group]} (${found(group)})`).join("; ")}.
        If one was only begun, untick it under Night, Scored for.
      <//>
    `
  );
}

/** @param {{ review: Review }} props */
export function SignDialog({ review }) {
  const { me } = useSession();
  // The dialog outlasts the render that opened it, and must show the very figures that will be signed.
  const { scoring, saved, unsaved } = useStore(review.queue.state);
  const viewed = viewedIn(scoring, useStore(review.views.known));
  const loaded = useLoad(() => latest(review), []).value;
  const study = loaded?.study ?? review.study;
  const { value: figures, error } = useFigures(study, saved);
  const { amends } = scoring;
  const unviewed = study.epochs - viewed.size;
  const barred = unviewed > 0 && loaded?.site.requireAllViewed;
  const unscored = scoring.stages.filter((stage) => stage === "?").length;
  const warnings = warningsOf(study, scoring);

  async function sign(/** @type {FormData} */ form) {
    if (unsaved.length) throw new Error("Your last edits are not saved yet. Try again once they are.");
    if (figures === undefined) throw error ?? new Error("The indices are still on their way. Look them over first.");
    await review.views.flush();
    await settle(review, scorings.sign(study.id, scoring, textOf(form, "reason")));
    toast("Signed");
  }
  function viewTheRest() {
    const first = scoring.stages.findIndex((_, epoch) => !viewed.has(epoch));
    closeDialog();
    review.goTo(first);
    go(["studies", study.id, "score"], { epoch: first + 1 });
  }
  const notViewed = html`
    <${Banner} tone="caution" action=${!barred && html`<button type="button" class="slim" onClick=${viewTheRest}>View</button>`}>
      <strong>${plural(unviewed, "epoch has", "epochs have")} not been viewed.</strong>
      ${barred ? " This site requires that all are viewed before signing." : " The report will say so."}
      ${scoring.model && " The model also makes mistakes that it does not flag."}
    <//>
  `;
  return html`
    <${FormDialog} title="Sign ${amends ? "an amendment of " : ""}${studyName(study)}"
      action=${barred ? "View the rest" : `Sign as ${me.signsAs}`} onSubmit=${barred ? viewTheRest : sign}>
      <${Facts} large items=${[
        ["Viewed", `${count(viewed.size)} of ${count(study.epochs)}`],
        ["Changed", count(scoring.review.changed)],
        ["Left doubtful", count(unchecked(scoring).size)],
      ]} />
      ${unviewed > 0 && notViewed}
      <${Facts} items=${[...headlineFigures(scoring.statistics), ...(figures ? headlineIndices(figures) : [])]} />
      <${ScoredFor} scoring=${scoring} />
      <${Doubts} warnings=${figures?.warnings ?? []} />
      ${warnings.length > 0 && html`<${Banner} tone="caution">${warnings[0]}${warnings.length > 1 && html`<div>The Night view has ${plural(warnings.length - 1, "more warning")}.</div>`}<//>`}
      ${unscored > 0 && html`<${Banner}>${plural(unscored, "epoch is", "epochs are")} unscored.<//>`}
      ${scoring.lights.offEpoch === null && html`<${Banner}>Lights off is not set, so sleep latency counts from the first scored epoch.<//>`}
      ${
        amends && !barred
          ? html`<${Field} label="Reason for the amendment" name="reason" required pattern=".*\\S.*" maxlength="200"
              hint="It is printed in the report. ${amends.label}, signed ${moment(amends.signedAt)}, will be marked as superseded." />`
          : !barred &&
            html`<p class="muted">Signing fixes all that the report says. To change it later, you amend it.</p>`
      }
    <//>
  `;
}
