import { api, get, getItems, queryString, send } from "./http.js";

/** @import { Stage } from "../plots/stages.js" */
/** @import { Event, EventAgreement, Marks, MarksChange } from "./events.js" */

/**
 * @typedef {{ offEpoch: number | null, onEpoch: number | null }} Lights
 * @typedef {{ role: string, label: string, signal: number, reference: number | null, substitute: boolean }} Channel
 *
 * @typedef {object} ScoringSummary
 * @property {string} id
 * @property {"MODEL" | "IMPORTED" | "REVISION"} kind
 * @property {string} label
 * @property {boolean} current
 * @property {number} version
 * @property {string | null} basedOn
 * @property {string} origin the model's or the imported scoring that it descends from, or is
 * @property {string | null} author
 * @property {string} createdAt
 * @property {string | null} signedAt
 * @property {string | null} signedBy
 * @property {{ name: string, version: string, device: string } | null} model
 * @property {Channel[]} channels
 * @property {Lights} lights
 * @property {boolean} lightsFromRecording
 * @property {string[]} explanations
 * @property {string[]} warnings
 * @property {string | null} reading how an imported file was read
 * @property {Signature | null} signature
 *
 * @typedef {{ id: string, label: string, signedAt: string }} SignedRevision
 * @typedef {{ text: string, signerName: string, signedAt: string }} Interpretation
 * @typedef {{ signerName: string, subject: string | null, subjectLost: boolean, replaces: SignedRevision | null,
 *   reason: string | null, supersededBy: SignedRevision | null, interpretation: Interpretation | null }} Signature
 * @typedef {{ viewed: number | null, changed: number, doubtful: number }} ReviewCounts
 *
 * @typedef {ScoringSummary & Marks & { stages: Stage[], probabilities: (number[] | null)[] | null, doubtful: number[],
 *   edited: number[], statistics: Statistics, viewed: number[] | null, review: ReviewCounts,
 *   amends: SignedRevision | null }} Scoring
 *
 * @typedef {object} Statistics
 * @property {number} trtMin
 * @property {number} tstMin
 * @property {number | null} sleepLatencyMin
 * @property {number | null} remLatencyMin
 * @property {number | null} wasoMin
 * @property {number | null} sleepEfficiencyPct
 * @property {Record<string, number>} stageMin
 * @property {Record<string, number | null>} stagePct
 * @property {Record<string, number | null>} stageLatencyMin
 * @property {number | null} persistentSleepLatencyMin
 * @property {number} sleepPeriodMin
 * @property {number | null} wasoWithinSleepPeriodMin
 * @property {number | null} sleepMaintenancePct
 * @property {number} unscoredMin
 * @property {number} lightsOffSeconds
 * @property {number} lightsOnSeconds
 * @property {number} awakenings
 * @property {number | null} awakeningsPerHour
 * @property {number} stageChanges
 * @property {Record<string, Record<string, number>>} transitions
 * @property {Cycle[]} cycles
 *
 * @typedef {{ onsetSeconds: number, durationMin: number, nremMin: number, remMin: number, complete: boolean }} Cycle
 * @typedef {{ epoch: number, stage: Stage, edited: boolean }} EpochEdit
 * @typedef {{ version: number, epochs?: EpochEdit[], lights?: Lights, events?: { add: Event[], remove: Event[], scored: string[] } }
 *   & Partial<Pick<Marks, "periods" | "positionCodes">>} EditRequest
 * @typedef {{ version: number, at: string, author: string, epochs: { epoch: number, from: Stage, to: Stage }[],
 *   lights: Lights, lightsChanged: boolean, events: MarksChange | null }} EditRecord
 * @typedef {{ epochs: number, accuracy: number | null, kappa: number | null, confusion: number[][],
 *   differingEpochs: number[], referenceStatistics: Statistics, statistics: Statistics, events: EventAgreement }} Agreement
 * @typedef {{ name: string, kind: string, nodes: string[], width: number,
 *   stages: Partial<Record<Stage, number[]>>, epoch: number | null, values: number[] | null }} Explanation
 */

/** @type {(study: string) => Promise<ScoringSummary[]>} */
export const list = (study) => getItems(api`/studies/${study}/scorings`);

/** @type {(study: string, id?: string) => Promise<Scoring>} */
export const scoring = (study, id = "current") => get(api`/studies/${study}/scorings/${id}`);

/** @type {(study: string, form: FormData) => Promise<Scoring>} */
export const importFile = (study, form) => send("POST", api`/studies/${study}/scorings`, form);

/** @type {(study: string, id: string, edits: EditRequest) => Promise<Scoring>} */
export const edit = (study, id, edits) => send("PATCH", api`/studies/${study}/scorings/${id}`, edits);

/** @type {(study: string, id: string) => Promise<void>} */
export const removeImport = (study, id) => send("DELETE", api`/studies/${study}/scorings/${id}`);

/** @type {(study: string, id: string, epochs: number[]) => Promise<void>} */
export const view = (study, id, epochs) => send("POST", api`/studies/${study}/scorings/${id}/views`, { epochs });

/** @type {(study: string, seen: Scoring, reason: string) => Promise<Scoring>} */
export const sign = (study, { id, version }, reason) =>
  send("POST", api`/studies/${study}/scorings/${id}/sign`, { version, reason });

/** @type {(study: string, id: string, text: string) => Promise<Scoring>} */
export const interpret = (study, id, text) =>
  send("POST", api`/studies/${study}/scorings/${id}/interpretation`, { text });

/** @type {(study: string, id: string) => Promise<Scoring>} */
export const reopen = (study, id) => send("POST", api`/studies/${study}/scorings/${id}/reopen`, {});

/** @type {(study: string, id: string) => Promise<Scoring>} */
export const select = (study, id) => send("POST", api`/studies/${study}/scorings/${id}/select`, {});

/** @type {(study: string, id: string) => Promise<EditRecord[]>} */
export const history = (study, id) => getItems(api`/studies/${study}/scorings/${id}/edits`);

/** @type {(study: string, reference: string, id: string) => Promise<Agreement>} */
export const agreement = (study, reference, id) => get(api`/studies/${study}/agreement`, { reference, scoring: id });

/** @type {(study: string, id: string, epoch: number) => Promise<Explanation[]>} */
export const explanations = (study, id, epoch) => getItems(api`/studies/${study}/explanations`, { scoring: id, epoch });

/** @type {(study: string, id: string, format: string) => string} */
export const exportUrl = (study, id, format) => api`/studies/${study}/exports/${format}` + queryString({ scoring: id });
