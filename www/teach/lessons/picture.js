// What a lesson adds to the picture of the layout, and what it leaves out.

import { effect } from "@preact/signals";
import { drawOver } from "../../canvas/viewport.js";
import { number } from "../../lib/format.js";
import { gateRect, pinPoint } from "../../lib/geometry.js";
import { whenChanged } from "../../lib/signals.js";
import { circuit, layout } from "../../state/derived.js";
import { isRunning } from "../../state/run.js";
import { layers, showLayer, shown } from "../../state/view.js";
import { isStart, startOf } from "./course.js";
import { criticalPath, movement } from "./readings.js";
import { lesson, step } from "./sitting.js";

/** @import { FlatCircuit, FlatLayout, Layers, Movement, PathTable, Rect } from "#bindings" */
/** @import { Annotation } from "../../canvas/highlights.js" */

/** @param {Rect} rect @param {string} label @returns {Annotation} */
const belowName = ({ left, bottom, right, top }, label) => ({
  at: [[(left + right) / 2, (bottom + top) / 2]],
  label,
  isBelow: true,
});

/** The delay of each gate of a path, and of each wire that has any. @param {FlatCircuit} circuit @param {FlatLayout} layout @param {PathTable} path */
const delayLabels = (circuit, layout, { steps, pins }) =>
  steps.flatMap(({ gate, gateDelay, wireDelay }, index) => {
    const onGate = belowName(gateRect(circuit, layout, gate), number(gateDelay));
    const ends = pins.slice(2 * index + 1, 2 * index + 3);
    const [from, to] = ends.map((pin) => pinPoint(circuit, layout, pin));
    if (!to || !wireDelay) return [onGate];
    return [onGate, { at: [[(from.x + to.x) / 2, (from.y + to.y) / 2]], label: number(wireDelay) }];
  });

/** A point near the top-left corner, where an arrow keeps clear of the name. @param {Rect} rect */
function shoulder({ left, bottom, top }) {
  const inset = (top - bottom) / 4;
  return [left + inset, top - inset];
}

/** Each gate's move, and what it costs. @param {FlatCircuit} circuit @param {FlatLayout} start @param {FlatLayout} layout @param {Movement} movement */
const moveMarks = (circuit, start, layout, { squares }) =>
  squares.flatMap((square, gate) => {
    const [from, to] = [start, layout].map((it) => gateRect(circuit, it, gate));
    const arrow = { at: [from, to].map(shoulder), isArrow: true };
    return square ? [arrow, belowName(to, number(square))] : [];
  });

/** @returns {Annotation[]} */
function annotations() {
  const [on, whole, marks = []] = [lesson.value, circuit.value, step.value?.marks];
  if (!on || !whole || isRunning.value || !shown.value) return [];
  const [path, moves, at] = [criticalPath.value, movement.value, shown.value.layout];
  return [
    ...marks.filter((mark) => !mark.isOfStart || isStart(on, layout.value)),
    ...(path ? delayLabels(whole, at, path) : []),
    ...(moves ? moveMarks(whole, startOf(on), at, moves) : []),
  ];
}

export function startPicture() {
  effect(() =>
    drawOver({
      annotations: annotations(),
      room: step.value?.room,
      hidesNets: lesson.value?.hides?.includes("wires") && !layers.value.wires,
    }),
  );
  /** Only what a lesson has hidden is brought back. @type {(keyof Layers)[]} */
  let hidden = [];
  whenChanged(
    () => lesson.value?.hides,
    (hides = []) => {
      for (const layer of hidden) showLayer(layer, true);
      hidden = hides.filter((layer) => layers.value[layer]);
      for (const layer of hidden) showLayer(layer, false);
    },
  );
}
