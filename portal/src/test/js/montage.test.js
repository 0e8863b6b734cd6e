import assert from "node:assert/strict";
import { test } from "node:test";
import { placeChannels, scalpPosition } from "../../main/web/portal/explain/electrodes.js";
import { firstMontage, tracesOf } from "../../main/web/portal/signals/montage.js";

const recording = (...signals) =>
  signals.map(([label, kind, enabled = true], index) => ({
    index,
    label,
    electrode: /^[CEMO]\d/.exec(label)?.[0] ?? null,
    kind,
    enabled,
    rateHz: 256,
    unit: "uV",
    microvoltsPerUnit: 1,
  }));
const shown = (signals, channels) => tracesOf(firstMontage(signals, channels), signals, channels);

test("the page shows the model's own derivation, eyes first, without disabled signals", () => {
  const signals = recording(["C4", "EEG"], ["Chin", "EMG"], ["M1", "REFERENCE"], ["E1", "EOG"], ["O2", "EEG", false]);
  const labels = shown(signals, [{ role: "central", signal: 0, reference: 2 }]).map(({ label }) => label);
  assert.deepEqual(labels, ["E1", "C4 − M1", "Chin"]);
});

test("the two eyes stay apart, though the model takes their difference", () => {
  const traces = shown(recording(["E1-M2", "EOG"], ["E2-M2", "EOG"]), [{ role: "eog", signal: 0, reference: 1 }]);
  assert.deepEqual(
    traces.map(({ label }) => label),
    ["E1-M2", "E2-M2"],
  );
});

test("bare electrodes are set against the far mastoid, unless their derivation is recorded too", () => {
  const eeg = ["C3", "C4", "O2", "O2-M1"].map((label) => [label, "EEG"]);
  const signals = recording(...eeg, ["E2", "EOG"], ["M1", "REFERENCE"], ["M2", "REFERENCE"]);
  assert.deepEqual(
    shown(signals, []).map(({ label }) => label),
    ["E2 − M2", "C3 − M2", "C4 − M1", "O2-M1"],
  );
});

test("a dense cap does not crowd out the eyes, the chin or the model's channel", () => {
  const signals = recording(
    ...Array.from({ length: 128 }, (_, at) => [`A${at}`, "EEG"]),
    ["E1", "EOG"],
    ["Chin", "EMG"],
  );
  const labels = shown(signals, [{ role: "eeg", signal: 99, reference: null }]).map(({ label }) => label);
  assert.equal(labels.length, 12);
  for (const label of ["E1", "Chin", "A99"]) assert.ok(labels.includes(label), label);
});

test("a signal that someone picked as EEG is shown as EEG", () => {
  assert.equal(shown(recording(["Ch 1", "OTHER"]), [{ role: "central", signal: 0, reference: null }])[0].kind, "EEG");
});

test("every spelling of a derivation lands on its first electrode", () => {
  for (const label of ["C3-A2", "C3A2", "EEG C3-M2", "EEGC3", "c3:a2", "C3..", "C3_AVG"])
    assert.deepEqual(scalpPosition(label), [-0.4, 0], label);
  assert.deepEqual(scalpPosition("EEG Fpz-Cz"), [0, -0.8]);
  assert.deepEqual(scalpPosition("T3"), scalpPosition("T7"));
  for (const label of ["EEG(sec)", "SpO2", "EEG1", "C31"]) assert.equal(scalpPosition(label), null, label);
});

test("odd electrodes lie left and even ones right, frontal ones towards the nose", () => {
  const quadrants = ["F3", "Fp2", "O1", "P4"].map((label) => scalpPosition(label).map(Math.sign));
  assert.deepEqual(quadrants, [
    [-1, -1],
    [1, -1],
    [-1, 1],
    [1, 1],
  ]);
});

test("channels that would share a spot are parted, and a guessed place says so", () => {
  const [first, second, left, right] = placeChannels([
    { label: "EEG" },
    { label: "EEG(sec)" },
    { label: "EOG(L)", role: "eog" },
    { label: "E2-M2", role: "eog" },
  ]);
  assert.notDeepEqual(first.at, second.at);
  assert.deepEqual([first.exact, Math.sign(left.at[0]), Math.sign(right.at[0])], [false, -1, 1]);
});
