import { Problem, backOffMs } from "../api/http.js";
import { Store } from "../ui/store.js";
import { clashes, contentOf, eventEdit, inverse, isIn, merged, toRequest, unseenRivals, withEdits } from "./edits.js";

/** @import { EditRequest, Scoring } from "../api/scorings.js" */
/** @import { Edit } from "./edits.js" */

/**
 * @typedef {{ edits: number, content: string }} Sent a request with no answer yet: how many of the first unsaved edits
 *   it holds, and what the scoring is if it has arrived
 * @typedef {{ id: string, version: number, edits: Edit[], sent?: Sent | null }} Draft unsaved edits, and the scoring
 *   that they were made on
 * @typedef {{ epoch: number, edits: Edit[] }} Step what one key did, and at which epoch
 *
 * @typedef {object} Surroundings
 * @property {(id: string, request: EditRequest) => Promise<Scoring>} save
 * @property {() => Promise<Scoring>} loadCurrent
 * @property {(draft: Draft | null) => void} keep stores the draft where a reload finds it
 * @property {(ms: number) => Promise<void>} pause
 *
 * @typedef {object} EditState
 * @property {Scoring} scoring as the person sees it: saved, with their unsaved edits on top
 * @property {Scoring} saved
 * @property {Edit[]} unsaved
 * @property {Scoring | null} conflict the other person's scoring, until `resolve` is called
 * @property {Error | null} failure why the unsaved edits are not saved yet
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 */

/**
 * Whether a step was refused because the scoring is no longer as it was read, and not for a rule.
 * @param {unknown} error
 */
export const isStale = (error) =>
  error instanceof Problem && error.status === 409 && !["study-claimed", "not-all-viewed"].includes(error.code);

/**
 * Shows edits at once and saves them in the background, one request at a time, each naming the version that
 * it was made on. An edit leaves the queue only when the server has it or the person gives it up.
 */
export class EditQueue {
  #surroundings;
  #saved;
  /**
   * What the unsaved edits were made on. It differs from the saved scoring when a draft has met a conflict.
   * @type {{ id: string, version: number }}
   */
  #base;
  /** @type {Edit[]} */
  #unsaved = [];
  /** @type {Sent | null} */
  #sent = null;
  /** @type {Step[]} */
  #undo = [];
  /** @type {Step[]} */
  #redo = [];
  /** @type {Scoring | null} */
  #conflict = null;
  /** @type {Error | null} */
  #failure = null;
  #saving = false;

