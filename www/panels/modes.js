// Full window and Present, in which one part of the page takes all of it. See styles/modes.css.

import { byId } from "../lib/dom.js";

/** @import { App } from "../main.js" */

/** @typedef {"full-drawer" | "present"} Mode Each is a class of the body. */

/** These tabs have something to show of a run. From any other, a run brings the layout back. */
const TABS_FOR_RUNS = ["progress", "check"];

/** @param {App} app */
export function connectModes({ store, tabs, viewport }) {
  const [enlarge, present] = [byId("enlarge"), byId("present")];
  /** @type {Mode | null} */
  let mode = null;

  /** @param {Mode | null} next */
  function enter(next) {
    if (next === "present" || mode === "present") viewport.fit();
    mode = next;
    document.body.classList.toggle("full-drawer", mode === "full-drawer");
    document.body.classList.toggle("present", mode === "present");
    enlarge.textContent = mode === "full-drawer" ? "Leave full window" : "Full window";
    present.textContent = mode === "present" ? "Stop presenting" : "Present";
  }
  enlarge.addEventListener("click", () => enter(mode ? null : "full-drawer"));
  present.addEventListener("click", () => enter(mode === "present" ? null : "present"));

  // It listens before the canvas and the menus do, to see whether Escape is meant for one of them.
  addEventListener(
    "keydown",
    ({ key, target }) => {
      if (key !== "Escape" || !mode) return;
      const isForCanvas = target === viewport.canvas && store.state.selection.length > 0;
      const isForPopup = document.querySelector("dialog[open], .menu-list:not([hidden])");
      if (!isForCanvas && !isForPopup) enter(null);
    },
    { capture: true },
  );

  store.watch(["designId"], () => mode === "full-drawer" && enter(null));
  store.watch(["status"], ({ status }) => {
    const hidesRun = mode === "full-drawer" && !TABS_FOR_RUNS.includes(tabs.current);
    if (status === "running" && hidesRun) enter(null);
  });
}
