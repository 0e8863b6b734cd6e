import { preferences } from "./storage.js";
import { Store } from "./store.js";

const system = matchMedia("(prefers-color-scheme: dark)");

/** The theme in force: the person's choice, else the system's. */
export const theme = new Store(apply());

system.addEventListener("change", () => theme.set(apply()));

export function toggleTheme() {
  const next = theme.value === "dark" ? "light" : "dark";
  // Going back to what the system uses means following the system again.
  preferences.write("theme", next === systemTheme() ? null : next);
  theme.set(apply(next));
}

function systemTheme() {
  return system.matches ? "dark" : "light";
}

/** @param {string} name */
function apply(name = preferences.read("theme", systemTheme())) {
  document.documentElement.dataset.theme = name;
  return name;
}
