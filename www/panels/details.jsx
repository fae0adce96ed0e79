// The gate, pin or net that is pointed at or selected, with its nets and its line in the netlist.

import { computed } from "@preact/signals";
import { canvas } from "../canvas/viewport.js";
import { byId } from "../lib/dom.js";
import { counted, number } from "../lib/format.js";
import { ORIENTATIONS, gateRect, inUserUnits, isPad, pinPoint } from "../lib/geometry.js";
import { isMacro } from "../lib/rows.js";
import { whenChanged } from "../lib/signals.js";
import { kindOf } from "../lib/site-types.js";
import { circuit, figures, layout, origin, problem } from "../state/derived.js";
import { files } from "../state/design.js";
import { isEditable, movable, toggleLock, turn } from "../state/moves.js";
import { announce } from "../state/notices.js";
import { isPaused, isRunning } from "../state/run.js";
import {
  deselect,
  inspected,
  nets,
  pinned,
  select,
  selection,
  shown,
  sourceOf,
} from "../state/view.js";
import { hasVisitor } from "../state/visitor.js";
import { Button, IconButton, Row, Table } from "../ui/controls.jsx";
import { faultOf } from "./figures.jsx";

/** @import { FlatCircuit, FlatLayout } from "#bindings" */
/** @import { Point } from "../lib/geometry.js" */
/** @import { Target } from "../state/view.js" */
/** @typedef {[title: string, entries: Record<string, string | false | undefined>]} Facts */

const MAX_NETS_LISTED = 12;
/** In the order that a circuit numbers them. */
const PIN_DIRECTIONS = ["input", "output", "clock", "either"];

/** The details of what was chosen are kept in view; see styles/details.css. */
export const isChosen = computed(
  () => Boolean(selection.value.length || pinned.value) && !isRunning.value,
);

export function Details() {
  // They would change with every frame of a run, too fast to read.
  const isBlurred = isRunning.value && !isPaused.value;
  return (
    <section id="details" aria-label="Details" class={isChosen.value ? "chosen" : ""}>
      {circuit.value && !isBlurred && <Inspection circuit={circuit.value} />}
    </section>
  );
}

/** @param {{ circuit: FlatCircuit }} props */
function Inspection({ circuit }) {
  const [target, gates, view] = [inspected.value, selection.value, shown.value];
  if (!view || (!target && !gates.length))
    return <p class="hint">Point at a gate, pin or wire to see its details.</p>;
  const [title, entries] = !target
    ? [`${counted(gates.length, "gate")} selected`, {}]
    : (target.pin === undefined ? gateFacts : pinFacts)(circuit, view.layout, target);
  const isAboutSelection = !target || (target.pin === undefined && gates.includes(target.gate));
  const hasActions =
    isAboutSelection && isEditable.value && gates.some((gate) => !isPad(circuit, gate));
  const isFree = movable(gates).length > 0;
  const listed = nets.value.slice(0, MAX_NETS_LISTED);
  /** @param {number} pin */
  const pinNet = (pin) => select([], { gate: circuit.pinGates[pin], pin, isNet: true });
  return (
    <>
      <div class="detail-head">
        <h2 class={target && "name"}>{title}</h2>
        {hasActions && isFree && problem.value?.rotate && <Button label="Turn" onClick={turn} />}
        {hasActions && <Button label={isFree ? "Lock" : "Unlock"} onClick={toggleLock} />}
        {isChosen.value && <IconButton icon="close" label="Deselect" onClick={deselect} />}
      </div>
      <dl>
        {Object.entries(entries).map(
          ([term, value]) => value && [<dt>{term}</dt>, <dd>{value}</dd>],
        )}
      </dl>
      {listed.length > 0 && (
        <Table label="Nets" headings={["Net", "Pins", "Length"]}>
          {listed.map(({ name, pins, length }) => (
            <Row
              cells={[name, number(pins.length), number(length)]}
              onClick={() => pinNet(pins[0])}
            />
          ))}
        </Table>
      )}
      {nets.value.length > listed.length && (
        <p class="hint">and {number(nets.value.length - listed.length)} more</p>
      )}
    </>
  );
}

