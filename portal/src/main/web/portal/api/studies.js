import { api, get, queryString, request, send } from "./http.js";

/** @import { Colleague, Hands } from "./claims.js" */
/** @import { Query } from "./http.js" */

/**
 * @typedef {"QUEUED" | "RUNNING" | "NEEDS_CHANNELS" | "STAGED" | "SIGNED" | "FAILED"} Status
 *
 * @typedef {object} StudyRow
 * @property {string} id
 * @property {string} site
 * @property {Status} status
 * @property {boolean} staging
 * @property {string | null} subject
 * @property {string | null} fileName
 * @property {boolean} synthetic
 * @property {string | null} start
 * @property {number} durationSeconds
 * @property {number} epochs
 * @property {string | null} model
 * @property {number | null} doubtfulEpochs
 * @property {number | null} tstMin
 * @property {number | null} sleepEfficiencyPct
 * @property {string} createdAt
 * @property {string} createdBy
 * @property {string | null} signedBy
 * @property {{ code: string, detail: string } | null} problem
 * @property {string[]} warnings in the worklist, of the current scoring and the recording; in a study, of the recording
 *
 * @typedef {object} Signal
 * @property {number} index
 * @property {string} label
 * @property {string} unit
 * @property {number} rateHz
 * @property {number | null} microvoltsPerUnit
 * @property {boolean} enabled
 * @property {string} kind what it is to a model
 * @property {string} sensor what it measures
 * @property {string | null} electrode
 *
 * @typedef {{ onsetSeconds: number, durationSeconds: number }} Gap
 * @typedef {StudyRow & { currentScoring: string | null, format: string, sizeBytes: number, signals: Signal[],
 *   gaps: Gap[], joinedFiles: string[], channelPicks: Record<string, string>, candidates: string[],
 *   retainedUntil: string | null }} Study
 * @typedef {StudyRow & Hands & { needsAttention: boolean, signer: Colleague | null }} WorklistItem
 * @typedef {{ items: WorklistItem[], next: string | null, total: number, totalIsExact: boolean, withheld: number }} WorklistPage
 * @typedef {{ channel: string, epochs: number, bins: number, lowHz: number, binHz: number, values: string }} Spectrogram
 * @typedef {{ firstEpoch: number, epochs: number, defects: string[] }} PoorSpan
 * @typedef {{ role: string, label: string, spans: PoorSpan[] }} ChannelQuality
 */

/** The parts that a channel can play for a model, with their names for people. */
export const CHANNEL_ROLES = /** @type {Record<string, string>} */ ({
  frontal: "Frontal EEG",
  central: "Central EEG",
  occipital: "Occipital EEG",
  eeg: "Any EEG",
  eog: "EOG",
  emg: "Chin EMG",
});

/** @type {(query: Query) => Promise<WorklistPage>} */
export const worklist = (query) => get(api`/studies`, query);

/** @type {(query: Query) => string} */
export const statisticsUrl = (query) => api`/studies/statistics.csv` + queryString(query);

/** @type {(site: string) => Promise<Study>} */
export const addSample = (site) => send("POST", api`/studies/sample` + queryString({ site }));

/** @type {(id: string) => Promise<Study>} */
export const study = (id) => get(api`/studies/${id}`);

/** @type {(id: string, subject: string) => Promise<Study>} */
export const setSubject = (id, subject) => send("PATCH", api`/studies/${id}`, { subject });

/** @type {(id: string, channels: Record<string, string>, saveForSite: boolean) => Promise<Study>} */
export const pickChannels = (id, channels, saveForSite) =>
  send("PUT", api`/studies/${id}/channels`, { channels, saveForSite });

/** @type {(id: string, model: string) => Promise<Study>} */
export const restage = (id, model) => send("POST", api`/studies/${id}/restage`, model ? { model } : {});

/** @type {(id: string) => Promise<void>} */
export const remove = (id) => send("DELETE", api`/studies/${id}`);

/** @type {(id: string) => Promise<Spectrogram>} */
export const spectrogram = (id) => get(api`/studies/${id}/spectrogram`);

/** @type {(id: string) => Promise<ChannelQuality[]>} */
export const quality = async (id) => (await get(api`/studies/${id}/quality`)).channels;

/** @type {(id: string, epoch: number, epochs: number, signals: number[]) => Promise<ArrayBuffer>} */
export const signalWindow = async (id, epoch, epochs, signals) =>
  (
    await request("GET", api`/studies/${id}/signals` + queryString({ epoch, epochs, signals: signals.join() }))
  ).arrayBuffer();
