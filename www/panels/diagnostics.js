// Round the editor: the netlist's errors and warnings, and what it was read as.

import { isGrid, isPad } from "../lib/geometry.js";
import { button, byId, fill, h } from "../lib/dom.js";
import { capitalised, counted, explained } from "../lib/format.js";
import { hasRows, rowsOf } from "../lib/rows.js";
import { MAX_EDITED_LENGTH } from "../state/store.js";
import { PROBLEM_NAMES } from "./examples.js";

/** @import { App } from "../main.js" */
/** @import { Diagnostic } from "#bindings" */

/** @param {App} app */
export function connectDiagnostics({ store, editor, design, sharing }) {
  /** @param {Diagnostic} diagnostic */
  function item(diagnostic) {
    const { severity, line, column, message, fix, repeats } = diagnostic;
    const place = line ? `, line ${line}${column ? `:${column}` : ""}` : "";
    // Text on a button cannot be selected, so a command gets a button that copies it.
    const command = fix?.match(/yosys -p .*/)?.[0];
    return h(
      "li",
      { class: severity },
      h(
        "button",
        { type: "button", onclick: () => editor.goTo(diagnostic) },
        h("b", {}, capitalised(severity) + place),
        h("span", {}, message, repeats > 0 && ` (and ${repeats} more like it)`),
        fix && h("small", {}, command ? capitalised(fix) : explained(fix)),
      ),
      command &&
        button("Copy the command", () => sharing.copy(command, "Copied the command."), "remedy"),
      severity === "error" &&
        store.state.isUntimed &&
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

  store.watch(["circuit", "isFaulty", "diagnostics"], (state) => {
    const { circuit, isFaulty, diagnostics, source } = state;
    const errors = diagnostics.filter((each) => each.severity === "error").length;
    const parts = isFaulty ? [counted(errors, "error")] : circuit && contents(circuit);
    const note =
      source.text.length > MAX_EDITED_LENGTH && "too long to edit here, so only its start is shown";
    // A line may break between two parts, but not between a count and its noun.
    const spans = [...(parts ?? []), note].flatMap((part) =>
      part ? [" · ", h("span", {}, part)] : [],
    );
    fill(byId("netlist-summary"), h("span", {}, spans.slice(1)));
  });
}

/** What a circuit is, and how much of each thing it has. @param {import("#bindings").FlatCircuit} circuit */
function contents(circuit) {
  const { format, names, padCount, netCount, wireCount } = circuit;
  const isInRows = hasRows(circuit);
  const hasCells = isInRows || isGrid(circuit);
  const blockages = isInRows ? circuit.fixed.filter((gate) => !isPad(circuit, gate)).length : 0;
  return [
    PROBLEM_NAMES[format],
    counted(names.length - padCount - blockages, hasCells ? "cell" : "gate"),
    blockages > 0 && counted(blockages, "blockage"),
    padCount > 0 && counted(padCount, "pad"),
    wireCount > 0 &&
      (hasCells || circuit.hasPoints ? counted(netCount, "net") : counted(wireCount, "wire")),
    isInRows && counted(rowsOf(circuit).length, "row"),
  ];
}
