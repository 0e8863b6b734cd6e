import { api, get, getItems, send } from "./http.js";

/** @import { Stage } from "../plots/stages.js" */
/** @import { Colleague } from "./claims.js" */
/** @import { Event, EventAgreement } from "./events.js" */
/** @import { Channel } from "./scorings.js" */
/** @import { Gap, Signal } from "./studies.js" */

/**
 * @typedef {{ study: string, firstEpoch: number, epochs: number }} Stretch
 * @typedef {Colleague & { reference: boolean, stagedEpochs: number, seenBefore: number, submittedAt: string | null,
 *   agreementPct: number | null, passed: boolean | null }} Scorer
 *
 * @typedef {object} Round
 * @property {string} id
 * @property {string} site
 * @property {string} name
 * @property {number} passMarkPct
 * @property {string[]} eventGroups those that its scorers mark
 * @property {string} createdAt
 * @property {Colleague} createdBy
 * @property {string | null} closedAt
 * @property {boolean} blind
 * @property {(Stretch & { deleted: boolean })[]} stretches
 * @property {Scorer[]} scorers the reference first
 *
 * @typedef {{ study: string, firstEpoch: number, stages: (Stage | null)[], studyEpochs: number, start: string | null,
 *   events: Event[], signals: Signal[], withheldSignals: number[], gaps: Gap[], channels: Channel[] }} BlindStretch
 * @typedef {{ study: string, epoch: number, stage: Stage | null }} BlindEpoch
 * @typedef {{ study: string, event: Event, marked: boolean }} BlindEvent
 * @typedef {BlindEpoch | BlindEvent} BlindChange
 * @typedef {{ epochs: number, agreed: number, percent: number | null }} Tally
 * @typedef {{ overall: Tally, kappa: number | null, byStage: Record<string, Tally>, byStretch: Tally[],
 *   along: Tally[][], confusion: number[][] }} Agreement
 * @typedef {{ round: string, name: string, passMarkPct: number, agreementPct: number }} PastResult
 * @typedef {Colleague & { passed: boolean | null, agreement: Agreement, stages: Stage[][], history: PastResult[],
 *   events: Event[][], eventAgreement: EventAgreement }} Result
 * @typedef {{ round: Round, referenceStages: Stage[][], referenceEvents: Event[][], scorers: Result[] }} Results
 */

/** @type {(site: string) => Promise<Round[]>} */
export const atSite = (site) => getItems(api`/sites/${site}/rounds`);

/** @type {() => Promise<Round[]>} */
export const toStage = () => getItems(api`/rounds`);

/** @type {(site: string, round: { name: string, reference: string, scorers: string[], stretches: Stretch[], eventGroups: string[] }) => Promise<Round>} */
export const open = (site, round) => send("POST", api`/sites/${site}/rounds`, round);

/** @type {(site: string) => Promise<number>} */
export const passMark = async (site) => (await get(api`/sites/${site}/pass-mark`)).passMarkPct;

/** @type {(site: string, passMarkPct: number) => Promise<unknown>} */
export const setPassMark = (site, passMarkPct) => send("PUT", api`/sites/${site}/pass-mark`, { passMarkPct });

/** @type {(id: string) => Promise<Round>} */
export const round = (id) => get(api`/rounds/${id}`);

/** @type {(id: string) => Promise<BlindStretch[]>} */
export const staging = (id) => getItems(api`/rounds/${id}/staging`);

/** @type {(id: string, changes: BlindChange[]) => Promise<void>} */
export const stage = (id, changes) =>
  send("PATCH", api`/rounds/${id}/staging`, {
    epochs: changes.filter((change) => "epoch" in change),
    events: changes.filter((change) => "event" in change),
  });

/** @type {(id: string) => Promise<void>} */
export const submit = (id) => send("POST", api`/rounds/${id}/submit`, {});

/** @type {(id: string) => Promise<Results>} */
export const results = (id) => get(api`/rounds/${id}/results`);

/** @type {(id: string) => Promise<Round>} */
export const close = (id) => send("POST", api`/rounds/${id}/close`, {});

/** @type {(id: string) => Promise<void>} */
export const remove = (id) => send("DELETE", api`/rounds/${id}`);

/** @type {(id: string) => string} */
export const reportUrl = (id) => api`/rounds/${id}/report.pdf`;
