import * as rounds from "../api/rounds.js";
import { tabStorage } from "../ui/storage.js";
import { BlindWork } from "./BlindWork.js";

/**
 * Work outlives its page, so that leaving the page loses nothing and two senders never race.
 * @type {Map<string, BlindWork>}
 */
const opened = new Map();

/** @param {BlindWork} work */
const hasUnsaved = (work) => work.state.value.unsaved.length > 0;

addEventListener("beforeunload", (event) => [...opened.values()].some(hasUnsaved) && event.preventDefault());

/**
 * This person's work in a round, with whatever they left unsaved in this tab.
 * @param {string} username
 * @param {string} round
 */
export async function openWork(username, round) {
  const key = `blind.${username}.${round}`;
  const earlier = opened.get(key);
  if (earlier && hasUnsaved(earlier)) {
    earlier.save();
    return earlier;
  }
  const work = new BlindWork(await rounds.staging(round), tabStorage.read(key, []), {
    save: (changes) => rounds.stage(round, changes),
    keep: (unsaved) => tabStorage.write(key, unsaved.length ? unsaved : null),
    pause: (ms) => new Promise((resume) => setTimeout(resume, ms)),
  });
  opened.set(key, work);
  return work;
}
