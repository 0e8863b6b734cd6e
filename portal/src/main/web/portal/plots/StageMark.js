import { html } from "../ui/view.js";
import { STAGE_NAMES, stageToken } from "./stages.js";

/** @import { Stage } from "./stages.js" */

/**
 * A stage's name beside its colour.
 * @param {{ stage: Stage }} props
 */
export function StageMark({ stage }) {
  return html`<span class="stage-mark" style=${stageColour(stage)}>${STAGE_NAMES[stage]}</span>`;
}

/**
 * Styles that set `--stage` to a stage's colour.
 * @param {Stage} stage
 */
export const stageColour = (stage) => ({ "--stage": `var(--${stageToken(stage)})` });

/** @param {{ stage: Stage, share: number }} props */
export function StageBar({ stage, share }) {
  return html`<div class="stage-bar" style=${stageColour(stage)}><div style=${{ width: `${100 * share}%` }}></div></div>`;
}
