import * as claims from "../api/claims.js";
import * as rounds from "../api/rounds.js";
import { GROUPS, HAND_SCORED } from "../events/kinds.js";
import { go } from "../shell/router.js";
import { useSession } from "../shell/session.js";
import { studyName } from "../study/status.js";
import { IconButton } from "../ui/Icon.js";
import { FormDialog } from "../ui/dialogs.js";
import { Checkbox, Field, Select, textOf } from "../ui/fields.js";
import { count } from "../ui/format.js";
import { useLoad } from "../ui/hooks.js";
import { whenLoaded } from "../ui/states.js";
import { html, useState } from "../ui/view.js";
import { StudyPicker } from "../worklist/StudyPicker.js";

/** @import { StudyRow } from "../api/studies.js" */

const USUAL_STUDIES = 3;
const MOST_STUDIES = 10;
const USUAL_EPOCHS = 200;

function thisQuarter() {
  const today = new Date();
  return `${today.getFullYear()} Q${Math.floor(today.getMonth() / 3) + 1}`;
}

/** @param {{ site: string }} props */
export function NewRoundDialog({ site }) {
  const { me } = useSession();
  const people = useLoad(() => claims.scorers(site), [site]);
  const [picked, setPicked] = useState(/** @type {StudyRow[]} */ ([]));
  const [wanted, setWanted] = useState(USUAL_STUDIES);
  const [reference, setReference] = useState("");

  async function open(/** @type {FormData} */ form) {
    const scorers = form.getAll("scorer").map(String);
    if (!picked.length) throw new Error("Choose the round's studies");
    if (!scorers.length) throw new Error("Choose at least one scorer besides the reference");
    const stretches = picked.map(({ id }) => ({
      study: id,
      firstEpoch: Number(form.get(`first-${id}`)) - 1,
      epochs: Number(form.get(`epochs-${id}`)),
    }));
    const eventGroups = form.getAll("group").map(String);
    go([
      "rounds",
      (await rounds.open(site, { name: textOf(form, "name"), reference, scorers, stretches, eventGroups })).id,
    ]);
  }

  const whom = (/** @type {claims.Colleague[]} */ found) => html`
    <div class="columns">
      <${Select} label="Reference scorer" required value=${reference} onValue=${setReference} hint="Stages blind too, and the others are set against them"
        options=${[["", "Choose…"], ...found.map(({ username, name }) => [username, name])]} />
      <fieldset>
        <legend>Scorers</legend>
        <div class="row round-scorers">
          ${found.filter(({ username }) => username !== reference).map(({ username, name }) => html`<${Checkbox} key=${username} label=${name} name="scorer" value=${username} defaultChecked=${username !== me.username} />`)}
        </div>
      </fieldset>
    </div>
  `;

  return html`
    <${FormDialog} wide title="New reliability round" action="Open the round" onSubmit=${open}>
      <${Field} label="Name" name="name" defaultValue=${thisQuarter()} maxlength="200" required />
      ${whenLoaded(people, whom)}
      <fieldset>
        <legend>Events to mark, besides the stages</legend>
        <div class="row round-scorers">${HAND_SCORED.map((group) => html`<${Checkbox} label=${GROUPS[group]} name="group" value=${group} />`)}</div>
      </fieldset>
      ${picked.map((study) => html`<${StretchFields} key=${study.id} study=${study} onRemove=${() => setPicked(picked.filter((other) => other !== study))} />`)}
      ${
        picked.length < wanted
          ? html`<${StudyPicker} site=${site} without=${picked.map(({ id }) => id)} onPick=${(/** @type {StudyRow} */ study) => setPicked([...picked, study])} />`
          : wanted < MOST_STUDIES &&
            html`<div><button type="button" class="slim" onClick=${() => setWanted(wanted + 1)}>Add another study</button></div>`
      }
      <p class="muted small">A round usually has ${USUAL_EPOCHS} epochs from each of ${USUAL_STUDIES} studies. Its scorers cannot open those studies until they submit, so choose signed ones that they have not seen.</p>
    <//>
  `;
}

/** @param {{ study: StudyRow, onRemove: () => void }} props */
function StretchFields({ study, onRemove }) {
  const usual = Math.min(USUAL_EPOCHS, study.epochs);
  const [epochs, setEpochs] = useState(String(usual));
  return html`
    <div class="round-stretch" role="group" aria-label=${studyName(study)}>
      <div class="wrap"><strong>${studyName(study)}</strong><div class="muted small">${count(study.epochs)} epochs</div></div>
      <${Field} label="From epoch" name="first-${study.id}" type="number" required min="1" max=${Math.max(1, study.epochs - Number(epochs) + 1)}
        defaultValue=${Math.floor((study.epochs - usual) / 2) + 1} />
      <${Field} label="Epochs" name="epochs-${study.id}" type="number" required min="1" max=${study.epochs} value=${epochs} onValue=${setEpochs} />
      <${IconButton} icon="close" label="Remove ${studyName(study)}" onClick=${onRemove} />
    </div>
  `;
}
