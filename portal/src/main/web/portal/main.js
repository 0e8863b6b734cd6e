import { App } from "./shell/App.js";
import { html, render } from "./ui/view.js";

render(html`<${App} />`, /** @type {HTMLElement} */ (document.getElementById("portal")));
