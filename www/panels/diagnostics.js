// Round the editor: the netlist's name, its errors and warnings, and what it was read as.

import { isGrid } from "../lib/geometry.js";
import { button, byId, fill, h } from "../lib/dom.js";
import { capitalised, counted, explained } from "../lib/format.js";
import { MAX_EDITED_LENGTH } from "./editor.js";
import { PROBLEM_NAMES } from "./examples.js";

/** @import { App } from "../main.js" */
/** @import { Diagnostic } from "#bindings" */

/** @param {App} app */
export function connectDiagnostics({ store, editor, design }) {
  /** @param {Diagnostic} diagnostic */
  function item(diagnostic) {
    const { severity, line, column, message, fix, repeats } = diagnostic;
    const place = line ? `, line ${line}${column ? `:${column}` : ""}` : "";
    return h(
      "li",
      { class: severity },
      h(
        "button",
        { type: "button", onclick: () => editor.goTo(diagnostic) },
        h("b", {}, capitalised(severity) + place),
        h("span", {}, message, repeats > 0 && ` (and ${repeats} more like it)`),
        fix && h("small", {}, explained(fix)),
      ),
      message.includes("--objective wire") &&
        button("Use wire length", () => design.setGoal({ objective: "wire" }), "remedy"),
    );
  }

  store.watch(["diagnostics"], ({ diagnostics }) => {
    const ordered = ["error", "warning"].flatMap((severity) =>
      diagnostics.filter((each) => each.severity === severity),
    );
    fill(
      byId("diagnostics"),
      ordered.length > 0 && h("ul", { "aria-label": "Errors and warnings" }, ordered.map(item)),
    );
  });

  store.watch(["source"], ({ source }) => {
    byId("netlist-name").textContent = source.name;
    document.title = source.text ? `${source.name} · Placemat` : "Placemat";
  });

  store.watch(["circuit", "isFaulty", "diagnostics"], (state) => {
    const { circuit, isFaulty, diagnostics, source } = state;
    const errors = diagnostics.filter((each) => each.severity === "error").length;
    const pads = circuit?.padCount ?? 0;
    const parts = isFaulty
      ? [counted(errors, "error")]
      : circuit && [
          PROBLEM_NAMES[circuit.format],
          counted(circuit.names.length - pads, isGrid(circuit) ? "cell" : "gate"),
          pads > 0 && counted(pads, "pad"),
          circuit.wireCount > 0 && counted(circuit.wireCount, "wire"),
        ];
    const note =
      source.text.length > MAX_EDITED_LENGTH && "too long to edit here, so only its start is shown";
    byId("netlist-summary").textContent = [...(parts ?? []), note].filter(Boolean).join(" · ");
  });
}
