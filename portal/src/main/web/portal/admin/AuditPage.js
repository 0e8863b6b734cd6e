import * as sites from "../api/sites.js";
import { DateRange, SearchField } from "../shell/listFilters.js";
import { href, replaceQuery } from "../shell/router.js";
import { holds, useSession } from "../shell/session.js";
import { Select } from "../ui/fields.js";
import { NONE, moment, words } from "../ui/format.js";
import { useLoad } from "../ui/hooks.js";
import { Table } from "../ui/layout.js";
import { Pager, usePaging } from "../ui/paging.js";
import { Empty, whenLoaded } from "../ui/states.js";
import { html, useRef } from "../ui/view.js";

/** @import { Column } from "../ui/layout.js" */

const PAGE_SIZE = 50;
const FILTERS = ["site", "study", "actor", "action", "from", "to"];

/** @param {{ query: URLSearchParams }} props */
export function AuditPage({ query }) {
  const { me } = useSession();
  const paging = usePaging(Object.fromEntries(FILTERS.map((name) => [name, query.get(name)])), PAGE_SIZE);
  const page = useLoad(() => sites.audit(paging.query), [paging.query], { keep: true });
  const bound = (/** @type {string} */ name) => {
    const set = (/** @type {string} */ value) => replaceQuery({ [name]: value });
    return { value: query.get(name) ?? "", onValue: set };
  };
  // The API has no list of its actions, so the choice grows with those seen.
  const actions = useRef(new Set([query.get("action") ?? ""])).current;
  for (const { action } of page.value?.items ?? []) actions.add(action);

  /** @type {Column<sites.AuditEvent>[]} */
  const columns = [
    { title: "When", kind: "nowrap", cell: ({ at }) => html`<time datetime=${at} title=${at}>${moment(at)}</time>` },
    { title: "Who", kind: "wrap", cell: ({ actor }) => actor },
    { title: "What", kind: "nowrap", cell: ({ action }) => words(action) },
    { title: "Site", cell: ({ site }) => me.sites.find(({ id }) => id === site)?.name ?? site ?? NONE },
    {
      title: "Study",
      cell: ({ study }) =>
        study ? html`<a href=${href(["studies", study])}><code>${study.slice(0, 8)}</code></a>` : NONE,
    },
    { title: "Detail", kind: "wrap", cell: ({ detail }) => html`<span class="muted small">${detail}</span>` },
  ];
  const administered = me.sites.filter(({ id }) => holds(me, id, "SITE_ADMIN"));
  return html`
    <section class="card flush" aria-label="Audit trail">
      <header class="filters">
        <${SearchField} label="Who" placeholder="A whole username" ...${bound("actor")} />
        <${Select} label="What" options=${[
          ["", "Anything"],
          ...[...actions]
            .filter(Boolean)
            .sort()
            .map((action) => [action, words(action)]),
        ]} ...${bound("action")} />
        <${Select} label="At site" options=${[["", "Any"], ...administered.map(({ id, name }) => [id, name])]} ...${bound("site")} />
        <${DateRange} label="From" query=${query} />
        ${query.get("study") && html`<button onClick=${() => replaceQuery({ study: null })}>Show all studies</button>`}
      </header>
      ${whenLoaded(page, (found) =>
        found.items.length
          ? html`<${Table} label="Audit trail" columns=${columns} rows=${found.items} /><${Pager} paging=${paging} page=${found} />`
          : html`<${Empty} icon="search" title="No entry matches" />`,
      )}
    </section>
  `;
}
