import { href } from "../shell/router.js";
import { holds, useSession } from "../shell/session.js";
import { useTitle } from "../ui/hooks.js";
import { Tabs } from "../ui/layout.js";
import { Empty } from "../ui/states.js";
import { html } from "../ui/view.js";
import { ActivityPage } from "./ActivityPage.js";
import { AuditPage } from "./AuditPage.js";
import { IntegrationsPage } from "./IntegrationsPage.js";
import { MappingPage } from "./MappingPage.js";
import { ModelPage } from "./ModelPage.js";
import { ModelsPage } from "./ModelsPage.js";
import { PeoplePage } from "./PeoplePage.js";
import { ShadowsPage } from "./ShadowsPage.js";
import { SitesPage } from "./SitesPage.js";

/** @import { Route } from "../shell/router.js" */

/** @param {Route} props */
export function AdminPage({ path: [section = "models", ...rest], query }) {
  const { me, site } = useSession();
  const siteAdmin = holds(me, site?.id, "SITE_ADMIN");
  const pages = [
    { key: "models", title: "Models", Page: rest.length === 2 ? ModelPage : ModelsPage, open: true },
    { key: "shadows", title: "Shadow runs", Page: ShadowsPage, open: me.networkAdmin || me.modelAdmin },
    { key: "activity", title: "Activity", Page: ActivityPage, open: siteAdmin },
    { key: "sites", title: "Sites", Page: SitesPage, open: siteAdmin || me.networkAdmin },
    { key: "people", title: "People", Page: PeoplePage, open: siteAdmin },
    { key: "integrations", title: "Tokens and webhooks", Page: IntegrationsPage, open: siteAdmin },
    { key: "channels", title: "Channel mapping", Page: MappingPage, open: siteAdmin },
    { key: "audit", title: "Audit trail", Page: AuditPage, open: siteAdmin || me.networkAdmin },
  ].filter(({ open }) => open);
  const page = pages.find(({ key }) => key === section);
  useTitle(page?.title ?? "Administration");
  const tabs = pages.map(({ key, title }) => ({ key, title, href: href(["admin", key]) }));
  return html`
    <div class="page stack">
      <h1>${pages.length > 1 ? "Administration" : "Models"}</h1>
      ${pages.length > 1 && html`<${Tabs} label="Administration" current=${section} tabs=${tabs} />`}
      ${
        page
          ? html`<${page.Page} key=${site?.id} site=${site} path=${rest} query=${query} />`
          : html`<${Empty} icon="lock" title="This page is not open to you" text="It does not exist, or it needs a role that you do not have at this site." />`
      }
    </div>
  `;
}
