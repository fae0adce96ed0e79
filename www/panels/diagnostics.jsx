// Under the editor: the netlist's errors and warnings, and what it was read as.

import { PROBLEM_NAMES, capitalised, counted, explained } from "../lib/format.js";
import { isGrid, isPad } from "../lib/geometry.js";
import { hasRows, rowsOf } from "../lib/rows.js";
import { apply } from "../state/arrival.js";
import { circuit, diagnostics, isFaulty, isUntimed } from "../state/derived.js";
import { files } from "../state/design.js";
import { MAX_EDITED_LENGTH } from "../state/editing.js";
import { Button } from "../ui/controls.jsx";
import { goToDiagnostic, openFile } from "./editor.js";
import { copy } from "./exports.js";

/** @import { Diagnostic, FlatCircuit } from "#bindings" */

/** @param {string} severity */
const those = (severity) => diagnostics.value.filter((each) => each.severity === severity);

export function Diagnostics() {
  const items = [...those("error"), ...those("warning")].map((it) => <Item diagnostic={it} />);
  return (
    <div id="diagnostics">
      {items.length > 0 && <ul aria-label="Errors and warnings">{items}</ul>}
    </div>
  );
}

/** @param {{ diagnostic: Diagnostic }} props */
function Item({ diagnostic }) {
  const { severity, file, line, column, message, fix, repeats } = diagnostic;
  const place = line
    ? `, line ${line}${column ? `:${column}` : ""}${files.value.length > 1 ? ` of ${file}` : ""}`
    : "";
  // Text on a button cannot be selected, so a command gets a button that copies it.
  const command = fix?.match(/yosys -p .*/)?.[0];
  const useWire = () => apply({ goal: { objective: "wire" } });
  return (
    <li class={severity}>
      <Button onClick={() => goToDiagnostic(diagnostic)}>
        <b>{capitalised(severity) + place}</b>
        <span>{message + (repeats > 0 ? ` (and ${repeats} more like it)` : "")}</span>
        {fix && <small>{command ? capitalised(fix) : explained(fix)}</small>}
      </Button>
      {command && (
        <Button
          label="Copy the command"
          class="remedy"
          onClick={() => copy(command, "Copied the command.")}
        />
      )}
      {severity === "error" && isUntimed.value && (
        <Button label="Use wire length" class="remedy" onClick={useWire} />
      )}
    </li>
  );
}

export function Summary() {
  const parts = isFaulty.value
    ? [counted(those("error").length, "error")]
    : circuit.value && contents(circuit.value);
  const isTooLong = files.value[openFile.value].text.length > MAX_EDITED_LENGTH;
  const note = isTooLong && "too long to edit here, so only its start is shown";
  // A line may break between two parts, but not between a count and its noun.
  const spans = [...(parts ?? []), note].flatMap((part) =>
    part ? [" · ", <span>{part}</span>] : [],
  );
  return <p id="netlist-summary">{spans.slice(1)}</p>;
}

/** What a circuit is, and how much of each thing it has. @param {FlatCircuit} circuit */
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
