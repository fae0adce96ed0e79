// What is drawn over a layout to point things out: nets, the selection and a lesson's marks.

import { gateRect, isGrid, pinPoint } from "../lib/geometry.js";

/** @import { NetDetails } from "#bindings" */
/** @import { Target } from "../state/view.js" */
/** @import { Scene } from "./draw.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Pen } from "./pen.js" */

/** A line through some points, or a label at one. @typedef {{ at: number[][], label?: string }} Annotation */

const MAX_NET_PINS_DRAWN = 400;
const LABEL_SIZE = 15;

/** @param {Pen} pen @param {Palette} palette @param {Scene} scene @param {NetDetails[]} nets */
export function drawNets(pen, { selection: colour }, { circuit, layout }, nets) {
  let pinsLeft = MAX_NET_PINS_DRAWN;
  for (const net of nets) {
    const points = net.pins.slice(0, pinsLeft).map((pin) => pinPoint(circuit, layout, pin));
    if (points.length < 2) break;
    pinsLeft -= points.length;
    const inset = isGrid(circuit) ? 0.5 : 0;
    const { left, bottom, right, top } = net.box;
    const box = {
      left: left + inset,
      bottom: bottom + inset,
      right: right + inset,
      top: top + inset,
    };
    const spokes = points.slice(1).map((point) => [points[0], point]);
    pen.stroke(box, colour, { dash: 3 });
    pen.trace(spokes, colour, 1.75);
    for (const point of points) pen.dot(point, 2.5, colour);
  }
}

/** @param {Pen} pen @param {Palette} palette @param {Scene} scene @param {number[]} gates @param {Target} [target] */
export function drawSelection(pen, palette, { circuit, layout }, gates, target) {
  const { selection: colour, selectionFill, paper } = palette;
  for (const gate of gates) {
    const rect = gateRect(circuit, layout, gate);
    pen.fill(rect, selectionFill);
    pen.stroke(rect, colour, { weight: 2.5 });
  }
  if (!target || target.isNet) return;
  if (target.pin !== undefined) pen.dot(pinPoint(circuit, layout, target.pin), 5, paper, colour);
  else pen.stroke(gateRect(circuit, layout, target.gate), colour, { weight: 1.5 });
}

/** @param {Pen} pen @param {Palette} palette @param {Annotation[]} annotations */
export function drawAnnotations(pen, { tones }, annotations) {
  for (const { at, label } of annotations) {
    const points = at.map(([x, y]) => ({ x, y }));
    pen.setFont(LABEL_SIZE);
    pen.context.fillStyle = tones.focus;
    if (label) pen.context.fillText(label, pen.x(points[0].x), pen.y(points[0].y));
    else pen.trace([points], tones.focus, 3);
  }
}
