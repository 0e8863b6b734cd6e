/** Web storage that carries on without it, as hospital browsers may have it switched off or full. */
export class JsonStorage {
  #area;

  /** @param {() => Storage} area */
  constructor(area) {
    this.#area = area;
  }

  /**
   * @template T
   * @param {string} key
   * @param {T} fallback
   * @returns {T}
   */
  read(key, fallback) {
    try {
      return JSON.parse(this.#area().getItem(`somnigraph.${key}`) ?? "null") ?? fallback;
    } catch {
      return fallback;
    }
  }

  /**
   * @param {string} key
   * @param {unknown} value null removes the key
   */
  write(key, value) {
    try {
      if (value === null) this.#area().removeItem(`somnigraph.${key}`);
      else this.#area().setItem(`somnigraph.${key}`, JSON.stringify(value));
    } catch {
      // The value then lasts as long as the page.
    }
  }
}

/** Outlives the browser, so it holds display settings only, and nothing about a patient. */
export const preferences = new JsonStorage(() => localStorage);

/** Outlives a reload, and ends with the tab. */
export const tabStorage = new JsonStorage(() => sessionStorage);
