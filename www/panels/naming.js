// The design's name, which its link, its saved copy and its exported files carry.

import { byId, inputById } from "../lib/dom.js";

/** @import { App } from "../main.js" */

/** A lesson is known by the first word of its name, so that word stays. */
const LESSON_WORD = /^lesson-[a-z]+(?=[. ]|$)/;

/** @param {App} app */
export function connectNaming({ store, design }) {
  const box = inputById("netlist-name");
  const showName = () => (box.value = store.state.source.name);

  function rename() {
    const old = store.state.source.name;
    const typed = box.value.trim();
    const lesson = byId("lesson").querySelector(":scope > :not([hidden])") && LESSON_WORD.exec(old);
    const losesLesson = lesson && LESSON_WORD.exec(typed)?.[0] !== lesson[0];
    const name = losesLesson ? `${lesson[0]} ${typed}` : typed;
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
