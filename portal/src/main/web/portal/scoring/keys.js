import { useWindowEvent } from "../ui/hooks.js";

/** @import { Review } from "../study/review.js" */

/** @typedef {Record<string, () => void>} Bindings by chord, such as `d`, `Shift+ArrowLeft` or `Ctrl+z` */

/**
 * @param {Pick<KeyboardEvent, "key" | "code" | "shiftKey" | "ctrlKey" | "metaKey">} event
 */
export function chordOf({ key, code, shiftKey, ctrlKey, metaKey }) {
  // The top row of a French keyboard gives digits only with Shift, and scorers should not need it.
  const digit = /^Digit(\d)$/.exec(code)?.[1];
  if (digit && !ctrlKey && !metaKey && (!shiftKey || key === digit)) return digit;
  const symbol = key.length === 1 && key.toLowerCase() === key.toUpperCase();
  const name = key.length === 1 ? key.toLowerCase() : key;
  return `${ctrlKey || metaKey ? "Ctrl+" : ""}${shiftKey && !symbol ? "Shift+" : ""}${name}`;
}

/**
 * Whether a key belongs to the control that has the focus.
 * @param {KeyboardEvent} event
 */
function isTaken({ target, key }) {
  if (document.querySelector("dialog[open]")) return true;
  if (!(target instanceof Element)) return false;
  if (target.matches("select, textarea, input:not([type=checkbox])")) return true;
  return (key === "Enter" || key === " ") && target.matches("a, button, input, summary");
}

/** @param {Bindings} bindings */
export function useKeys(bindings) {
  useWindowEvent("keydown", (event) => {
    const action = event.altKey || !event.key ? undefined : bindings[chordOf(event)];
    if (!action || isTaken(event)) return;
    event.preventDefault();
    // A held Enter would confirm epochs that nobody has seen.
    if (!event.repeat || event.key !== "Enter") action();
  });
}

/**
 * The keys that move through the night in every view of a study.
 * @param {Pick<Review, "epoch" | "goTo" | "study">} review
 * @returns {Bindings}
 */
export const pagingKeys = ({ epoch, goTo, study }) => ({
  ArrowLeft: () => goTo(epoch - 1),
  ArrowRight: () => goTo(epoch + 1),
  Home: () => goTo(0),
  End: () => goTo(study.epochs - 1),
});

/** @type {(undo: () => void, redo: () => void) => Bindings} */
export const undoKeys = (undo, redo) => ({
  z: undo,
  "Ctrl+z": undo,
  "Shift+z": redo,
  "Ctrl+Shift+z": redo,
  "Ctrl+y": redo,
});
