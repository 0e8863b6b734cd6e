import { Problem } from "../api/http.js";
import * as scorings from "../api/scorings.js";
import { tabStorage } from "../ui/storage.js";
import { EditQueue } from "./EditQueue.js";
import { ViewLog } from "./ViewLog.js";

const VIEWS_EVERY_MS = 2000;

/**
 * A queue outlives its page while it has something to save, so that leaving a study loses nothing.
 * @type {Map<string, EditQueue>}
 */
const queues = new Map();

/** @type {Map<string, ViewLog>} */
const logs = new Map();

/** @param {EditQueue} queue */
const hasUnsaved = (queue) => queue.state.value.unsaved.length > 0;

addEventListener("beforeunload", (event) => [...queues.values()].some(hasUnsaved) && event.preventDefault());

/**
 * The edit queue of a study, with whatever this person left unsaved in this tab.
 * @param {string} username
 * @param {string} study
 */
export async function openQueue(username, study) {
  const key = `draft.${username}.${study}`;
  const current = await scorings.scoring(study);
  for (const [name, queue] of queues) if (!hasUnsaved(queue)) queues.delete(name);
  const queue =
    queues.get(key) ??
    new EditQueue(
      current,
      {
        save: (id, request) => scorings.edit(study, id, request),
        loadCurrent: () => scorings.scoring(study),
        keep: (draft) => tabStorage.write(key, draft),
        pause: (ms) => new Promise((resume) => setTimeout(resume, ms)),
      },
      tabStorage.read(key, null),
    );
  queues.set(key, queue);
  // One that stopped because the session had ended can go on now.
  queue.save();
  return queue;
}

/**
 * The view log of a study, with whatever this person viewed in this tab that has not reached the server.
 * @param {string} username
 * @param {string} study
 */
export function openViewLog(username, study) {
  const key = `views.${username}.${study}`;
  const log = new ViewLog(
    {
      send: (origin, epochs) => scorings.view(study, origin, epochs),
      isFinal: (error) => error instanceof Problem && error.status === 404,
      keep: (unsent) => logs.has(key) && tabStorage.write(key, unsent),
      later: (task) => setTimeout(task, VIEWS_EVERY_MS),
    },
    tabStorage.read(key, {}),
  );
  logs.set(key, log);
  return log;
}

/** Sends the views that are waiting, and leaves none in the tab for whoever signs in next. */
export async function closeViewLogs() {
  await Promise.allSettled([...logs.values()].map((log) => log.flush()));
  for (const key of logs.keys()) tabStorage.write(key, null);
  logs.clear();
}
