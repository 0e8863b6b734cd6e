import { count, fixed, minutes, percent } from "../ui/format.js";

/** @import { Indices } from "../api/events.js" */
/** @import { Figure } from "../study/statistics.js" */

/**
 * The rows of the table of events. One that is optional is left out while its count is 0.
 * @type {[tally: string, title: string, optional?: boolean][]}
 */
export const TALLIES = [
  ["obstructive-apnoea", "Obstructive apnoeas"],
  ["central-apnoea", "Central apnoeas"],
  ["mixed-apnoea", "Mixed apnoeas"],
  ["apnoea", "Apnoeas, type not given", true],
  ["all-hypopnoeas", "Hypopnoeas"],
  ["ahi", "Apnoeas and hypopnoeas (AHI)"],
  ["ahi4", "AHI by the 4% rule"],
  ["rera", "RERAs"],
  ["rdi", "AHI with RERAs (RDI)"],
  ["periodic-breathing", "Periodic breathing", true],
  ["snore", "Snores", true],
  ["odi3", "Desaturations of 3% or more"],
  ["odi4", "Desaturations of 4% or more"],
  ["arousal", "Arousals"],
  ["limb-movement", "Limb movements"],
  ["plm", "Periodic limb movements (PLM)"],
  ["plm-arousal", "PLM with an arousal"],
];

const HEADLINES = [
  ["ahi", "AHI"],
  ["rdi", "RDI"],
  ["odi3", "ODI, 3%"],
  ["arousal", "Arousal index"],
  ["plm", "PLM index"],
];

/**
 * The main indices, of what was scored only.
 * @param {Indices} indices
 * @returns {Figure[]}
 */
export function headlineIndices({ tallies, oximetry }) {
  /** @type {Figure[]} */
  const figures = [];
  for (const [name, title] of HEADLINES) {
    const tally = tallies[name];
    if (tally) figures.push([title, fixed(tally.index, 1, " /h"), `${count(tally.count)} in sleep`]);
  }
  if (oximetry) figures.push(["Lowest SpO2", percent(oximetry.lowestPct), "In sleep"]);
  return figures;
}

/**
 * @param {Indices} indices
 * @returns {Figure[]}
 */
export function oximetryFigures({ oximetry, pulse }) {
  const figures = [
    oximetry && ["Mean SpO2", percent(oximetry.meanPct)],
    oximetry && ["Lowest SpO2", percent(oximetry.lowestPct)],
    oximetry && ["Under 90%", minutes(oximetry.under90Min)],
    oximetry && ["At 88% or less", minutes(oximetry.atMost88Min)],
    oximetry && ["Valid SpO2", minutes(oximetry.validMin)],
    pulse && ["Mean pulse", fixed(pulse.mean, 0, " /min")],
    pulse && ["Lowest and highest pulse", `${fixed(pulse.lowest, 0)}–${fixed(pulse.highest, 0, " /min")}`],
  ];
  return /** @type {Figure[]} */ (figures.filter(Boolean));
}
