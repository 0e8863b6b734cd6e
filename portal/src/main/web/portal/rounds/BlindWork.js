import { Problem, backOffMs } from "../api/http.js";
import { changed, epochOf, has } from "../events/events.js";
import { Store } from "../ui/store.js";

/** @import { BlindChange, BlindStretch } from "../api/rounds.js" */

/**
 * @typedef {object} Ports
 * @property {(changes: BlindChange[]) => Promise<void>} save
 * @property {(unsaved: BlindChange[]) => void} keep puts them where a reload finds them
 * @property {(ms: number) => Promise<unknown>} pause
 *
 * @typedef {{ stretches: BlindStretch[], unsaved: BlindChange[], error?: Error }} WorkState
 */

/**
 * A scorer's stages and events in a round, saved as they are given. Only that scorer writes them and saving one twice does no
 * harm, so there are no versions and no conflicts.
 */
export class BlindWork {
  #ports;
  #saving = false;
  /** @type {BlindChange[][]} */
  #undoable = [];
  /** @type {BlindChange[][]} */
  #redoable = [];

  /**
   * @param {BlindStretch[]} stretches as the server has them
   * @param {BlindChange[]} kept what was unsaved when the page was last open
   * @param {Ports} ports
   */
  constructor(stretches, kept, ports) {
    this.#ports = ports;
    this.state = new Store(/** @type {WorkState} */ ({ stretches, unsaved: [] }));
    this.#change(kept.filter(({ study }) => stretches.some((stretch) => stretch.study === study)));
  }

  /** @param {BlindChange[]} changes */
  stage(changes) {
    this.#undoable.push(this.#change(changes));
    this.#redoable = [];
  }

  /** Returns the earliest place that it changed, if any. */
  undo() {
    return this.#replay(this.#undoable, this.#redoable);
  }

  redo() {
    return this.#replay(this.#redoable, this.#undoable);
  }

  /** Sends what is unsaved, in order. It waits out what may pass, and stops at a refusal. */
  async save() {
    if (this.#saving) return;
    this.#saving = true;
    for (let failures = 0; this.state.value.unsaved.length;) {
      const sent = this.state.value.unsaved;
      try {
        await this.#ports.save(sent);
        failures = 0;
        this.#update({ unsaved: this.state.value.unsaved.slice(sent.length), error: undefined });
      } catch (error) {
        this.#update({ error: /** @type {Error} */ (error) });
        if (!(error instanceof Problem && error.transient)) break;
        await this.#ports.pause(backOffMs(error, ++failures));
      }
    }
    this.#saving = false;
  }

  /**
   * @param {BlindChange[][]} from
   * @param {BlindChange[][]} to
   */
  #replay(from, to) {
    const step = from.pop();
    if (step) to.push(this.#change(step));
    const places = step?.map((one) => ({ study: one.study, epoch: "epoch" in one ? one.epoch : epochOf(one.event) }));
    return places?.sort((one, other) => one.epoch - other.epoch)[0];
  }

  /**
   * Returns what would take the change back.
   * @param {BlindChange[]} changes
   */
  #change(changes) {
    const stretches = this.state.value.stretches.map((stretch) => ({ ...stretch, stages: [...stretch.stages] }));
    const before = changes.map((change) => {
      const stretch = /** @type {BlindStretch} */ (stretches.find(({ study }) => study === change.study));
      if ("epoch" in change)
        return { ...change, stage: stretch.stages.splice(change.epoch - stretch.firstEpoch, 1, change.stage)[0] };
      const marked = has(stretch.events, change.event);
      stretch.events = changed(stretch.events, [change.event], change.marked ? [change.event] : []);
      return { ...change, marked };
    });
    this.#update({ stretches, unsaved: [...this.state.value.unsaved, ...changes] });
    this.save();
    return before.reverse();
  }

  /** @param {Partial<WorkState>} changes */
  #update(changes) {
    this.state.set({ ...this.state.value, ...changes });
    this.#ports.keep(this.state.value.unsaved);
  }
}
