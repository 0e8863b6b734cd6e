import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

const tokens = readFileSync(new URL("../../main/web/portal/styles/tokens.css", import.meta.url), "utf8");
const STAGES = [...tokens.matchAll(/--stage-(W|N\d|R): light-dark\(#(\w{6}), #(\w{6})\)/g)];

/** Machado, Oliveira and Fernandes (2009) at full severity, on linear RGB. */
const EYES = {
  "full colour vision": [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
  protanopia: [
    [0.152, 1.053, -0.205],
    [0.115, 0.786, 0.099],
    [-0.004, -0.048, 1.052],
  ],
  deuteranopia: [
    [0.367, 0.861, -0.228],
    [0.28, 0.673, 0.047],
    [-0.012, 0.043, 0.969],
  ],
  tritanopia: [
    [1.256, -0.077, -0.179],
    [-0.078, 0.931, 0.148],
    [0.005, 0.691, 0.304],
  ],
};
const TO_XYZ_OVER_WHITE = [
  [0.4339, 0.3762, 0.1899],
  [0.2126, 0.7152, 0.0722],
  [0.0177, 0.1095, 0.8728],
];
/** In CIE 1976 units, where about 2.3 can just be noticed. */
const LEAST_DISTANCE = 20;

const times = (matrix, vector) => matrix.map((row) => row.reduce((sum, part, at) => sum + part * vector[at], 0));

function lab(hex, eye) {
  const encoded = hex.match(/../g).map((pair) => parseInt(pair, 16) / 255);
  const linear = encoded.map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
  const seen = times(eye, linear).map((part) => Math.max(0, Math.min(1, part)));
  const [x, y, z] = times(TO_XYZ_OVER_WHITE, seen).map((part) =>
    part > 0.008856 ? Math.cbrt(part) : 7.787 * part + 16 / 116,
  );
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

for (const [name, eye] of Object.entries(EYES)) {
  test(`the five stage colours stand well apart with ${name}, in both themes`, () => {
    assert.equal(STAGES.length, 5);
    for (const theme of [2, 3]) {
      for (const one of STAGES) {
        for (const other of STAGES.filter((stage) => stage !== one)) {
          const [a, b] = [one, other].map((stage) => lab(stage[theme], eye));
          const distance = Math.hypot(...a.map((part, at) => part - b[at]));
          assert.ok(distance >= LEAST_DISTANCE, `${one[1]} and ${other[1]} are ${distance.toFixed(1)} apart`);
        }
      }
    }
  });
}
