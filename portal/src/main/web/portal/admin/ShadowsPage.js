import * as models from "../api/models.js";
import { useSession } from "../shell/session.js";
import { confirmThen } from "../ui/dialogs.js";
import { NONE, count, fixed, moment, share } from "../ui/format.js";
import { useLoad } from "../ui/hooks.js";
import { Card, Table } from "../ui/layout.js";
import { Badge, Empty, whenLoaded } from "../ui/states.js";
import { html } from "../ui/view.js";
import { changeModel } from "./modelActions.js";

/** @import { Column } from "../ui/layout.js" */

const WHILE_RUNNING_MS = 2000;

export function ShadowsPage() {
  const shadows = useLoad(async () => Promise.all((await models.shadows()).map(({ id }) => models.shadow(id))), [], {
    refreshMs: (all) => (all.some(({ pending }) => pending > 0) ? WHILE_RUNNING_MS : null),
  });
  return whenLoaded(shadows, (all) =>
    all.length
      ? all.map((shadow) => html`<${ShadowCard} key=${shadow.id} shadow=${shadow} onChanged=${shadows.reload} />`)
      : html`
          <div class="card">
            <${Empty} icon="eye" title="No shadow runs" text="Shadow a candidate version to see how it agrees with your scorers, site by site, before you promote it.">
              <a class="button" href="#/admin/models">Choose a version</a>
            <//>
          </div>
        `,
  );
}

/** @param {models.Match} match */
const matchText = (match) => (match?.accuracy == null ? NONE : `${share(match.accuracy)} · κ ${fixed(match.kappa, 3)}`);

/** @param {models.SiteComparison} site */
function gain({ serving, candidate }) {
  if (serving?.kappa == null || candidate?.kappa == null) return NONE;
  const change = Number((candidate.kappa - serving.kappa).toFixed(3));
  if (change === 0) return html`<${Badge}>No change<//>`;
  return html`<${Badge} tone=${change > 0 ? "good" : "danger"}>${change > 0 ? "Better by" : "Worse by"} ${Math.abs(change).toFixed(3)}<//>`;
}

/** @param {{ shadow: models.Shadow & { sites: models.SiteComparison[] }, onChanged: () => void }} props */
function ShadowCard({ shadow, onChanged }) {
  const { me } = useSession();
  const { id, model, done, pending, failed, sites } = shadow;
  /** @type {Column<models.SiteComparison>[]} */
  const columns = [
    { title: "Site", cell: ({ site }) => me.sites.find((known) => known.id === site)?.name ?? site },
    { title: "Studies", kind: "number", cell: ({ studies }) => count(studies) },
    { title: "Signed", kind: "number", cell: ({ signedStudies }) => count(signedStudies) },
    { title: "Serving against scorers", kind: "number", cell: ({ serving }) => matchText(serving) },
    { title: "Candidate against scorers", kind: "number", cell: ({ candidate }) => matchText(candidate) },
    { title: "Candidate's kappa", kind: "number", cell: gain },
    { title: "Between the two", kind: "number", cell: ({ betweenModels }) => matchText(betweenModels) },
  ];
  const stop = () =>
    confirmThen({
      title: `Stop shadowing ${model}?`,
      text: "Its results are dropped. No study changes.",
      action: "Stop",
      onSubmit: () => models.stopShadow(id).then(onChanged),
    });
  const [name, version] = model.split("@");
  const actions = html`
    <button class="slim" onClick=${() => changeModel({ name, version }, "promote", onChanged)}>Promote</button>
    <button class="slim" onClick=${stop}>Stop</button>
  `;
  const progress = [
    `${count(done)} done`,
    pending && `${count(pending)} waiting`,
    failed && `${count(failed)} failed`,
    shadow.newStudies && "taking new studies",
  ];
  return html`
    <${Card} flush title=${model} note="Since ${moment(shadow.createdAt)}: ${progress.filter(Boolean).join(", ")}" actions=${actions}>
      ${sites.length ? html`<${Table} label="Comparison of ${model}" columns=${columns} rows=${sites} />` : html`<p class="muted padded">It has staged no study yet.</p>`}
      <p class="muted small padded">Scorers start from the serving version's stages, so their scorings lean towards it.</p>
    <//>
  `;
}