  /**
   * @param {Scoring} current
   * @param {Surroundings} surroundings
   * @param {Draft | null} [draft] left by an earlier page
   */
  constructor(current, surroundings, draft = null) {
    this.#saved = current;
    this.#base = draft ?? current;
    this.#surroundings = surroundings;
    this.#unsaved = draft?.edits ?? [];
    this.#sent = draft?.sent ?? null;
    if (draft && (draft.id !== current.id || draft.version !== current.version)) this.#catchUp(current);
    this.state = new Store(this.#snapshot());
    this.save();
  }

  /** @param {Step} step */
  apply(step) {
    const edits = step.edits.filter((edit) => !isIn(this.state.value.scoring, edit));
    if (!edits.length || this.#conflict) return;
    this.#redo = [];
    this.#perform({ epoch: step.epoch, edits }, this.#undo);
  }

  /** @returns {number | undefined} the epoch at which the step was made */
  undo() {
    return this.#replay(this.#undo, this.#redo);
  }

  redo() {
    return this.#replay(this.#redo, this.#undo);
  }

  /**
   * Ends a conflict, going on from the other person's scoring.
   * @param {"all" | "unclashing" | "none"} mine which of the unsaved edits to put on top of it
   * @param {Scoring} [theirs] in place of theirs, such as its reopened revision
   */
  resolve(mine, theirs = this.#conflict ?? this.#saved) {
    const kept = merged(this.#unsaved).filter(
      (edit) => mine === "all" || (mine === "unclashing" && !clashes(theirs, edit)),
    );
    // Two markings of one apnoea would count as two, so theirs gives way.
    const overruled = kept.flatMap((edit) => unseenRivals(theirs, edit));
    this.#unsaved = [...overruled.map((event) => eventEdit(theirs, event, false)), ...kept];
    this.#startFrom(theirs);
    this.save();
  }

  /**
   * Goes on from a scoring that changed by other means than edits: signed, interpreted, reopened or restaged.
   * With unsaved edits it is left to the server to say whether they still apply.
   * @param {Scoring} current
   */
  adopt(current) {
    const { id, version } = this.#saved;
    const newer = current.id !== id || current.version > version || current.signedAt !== null;
    if (!newer || this.#unsaved.length) return;
    this.#startFrom(current);
    this.#publish();
  }

  /** Sends whatever is unsaved, and keeps trying while the failure is one that may pass. */
  async save() {
    this.#publish();
    if (this.#saving) return;
    this.#saving = true;
    for (let failures = 0; this.#unsaved.length && !this.#conflict;) {
      try {
        await this.#sendOnce();
        this.#failure = null;
        failures = 0;
        this.#publish();
      } catch (error) {
        this.#failure = /** @type {Error} */ (error);
        this.#publish();
        if (!(error instanceof Problem && error.transient)) break;
        await this.#surroundings.pause(backOffMs(error, ++failures));
      }
    }
    this.#saving = false;
  }

  async #sendOnce() {
    // After a failure or a reload the same edits go again, alone, so that a conflict can be checked against just those.
    const edits = this.#unsaved.slice(0, this.#sent?.edits);
    this.#sent = { edits: edits.length, content: contentOf(withEdits(this.#saved, edits)) };
    this.#keep();
    try {
      this.#arrived(await this.#surroundings.save(this.#saved.id, toRequest(this.#saved, edits)));
    } catch (error) {
      if (!isStale(error)) throw error;
      this.#catchUp(await this.#surroundings.loadCurrent());
    }
  }

  /**
   * The scoring has moved on, perhaps only by a request of our own whose answer was lost.
   * @param {Scoring} current
   */
  #catchUp(current) {
    if (!current.signedAt && contentOf(current) === this.#sent?.content) this.#arrived(current);
    else this.#meet(current);
  }

  /** @param {Scoring} saved with the edits that were sent */
  #arrived(saved) {
    this.#base = this.#saved = saved;
    this.#unsaved = this.#unsaved.slice(this.#sent?.edits ?? 0);
    this.#sent = null;
  }

  /**
   * Someone else has changed the scoring. That is a conflict unless it already has every unsaved edit.
   * @param {Scoring} theirs
   */
  #meet(theirs) {
    this.#sent = null;
    this.#unsaved = merged(this.#unsaved).filter((edit) => !isIn(theirs, edit));
    if (this.#unsaved.length) this.#conflict = theirs;
    else this.#startFrom(theirs);
  }

  /** @param {Scoring} scoring */
  #startFrom(scoring) {
    this.#base = this.#saved = scoring;
    this.#conflict = this.#failure = this.#sent = null;
    // Undoing past this point could overwrite what someone else has done since.
    this.#undo = [];
    this.#redo = [];
  }

  /**
   * @param {Step[]} from
   * @param {Step[]} to
   */
  #replay(from, to) {
    const step = this.#conflict ? undefined : from.pop();
    if (step) this.#perform(step, to);
    return step?.epoch;
  }

  /**
   * @param {Step} step
   * @param {Step[]} inverses
   */
  #perform({ epoch, edits }, inverses) {
    inverses.push({ epoch, edits: edits.map((edit) => inverse(this.state.value.scoring, edit)) });
    this.#unsaved = [...this.#unsaved, ...edits];
    this.save();
  }

  #publish() {
    this.#keep();
    this.state.set(this.#snapshot());
  }

  #keep() {
    const { id, version } = this.#base;
    this.#surroundings.keep(this.#unsaved.length ? { id, version, edits: this.#unsaved, sent: this.#sent } : null);
  }

  /** @returns {EditState} */
  #snapshot() {
    return {
      scoring: withEdits(this.#saved, this.#unsaved),
      saved: this.#saved,
      unsaved: this.#unsaved,
      conflict: this.#conflict,
      failure: this.#failure,
      canUndo: this.#undo.length > 0,
      canRedo: this.#redo.length > 0,
    };
  }
}
