import { queryString } from "../api/http.js";
import { Store } from "../ui/store.js";

/** @import { Query } from "../api/http.js" */

/** @typedef {{ path: string[], query: URLSearchParams }} Route */

/** Routes live in the fragment: the server needs no rules for them, and its logs never see them. */
export const route = new Store(parse());

addEventListener("hashchange", () => route.set(parse()));

/** @returns {Route} */
function parse() {
  const [path, query] = location.hash.replace(/^#\/?/, "").split("?");
  return { path: path.split("/").filter(Boolean).map(decode), query: new URLSearchParams(query) };
}

/** @param {string} part */
function decode(part) {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

/**
 * @param {string[]} path
 * @param {Query} [query]
 */
export function href(path, query = {}) {
  return `#/${path.map(encodeURIComponent).join("/")}${queryString(query)}`;
}

/**
 * @param {string[]} path
 * @param {Query} [query]
 */
export function go(path, query) {
  location.hash = href(path, query);
}

/**
 * Keeps a view's state in the address, so that a reload or a link returns to it, with no step in the history.
 * @param {Query} changes
 */
export function replaceQuery(changes) {
  const { path, query } = parse();
  history.replaceState(null, "", href(path, { ...Object.fromEntries(query), ...changes }));
  route.set(parse());
}
