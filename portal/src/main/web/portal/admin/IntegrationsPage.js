import * as sites from "../api/sites.js";
import { ROLE_NAMES, useSession } from "../shell/session.js";
import { Icon } from "../ui/Icon.js";
import { Dialog, FormDialog, closeDialog, confirmThen, openDialog } from "../ui/dialogs.js";
import { Checkbox, Field, Select, textOf } from "../ui/fields.js";
import { NONE, day, moment } from "../ui/format.js";
import { useAction, useLoad } from "../ui/hooks.js";
import { Card, Table } from "../ui/layout.js";
import { Badge, Banner, ErrorBanner, whenLoaded } from "../ui/states.js";
import { html, useState } from "../ui/view.js";
import { SITE_ROLES } from "./PeoplePage.js";

/** @import { Membership, Role } from "../api/account.js" */
/** @import { Column } from "../ui/layout.js" */

const DAY_MS = 86_400_000;
const LIFETIMES = [
  [30, "30 days"],
  [90, "90 days"],
  [365, "A year"],
  ["", "Never"],
];

/** @param {{ site: Membership }} props */
export function IntegrationsPage({ site }) {
  return html`<${Tokens} site=${site} /><${Webhooks} site=${site} />`;
}

/** @param {{ title: string, secret: string }} props */
function SecretDialog({ title, secret }) {
  const [copied, setCopied] = useState(false);
  const { error, run } = useAction();
  const copy = () => run(() => navigator.clipboard.writeText(secret).then(() => setCopied(true)));
  return html`
    <${Dialog} title=${title}>
      <${Banner} tone="caution">Copy it now. It cannot be shown again.<//>
      <pre>${secret}</pre>
      <${ErrorBanner} error=${error} />
      <footer class="row">
        ${navigator.clipboard && html`<button onClick=${copy}>${copied ? "Copied" : "Copy"}</button>`}
        <button class="primary" onClick=${closeDialog}>Done</button>
      </footer>
    <//>
  `;
}

/** @param {sites.Token} token */
function tokenState({ revokedAt, expiresAt }) {
  if (revokedAt) return html`<${Badge}>Revoked ${day(revokedAt)}<//>`;
  if (expiresAt && new Date(expiresAt) < new Date()) return html`<${Badge}>Expired ${day(expiresAt)}<//>`;
  return html`<${Badge} tone="good">${expiresAt ? `Valid until ${day(expiresAt)}` : "Valid"}<//>`;
}

/** @param {{ site: Membership }} props */
function Tokens({ site }) {
  const { me } = useSession();
  const tokens = useLoad(() => sites.tokens(site.id), [site.id]);
  async function create(/** @type {FormData} */ form) {
    const days = Number(form.get("days"));
    const { token } = await sites.createToken(site.id, {
      name: textOf(form, "name"),
      role: /** @type {Role} */ (textOf(form, "role")),
      modelAdmin: form.has("modelAdmin"),
      expiresAt: days ? new Date(Date.now() + days * DAY_MS).toISOString() : null,
    });
    tokens.reload();
    openDialog(html`<${SecretDialog} title="Your new token" secret=${token} />`);
  }
  const dialog = html`
    <${FormDialog} title="New API token" action="Create token" onSubmit=${create}>
      <${Field} label="Name" name="name" required hint="What will use it, such as the recording room's computer" />
      <div class="form-grid">
        <${Select} label="Role" name="role" initial="SCORER" options=${SITE_ROLES} />
        <${Select} label="Expires after" name="days" initial=${365} options=${LIFETIMES} />
      </div>
      ${me.networkAdmin && html`<${Checkbox} name="modelAdmin" label="May upload and promote models for the whole network" />`}
    <//>
  `;
  const revoke = (/** @type {sites.Token} */ { id, name }) =>
    confirmThen({
      title: `Revoke ${name}?`,
      text: "Whatever uses this token stops working at once.",
      action: "Revoke",
      destructive: true,
      onSubmit: () => sites.revokeToken(site.id, id).then(tokens.reload),
    });
  /** @type {Column<sites.Token>[]} */
  const columns = [
    { title: "Name", kind: "wrap", cell: ({ name }) => name },
    { title: "Role", cell: ({ role, modelAdmin }) => ROLE_NAMES[role] + (modelAdmin ? ", manages models" : "") },
    { title: "Made", cell: ({ createdAt, createdBy }) => `${day(createdAt)} by ${createdBy}` },
    { title: "State", cell: tokenState },
    {
      title: "Actions",
      kind: "actions",
      cell: (token) =>
        !token.revokedAt &&
        html`<button class="slim" aria-label="Revoke ${token.name}" onClick=${() => revoke(token)}>Revoke</button>`,
    },
  ];
  return html`
    <${Card} flush title="API tokens of ${site.name}" actions=${html`<button class="primary" onClick=${() => openDialog(dialog)}><${Icon} name="plus" />New token</button>`}>
      ${whenLoaded(tokens, (rows) =>
        rows.length
          ? html`<${Table} label="Tokens" columns=${columns} rows=${rows} />`
          : html`<p class="muted padded">None yet. A token lets a program upload to this site and fetch its results.</p>`,
      )}
    <//>
  `;
}

