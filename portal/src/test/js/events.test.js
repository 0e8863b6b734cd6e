import assert from "node:assert/strict";
import { test } from "node:test";
import { fallIn, unexplained } from "../../main/web/portal/events/events.js";
import { levelOf, turnsOf } from "../../main/web/portal/signals/levels.js";
import { viewOf } from "../../main/web/portal/signals/views.js";
import { fixed } from "../../main/web/portal/ui/format.js";

test("a desaturation is explained by a breathing event just before it, an artefact, or wake", () => {
  const falls = [70, 200, 300, 400, 560].map((onset) => ({ kind: "desaturation", onset, duration: 20 }));
  const others = [
    { kind: "hypopnoea", onset: 40, duration: 15 },
    { kind: "hypopnoea", onset: 140, duration: 15 },
    { kind: "spo2-artefact", onset: 310, duration: 5 },
    { kind: "arousal", onset: 390, duration: 5 },
  ];
  const stages = [...Array(16).fill("N2"), ...Array(4).fill("W")];
  assert.deepEqual(
    unexplained([...falls, ...others], stages).map(({ onset }) => onset),
    [200, 400],
  );
});

test("a fall is from the highest value before the lowest, and a probe that is off gives none", () => {
  const spo2 = [95, 96, 93, 91, 94, 98, null, 97];
  assert.equal(fallIn(spo2, { onset: 0, duration: 6 }), 5);
  assert.equal(fallIn(spo2, { onset: 3, duration: 3 }), 0);
  assert.equal(fallIn(spo2, { onset: 0, duration: 8 }), null);
  assert.equal(fallIn([], { onset: 0, duration: 8 }), null);
});

test("SpO2 is drawn in percent without the probe's zeros, and read off where it turns", () => {
  const level = levelOf("SpO2", Float32Array.of(0.96, 0.96, 0.93, 0.88, 0.9, 0.97, 0, 0.96));
  assert.equal(level.words, "88–97%");
  assert.deepEqual(
    turnsOf(level.samples).map(({ index }) => index),
    [1, 3],
  );
  assert.equal(levelOf("SpO2", Float32Array.of(0, 0)).words, "probe off");
});

test("a long page has its epoch in the middle and stays within the night; a short one is a part of its epoch", () => {
  assert.deepEqual(viewOf(20, 100, 120), { from: 555, to: 675 });
  assert.deepEqual([viewOf(0, 100, 300).from, viewOf(99, 100, 300).to], [0, 3000]);
  assert.deepEqual(viewOf(2, 5, 600), { from: 0, to: 150 });
  assert.deepEqual(viewOf(2, 5, 10, 2), { from: 80, to: 90 });
});

test("a figure that ends in 5 is rounded up, as the report prints it", () => {
  assert.deepEqual([fixed(1.65, 1), fixed(14.95, 1), fixed(14.9499, 1)], ["1.7", "15.0", "14.9"]);
});
