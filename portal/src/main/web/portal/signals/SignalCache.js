import { EPOCH_SECONDS } from "../plots/stages.js";

/** @typedef {Map<number, Float32Array>} EpochSamples by signal index, in the signal's own unit, NaN in gaps */
/** @typedef {(first: number, epochs: number) => Promise<ArrayBuffer>} FetchWindow */

const GAP = -32768;
/** Epochs kept ready on the side that the scorer is paging towards, and on the other. */
const AHEAD = 8;
const BEHIND = 2;
/** Reading ahead waits until this many epochs are missing, so that paging does not cost a request a page. */
const BATCH = 4;
const KEPT_EPOCHS = 64;
const MOST_IN_A_REQUEST = 10;

/**
 * Splits an answer of the signals route into its epochs.
 * @param {ArrayBuffer} buffer
 * @param {number} epochs
 * @returns {EpochSamples[]}
 */
export function decodeWindow(buffer, epochs) {
  const headerBytes = new DataView(buffer).getUint32(0, true);
  /** @type {{ fromSeconds: number, signals: { index: number, rateHz: number, samples: number, scale: number, offset: number }[] }} */
  const header = JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 4, headerBytes)));
  const decoded = Array.from({ length: epochs }, () => new Map());
  let position = 4 + headerBytes;
  for (const { index, rateHz, samples, scale, offset } of header.signals) {
    const packed = new Int16Array(buffer, position, samples);
    position += 2 * samples;
    // Rounded as the server rounds, so that epochs of a fractional rate join without a sample lost or doubled.
    const edge = (/** @type {number} */ epoch) =>
      Math.round((header.fromSeconds + epoch * EPOCH_SECONDS) * rateHz) - Math.round(header.fromSeconds * rateHz);
    decoded.forEach((signals, epoch) => {
      const part = packed.subarray(edge(epoch), edge(epoch + 1));
      const values = new Float32Array(edge(epoch + 1) - edge(epoch)).fill(NaN);
      for (let at = 0; at < part.length; at++) if (part[at] !== GAP) values[at] = part[at] * scale + offset;
      signals.set(index, values);
    });
  }
  return decoded;
}

/** Holds the few epochs around the scorer's place, and fetches the next ones before they are asked for. */
export class SignalCache {
  #epochs;
  #fetchWindow;
  /** @type {Map<number, EpochSamples>} in order of last use */
  #held = new Map();
  /** @type {Map<number, Promise<void>>} */
  #coming = new Map();

  /**
   * @param {number} epochs
   * @param {FetchWindow} fetchWindow
   */
  constructor(epochs, fetchWindow) {
    this.#epochs = epochs;
    this.#fetchWindow = fetchWindow;
  }

  /**
   * An epoch between its neighbours, which filters need to settle in; null until all that exist are here.
   * @param {number} epoch
   * @returns {{ before?: EpochSamples, within: EpochSamples, after?: EpochSamples } | null}
   */
  around(epoch) {
    if (!this.#range(epoch - 1, epoch + 1).every((wanted) => this.#held.has(wanted))) return null;
    const [before, within, after] = [epoch - 1, epoch, epoch + 1].map((wanted) => this.#use(wanted));
    return within ? { before, within, after } : null;
  }

  /**
   * Fetches what `around` needs for an epoch, or for each up to `last`.
   * @param {number} epoch
   * @param {number} [last]
   */
  load(epoch, last = epoch) {
    return this.#fetch(this.#range(epoch - 1, last + 1));
  }

  /**
   * Fetches the epochs that paging on from here will need.
   * @param {number} epoch
   * @param {1 | -1} direction
   */
  async readAhead(epoch, direction) {
    const ahead = this.#missing(this.#range(epoch, epoch + direction * AHEAD));
    const soon = ahead.length >= BATCH || ahead.some((wanted) => Math.abs(wanted - epoch) <= AHEAD - BATCH);
    await Promise.all([soon && this.#fetch(ahead), this.#fetch(this.#range(epoch, epoch - direction * BEHIND))]);
  }

  /**
   * @param {number} one
   * @param {number} other
   */
  #range(one, other) {
    const first = Math.max(0, Math.min(one, other));
    const last = Math.min(this.#epochs - 1, Math.max(one, other));
    return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
  }

  /** @param {number[]} epochs */
  #missing(epochs) {
    return epochs.filter((epoch) => !this.#use(epoch) && !this.#coming.has(epoch));
  }

  /** @param {number} epoch */
  #use(epoch) {
    const samples = this.#held.get(epoch);
    if (samples) {
      this.#held.delete(epoch);
      this.#held.set(epoch, samples);
    }
    return samples;
  }

  /** @param {number[]} epochs ascending */
  async #fetch(epochs) {
    for (let left = this.#missing(epochs); left.length;) {
      const missing = left.filter((epoch) => epoch < left[0] + MOST_IN_A_REQUEST);
      left = left.slice(missing.length);
      const span = this.#range(missing[0], missing[missing.length - 1]);
      const arrival = this.#fetchWindow(span[0], span.length)
        .then((buffer) =>
          decodeWindow(buffer, span.length).forEach((samples, offset) => this.#hold(span[offset], samples)),
        )
        .finally(() => missing.forEach((epoch) => this.#coming.delete(epoch)));
      for (const epoch of missing) this.#coming.set(epoch, arrival);
    }
    await Promise.all(epochs.map((epoch) => this.#coming.get(epoch)));
  }

  /**
   * @param {number} epoch
   * @param {EpochSamples} samples
   */
  #hold(epoch, samples) {
    this.#held.set(epoch, samples);
    for (const oldest of this.#held.keys()) {
      if (this.#held.size <= KEPT_EPOCHS) break;
      this.#held.delete(oldest);
    }
  }
}
