import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as settled } from "node:timers/promises";
import { Problem } from "../../main/web/portal/api/http.js";
import { changed, has } from "../../main/web/portal/events/events.js";
import { correcting, replacing, setting, taking } from "../../main/web/portal/events/steps.js";
import { EditQueue } from "../../main/web/portal/scoring/EditQueue.js";
import { unchecked } from "../../main/web/portal/scoring/edits.js";

/** Keeps one scoring as the REST API does. `troubles` are thrown in turn, before or after a save takes effect. */
class Server {
  scoring = {
    id: "model",
    version: 0,
    signedAt: null,
    stages: ["W", "W", "W", "W"],
    doubtful: [1, 2],
    edited: [],
    lights: { offEpoch: null, onEpoch: null },
    events: [],
    scored: [],
    periods: [],
    positionCodes: {},
  };
  requests = [];
  troubles = [];

  async save(id, request) {
    this.requests.push(request);
    const trouble = this.troubles.shift();
    if (trouble?.before) throw trouble.before;
    if (id !== this.scoring.id || request.version !== this.scoring.version) throw new Problem(409);
    const next = structuredClone(this.scoring);
    for (const { epoch, stage, edited } of request.epochs ?? []) {
      next.stages[epoch] = stage;
      next.edited = [...next.edited.filter((other) => other !== epoch), ...(edited ? [epoch] : [])];
    }
    if (request.events) {
      const { add, remove, scored } = request.events;
      for (const event of remove) assert.ok(has(next.events, event), "only what is there can be removed");
      Object.assign(next, { events: changed(next.events, remove, add), scored });
    }
    next.periods = request.periods ?? next.periods;
    this.scoring = { ...next, id: "revision", version: next.version + 1, lights: request.lights ?? next.lights };
    if (trouble?.after) throw trouble.after;
    return this.scoring;
  }
}

function editor(server, draft = null) {
  const tab = { draft };
  const surroundings = {
    save: (id, request) => server.save(id, request),
    loadCurrent: async () => server.scoring,
    keep: (kept) => (tab.draft = JSON.parse(JSON.stringify(kept))),
    pause: async () => {},
  };
  const queue = new EditQueue(server.scoring, surroundings, draft);
  const state = () => queue.state.value;
  const score = (epoch, to) =>
    queue.apply({ epoch, edits: [{ epoch, to, was: state().scoring.stages[epoch], edited: true }] });
  const light = (name, to) =>
    queue.apply({ epoch: to, edits: [{ light: name, to, was: state().scoring.lights[name] }] });
  return { queue, tab, state, score, light };
}

/** Two people open one study; the first saves epoch 0, then the second edits epochs 0 and 1. */
async function collision() {
  const server = new Server();
  const [first, second] = [editor(server), editor(server)];
  first.score(0, "N1");
  await settled();
  second.score(0, "N3");
  second.score(1, "N3");
  await settled();
  return { server, second };
}

test("edits show at once, and those made during a request go out together on its version", async () => {
  const server = new Server();
  const { score, state, tab } = editor(server);
  ["N1", "N2", "N3"].forEach((stage, epoch) => score(epoch, stage));
  assert.deepEqual(state().scoring.stages, ["N1", "N2", "N3", "W"]);
  await settled();
  assert.deepEqual(server.scoring.stages, ["N1", "N2", "N3", "W"]);
  assert.deepEqual(
    server.requests.map(({ version, epochs }) => [version, epochs.length]),
    [
      [0, 1],
      [1, 2],
    ],
  );
  assert.equal(tab.draft, null);
});

test("undo restores the stage and the doubt, and redo repeats the edit", async () => {
  const server = new Server();
  const { queue, score } = editor(server);
  score(1, "R");
  assert.equal(queue.undo(), 1);
  await settled();
  assert.deepEqual([server.scoring.stages[1], [...unchecked(server.scoring)]], ["W", [1, 2]]);
  assert.equal(queue.undo(), undefined);
  queue.redo();
  await settled();
  assert.deepEqual([server.scoring.stages[1], [...unchecked(server.scoring)]], ["R", [2]]);
});

