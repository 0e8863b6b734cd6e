/**
 * Display filters. Each runs forwards and then backwards, so that no wave is delayed or bent out of shape.
 *
 * @typedef {{ highPassHz: number, lowPassHz: number, notchHz: number }} Filters 0 switches one off
 * @typedef {[b0: number, b1: number, b2: number, a1: number, a2: number]} Biquad
 */

/** Two passes would be 6 dB down at the corner. Moving it by this factor puts -3 dB at the stated frequency. */
const TWO_PASS_CORNER = (Math.SQRT2 - 1) ** 0.25;
const NOTCH_QUALITY = 12;

/**
 * The bilinear transform of (high·s² + low) / (s² + damping·s + 1).
 * @param {number} corner tan(π·f / rate)
 * @param {number} damping
 * @param {number} high
 * @param {number} low
 * @returns {Biquad}
 */
function biquad(corner, damping, high, low) {
  const squared = corner * corner;
  const norm = 1 / (1 + damping * corner + squared);
  const outer = (high + low * squared) * norm;
  return [
    outer,
    2 * (low * squared - high) * norm,
    outer,
    2 * (squared - 1) * norm,
    (1 - damping * corner + squared) * norm,
  ];
}

/**
 * The sections that a signal of this rate needs. A filter at or past half the rate has nothing to work on.
 * @param {Filters} filters
 * @param {number} rateHz
 */
function design({ highPassHz, lowPassHz, notchHz }, rateHz) {
  const fits = (/** @type {number} */ hz) => hz > 0 && hz < 0.49 * rateHz;
  const corner = (/** @type {number} */ hz) => Math.tan((Math.PI * hz) / rateHz);
  const sections = [];
  if (fits(highPassHz)) sections.push(biquad(corner(highPassHz) * TWO_PASS_CORNER, Math.SQRT2, 1, 0));
  if (fits(lowPassHz)) sections.push(biquad(corner(lowPassHz) / TWO_PASS_CORNER, Math.SQRT2, 0, 1));
  if (fits(notchHz)) sections.push(biquad(corner(notchHz), 1 / NOTCH_QUALITY, 1, 1));
  return sections;
}

/**
 * @param {Float32Array} samples changed in place
 * @param {Biquad} section
 * @param {1 | -1} direction
 */
function pass(samples, [b0, b1, b2, a1, a2], direction) {
  let index = direction === 1 ? 0 : samples.length - 1;
  // Start as if the first value had always been there, or an amplifier's offset would ring for seconds.
  const first = samples[index];
  const settled = (first * (b0 + b1 + b2)) / (1 + a1 + a2);
  let near = settled - b0 * first;
  let far = b2 * first - a2 * settled;
  for (let left = samples.length; left > 0; left--, index += direction) {
    const input = samples[index];
    const output = b0 * input + near;
    near = b1 * input - a1 * output + far;
    far = b2 * input - a2 * output;
    samples[index] = output;
  }
}

/**
 * Filters samples in place. NaN marks a gap, and each stretch between gaps is filtered on its own.
 * @param {Float32Array} samples
 * @param {number} rateHz
 * @param {Filters} filters
 */
export function filter(samples, rateHz, filters) {
  const sections = design(filters, rateHz);
  for (let first = 0; first < samples.length; first++) {
    let end = first;
    while (end < samples.length && !Number.isNaN(samples[end])) end++;
    if (end === first) continue;
    const stretch = samples.subarray(first, end);
    for (const section of sections) {
      pass(stretch, section, 1);
      pass(stretch, section, -1);
    }
    first = end;
  }
  return samples;
}