/** @param {{ site: Membership }} props */
function Webhooks({ site }) {
  const { me } = useSession();
  const loaded = useLoad(
    () => Promise.all([sites.webhooks(site.id), me.networkAdmin ? sites.webhookOrigins() : null]),
    [site.id],
  );
  const origins = loaded.value?.[1];
  async function create(/** @type {FormData} */ form) {
    const { secret } = await sites.createWebhook(site.id, textOf(form, "url"));
    loaded.reload();
    openDialog(html`<${SecretDialog} title="The webhook's signing secret" secret=${secret} />`);
  }
  const allow = (/** @type {FormData} */ form) =>
    sites
      .saveWebhookOrigins(
        textOf(form, "origins")
          .split(/[\s,]+/)
          .filter(Boolean),
      )
      .then(loaded.reload);
  const newDialog = html`
    <${FormDialog} title="New webhook" action="Create webhook" onSubmit=${create}>
      <${Field} label="Address" name="url" type="url" required hint="It must lie at ${origins?.join(" or ") ?? "an origin that a network administrator has allowed"}" />
    <//>
  `;
  const originsDialog = html`
    <${FormDialog} title="Where webhooks may go" action="Save" onSubmit=${allow}>
      <${Field} label="Origins" name="origins" defaultValue=${origins?.join(" ")} hint="For all sites, with spaces between them, such as https://portal.example.org" />
    <//>
  `;
  const remove = (/** @type {sites.Webhook} */ { id, url }) =>
    confirmThen({
      title: "Remove this webhook?",
      text: `${url} will hear of no more studies.`,
      action: "Remove",
      destructive: true,
      onSubmit: () => sites.removeWebhook(site.id, id).then(loaded.reload),
    });
  /** @type {Column<sites.Webhook>[]} */
  const columns = [
    { title: "Address", kind: "wrap", cell: ({ url }) => url },
    { title: "Last attempt", kind: "nowrap", cell: ({ lastAttemptAt }) => moment(lastAttemptAt) },
    { title: "Result", kind: "wrap", cell: ({ lastResult }) => lastResult ?? NONE },
    {
      title: "Actions",
      kind: "actions",
      cell: (hook) =>
        html`<button class="slim" aria-label="Remove ${hook.url}" onClick=${() => remove(hook)}>Remove</button>`,
    },
  ];
  const actions =
    loaded.value &&
    html`
    ${me.networkAdmin && html`<button onClick=${() => openDialog(originsDialog)}>Allowed origins</button>`}
    <button disabled=${origins?.length === 0} onClick=${() => openDialog(newDialog)}><${Icon} name="plus" />New webhook</button>
  `;
  const none = `None yet. A webhook tells another system when a study is staged or signed.${origins?.length ? "" : " A network administrator must first allow its origin."}`;
  return html`
    <${Card} flush title="Webhooks of ${site.name}" actions=${actions}>
      ${whenLoaded(loaded, ([rows]) => (rows.length ? html`<${Table} label="Webhooks" columns=${columns} rows=${rows} />` : html`<p class="muted padded">${none}</p>`))}
    <//>
  `;
}