test("confirming a doubtful epoch clears its doubt, once", async () => {
  const server = new Server();
  const { score } = editor(server);
  score(2, "W");
  score(2, "W");
  await settled();
  assert.deepEqual([[...unchecked(server.scoring)], server.requests.length], [[1], 1]);
});

test("a second editor overwrites nothing and loses nothing until they decide", async () => {
  const { server, second } = await collision();
  assert.deepEqual(server.scoring.stages, ["N1", "W", "W", "W"]);
  assert.equal(second.state().conflict, server.scoring);
  assert.equal(second.tab.draft.edits.length, 2);
});

for (const [choice, stages] of Object.entries({ all: "N3 N3", unclashing: "N1 N3", none: "N1 W" })) {
  test(`resolving a conflict with ${choice} of one's edits leaves ${stages}`, async () => {
    const { server, second } = await collision();
    second.queue.resolve(choice);
    await settled();
    assert.equal(server.scoring.stages.slice(0, 2).join(" "), stages);
    assert.deepEqual(second.state().scoring, server.scoring);
    assert.equal(second.state().canUndo, false);
  });
}

test("a conflict is still a conflict after any number of reloads", async () => {
  const { server, second } = await collision();
  const reloaded = editor(server, editor(server, second.tab.draft).tab.draft);
  await settled();
  assert.ok(reloaded.state().conflict);
  assert.equal(server.scoring.stages[0], "N1");
});

test("one person's lights off does not wipe another's lights on", async () => {
  const server = new Server();
  const [first, second] = [editor(server), editor(server)];
  first.light("onEpoch", 3);
  await settled();
  second.light("offEpoch", 1);
  await settled();
  second.queue.resolve("all");
  await settled();
  assert.deepEqual(server.scoring.lights, { offEpoch: 1, onEpoch: 3 });
});

test("an outage is waited out", async () => {
  const server = new Server();
  server.troubles = [{ before: new Problem(0) }, { before: new Problem(503) }];
  const { score, state } = editor(server);
  score(0, "R");
  await settled();
  assert.deepEqual([server.scoring.stages[0], state().failure], ["R", null]);
});

test("a lost answer is not taken for someone else's edit, even with more edits behind it", async () => {
  const server = new Server();
  server.troubles = [{ after: new Problem(0) }];
  const { score, state } = editor(server);
  score(0, "R");
  score(1, "R");
  await settled();
  assert.deepEqual([server.scoring.stages, state().conflict], [["R", "R", "W", "W"], null]);
});

test("edits that were refused when the session ended are saved by the next page", async () => {
  const server = new Server();
  server.troubles = [{ before: new Problem(401) }];
  const { score, state, tab } = editor(server);
  score(3, "N2");
  await settled();
  assert.deepEqual([state().failure.status, server.scoring.stages[3]], [401, "W"]);
  editor(server, tab.draft);
  await settled();
  assert.equal(server.scoring.stages[3], "N2");
});

test("a late answer with an older version is not adopted", async () => {
  const server = new Server();
  const { queue, score, state } = editor(server);
  score(0, "N1");
  await settled();
  const older = server.scoring;
  score(0, "N2");
  await settled();
  queue.adopt(older);
  assert.equal(state().scoring.stages[0], "N2");
  queue.adopt({ ...server.scoring, signedAt: "2025-01-01T00:00:00Z" });
  assert.ok(state().scoring.signedAt);
});

for (const arrives of ["before", "after"]) {
  test(`a save that arrives ${arrives} a reload has read the scoring is not someone else's edit`, async () => {
    const server = new Server();
    let arrive;
    const unanswered = {
      scoring: server.scoring,
      save: (id, request) => new Promise(() => (arrive = () => server.save(id, request))),
    };
    const { score, tab } = editor(unanswered);
    score(0, "R");
    score(0, "N1");
    score(1, "N2");
    if (arrives === "before") await arrive();
    const read = server.scoring;
    if (arrives === "after") await arrive();
    const latest = server.scoring;
    server.scoring = read;
    const save = server.save.bind(server);
    server.save = (id, request) => {
      if (server.scoring === read) server.scoring = latest;
      return save(id, request);
    };
    const { state } = editor(server, tab.draft);
    await settled();
    assert.deepEqual([server.scoring.stages, state().conflict], [["N1", "N2", "W", "W"], null]);
  });
}

