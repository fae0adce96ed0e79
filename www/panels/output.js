// The Output tab: the layout file.

import { button, fill, h, hint } from "../lib/dom.js";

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
    note.hidden = Boolean(output);
  });
  store.watch(["isPlaced", "figures"], ({ isPlaced, figures }) => {
    note.textContent =
      isPlaced && figures?.violationCount
        ? "This layout is not legal, so it has no layout file. Mend it, undo, or press Improve."
        : "The layout file appears here once the netlist is placed.";
  });
}
