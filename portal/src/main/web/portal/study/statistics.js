import { SCORED, STAGE_NAMES } from "../plots/stages.js";
import { count, fixed, minutes, percent } from "../ui/format.js";

/** @import { Statistics } from "../api/scorings.js" */

/** @typedef {[name: string, value: string, meaning?: string]} Figure */

/**
 * @param {Statistics} night
 * @returns {Figure[]}
 */
export const headlineFigures = (night) => [
  ["Total sleep time", minutes(night.tstMin), "N1, N2, N3 and REM between lights off and lights on"],
  ["Sleep efficiency", percent(night.sleepEfficiencyPct), "Total sleep time as a share of total recording time"],
  ["Sleep latency", minutes(night.sleepLatencyMin), "From lights off to the first epoch of any sleep"],
  ["REM latency", minutes(night.remLatencyMin), "From sleep onset to the first epoch of REM"],
  ["WASO", minutes(night.wasoMin), "Wake after sleep onset, with the final wake"],
];

/**
 * @param {Statistics} night
 * @returns {Figure[]}
 */
export const summaryFigures = (night) => [
  ["Total recording time", minutes(night.trtMin), "From lights off to lights on; without them, all scored epochs"],
  ...headlineFigures(night),
  ["Awakenings", count(night.awakenings), "Changes from sleep to wake, without the final one"],
  ["Stage changes", count(night.stageChanges)],
  ["Unscored", minutes(night.unscoredMin)],
];

/**
 * @param {Statistics} night
 * @returns {Figure[]}
 */
export const allFigures = (night) => [
  ...summaryFigures(night),
  ...SCORED.map((stage) => /** @type {Figure} */ ([STAGE_NAMES[stage], minutes(night.stageMin[stage])])),
  [
    "Latency to persistent sleep",
    minutes(night.persistentSleepLatencyMin),
    "From lights off to 10 unbroken minutes of sleep",
  ],
  ["Sleep period", minutes(night.sleepPeriodMin), "From sleep onset to the end of the last sleep"],
  ["Wake within the sleep period", minutes(night.wasoWithinSleepPeriodMin), "WASO without the final wake"],
  ["Sleep maintenance", percent(night.sleepMaintenancePct), "Total sleep time as a share of the sleep period"],
  ["Awakenings an hour", fixed(night.awakeningsPerHour, 1)],
];
