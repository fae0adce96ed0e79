// The Output tab: the layout file.

import { button, fill, h, hint } from "../lib/dom.js";
import { isOtherOnShow } from "../state/store.js";
import { OWN_NOT_SHOWN } from "./sharing.js";

/** @import { App } from "../main.js" */

/** A long file is cut into blocks, and the browser lays out only those in view. */
const BLOCKS = /(?:.*\n){1,2000}|.+/g;

/** @param {App} app */
export function addOutputTab({ store, tabs, sharing }) {
  const text = h("pre", { id: "output" });
  const note = hint();
  const actions = h(
    "div",
    { class: "output-actions" },
    button("Copy", () => sharing.copy(store.state.output, "Copied the layout file.")),
    button("Download", () => sharing.saveLayoutFile()),
  );
  tabs.add({
    id: "output",
    label: "Output",
    content: h("div", {}, actions, note, text),
  });

  store.watch(["output"], ({ output }) => {
    const blocks = output.match(BLOCKS) ?? [];
    fill(text, blocks.length > 1 ? blocks.map((block) => h("span", {}, block)) : output);
    actions.hidden = !output;
  });
  store.watch(["output", "isPlaced", "figures", "view"], (state) => {
    const remark = remarkOn(state);
    if (note.textContent !== remark) note.textContent = remark;
  });
}

/** @param {import("../state/store.js").State} state */
function remarkOn(state) {
  if (state.output) return isOtherOnShow(state) ? `This is the layout file. ${OWN_NOT_SHOWN}` : "";
  return state.isPlaced && state.figures?.violationCount
    ? "This layout is not legal, so it has no layout file. Mend it, undo, or press Improve."
    : "The layout file appears here once the netlist is placed.";
}
