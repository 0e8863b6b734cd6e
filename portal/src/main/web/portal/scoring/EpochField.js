import { EPOCH_SECONDS } from "../plots/stages.js";
import { IconButton } from "../ui/Icon.js";
import { html, useRef, useState } from "../ui/view.js";
import { useKeys } from "./keys.js";

/** @import { Review } from "../study/review.js" */

/**
 * Shows the reviewer's place, and moves it by a step or to a number.
 * @param {{ review: Pick<Review, "epoch" | "goTo" | "study" | "clock">, goTo?: (epoch: number) => void }} props
 */
export function EpochField({ review, goTo = review.goTo }) {
  const { epoch, study, clock } = review;
  const input = useRef(/** @type {HTMLInputElement | null} */ (null));
  const [typed, setTyped] = useState(/** @type {string | null} */ (null));
  useKeys({
    g() {
      input.current?.focus();
      input.current?.select();
    },
  });

  function finish(/** @type {KeyboardEvent} */ event) {
    if (event.key !== "Enter" && event.key !== "Escape") return;
    if (event.key === "Enter" && typed && /^\d+$/.test(typed.trim())) goTo(Number(typed) - 1);
    event.stopPropagation();
    // Left in the field, the scorer's next stage key would be typed into it.
    input.current?.blur();
  }
  return html`
    <div class="epoch-field">
      <${IconButton} icon="left" label="Previous epoch" onClick=${() => goTo(epoch - 1)} />
      <input ref=${input} aria-label="Epoch" title="Epoch (G)" inputmode="numeric" autocomplete="off" value=${typed ?? epoch + 1}
        onInput=${() => setTyped(input.current?.value ?? null)} onKeyDown=${finish} onBlur=${() => setTyped(null)} />
      <${IconButton} icon="right" label="Next epoch" onClick=${() => goTo(epoch + 1)} />
      <span class="muted">of ${study.epochs}</span>
      <strong>${clock.at(epoch * EPOCH_SECONDS)}</strong>
    </div>
  `;
}
