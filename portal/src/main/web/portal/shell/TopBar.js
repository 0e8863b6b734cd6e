import * as account from "../api/account.js";
import { closeViewLogs } from "../scoring/queues.js";
import { IconButton } from "../ui/Icon.js";
import { Dialog, FormDialog, closeDialog, openDialog } from "../ui/dialogs.js";
import { Field, Select } from "../ui/fields.js";
import { useAction, useStore } from "../ui/hooks.js";
import { Facts } from "../ui/layout.js";
import { ErrorBanner } from "../ui/states.js";
import { theme, toggleTheme } from "../ui/theme.js";
import { toast } from "../ui/toasts.js";
import { html } from "../ui/view.js";
import { isUnderWay, uploads } from "../worklist/uploads.js";
import { go } from "./router.js";
import { ROLE_NAMES, holds, siteShown, useSession } from "./session.js";

/** @param {{ section?: string, onSkip: () => void }} props */
export function TopBar({ section, onSkip }) {
  const { me, site, refresh } = useSession();
  const shown = useStore(siteShown) ?? site?.id;
  const dark = useStore(theme) === "dark";
  const sending = useStore(uploads).filter(isUnderWay).length;
  const { error, run } = useAction();
  const switchSite = (/** @type {string} */ id) =>
    run(async () => {
      await account.setDefaultSite(id);
      refresh();
      if (section === "studies") go([]);
      if (section === "rounds") go(["rounds"]);
    });
  const signOut = () =>
    run(async () => {
      await closeViewLogs();
      await account.signOut();
      // A fresh page holds nothing of what this person saw.
      location.replace(location.pathname);
    });
  const inAdmin = section === "admin";
  const inRounds = section === "rounds";
  const scores = me.sites.some(({ id }) => holds(me, id, "SCORER"));
  const administers = me.networkAdmin || holds(me, site?.id, "SITE_ADMIN");
  return html`
    <header class="top-bar">
      <button class="skip" onClick=${onSkip}>Skip to the content</button>
      <a class="brand" href="#/"><img src="portal/mark.svg" alt="" />Somnigraph</a>
      <nav aria-label="Main">
        <a href="#/" aria-current=${inAdmin || inRounds ? undefined : "true"}>Worklist</a>
        ${scores && html`<a href="#/rounds" aria-current=${inRounds ? "true" : undefined}>Reliability</a>`}
        <a href="#/admin" aria-current=${inAdmin ? "true" : undefined}>${administers ? "Administration" : "Models"}</a>
      </nav>
      <div class="row push">
        <${ErrorBanner} error=${error} />
        ${sending > 0 && html`<a class="badge tone-accent" href="#/">Uploading ${sending}</a>`}
        ${
          me.sites.length > 1
            ? html`<${Select} bare label="Site" value=${shown} onValue=${switchSite} options=${me.sites.map(({ id, name }) => [id, name])} />`
            : html`<span class="muted">${site?.name}</span>`
        }
        <${IconButton} icon=${dark ? "sun" : "moon"} label=${dark ? "Light theme" : "Dark theme"} onClick=${toggleTheme} />
        <button class="quiet" title="Your account" onClick=${() => openDialog(html`<${AccountDialog} />`)}>${me.name || me.username}</button>
        <button class="quiet" onClick=${signOut}>Sign out</button>
      </div>
    </header>
  `;
}

function AccountDialog() {
  const { me, localAccounts } = useSession();
  return html`
    <${Dialog} title="Your account">
      <${Facts} items=${[["Username", me.username], ...me.sites.map(({ name, role }) => [name, ROLE_NAMES[role]])]} />
      <footer class="row">
        ${localAccounts && html`<button onClick=${() => openDialog(html`<${PasswordDialog} />`)}>Change password</button>`}
        <button onClick=${closeDialog}>Close</button>
      </footer>
    <//>
  `;
}

function PasswordDialog() {
  async function change(/** @type {FormData} */ form) {
    if (form.get("password") !== form.get("again")) throw new Error("The two new passwords differ");
    await account.changePassword(String(form.get("current")), String(form.get("password")));
    toast("Password changed. Your other sessions have ended.");
  }
  return html`
    <${FormDialog} title="Change password" action="Change password" onSubmit=${change}>
      <${Field} label="Current password" name="current" type="password" autocomplete="current-password" required />
      <${Field} label="New password" name="password" type="password" autocomplete="new-password" minlength="12" hint="At least 12 characters" required />
      <${Field} label="New password again" name="again" type="password" autocomplete="new-password" required />
    <//>
  `;
}
