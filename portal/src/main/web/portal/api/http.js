import { Store } from "../ui/store.js";

/** @typedef {Record<string, string | number | null | undefined>} Query */

/** No other site's page can set this header, which is how the server knows that a request is the portal's own. */
export const SAME_ORIGIN = { "X-Requested-With": "somnigraph-portal" };

/** Counts the answers that said the session has ended. */
export const sessionLapses = new Store(0);

/** A refusal by the server, or with status 0 the failure to reach it. */
export class Problem extends Error {
  /**
   * @param {number} status
   * @param {string} [body] an RFC 9457 document, or whatever a proxy put in its place
   * @param {string | null} [retryAfter]
   */
  constructor(status, body = "", retryAfter = null) {
    const { code = "", detail, title } = documentIn(body);
    super(detail ?? title ?? (status ? `The server answered with status ${status}` : "The server cannot be reached"));
    this.status = status;
    this.code = code;
    this.retryAfterMs = Number(retryAfter) * 1000 || 0;
  }

  /** Whether the same request may succeed later. A full disk needs a person, so it is reported at once. */
  get transient() {
    return this.status === 0 || this.status === 429 || (this.status >= 500 && this.status !== 507);
  }
}

/**
 * @param {string} body
 * @returns {{ code?: string, detail?: string, title?: string }}
 */
function documentIn(body) {
  try {
    return JSON.parse(body) ?? {};
  } catch {
    return {};
  }
}

/**
 * How long to wait before trying again.
 * @param {Problem} problem
 * @param {number} failures in a row, this one included
 */
export const backOffMs = (problem, failures) => Math.max(problem.retryAfterMs, Math.min(15000, 250 * 2 ** failures));

/** @param {Query} query its empty values are left out */
export function queryString(query) {
  const given = Object.entries(query).filter(([, value]) => value != null && value !== "");
  return given.length ? `?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}` : "";
}

/**
 * A template tag for paths of the REST API. What is put into the path stays one segment of it.
 * @param {TemplateStringsArray} literals
 * @param {...(string | number)} segments
 */
export function api(literals, ...segments) {
  return `/api/v1${String.raw(literals, ...segments.map(encodeURIComponent))}`;
}

/**
 * @param {string} method
 * @param {string} url
 * @param {{ body?: object, headers?: Record<string, string> }} [options] a body is JSON unless it is a form
 */
export async function request(method, url, { body, headers } = {}) {
  const json = body !== undefined && !(body instanceof FormData);
  const response = await fetch(url, {
    method,
    headers: { ...SAME_ORIGIN, ...(json && { "Content-Type": "application/json" }), ...headers },
    body: json ? JSON.stringify(body) : body,
  }).catch(() => {
    throw new Problem(0);
  });
  if (response.ok) return response;
  if (response.status === 401 && url.startsWith(api``)) sessionLapses.set(sessionLapses.value + 1);
  throw new Problem(response.status, await response.text().catch(() => ""), response.headers.get("Retry-After"));
}

/**
 * Sends a request and reads its JSON answer, whose type the caller declares.
 * @param {string} method
 * @param {string} url
 * @param {object} [body]
 * @returns {Promise<any>}
 */
export async function send(method, url, body) {
  const response = await request(method, url, { body });
  const text = await response.text().catch(() => {
    throw new Problem(0);
  });
  return text ? JSON.parse(text) : null;
}

/**
 * @param {string} url
 * @param {Query} [query]
 */
export const get = (url, query = {}) => send("GET", url + queryString(query));

/**
 * @param {string} url of an unpaged list
 * @param {Query} [query]
 */
export const getItems = async (url, query) => (await get(url, query)).items;
