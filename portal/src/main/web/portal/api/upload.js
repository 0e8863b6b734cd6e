import { Problem, SAME_ORIGIN, api, backOffMs, request } from "./http.js";

const TUS = { "Tus-Resumable": "1.0.0" };
/** Small enough for the body limits of common proxies, and to lose little when a connection drops. */
const PIECE_BYTES = 16 * 1024 * 1024;
const MOST_FAILURES = 8;

/** @typedef {{ study: string, duplicate: boolean }} Uploaded */
/** @typedef {(name: string) => string | null} HeaderLookup */

/**
 * Sends a recording by the tus protocol. After a lost connection it goes on from what the server has.
 * @param {File} file
 * @param {string} site
 * @param {(sentBytes: number) => void} onProgress
 * @param {AbortSignal} signal
 * @returns {Promise<Uploaded>}
 */
export async function uploadRecording(file, site, onProgress, signal) {
  let url = "";
  let offset = 0;
  let failures = 0;
  for (;;) {
    try {
      signal.throwIfAborted();
      url ||= await create(file, site);
      const sent = (/** @type {number} */ count) => onProgress(offset + count);
      const asking = offset < 0;
      const header = asking ? await ask(url) : await sendPiece(url, file, offset, sent, signal);
      const study = header("Somnigraph-Study");
      if (study) return { study, duplicate: header("Somnigraph-Duplicate") === "true" };
      const reached = Number(header("Upload-Offset"));
      if (!asking && reached <= offset) throw new Problem(502);
      if (!asking) failures = 0;
      offset = reached;
    } catch (error) {
      // An unfinished upload expires by itself, so failing to drop it here does no harm.
      if (signal.aborted && url) request("DELETE", url, { headers: TUS }).catch(() => {});
      const resumable = error instanceof Problem && (error.transient || error.status === 409);
      if (signal.aborted || !resumable || ++failures > MOST_FAILURES) throw error;
      if (url) offset = -1;
      await new Promise((resume) => setTimeout(resume, backOffMs(error, failures)));
    }
  }
}

/**
 * @param {File} file
 * @param {string} site
 */
async function create(file, site) {
  const base64 = (/** @type {string} */ text) => btoa(String.fromCharCode(...new TextEncoder().encode(text)));
  const metadata = `filename ${base64(file.name)},site ${base64(site)}`;
  const headers = { ...TUS, "Upload-Length": String(file.size), "Upload-Metadata": metadata };
  const response = await request("POST", api`/uploads`, { headers });
  // Behind a proxy the server may not know the name that the browser calls it by.
  return new URL(response.headers.get("Location") ?? "", response.url).pathname;
}

/**
 * @param {string} url
 * @returns {Promise<HeaderLookup>}
 */
async function ask(url) {
  const { headers } = await request("HEAD", url, { headers: TUS });
  return (name) => headers.get(name);
}

/**
 * Uses XMLHttpRequest because fetch does not tell how much of a body has gone.
 * @param {string} url
 * @param {File} file
 * @param {number} offset
 * @param {(sentBytes: number) => void} onProgress
 * @param {AbortSignal} signal
 * @returns {Promise<HeaderLookup>}
 */
function sendPiece(url, file, offset, onProgress, signal) {
  return new Promise((resolve, reject) => {
    const call = new XMLHttpRequest();
    const abort = () => call.abort();
    const headers = {
      ...SAME_ORIGIN,
      ...TUS,
      "Upload-Offset": String(offset),
      "Content-Type": "application/offset+octet-stream",
    };
    call.open("PATCH", url);
    for (const [name, value] of Object.entries(headers)) call.setRequestHeader(name, value);
    call.upload.onprogress = ({ loaded }) => onProgress(loaded);
    call.onloadend = () => {
      signal.removeEventListener("abort", abort);
      if (call.status >= 200 && call.status < 300) resolve((name) => call.getResponseHeader(name));
      else reject(new Problem(call.status, call.responseText, call.getResponseHeader("Retry-After")));
    };
    signal.addEventListener("abort", abort);
    call.send(file.slice(offset, offset + PIECE_BYTES));
  });
}
