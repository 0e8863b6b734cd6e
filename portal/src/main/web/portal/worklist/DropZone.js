import { Icon } from "../ui/Icon.js";
import { useWindowEvent } from "../ui/hooks.js";
import { html, useRef, useState } from "../ui/view.js";

/**
 * The files within a dropped file or folder, without hidden ones.
 * @param {FileSystemEntry} entry
 * @returns {Promise<File[]>}
 */
async function filesIn(entry) {
  if (entry.name.startsWith(".")) return [];
  if (entry.isFile)
    return [await new Promise((resolve, reject) => /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject))];
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const files = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (!batch.length) return files;
    for (const child of batch) files.push(...(await filesIn(child)));
  }
}

/**
 * Takes files and folders that are dropped anywhere on the page, or files chosen with its button.
 * @param {{ siteName: string, onFiles: (files: File[]) => void }} props
 */
export function DropZone({ siteName, onFiles }) {
  const input = useRef(/** @type {HTMLInputElement | null} */ (null));
  const [hovering, setHovering] = useState(false);
  useWindowEvent("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    setHovering(true);
  });
  useWindowEvent("dragleave", (event) => event.relatedTarget || setHovering(false));
  useWindowEvent("drop", async (event) => {
    const items = [...(event.dataTransfer?.items ?? [])].filter(({ kind }) => kind === "file");
    setHovering(false);
    if (!items.length) return;
    event.preventDefault();
    const found = items.map((item) => {
      const entry = item.webkitGetAsEntry();
      return entry?.isDirectory ? filesIn(entry) : [/** @type {File} */ (item.getAsFile())];
    });
    onFiles((await Promise.all(found)).flat());
  });
  function chosen() {
    if (!input.current) return;
    onFiles([...(input.current.files ?? [])]);
    input.current.value = "";
  }
  return html`
    <input ref=${input} type="file" multiple hidden onChange=${chosen} />
    <button class="primary" title="Or drop files or folders on this page" onClick=${() => input.current?.click()}>
      <${Icon} name="upload" />Upload recordings
    </button>
    ${hovering && html`<div class="drop-target"><${Icon} name="upload" />Drop to upload to ${siteName}</div>`}
  `;
}
