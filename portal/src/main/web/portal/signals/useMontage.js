import { defectsAt } from "../study/quality.js";
import { usePreference } from "../ui/hooks.js";
import { useMemo } from "../ui/view.js";
import { firstMontage, isSlow, kindOf, tracesOf } from "./montage.js";

/** @import { Signal } from "../api/studies.js" */
/** @import { Review } from "../study/review.js" */
/** @import { Derivation, Trace } from "./montage.js" */

/**
 * Tells recordings with the same signals, without putting their labels into the browser's storage.
 * @param {Signal[]} signals
 */
export function fingerprint(signals) {
  let hash = 0;
  for (const letter of JSON.stringify(signals.map(({ label, enabled }) => [label, enabled]))) {
    hash = (Math.imul(hash, 31) + letter.charCodeAt(0)) >>> 0;
  }
  return `${signals.length}-${hash.toString(36)}`;
}

/**
 * The traces of the scoring view. A lab records every night alike, so a choice holds for all with the same signals.
 * @param {Review} review
 */
export function useMontage({ study: { signals }, scoring: { channels }, quality, epoch }) {
  const key = useMemo(() => `montage.${fingerprint(signals)}`, [signals]);
  const [chosen, setChosen] = usePreference(key, /** @type {Derivation[] | null} */ (null));
  // A choice that was made for one pane says nothing against the second.
  const [forBoth, setForBoth] = usePreference(`${key}.both-panes`, false);
  const setMontage = (/** @type {Derivation[]} */ next) => (setForBoth(true), setChosen(next));
  const { montage, traces } = useMemo(() => {
    const first = firstMontage(signals, channels);
    const missing = first.filter(
      ({ signal }) => !forBoth && isSlow(kindOf(signals[signal])) && !chosen?.some((one) => one.signal === signal),
    );
    const shown = chosen ? [...chosen, ...missing] : first;
    return { montage: shown, traces: tracesOf(shown, signals, channels) };
  }, [chosen, key, JSON.stringify(channels)]);

  function defectsOf(/** @type {Trace} */ trace) {
    const labels = channels
      .filter(({ signal, reference }) => [signal, reference].includes(trace.signal.index))
      .map(({ label }) => label);
    return defectsAt(
      quality.filter(({ label }) => labels.includes(label)),
      epoch,
    );
  }
  return { montage, setMontage, traces, defectsOf };
}
