import { href } from "../shell/router.js";
import { IconButton } from "../ui/Icon.js";
import { bytes, share } from "../ui/format.js";
import { Card } from "../ui/layout.js";
import { Badge } from "../ui/states.js";
import { html } from "../ui/view.js";
import { addUploads, dropUploads, isUnderWay } from "./uploads.js";

/** @import { Upload } from "./uploads.js" */

/** @param {{ uploads: Upload[] }} props */
export function UploadList({ uploads }) {
  if (!uploads.length) return null;
  const done = uploads.filter(({ state }) => state === "done").length;
  const failed = uploads.filter(({ state }) => state === "failed").length;
  const note = html`<span role="status">${done} of ${uploads.length} uploaded${failed ? `, ${failed} not accepted` : ""}</span>`;
  const clear = html`<button class="slim" disabled=${done + failed === 0} onClick=${() => dropUploads((upload) => !isUnderWay(upload))}>Clear finished</button>`;
  return html`
    <${Card} flush title="Uploads" note=${note} actions=${clear}>
      <ul class="uploads">${uploads.map((upload) => html`<${UploadRow} key=${upload.key} upload=${upload} />`)}</ul>
    <//>
  `;
}

/** @param {{ upload: Upload }} props */
function UploadRow({ upload }) {
  const { key, file, study } = upload;
  return html`
    <li>
      <span class="wrap">${study ? html`<a href=${href(["studies", study])}>${file.name}</a>` : file.name}</span>
      <span class="muted number">${bytes(file.size)}</span>
      <div class="row">${progressOf(upload)}</div>
      <${IconButton} icon="close" label="${isUnderWay(upload) ? "Cancel" : "Dismiss"} ${file.name}" onClick=${() => dropUploads((other) => other.key === key)} />
    </li>
  `;
}

/** @param {Upload} upload */
function progressOf({ key, file, site, state, sentBytes, duplicate, failure }) {
  const retry = () => {
    dropUploads((other) => other.key === key);
    addUploads([file], site);
  };
  switch (state) {
    case "waiting":
      return html`<span class="muted">Waiting</span>`;
    case "sending":
      return html`
        <progress aria-label="Sending ${file.name}" max=${file.size} value=${sentBytes}></progress>
        <span class="muted number">${sentBytes < file.size ? share(sentBytes / file.size, 0) : "Checking"}</span>
      `;
    case "done":
      return duplicate
        ? html`<${Badge} icon="info">This site already has this recording<//>`
        : html`<${Badge} tone="good" icon="check">Uploaded<//>`;
    default:
      return html`<span class="danger wrap">${failure}</span><button class="slim push" onClick=${retry}>Try again</button>`;
  }
}
