import * as scorings from "../api/scorings.js";
import { replaceQuery } from "../shell/router.js";
import { RestageDialog } from "../study/RecordingView.js";
import { scoringName } from "../study/status.js";
import { confirmThen, openDialog } from "../ui/dialogs.js";
import { Select } from "../ui/fields.js";
import { NONE, moment, plural } from "../ui/format.js";
import { useLoad } from "../ui/hooks.js";
import { Card, Table } from "../ui/layout.js";
import { Badge, Empty, whenLoaded } from "../ui/states.js";
import { html } from "../ui/view.js";
import { Comparison } from "./Comparison.js";
import { ImportDialog } from "./ImportDialog.js";

/** @import { Review } from "../study/review.js" */
/** @import { Column } from "../ui/layout.js" */

const KIND_NAMES = { MODEL: "Model", IMPORTED: "Imported", REVISION: "Revision" };

/** @param {{ review: Review, query: URLSearchParams }} props */
export function CompareView({ review, query }) {
  const { study, scoring: current } = review;
  const all = useLoad(
    () => scorings.list(study.id),
    [study.id, study.staging, current.id, current.version, current.signedAt],
    { keep: true },
  );
  const imported = (/** @type {string} */ id) => {
    all.reload();
    replaceQuery({ a: null, b: id });
  };
  const adding =
    review.mayScore &&
    html`
    <button onClick=${() => openDialog(html`<${ImportDialog} study=${study.id} onImported=${imported} />`)}>Import a hypnogram</button>
    <button disabled=${study.staging} onClick=${() => openDialog(html`<${RestageDialog} study=${study} reloadStudy=${review.reloadStudy} />`)}>Stage with another model</button>
  `;

  return whenLoaded(all, (list) => {
    if (list.length < 2) {
      return html`
        <div class="card">
          <${Empty} title="There is only one scoring so far" text="Correct an epoch, import a hypnogram or stage with another model, and the two will show here side by side.">${adding}<//>
        </div>
      `;
    }
    const find = (/** @type {string | null} */ id) => list.find((scoring) => scoring.id === id);
    const a = find(query.get("a")) ?? find(current.id) ?? list[0];
    const b = find(query.get("b")) ?? list.findLast(({ id }) => id !== a.id) ?? a;
    const picker = (/** @type {"a" | "b"} */ side, /** @type {string} */ id) => html`
      <${Select} label=${side.toUpperCase()} value=${id} options=${list.map((scoring) => [scoring.id, scoringName(scoring)])}
        onValue=${(/** @type {string} */ chosen) => replaceQuery({ a: a.id, b: b.id, [side]: chosen })} />
    `;
    return html`
      <${Comparison} review=${review} a=${a} b=${b} pickers=${html`${picker("a", a.id)}${picker("b", b.id)}`} />
      <${Card} flush title="Scorings of this study" actions=${adding}><${Table} label="Scorings" columns=${columns(review, list, all.reload)} rows=${list} /><//>
    `;
  });
}

/**
 * @param {Review} review
 * @param {scorings.ScoringSummary[]} list
 * @param {() => void} reload
 * @returns {Column<scorings.ScoringSummary>[]}
 */
function columns({ study, queue, mayEdit, mayScore, reloadStudy }, list, reload) {
  const select = (/** @type {scorings.ScoringSummary} */ { id, label }) =>
    confirmThen({
      title: `Go on from ${label}?`,
      text: "It becomes the scoring that is edited, signed and exported, with its own events and periods. The present one is kept, and its events can be taken over here.",
      action: "Make current",
      async onSubmit() {
        queue.adopt(await scorings.select(study.id, id));
        reloadStudy();
      },
    });
  const remove = (/** @type {scorings.ScoringSummary} */ { id, label }) =>
    confirmThen({
      title: `Remove ${label}?`,
      text: "The imported stages are removed from this study. You can import the file again.",
      action: "Remove",
      destructive: true,
      onSubmit: () => scorings.removeImport(study.id, id).then(reload),
    });
  const removable = (/** @type {scorings.ScoringSummary} */ { id, kind, current }) =>
    mayScore && kind === "IMPORTED" && !current && !list.some(({ basedOn }) => basedOn === id);
  return [
    {
      title: "Scoring",
      kind: "wrap",
      cell: ({ label, current, kind, warnings, signature }) => html`
        ${label} ${current && html`<${Badge} tone="accent">Current<//>`} ${signature?.supersededBy && html`<${Badge}>Superseded<//>`}
        ${kind === "IMPORTED" && warnings.length > 0 && html`<${Badge} tone="caution" icon="alert">${plural(warnings.length, "warning")}<//>`}
      `,
    },
    { title: "Kind", cell: ({ kind }) => KIND_NAMES[kind] },
    { title: "By", cell: ({ kind, author, model }) => (kind === "MODEL" ? model?.name : author) ?? NONE },
    { title: "Made", kind: "nowrap", cell: ({ createdAt }) => moment(createdAt) },
    {
      title: "Signed",
      cell: ({ signedAt, signature }) => (signature ? `${signature.signerName}, ${moment(signedAt)}` : NONE),
    },
    {
      title: "Actions",
      kind: "actions",
      cell: (scoring) => html`
        ${mayEdit && !scoring.current && !scoring.signature && html`<button class="slim" onClick=${() => select(scoring)}>Make current</button>`}
        ${removable(scoring) && html`<button class="slim" aria-label="Remove ${scoring.label}" onClick=${() => remove(scoring)}>Remove</button>`}
      `,
    },
  ];
}
