import { EPOCH_SECONDS, seek } from "../plots/stages.js";
import { useKeys } from "../scoring/keys.js";
import { toast } from "../ui/toasts.js";
import { useMemo } from "../ui/view.js";
import { fallIn, unexplained } from "./events.js";
import { correcting } from "./steps.js";
import { useMarking } from "./useMarking.js";

/** @import { Event } from "../api/events.js" */
/** @import { View } from "../signals/views.js" */
/** @import { Review } from "../study/review.js" */

/**
 * Marking events in a study's scoring, with its keys.
 * @param {Review} review
 * @param {(epoch: number) => void} goTo
 * @param {View} inSight
 */
export function useReviewMarking({ study: { epochs }, scoring, queue, epoch, mayEdit, findings }, goTo, inSight) {
  const { events, detected, detection, trends } = findings;

  function complete(/** @type {Event} */ event) {
    if (event.kind !== "desaturation") return event;
    if (!detection.value || trends.value === undefined) return "SpO2 has not been loaded yet";
    const magnitude = fallIn(trends.value?.spo2 ?? [], event);
    if (magnitude === null) return "There is no valid SpO2 for all of this stretch";
    return magnitude > 0 ? { ...event, magnitude } : "SpO2 does not fall in this stretch";
  }
  /** @type {(removed: Event[], added: Event[]) => void} */
  function change(removed, added) {
    // A note's dialog outlasts the render that opened it.
    queue.apply({ epoch, edits: correcting(queue.state.value.scoring, detected, removed, added) });
  }
  const marking = useMarking({ events, allows: () => true, complete, change, mayEdit, epochs, epoch, goTo, inSight });

  const open = useMemo(() => unexplained(events, scoring.stages), [events, scoring.stages]);
  function jump(/** @type {1 | -1} */ direction) {
    const places = new Set(open.map(({ onset }) => Math.floor(onset / EPOCH_SECONDS)));
    const found = seek(epoch, direction, epochs, (at) => places.has(at));
    if (found === null) toast("No desaturation in sleep is without an event");
    else goTo(found);
  }
  useKeys({ ...marking.keys, j: () => jump(1), "Shift+j": () => jump(-1) });
  return { marking, unexplained: open.length, jump };
}
