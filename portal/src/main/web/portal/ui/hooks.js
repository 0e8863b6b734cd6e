import { preferences } from "./storage.js";
import { useEffect, useLayoutEffect, useRef, useState } from "./view.js";

/** @import { Store } from "./store.js" */

/**
 * @template T
 * @typedef {{ value?: T, error?: Error, reload: () => void }} Loaded
 */

/**
 * @template T
 * @param {Store<T>} store
 */
export function useStore(store) {
  const [, redraw] = useState({});
  const seen = store.value;
  useLayoutEffect(() => {
    if (store.value !== seen) redraw({});
    return store.subscribe(() => redraw({}));
  }, [store]);
  return seen;
}

/**
 * Loads a value whenever the keys change, and drops answers that come too late to matter.
 * @template T
 * @param {() => Promise<T>} load
 * @param {unknown[]} keys
 * @param {{ keep?: boolean, refreshMs?: (value: T) => number | null }} [options] `keep` shows the old value
 *   until the new one is there; `refreshMs` says when to ask again
 * @returns {Loaded<T>}
 */
export function useLoad(load, keys, { keep = false, refreshMs } = {}) {
  const key = JSON.stringify(keys);
  const [round, setRound] = useState(0);
  const [state, setState] = useState(/** @type {{ key?: string, value?: T, error?: Error }} */ ({}));
  const reload = () => setRound((count) => count + 1);

  useLayoutEffect(() => {
    let current = true;
    load().then(
      (value) => current && setState({ key, value }),
      (error) => current && setState((old) => ({ key, error, value: old.key === key ? old.value : undefined })),
    );
    return () => void (current = false);
  }, [key, round]);

  useEffect(() => {
    const delay = state.value === undefined ? null : refreshMs?.(state.value);
    if (delay == null) return undefined;
    const wake = () => document.hidden || reload();
    const timer = setTimeout(wake, state.error ? Math.max(delay, 5000) : delay);
    document.addEventListener("visibilitychange", wake);
    return () => {
      clearTimeout(timer);
      document.removeEventListener("visibilitychange", wake);
    };
  }, [state]);

  if (state.key === key) return { value: state.value, error: state.error, reload };
  return { value: keep ? state.value : undefined, reload };
}

/** Runs one piece of work at a time, and holds on to its failure. */
export function useAction() {
  const [state, setState] = useState(/** @type {{ busy: boolean, error?: Error }} */ ({ busy: false }));
  const running = useRef(false);
  /** @param {() => unknown} work */
  async function run(work) {
    if (running.current) return;
    running.current = true;
    setState({ busy: true });
    try {
      await work();
      setState({ busy: false });
    } catch (error) {
      setState({ busy: false, error: /** @type {Error} */ (error) });
    } finally {
      running.current = false;
    }
  }
  return { ...state, run };
}

/**
 * State that this browser remembers.
 * @template T
 * @param {string} key
 * @param {T} fallback
 * @returns {[T, (value: T) => void]}
 */
export function usePreference(key, fallback) {
  const [value, setValue] = useState(() => preferences.read(key, fallback));
  return [
    value,
    (next) => {
      preferences.write(key, next);
      setValue(next);
    },
  ];
}

/**
 * Listens on the window with the handler of the latest render.
 * @template {keyof WindowEventMap} K
 * @param {K} type
 * @param {(event: WindowEventMap[K]) => void} handler
 */
export function useWindowEvent(type, handler) {
  const latest = useRef(handler);
  latest.current = handler;
  useLayoutEffect(() => {
    const listener = (/** @type {WindowEventMap[K]} */ event) => latest.current(event);
    addEventListener(type, listener);
    return () => removeEventListener(type, listener);
  }, [type]);
}

/**
 * Names the browser's tab. Titles end up in its history, so they never name a subject.
 * @param {string} title
 */
export function useTitle(title) {
  useEffect(() => void (document.title = `${title} · Somnigraph`), [title]);
}

/**
 * A value, once it has stayed the same for a while.
 * @template T
 * @param {T} value
 * @param {number} ms
 */
export function useSettled(value, ms) {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), ms);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
