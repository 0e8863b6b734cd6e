import { useStore } from "./hooks.js";
import { Store } from "./store.js";
import { html } from "./view.js";

const SHOWN_MS = 4000;
const message = new Store("");
let timer = 0;

/**
 * Confirms that something was done. Failures do not belong here: they must stay until they are read.
 * @param {string} text
 */
export function toast(text) {
  clearTimeout(timer);
  message.set(text);
  timer = setTimeout(() => message.set(""), SHOWN_MS);
}

export function Toasts() {
  const text = useStore(message);
  return html`<div class="toasts" role="status">${text && html`<p>${text}</p>`}</div>`;
}
