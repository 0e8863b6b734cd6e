import { api, get, send } from "./http.js";

/** @import { Channel, Statistics } from "./scorings.js" */

/**
 * @typedef {{ kind: string, onset: number, duration: number, text?: string, channel?: string, magnitude?: number }} Event
 *   it has no id, and is known by all of its fields
 * @typedef {{ name: string, purpose: string, lightsOffSeconds: number, lightsOnSeconds: number }} Period
 * @typedef {{ events: Event[], scored: string[], periods: Period[], positionCodes: Record<string, string> }} Marks
 * @typedef {{ added: Event[], removed: Event[], scored: string[] | null, periods: Period[] | null,
 *   positionCodes: Record<string, string> | null }} MarksChange
 *
 * @typedef {(number | null)[]} Series
 * @typedef {{ events: Event[], searched: string[], slowWaveShares: Series, channels: Channel[], warnings: string[] }} Detection
 * @typedef {{ spo2: Series, pulse: Series, position: Series, sensorCodes: Series }} Trends a value for each second
 *
 * @typedef {{ count: number, outsideSleep: number } & Record<"index" | "remIndex" | "nremIndex" | "supineIndex"
 *   | "nonSupineIndex" | "longestSeconds", number | null>} Tally
 * @typedef {{ meanPct: number, lowestPct: number, under90Min: number, atMost88Min: number, validMin: number }} Oximetry
 * @typedef {{ scored: string[], tallies: Record<string, Tally | undefined>, sleepMin: Record<string, number>,
 *   oximetry: Oximetry | null, pulse: { mean: number, lowest: number, highest: number } | null }} Indices
 * @typedef {Period & { slept: boolean, sleepLatencyMin: number | null, remLatencyMin: number | null, soremp: boolean }} Nap
 * @typedef {Indices & { periods: (Period & { sleep: Statistics, events: Indices })[], warnings: string[],
 *   mslt: { naps: Nap[], meanSleepLatencyMin: number | null, soremps: number } | null }} Figures
 *
 * @typedef {{ reference: number, other: number, matched: number, f1: number | null, epochAgreement: number | null,
 *   kappa: number | null, differingEpochs: number[] }} GroupAgreement
 * @typedef {{ groups: Record<string, GroupAgreement> }} EventAgreement
 */

/** @type {Figures} */
const NO_FIGURES = {
  scored: [],
  tallies: {},
  sleepMin: {},
  oximetry: null,
  pulse: null,
  periods: [],
  mslt: null,
  warnings: [],
};

/** @type {(study: string) => Promise<Detection>} */
export const detection = (study) => get(api`/studies/${study}/detection`);

/** @type {(study: string, scoring: string) => Promise<Trends>} */
export const trends = (study, scoring) => get(api`/studies/${study}/trends`, { scoring });

/** @type {(study: string, scoring: string) => Promise<Figures>} */
export const figures = async (study, scoring) => ({
  ...NO_FIGURES,
  ...(await get(api`/studies/${study}/statistics`, { scoring })),
});

/** @type {(study: string, form: FormData) => Promise<{ read: Marks, warnings: string[] }>} */
export const readFile = (study, form) => send("POST", api`/studies/${study}/scorings/current/events`, form);
