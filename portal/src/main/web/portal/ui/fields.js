import { html, useId } from "./view.js";

/** @import { Children } from "./view.js" */

/** @typedef {[value: string | number, label: string][]} Options */

/** @param {Event} event */
const inputOf = (event) => /** @type {HTMLInputElement} */ (event.currentTarget);

/** @param {{ id: string, label: string, hint?: string, bare?: boolean, children: Children }} props */
function Labelled({ id, label, hint, bare, children }) {
  return html`
    <div class="field">
      <label for=${id} class=${bare ? "unseen" : undefined}>${label}</label>
      ${children}
      ${hint && html`<span id="${id}-hint" class="muted small">${hint}</span>`}
    </div>
  `;
}

/**
 * A labelled input. `bare` keeps the label for screen readers only; other properties go to the input.
 * @param {{ label: string, hint?: string, bare?: boolean, onValue?: (value: string) => void }} props
 */
export function Field({ label, hint, bare, onValue, ...input }) {
  const id = useId();
  const onInput = (/** @type {Event} */ event) => onValue?.(inputOf(event).value);
  return html`
    <${Labelled} id=${id} label=${label} hint=${hint} bare=${bare}>
      <input id=${id} aria-describedby=${hint && `${id}-hint`} autocomplete="off" onInput=${onInput} ...${input} />
    <//>
  `;
}

/**
 * A labelled choice: controlled through `value`, or left to its form and started at `initial`.
 * @param {{ label: string, options: Options, hint?: string, bare?: boolean, initial?: string | number,
 *   onValue?: (value: string) => void }} props
 */
export function Select({ label, options, hint, bare, initial, onValue, ...select }) {
  const id = useId();
  const onChange = (/** @type {Event} */ event) => onValue?.(inputOf(event).value);
  return html`
    <${Labelled} id=${id} label=${label} hint=${hint} bare=${bare}>
      <select id=${id} aria-describedby=${hint && `${id}-hint`} onChange=${onChange} ...${select}>
        ${options.map(
          ([value, text]) =>
            html`<option key=${value} value=${value} defaultSelected=${value === initial}>${text}</option>`,
        )}
      </select>
    <//>
  `;
}

/** @param {{ label: Children, onValue?: (checked: boolean) => void }} props */
export function Checkbox({ label, onValue, ...input }) {
  const onChange = (/** @type {Event} */ event) => onValue?.(inputOf(event).checked);
  return html`<label class="check"><input type="checkbox" onChange=${onChange} ...${input} />${label}</label>`;
}

/**
 * @param {FormData} form
 * @param {string} name
 */
export const textOf = (form, name) => String(form.get(name) ?? "").trim();

/**
 * As the server keeps a line of text.
 * @param {string} text
 */
export const lineOf = (text) => text.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\ufffe\uffff]/gu, " ").trim();

/**
 * A submit handler that hands over the form's values.
 * @param {(form: FormData) => unknown} handle
 */
export function onSubmitted(handle) {
  return (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    handle(new FormData(/** @type {HTMLFormElement} */ (event.currentTarget)));
  };
}

/**
 * A form without the fields that were left empty.
 * @param {FormData} form
 */
export function filledIn(form) {
  const filled = new FormData();
  for (const [name, value] of form)
    if (typeof value === "string" ? value.trim() : value.name) filled.append(name, value);
  return filled;
}
