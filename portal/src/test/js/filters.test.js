import assert from "node:assert/strict";
import { test } from "node:test";
import { samplesOf } from "../../main/web/portal/signals/display.js";
import { filter } from "../../main/web/portal/signals/filters.js";

const OFF = { highPassHz: 0, lowPassHz: 0, notchHz: 0 };
const EEG = { highPassHz: 0.3, lowPassHz: 35, notchHz: 0 };

const sine = (hz, rateHz, seconds) =>
  Float32Array.from({ length: rateHz * seconds }, (_, at) => Math.sin((2 * Math.PI * hz * at) / rateHz));
const middleThird = (samples) => samples.subarray(samples.length / 3, (2 * samples.length) / 3);
const power = (samples) => middleThird(samples).reduce((sum, value) => sum + value * value, 0);
const furthest = (a, b) => a.reduce((most, value, at) => Math.max(most, Math.abs(value - b[at])), 0);
const gainAt = (hz, rateHz, filters) =>
  Math.sqrt(power(filter(sine(hz, rateHz, 90), rateHz, filters)) / power(sine(hz, rateHz, 90)));

test("each filter is 3 dB down at its stated frequency, at any rate", () => {
  for (const rateHz of [100, 256, 512]) {
    for (const hz of [0.3, 35])
      assert.ok(Math.abs(gainAt(hz, rateHz, EEG) - Math.SQRT1_2) < 0.01, `${hz} Hz at ${rateHz} Hz`);
  }
});

test("slow waves and spindles keep their height and their place", () => {
  for (const hz of [1, 2, 13]) {
    const filtered = filter(sine(hz, 256, 90), 256, EEG);
    assert.ok(furthest(middleThird(filtered), middleThird(sine(hz, 256, 90))) < 0.01, `${hz} Hz`);
  }
});

test("the notch removes mains hum and spares its surroundings", () => {
  assert.ok(gainAt(50, 256, { ...OFF, notchHz: 50 }) < 0.001);
  assert.ok(gainAt(30, 256, { ...OFF, notchHz: 50 }) > 0.98);
});

test("a filter past half the sampling rate is left out", () => {
  assert.equal(gainAt(5, 20, { highPassHz: 10, lowPassHz: 35, notchHz: 50 }), 1);
});

test("an amplifier's offset does not ring", () => {
  const filtered = filter(new Float32Array(2560).fill(20000), 256, EEG);
  assert.ok(furthest(filtered, new Float32Array(2560)) < 0.01);
});

test("a gap stays a gap and does not spread", () => {
  const filtered = filter(sine(5, 100, 30).fill(NaN, 1000, 1500), 100, EEG);
  assert.equal(filtered.filter(Number.isNaN).length, 500);
  assert.ok(filtered.subarray(1000, 1500).every(Number.isNaN));
});

test("an epoch filtered between its neighbours equals that stretch of the whole night filtered", () => {
  const night = sine(0.7, 128, 150).map((value, at) => 80 * value + at / 50);
  const epoch = (index) => new Map([[0, night.slice(index * 3840, (index + 1) * 3840)]]);
  const trace = { signal: { index: 0, rateHz: 128, microvoltsPerUnit: 1 }, reference: null };
  const shown = samplesOf(trace, { before: epoch(1), within: epoch(2), after: epoch(3) }, EEG);
  assert.equal(shown.length, 3840);
  assert.ok(furthest(shown, filter(night.slice(), 128, EEG).subarray(7680)) < 0.05);
});

test("a derivation subtracts its reference in microvolts, whatever their units", () => {
  const within = new Map([
    [0, Float32Array.of(0.5, 0.25)],
    [1, Float32Array.of(100, -50)],
  ]);
  const trace = {
    signal: { index: 0, rateHz: 1, microvoltsPerUnit: 1000 },
    reference: { index: 1, rateHz: 1, microvoltsPerUnit: 1 },
  };
  assert.deepEqual([...samplesOf(trace, { within }, OFF)], [400, 300]);
});
