import * as scorings from "../api/scorings.js";
import * as studies from "../api/studies.js";
import { useFindings } from "../events/findings.js";
import { Clock } from "../plots/clock.js";
import { clamp } from "../plots/stages.js";
import { isStale } from "../scoring/EditQueue.js";
import { viewedIn } from "../scoring/ViewLog.js";
import { unchecked } from "../scoring/edits.js";
import { openViewLog } from "../scoring/queues.js";
import { replaceQuery } from "../shell/router.js";
import { holds, useSession } from "../shell/session.js";
import { useLoad, useStore } from "../ui/hooks.js";
import { useLayoutEffect, useMemo, useRef, useState } from "../ui/view.js";

/** @import { Scoring } from "../api/scorings.js" */
/** @import { Findings } from "../events/findings.js" */
/** @import { EditQueue, EditState } from "../scoring/EditQueue.js" */
/** @import { ViewLog } from "../scoring/ViewLog.js" */

/**
 * @typedef {object} Review what the views of a scored study share
 * @property {studies.Study} study
 * @property {() => void} reloadStudy
 * @property {Clock} clock
 * @property {EditQueue} queue
 * @property {EditState} edits
 * @property {Scoring} scoring the current one, with unsaved edits on top
 * @property {Findings} findings
 * @property {Set<number>} toCheck doubtful epochs that nobody has set or confirmed yet
 * @property {ViewLog} views
 * @property {Set<number>} viewed epochs whose signals a scorer has had on screen
 * @property {studies.ChannelQuality[]} quality
 * @property {Error | undefined} qualityError
 * @property {number} epoch the reviewer's place in the night
 * @property {(epoch: number) => void} goTo
 * @property {boolean} mayScore by role
 * @property {boolean} mayEdit by role, and as the scoring is not signed
 * @property {boolean} mayInterpret as a physician of the site, and as the scoring is signed and has no interpretation
 */

/** Browsers limit how often a page may rewrite its address, and a held arrow key would pass that limit. */
const ADDRESS_PAUSE_MS = 200;

/**
 * @param {studies.Study} study
 * @param {() => void} reloadStudy
 * @param {EditQueue} queue
 * @param {URLSearchParams} query its `epoch` counts from 1, as the portal shows epochs
 * @returns {Review}
 */
export function useReview(study, reloadStudy, queue, query) {
  const edits = useStore(queue.state);
  const { scoring } = edits;
  const { me } = useSession();
  const mayScore = holds(me, study.site, "SCORER");
  const views = useMemo(() => openViewLog(me.username, study.id), [me.username, study.id]);
  const known = useStore(views.known);
  const within = (/** @type {number} */ at) => clamp(Math.floor(at) || 0, 0, study.epochs - 1);
  const addressed = within(Number(query.get("epoch")) - 1);
  const [epoch, setEpoch] = useState(addressed);
  // The address lags behind the keys. Following what we wrote there ourselves would take back a page turned since.
  const written = useRef(/** @type {number | null} */ (null));
  useLayoutEffect(() => {
    if (addressed !== written.current) setEpoch(addressed);
    written.current = null;
  }, [addressed]);
  useLayoutEffect(() => {
    if (epoch === addressed) return undefined;
    const timer = setTimeout(() => {
      written.current = epoch;
      replaceQuery({ epoch: epoch + 1 });
    }, ADDRESS_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [epoch, addressed]);
  const quality = useLoad(() => studies.quality(study.id), [study.id, scoring.channels]);

  return {
    study,
    reloadStudy,
    clock: useMemo(() => new Clock(study.start), [study.start]),
    queue,
    edits,
    scoring,
    findings: useFindings(study, scoring, edits.saved),
    toCheck: useMemo(() => unchecked(scoring), [scoring]),
    views,
    viewed: useMemo(() => viewedIn(scoring, known), [scoring.viewed, known]),
    quality: useMemo(() => quality.value ?? [], [quality.value]),
    qualityError: quality.error,
    epoch,
    goTo: (at) => setEpoch(within(at)),
    mayScore,
    mayEdit: mayScore && !scoring.signedAt,
    mayInterpret: me.physicianAt.includes(study.site) && scoring.signature?.interpretation === null,
  };
}

/**
 * Takes the outcome of signing, interpreting or reopening. If someone else got there first, their scoring is shown instead.
 * @param {Review} review
 * @param {Promise<Scoring>} step
 */
export async function settle({ study, queue, reloadStudy }, step) {
  try {
    queue.adopt(await step);
  } catch (error) {
    if (!isStale(error)) throw error;
    queue.adopt(await scorings.scoring(study.id));
    throw new Error(
      "Someone else changed this scoring a moment ago. It is now shown as they left it: look it over first.",
    );
  } finally {
    reloadStudy();
  }
}