test("a study that someone else has claimed is a failure to save, and no conflict", async () => {
  const server = new Server();
  server.troubles = [{ before: new Problem(409, '{"code": "study-claimed"}') }];
  const { score, state } = editor(server);
  score(0, "R");
  await settled();
  assert.deepEqual([state().failure.code, state().conflict, state().unsaved.length], ["study-claimed", null, 1]);
});

const apnoea = (onset, kind = "obstructive-apnoea") => ({ kind, onset, duration: 12 });
const fall = (onset) => ({ kind: "desaturation", onset, duration: 20, magnitude: 4 });

function marker(server) {
  const { queue } = editor(server);
  const step = (make, ...values) => queue.apply({ epoch: 0, edits: make(queue.state.value.scoring, ...values) });
  return { queue, step };
}

test("a stray mark leaves the night unscored, whether it is undone or deleted", async () => {
  const server = new Server();
  const { queue, step } = marker(server);
  const saved = async () => (await settled(), [server.scoring.events, server.scoring.scored]);
  step(replacing, [], [apnoea(10)]);
  assert.deepEqual(await saved(), [[apnoea(10)], ["breathing"]]);
  queue.undo();
  assert.deepEqual(await saved(), [[], []]);
  queue.redo();
  step(replacing, [apnoea(10)], [apnoea(10)]);
  assert.deepEqual(await saved(), [[apnoea(10)], ["breathing"]]);
  step(replacing, [apnoea(10)], []);
  assert.deepEqual(await saved(), [[], []]);
});

test("an event that is marked and moved before the first answer is saved once", async () => {
  const server = new Server();
  server.troubles.push({ after: new Problem(0) });
  const { queue, step } = marker(server);
  step(replacing, [], [apnoea(10)]);
  step(replacing, [apnoea(10)], [apnoea(14)]);
  step(replacing, [apnoea(14)], [apnoea(18)]);
  await settled();
  assert.deepEqual([server.scoring.events, queue.state.value.conflict], [[apnoea(18)], null]);
});

test("two people's markings of one apnoea never both count", async () => {
  for (const [mine, kept] of [
    ["all", apnoea(12, "central-apnoea")],
    ["unclashing", apnoea(10)],
  ]) {
    const server = new Server();
    const [first, second] = [marker(server), marker(server)];
    first.step(replacing, [], [apnoea(10)]);
    await settled();
    second.step(replacing, [], [apnoea(12, "central-apnoea"), apnoea(60)]);
    await settled();
    assert.ok(second.queue.state.value.conflict);
    second.queue.resolve(mine);
    await settled();
    assert.deepEqual(server.scoring.events, [kept, apnoea(60)]);
  }
});

test("deleting one detected desaturation keeps the others, and undo gives all back to the detector", async () => {
  const server = new Server();
  const { queue, step } = marker(server);
  step(correcting, [fall(10), fall(50)], [fall(10)], []);
  await settled();
  assert.deepEqual([server.scoring.events, server.scoring.scored], [[fall(50)], ["desaturation"]]);
  queue.undo();
  await settled();
  assert.deepEqual([server.scoring.events, server.scoring.scored], [[], []]);
});

test("a file replaces only the groups that it scored, in one step", async () => {
  const server = new Server();
  const { queue, step } = marker(server);
  const arousal = { kind: "arousal", onset: 30, duration: 4 };
  const nap = { name: "Nap", purpose: "nap", lightsOffSeconds: 0, lightsOnSeconds: 60 };
  step(replacing, [], [apnoea(10), arousal]);
  step(setting, "periods", [nap]);
  step(taking, { events: [apnoea(70)], scored: ["breathing", "rera"], periods: [] });
  await settled();
  assert.deepEqual([server.scoring.events, server.scoring.periods], [[arousal, apnoea(70)], [nap]]);
  assert.deepEqual(server.scoring.scored.toSorted(), ["arousal", "breathing", "rera"]);
  queue.undo();
  await settled();
  assert.deepEqual(
    [server.scoring.events, server.scoring.scored.toSorted()],
    [
      [apnoea(10), arousal],
      ["arousal", "breathing"],
    ],
  );
});