/** A point as the layout file has it. @param {FlatCircuit} circuit @param {Point} point */
function position(circuit, { x, y }) {
  const from = hasVisitor.value || isRunning.value ? { x: 0, y: 0 } : origin.value;
  return [x - from.x, y - from.y]
    .map((it) => inUserUnits(circuit, it))
    .join(", ")
    .replaceAll("-", "−");
}

/** @param {Target} target */
function lineOf(target) {
  const source = sourceOf(target);
  return source && `${source.line}${files.value.length > 1 ? ` of ${source.name}` : ""}`;
}

/** @param {FlatCircuit} circuit @param {FlatLayout} layout @param {Target} target @returns {Facts} */
function pinFacts(circuit, layout, target) {
  const { gate, pin = 0, isNet } = target;
  const { x, y } = pinPoint(circuit, layout, pin);
  const pinName = `${circuit.names[gate]}.p${pin - circuit.pinStarts[gate] + 1}`;
  const netName = isNet && (nets.value.find(({ pins }) => pins.includes(pin))?.name ?? pinName);
  const entries = {
    From: netName && netName !== pinName && pinName,
    "Pin at": position(circuit, { x: Math.floor(x), y: Math.floor(y) }),
    Side: problem.value?.hasTiming && PIN_DIRECTIONS[circuit.pinDirections[pin]],
    Line: lineOf(target),
  };
  return [netName ? `Net ${netName}` : pinName, entries];
}

/** @param {FlatCircuit} circuit @param {FlatLayout} layout @param {Target} target @returns {Facts} */
function gateFacts(circuit, layout, { gate }) {
  const { left, bottom, right, top } = gateRect(circuit, layout, gate);
  const slack = shown.value?.figures?.slack[gate];
  const held = isPad(circuit, gate) ? "pad" : circuit.fixed.includes(gate) && "locked";
  const orientation = ORIENTATIONS[layout[3 * gate + 2]];
  const change = layout[3 * gate + 2] & 1 ? "turned" : "mirrored";
  const turned = { N: "", E: " · turned" }[orientation] ?? ` · ${change} ${orientation}`;
  const size = [right - left, top - bottom].map((side) => inUserUnits(circuit, side)).join(" × ");
  const entries = {
    Type: kindOf(circuit, gate) ?? (!held && isMacro(circuit, gate) && "macro"),
    Position: [position(circuit, { x: left, y: bottom }), held].filter(Boolean).join(" · "),
    Size: right > left && size + turned,
    Delay: slack !== undefined && number(circuit.delays[gate]),
    Slack: slack !== undefined && (Number.isNaN(slack) ? "on no path" : number(slack)),
    Line: lineOf({ gate }),
  };
  return [circuit.names[gate], entries];
}

/** For a screen reader, where the selected gate is. */
function spokenSelection() {
  const [[gate, other], whole] = [selection.value, circuit.value];
  if (!whole || !layout.value || !figures.value || gate === undefined || other !== undefined)
    return "";
  const at = position(whole, { x: layout.value[3 * gate], y: layout.value[3 * gate + 1] });
  return `${whole.names[gate]} at ${at}. Value ${figures.value.value}, ${faultOf(figures.value) || "legal"}.`;
}

/** Where the details rise over the layout, the page makes way, but not while a finger is dragging. @param {TouchEvent} event */
function makeWay({ touches }) {
  const sheet = byId("details");
  const { position, maxHeight, bottom } = getComputedStyle(sheet);
  if (touches.length || !sheet.offsetHeight || position !== "fixed") return;
  // The nets are yet to come, so room is made for its full height.
  const top = innerHeight - parseFloat(bottom) - parseFloat(maxHeight);
  const covered = canvas.getBoundingClientRect().bottom - top;
  if (covered > 0) scrollBy({ top: covered, behavior: "smooth" });
}

export function startDetails() {
  whenChanged(spokenSelection, (words) => words && announce(words));
  canvas.addEventListener("touchend", (event) => requestAnimationFrame(() => makeWay(event)));
}
