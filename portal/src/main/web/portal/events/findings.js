import * as api from "../api/events.js";
import { useLoad, useSettled } from "../ui/hooks.js";
import { useMemo } from "../ui/view.js";
import { changed } from "./events.js";
import { groupOf } from "./kinds.js";

/** @import { Scoring } from "../api/scorings.js" */
/** @import { Study } from "../api/studies.js" */
/** @import { Loaded } from "../ui/hooks.js" */

/**
 * @typedef {object} Findings what the server has made of the signals
 * @property {Loaded<api.Detection>} detection
 * @property {Loaded<api.Trends | null>} trends null where there can be none
 * @property {api.Event[]} detected the detector's desaturations, unless the scoring has its own
 * @property {api.Event[]} events those and the scoring's, by onset
 */

/** Figures are worked out once a scorer pauses, and not for each key. */
const PAUSE_MS = 400;

/** @param {Study} study */
const hasSensors = ({ signals }) => signals.some(({ sensor }) => ["spo2", "pulse", "position"].includes(sensor));

/**
 * @param {Study} study
 * @param {Scoring} scoring with unsaved edits
 * @param {Scoring} saved
 * @returns {Findings}
 */
export function useFindings(study, scoring, saved) {
  const detection = useLoad(() => api.detection(study.id), [study.id, study.channelPicks], { keep: true });
  // Notes give positions, and artefacts take SpO2 away.
  const notes = useMemo(() => saved.events.filter((event) => groupOf(event) === "note"), [saved]);
  const trends = useLoad(
    async () => (hasSensors(study) || notes.length ? api.trends(study.id, saved.id) : null),
    [study.id, useMemo(() => JSON.stringify(notes), [notes]), saved.positionCodes, saved.signedAt],
    { keep: true },
  );
  const own = scoring.scored.includes("desaturation");
  const detected = useMemo(
    () => (own ? [] : (detection.value?.events.filter(({ kind }) => kind === "desaturation") ?? [])),
    [own, detection.value],
  );
  const events = useMemo(() => changed(scoring.events, [], detected), [scoring.events, detected]);
  return { detection, trends, detected, events };
}

/**
 * The indices of a scoring as it is saved; null if it can have none.
 * @param {Study} study
 * @param {Scoring} saved
 */
export const useFigures = (study, saved) => useLoad(() => figuresOf(study, saved), [saved.id, saved.version]);

/**
 * The same, a moment behind the edits.
 * @param {Study} study
 * @param {Scoring} saved
 */
export function useLiveFigures(study, saved) {
  const settled = useSettled(saved, PAUSE_MS);
  return useLoad(() => figuresOf(study, settled), [settled.id, settled.version], { keep: true });
}

/** @type {(study: Study, scoring: Scoring) => Promise<api.Figures | null>} */
const figuresOf = async (study, { id, scored, periods }) =>
  hasSensors(study) || scored.length || periods.length ? api.figures(study.id, id) : null;
