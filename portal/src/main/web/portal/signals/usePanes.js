import { EPOCH_SECONDS } from "../plots/stages.js";
import { openDialog } from "../ui/dialogs.js";
import { html, useMemo, useState } from "../ui/view.js";
import { MontageDialog } from "./MontageDialog.js";
import { nextGain, stepGain } from "./display.js";
import { isSlow } from "./montage.js";
import { useDisplay } from "./useDisplay.js";
import { useMontage } from "./useMontage.js";
import { viewOf } from "./views.js";

/** @import { Bindings } from "../scoring/keys.js" */
/** @import { Review } from "../study/review.js" */
/** @import { Trace } from "./montage.js" */

/** @typedef {ReturnType<typeof usePanes>} PaneState */

/**
 * What the page of an epoch and the pane of minutes under it show, and the keys that change that.
 * @param {Review} review
 * @param {(epoch: number) => void} goTo
 */
export function usePanes(review, goTo) {
  const { study, epoch } = review;
  const [display, setDisplay] = useDisplay();
  const { montage, setMontage, traces, defectsOf } = useMontage(review);
  const [fast, slow] = useMemo(
    () => [false, true].map((wanted) => traces.filter(({ kind }) => isSlow(kind) === wanted)),
    [traces],
  );
  const [turned, setTurned] = useState({ epoch, part: 0 });
  const parts = Math.max(1, EPOCH_SECONDS / display.pageSeconds);
  const part = turned.epoch === epoch ? Math.min(turned.part, parts - 1) : 0;
  const view = viewOf(epoch, study.epochs, display.pageSeconds, part);
  const slowView = slow.length && display.slowSeconds ? viewOf(epoch, study.epochs, display.slowSeconds) : null;

  function turn(/** @type {1 | -1} */ direction) {
    const page = epoch * parts + part + direction;
    if (page < 0 || page >= study.epochs * parts) return;
    if (parts > 1) setTurned({ epoch: Math.floor(page / parts), part: page % parts });
    goTo(Math.floor(page / parts));
  }
  const gain = (/** @type {1 | -1} */ step) => () => setDisplay(stepGain(stepGain(display, "EEG", step), "EOG", step));
  const inSight = slowView ?? view;
  const screen = Math.max(1, Math.floor((inSight.to - inSight.from) / EPOCH_SECONDS));
  /** @type {Bindings} */
  const keys = {
    ArrowLeft: () => turn(-1),
    ArrowRight: () => turn(1),
    ArrowUp: gain(1),
    ArrowDown: gain(-1),
    "Shift+PageUp": () => goTo(epoch - screen),
    "Shift+PageDown": () => goTo(epoch + screen),
  };
  return {
    display,
    setDisplay,
    traces,
    fast,
    slow,
    view,
    slowView,
    inSight,
    defectsOf,
    keys,
    stepTraceGain: (/** @type {Trace} */ { signal, gain: now }, /** @type {1 | -1} */ step) =>
      setMontage(montage.map((one) => (one.signal === signal.index ? { ...one, gain: nextGain(now, step) } : one))),
    chooseSignals: () =>
      openDialog(html`<${MontageDialog} signals=${study.signals} montage=${montage} onChosen=${setMontage} />`),
  };
}
