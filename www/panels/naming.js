// The design's name, which its link, its saved copy and its exported files carry.

import { byId, inputById } from "../lib/dom.js";
import { lessonNamed } from "../teach/lessons.js";

/** @import { App } from "../main.js" */

/** @param {App} app */
export function connectNaming({ store, design }) {
  const box = inputById("netlist-name");
  const showName = () => (box.value = store.state.source.name);

  function rename() {
    const old = store.state.source.name;
    const typed = box.value.trim();
    const lesson = lessonNamed(old);
    const name = lesson && lessonNamed(typed) !== lesson ? `${lesson.name} ${typed}` : typed;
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
