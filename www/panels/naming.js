// The design's name, which its link, its saved copy and its exported files carry.

import { byId, inputById } from "../lib/dom.js";

/** @import { App } from "../main.js" */

/** A lesson is known by this, so that it comes back after a reload or from a link. @param {string} name */
export const firstWord = (name) => name.split(/[. ]/)[0];

/** @param {App} app */
export function connectNaming({ store, design }) {
  const box = inputById("netlist-name");
  const showName = () => (box.value = store.state.source.name);

  function rename() {
    const old = store.state.source.name;
    const typed = box.value.trim();
    const isLesson = !byId("lesson-card").hidden;
    const losesLesson = isLesson && firstWord(typed) !== firstWord(old);
    const name = losesLesson ? `${firstWord(old)} ${typed}` : typed;
    if (typed && name !== old) design.rename(name);
    showName();
  }

  box.addEventListener("change", rename);
  box.addEventListener("keydown", (event) => {
    if (event.isComposing || (event.key !== "Escape" && event.key !== "Enter")) return;
    event.preventDefault();
    if (event.key === "Escape") showName();
    byId("rename").focus();
  });
  byId("rename").addEventListener("click", () => (box.focus(), box.select()));

  store.watch(["source"], ({ source }) => {
    showName();
    document.title = source.text ? `${source.name} · Placemat` : "Placemat";
  });
}
