import { replaceQuery } from "./router.js";
import { Field } from "../ui/fields.js";
import { html, useEffect, useState } from "../ui/view.js";

const TYPING_PAUSE_MS = 250;

/**
 * A search box that reports its text once the typing pauses.
 * @param {{ label: string, value: string, onValue: (text: string) => void }} props
 */
export function SearchField({ label, value, onValue, ...input }) {
  const [text, setText] = useState(value);
  useEffect(() => void (text.trim() !== value && setText(value)), [value]);
  useEffect(() => {
    const timer = setTimeout(() => text.trim() !== value && onValue(text.trim()), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  return html`<${Field} type="search" label=${label} value=${text} onValue=${setText} ...${input} />`;
}

/**
 * Two dates, kept in the address as `from` and `to`.
 * @param {{ label: string, query: URLSearchParams }} props
 */
export function DateRange({ label, query }) {
  const field = (/** @type {string} */ name, /** @type {string} */ text) =>
    html`<${Field} type="date" label=${text} max="9999-12-31" value=${query.get(name) ?? ""} onValue=${(/** @type {string} */ date) => replaceQuery({ [name]: date })} />`;
  return [field("from", label), field("to", "Until")];
}
