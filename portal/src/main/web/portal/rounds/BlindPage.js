import * as rounds from "../api/rounds.js";
import { go, href } from "../shell/router.js";
import { useSession, useSiteShown } from "../shell/session.js";
import { confirmThen } from "../ui/dialogs.js";
import { count } from "../ui/format.js";
import { useLoad, useStore, useTitle } from "../ui/hooks.js";
import { Badge, Banner, Empty, whenLoaded } from "../ui/states.js";
import { html, useState } from "../ui/view.js";
import { BlindScoring } from "./BlindScoring.js";
import { openWork } from "./openWork.js";

/** @import { BlindWork } from "./BlindWork.js" */

/** @typedef {{ study: string, epoch: number }} Place */

/** @param {{ id: string }} props */
export function BlindPage({ id }) {
  useTitle("Blind staging");
  const { me } = useSession();
  const loaded = useLoad(() => Promise.all([rounds.round(id), openWork(me.username, id)]), [id]);
  useSiteShown(loaded.value?.[0].site);
  return whenLoaded(loaded, ([round, work]) =>
    work.state.value.stretches.length
      ? html`<${Staging} round=${round} work=${work} />`
      : html`<${Empty} title="All of this round's studies have been deleted" />`,
  );
}

/** @param {rounds.BlindStretch} stretch */
const stagedIn = ({ stages }) => stages.filter(Boolean).length;

/**
 * The first epoch still to stage, or else the start.
 * @param {rounds.BlindStretch[]} stretches
 * @returns {Place}
 */
function firstOpen(stretches) {
  const { study, firstEpoch, stages } = stretches.find((stretch) => stretch.stages.includes(null)) ?? stretches[0];
  return { study, epoch: firstEpoch + Math.max(0, stages.indexOf(null)) };
}

/** @param {{ round: rounds.Round, work: BlindWork }} props */
function Staging({ round, work }) {
  const { stretches, unsaved, error } = useStore(work.state);
  const [place, setPlace] = useState(() => firstOpen(stretches));
  const stretch = stretches.find(({ study }) => study === place.study) ?? stretches[0];
  const left = stretches.reduce((sum, one) => sum + one.stages.length - stagedIn(one), 0);
  const marked = stretches.flatMap(({ events }) => events).length;

  const submit = () =>
    confirmThen({
      title: `Submit ${round.name}`,
      text: `${round.eventGroups.length ? `This round is also for events, of which you have marked ${count(marked)}. ` : ""}Your work can no longer be changed, and you will see these studies again. Please do not discuss them until everyone has submitted.`,
      action: "Submit",
      onSubmit: () => rounds.submit(round.id).then(() => go(["rounds", round.id])),
    });
  const tab = (/** @type {rounds.BlindStretch} */ one, /** @type {number} */ index) => html`
    <button aria-pressed=${one === stretch} onClick=${() => setPlace(firstOpen([one]))}>
      Study ${index + 1} <span class="muted small">${stagedIn(one)}/${one.stages.length}</span>
    </button>
  `;
  const saved = unsaved.length === 0;

  return html`
    <header class="study-header blind-header">
      <div class="study-name">
        <h1><a href=${href(["rounds", round.id])}>${round.name}</a></h1>
        <${Badge} tone="accent" icon="lock">Blind<//>
      </div>
      <div class="segments" role="group" aria-label="Studies of the round">${stretches.map(tab)}</div>
      <div class="row sign-off">
        <span class="muted small" data-saved=${String(saved)}>${saved ? "Saved" : error ? "Not saved" : "Saving…"}</span>
        ${
          left
            ? html`<button title="Next epoch to stage (D)" onClick=${() => setPlace(firstOpen(stretches))}>${count(left)} to stage</button>`
            : html`<button class="primary" disabled=${!saved} onClick=${submit}>Submit</button>`
        }
      </div>
    </header>
    <div class="study-body stack">
      ${error && html`<${Banner} tone="danger" action=${html`<button class="slim" onClick=${() => work.save()}>Try again</button>`}>Your latest work is kept in this tab, and not saved yet. ${error.message}<//>`}
      <${BlindScoring} key=${stretch.study} work=${work} groups=${round.eventGroups} stretch=${stretch} epoch=${place.epoch} onPlace=${setPlace}
        onNextOpen=${() => work.state.value.stretches.some(({ stages }) => stages.includes(null)) && setPlace(firstOpen(work.state.value.stretches))} />
    </div>
  `;
}
