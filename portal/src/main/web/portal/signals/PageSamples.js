import { EPOCH_SECONDS } from "../plots/stages.js";
import { samplesOf } from "./display.js";
import { epochsOf } from "./views.js";

/** @import { SignalCache } from "./SignalCache.js" */
/** @import { Filters } from "./filters.js" */
/** @import { Trace } from "./montage.js" */
/** @import { View } from "./views.js" */

/** A page of two minutes or more has about this many pixels for an epoch, at most. */
const COLUMNS = 360;
const LONG_PAGE_SECONDS = 120;

/**
 * The least and the greatest of each column, in their order.
 * @param {Float32Array} samples
 */
function outline(samples) {
  if (samples.length <= 2 * COLUMNS) return samples;
  const kept = new Float32Array(2 * COLUMNS);
  for (let column = 0, first = 0; column < COLUMNS; column++) {
    const end = Math.round(((column + 1) * samples.length) / COLUMNS);
    const [earlier, later] = extremes(samples, first, end);
    [kept[2 * column], kept[2 * column + 1]] = [samples[earlier], samples[later]];
    first = end;
  }
  return kept;
}

/**
 * Where the least and the greatest of some samples lie, the earlier first.
 * @param {Float32Array} samples
 * @param {number} first
 * @param {number} end
 */
export function extremes(samples, first, end) {
  let [least, greatest] = [first, first];
  for (let index = first + 1; index < end; index++) {
    if (samples[index] < samples[least]) least = index;
    if (samples[index] > samples[greatest]) greatest = index;
  }
  return least < greatest ? [least, greatest] : [greatest, least];
}

/** Filters a page an epoch at a time and keeps the last page, so that moving a long one on costs only its new epoch. */
export class PageSamples {
  #cache;
  /** @type {Map<string, Float32Array>} */
  #last = new Map();

  /** @param {SignalCache} cache it must hold the page's epochs and their neighbours */
  constructor(cache) {
    this.#cache = cache;
  }

  /**
   * @param {Trace[]} traces
   * @param {(trace: Trace) => Filters} filtersOf
   * @param {View} view
   */
  of(traces, filtersOf, view) {
    const epochs = epochsOf(view);
    const long = view.to - view.from >= LONG_PAGE_SECONDS;
    const last = this.#last;
    this.#last = new Map();
    return traces.map((trace) => {
      const filters = filtersOf(trace);
      const { highPassHz, lowPassHz, notchHz } = filters;
      const parts = epochs.map((epoch) => {
        const key = [trace.signal.index, trace.reference?.index, highPassHz, lowPassHz, notchHz, long, epoch].join();
        const part = last.get(key) ?? this.#filtered(trace, epoch, filters, long);
        this.#last.set(key, part);
        return part;
      });
      const joined = new Float32Array(parts.reduce((sum, { length }) => sum + length, 0));
      parts.reduce((at, part) => (joined.set(part, at), at + part.length), 0);
      const indexOf = (/** @type {number} */ seconds) =>
        Math.round(((seconds / EPOCH_SECONDS - epochs[0]) / epochs.length) * joined.length);
      return joined.subarray(indexOf(view.from), indexOf(view.to));
    });
  }

  /**
   * @param {Trace} trace
   * @param {number} epoch
   * @param {Filters} filters
   * @param {boolean} long
   */
  #filtered(trace, epoch, filters, long) {
    const samples = samplesOf(trace, this.#cache.around(epoch) ?? { within: new Map() }, filters);
    return long ? outline(samples) : samples;
  }
}
