// Light or dark: as the system says, until the user chooses.

import { byId } from "../lib/dom.js";
import { withStorage } from "../lib/storage.js";

/** @import { Store } from "../state/store.js" */

const KEY = "placemat.theme";

/** @param {Store} store */
export function connectTheme(store) {
  const system = matchMedia("(prefers-color-scheme: dark)");
  let chosen = withStorage((storage) => storage.getItem(KEY));
  const apply = () =>
    store.set({ theme: (chosen ? chosen === "dark" : system.matches) ? "dark" : "light" });
  apply();
  system.addEventListener("change", apply);
  byId("theme").addEventListener("click", () => {
    const theme = (chosen = store.state.theme === "dark" ? "light" : "dark");
    withStorage((storage) => storage.setItem(KEY, theme));
    apply();
  });
  store.watch(["theme"], ({ theme }) => {
    document.documentElement.dataset.theme = theme;
    byId("theme").setAttribute("aria-pressed", String(theme === "dark"));
  });
}
