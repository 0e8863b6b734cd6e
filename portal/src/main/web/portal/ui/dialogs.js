import { onSubmitted } from "./fields.js";
import { useAction, useStore, useWindowEvent } from "./hooks.js";
import { ErrorBanner } from "./states.js";
import { Store } from "./store.js";
import { html, useId, useLayoutEffect, useRef } from "./view.js";

/** @import { Children } from "./view.js" */

const shown = new Store(/** @type {{ content: Children } | null} */ (null));

/**
 * Shows a Dialog or FormDialog, in place of any that is open.
 * @param {Children} content
 */
export const openDialog = (content) => shown.set({ content });

export const closeDialog = () => shown.set(null);

export function DialogHost() {
  useWindowEvent("hashchange", closeDialog);
  return useStore(shown)?.content;
}

/**
 * A modal dialog. The browser keeps the focus inside it, and returns it afterwards.
 * @param {{ title: string, wide?: boolean, onClose?: (() => void) | null, children: Children }} props
 *   with `onClose` null, it stays until one of its own buttons has settled the matter
 */
export function Dialog({ title, wide, onClose = closeDialog, children }) {
  const element = useRef(/** @type {HTMLDialogElement | null} */ (null));
  const id = useId();
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);
  const cancel = (/** @type {Event} */ event) => {
    // A file input that is left without a choice raises `cancel` too.
    if (event.target !== element.current) return;
    event.preventDefault();
    onClose?.();
  };
  // Browsers close a dialog on a second Escape whatever the page says.
  const reopen = () => element.current?.isConnected && element.current.showModal();
  return html`
    <dialog ref=${element} class=${wide ? "wide" : undefined} aria-labelledby=${id} onCancel=${cancel} onClose=${reopen}>
      <div class="stack">
        <h2 id=${id}>${title}</h2>
        ${children}
      </div>
    </dialog>
  `;
}

/** @param {{ label?: string }} props */
export function CloseFooter({ label = "Close" }) {
  return html`<footer class="row"><button onClick=${closeDialog}>${label}</button></footer>`;
}

/**
 * A dialog that closes once `onSubmit` has succeeded, and otherwise says why it has not.
 * @param {{ title: string, action: string, destructive?: boolean, wide?: boolean,
 *   onSubmit: (form: FormData) => unknown, children: Children }} props
 */
export function FormDialog({ title, action, destructive, wide, onSubmit, children }) {
  const { busy, error, run } = useAction();
  const submit = onSubmitted((form) =>
    run(async () => {
      const mine = shown.value;
      await onSubmit(form);
      if (shown.value === mine) closeDialog();
    }),
  );
  return html`
    <${Dialog} title=${title} wide=${wide}>
      <form class="stack" onSubmit=${submit}>
        ${children}
        <${ErrorBanner} error=${error} />
        <footer class="row">
          <button type="button" onClick=${closeDialog}>Cancel</button>
          <button class=${destructive ? "primary destructive" : "primary"} aria-busy=${busy}>
            ${busy ? "Working…" : action}
          </button>
        </footer>
      </form>
    <//>
  `;
}

/**
 * Asks before doing something that is hard to take back.
 * @param {{ title: string, text: string, action: string, destructive?: boolean, onSubmit: () => unknown }} question
 */
export function confirmThen({ text, ...dialog }) {
  openDialog(html`<${FormDialog} ...${dialog}><p class="wrap">${text}</p><//>`);
}
