// Changing the layout by hand, and taking changes back.

import { batch, computed } from "@preact/signals";
import { moved, nudged } from "../lib/snapping.js";
import { arrangementOf, baselineBefore, setLocked } from "./arranging.js";
import { circuit, isFaulty, isLayoutCurrent, layout, preview, problem } from "./derived.js";
import { change, design, stepBack, stepForward, story } from "./design.js";
import { fail } from "./notices.js";
import { abandonRun, isRunning } from "./run.js";
import { selection } from "./view.js";
import { hasVisitor } from "./visitor.js";

/** @import { FlatCircuit, FlatLayout } from "#bindings" */
/** @import { Shift } from "../lib/site-types.js" */

export const isEditable = computed(
  () => isLayoutCurrent.value && !isRunning.value && !hasVisitor.value && !isFaulty.value,
);
const fixedGates = computed(() => new Set(circuit.value?.fixed));

/** Those of some gates that are free to move now. @param {number[]} gates */
export const movable = (gates) =>
  isEditable.value ? gates.filter((gate) => !fixedGates.value.has(gate)) : [];

/** Gives the function that makes an arrangement of a change to the present layout. @param {FlatCircuit} circuit */
function byHand(circuit) {
  const { files, goal, arrangement } = design.value;
  const told = { files, goal, before: baselineBefore("this move"), result: story.value?.result };
  return (/** @type {FlatLayout} */ layout) =>
    arrangementOf(circuit, layout, told, arrangement ?? {});
}

/** A drag of some gates. It is shown with live figures, and is one step once it ends. @param {number[]} gates */
export function beginDrag(gates) {
  const [whole, start] = [circuit.value, layout.value];
  if (!whole || !start) return undefined;
  const arranged = byHand(whole);
  /** @param {Shift} shift */
  const shiftedBy = (shift) => arranged(moved(whole, start, gates, shift));
  return {
    /** @param {Shift} shift */
    show: (shift) => preview(shiftedBy(shift)),
    /** @param {Shift} [shift] With none, the gates go back. */
    end: (shift) =>
      batch(() => {
        preview(null);
        if (shift?.right || shift?.up) change("move", { arrangement: shiftedBy(shift) });
      }),
  };
}

/** Moves the selection by some units, or in rows by some sites and rows. @param {Shift} steps */
export function nudge(steps) {
  const gates = movable(selection.value);
  if (circuit.value && layout.value && gates.length)
    beginDrag(gates)?.end(nudged(circuit.value, layout.value, gates, steps));
}

export function turn() {
  const [gates, turned] = [movable(selection.value), layout.value?.slice()];
  if (!circuit.value || !turned || !gates.length || !problem.value?.rotate) return;
  for (const gate of gates) turned[3 * gate + 2] = turned[3 * gate + 2] ? 0 : 1;
  change("turn", { arrangement: byHand(circuit.value)(turned) });
}

/** Locks the selection or, where none of it is free, unlocks it. */
export function toggleLock() {
  if (!isEditable.value || !selection.value.length) return;
  const free = movable(selection.value);
  setLocked(free.length ? free : selection.value, free.length > 0).catch(fail);
}

/** While a run is under way, it is the last thing that was done. */
export const undo = () => (isRunning.value ? abandonRun() : stepBack());

export const redo = () => isRunning.value || stepForward();
