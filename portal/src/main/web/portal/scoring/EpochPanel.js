import { EpochEvidence } from "../events/Evidence.js";
import { StageBar, StageMark } from "../plots/StageMark.js";
import { EPOCH_SECONDS, SCORED, STAGE_NAMES } from "../plots/stages.js";
import { Icon } from "../ui/Icon.js";
import { share } from "../ui/format.js";
import { Badge } from "../ui/states.js";
import { html } from "../ui/view.js";

/** @import { Stage } from "../plots/stages.js" */
/** @import { Review } from "../study/review.js" */
/** @import { Commands } from "./commands.js" */

/**
 * 4 is left out: it means N3 to some scorers and REM to others.
 * @type {{ stage: Stage, keys: string[] }[]}
 */
export const STAGE_KEYS = [
  { stage: "W", keys: ["w", "0"] },
  { stage: "N1", keys: ["1"] },
  { stage: "N2", keys: ["2"] },
  { stage: "N3", keys: ["3"] },
  { stage: "R", keys: ["r", "5"] },
  { stage: "?", keys: ["u", "9"] },
];

/**
 * The stage of the epoch in view, beside what the model thought of each.
 * @param {{ review: Review, commands: Commands }} props
 */
export function EpochPanel({ review, commands }) {
  const { scoring, epoch, toCheck, mayEdit, clock } = review;
  const { selection } = commands;
  const current = scoring.stages[epoch];

  function choice(/** @type {(typeof STAGE_KEYS)[0]} */ { stage, keys }) {
    const probability = scoring.probabilities?.[epoch]?.[SCORED.indexOf(stage)];
    return html`
      <button aria-pressed=${stage === current} disabled=${!mayEdit} aria-keyshortcuts=${keys.join(" ")} onClick=${() => commands.score(stage)}>
        ${mayEdit && html`<kbd aria-hidden="true">${keys[0].toUpperCase()}</kbd>`}
        <${StageMark} stage=${stage} />
        ${probability !== undefined && html`<${StageBar} stage=${stage} share=${probability} /><span class="number muted">${share(probability, 0)}</span>`}
      </button>
    `;
  }
  /** @type {(light: "offEpoch" | "onEpoch", name: string, hint: string) => unknown} */
  function lightButton(light, name, hint) {
    const at = scoring.lights[light];
    return html`
      <button class="slim" disabled=${!mayEdit} title=${hint} aria-label="Lights ${name.toLowerCase()}" onClick=${() => commands.light(light)}>
        <${Icon} name=${light === "offEpoch" ? "moon" : "sun"} />${at === null ? `Lights ${name.toLowerCase()}` : `${name} ${clock.at(at * EPOCH_SECONDS, false)}`}
      </button>
    `;
  }
  const note =
    (selection && html`<${Badge} tone="accent">${selection.end - selection.first} selected<//>`) ||
    (toCheck.has(epoch) && html`<${Badge} tone="caution" icon="alert">Doubtful<//>`) ||
    (scoring.edited.includes(epoch) && html`<${Badge} tone="accent" icon="check">Checked<//>`);
  return html`
    <section class="card epoch-panel" aria-label="This epoch">
      <div class="row" role="status"><h2><span class="unseen">Epoch ${epoch + 1}: </span>${STAGE_NAMES[current]}</h2><span class="push">${note}</span></div>
      <div class="stage-choices" role="group" aria-label="Stage">${STAGE_KEYS.map(choice)}</div>
      <${EpochEvidence} detection=${review.findings.detection} epoch=${epoch} />
      <div class="lights">
        ${lightButton("offEpoch", "Off", "Lights off from this epoch (L). Again to clear.")}
        ${lightButton("onEpoch", "On", "Lights on after this epoch (Shift+L). Again to clear.")}
      </div>
    </section>
  `;
}
