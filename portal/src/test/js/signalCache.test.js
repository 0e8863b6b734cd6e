import assert from "node:assert/strict";
import { test } from "node:test";
import { SignalCache, decodeWindow } from "../../main/web/portal/signals/SignalCache.js";

/** An answer of the signals route for one signal, whose stored values are their own places in the night. */
function answer(first, epochs, rateHz = 1, scale = 1, offset = 0) {
  const [from, to] = [first, first + epochs].map((epoch) => Math.round(epoch * 30 * rateHz));
  const json = JSON.stringify({
    fromSeconds: first * 30,
    signals: [{ index: 4, rateHz, samples: to - from, scale, offset }],
  });
  const header = new TextEncoder().encode(json.padEnd(Math.ceil(json.length / 4) * 4));
  const samples = Int16Array.from({ length: to - from }, (_, at) => (from + at === 1 ? -32768 : from + at));
  return new Blob([Uint32Array.of(header.length), header, samples]).arrayBuffer();
}

function night(epochs) {
  const asked = [];
  const cache = new SignalCache(epochs, (first, count) => {
    asked.push([first, count]);
    return answer(first, count);
  });
  return { cache, asked };
}

test("samples are scaled to their unit, and a gap becomes NaN", async () => {
  const [epoch] = decodeWindow(await answer(0, 1, 1, 0.5, 10), 1);
  assert.deepEqual([...epoch.get(4).subarray(0, 3)], [10, NaN, 11]);
});

test("epochs of a fractional rate join without a sample lost or doubled", async () => {
  const joined = decodeWindow(await answer(3, 5, 3.3355), 5).flatMap((epoch) => [...epoch.get(4)]);
  assert.deepEqual(
    joined,
    Array.from({ length: 501 }, (_, at) => 300 + at),
  );
});

test("an epoch comes with its neighbours, where the night has them", async () => {
  const { cache } = night(100);
  assert.equal(cache.around(0), null);
  await Promise.all([cache.load(0), cache.load(99)]);
  assert.deepEqual([cache.around(0).before, cache.around(0).after.get(4)[0]], [undefined, 30]);
  assert.deepEqual([cache.around(99).within.get(4)[0], cache.around(99).after], [2970, undefined]);
});

for (const [direction, start] of [
  [1, 0],
  [-1, 299],
]) {
  test(`paging by ${direction} never waits, fetches each epoch once and lets old ones go`, async () => {
    const { cache, asked } = night(300);
    await cache.load(start);
    for (let epoch = start; epoch >= 0 && epoch < 300; epoch += direction) {
      assert.equal(cache.around(epoch)?.within.get(4)[0], epoch * 30);
      await cache.readAhead(epoch, direction);
    }
    assert.equal(
      asked.reduce((sum, [, count]) => sum + count, 0),
      300,
    );
    assert.ok(asked.length <= 300 / 3 && asked.every(([, count]) => count <= 10));
    assert.equal(cache.around(start), null);
  });
}

test("epochs on their way are not asked for again", async () => {
  const { cache, asked } = night(100);
  await Promise.all([cache.load(50), cache.load(51)]);
  assert.deepEqual(asked, [
    [49, 3],
    [52, 1],
  ]);
  assert.ok(cache.around(51));
});

test("a failed fetch is reported and can be repeated", async () => {
  let failing = true;
  const cache = new SignalCache(10, async (first, count) =>
    failing ? Promise.reject(new Error("down")) : answer(first, count),
  );
  await assert.rejects(cache.load(5), /down/);
  failing = false;
  await cache.load(5);
  assert.ok(cache.around(5));
});
