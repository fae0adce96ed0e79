// What is drawn over a layout to point things out: nets, the selection and a lesson's marks.

import { isGrid, pinPoint } from "../lib/geometry.js";
import { drawnRect, routesOf } from "./channels.js";
import { drawSketch } from "./sketch.js";

/** @import { Mark, NetDetails } from "#bindings" */
/** @import { Target } from "../state/view.js" */
/** @import { Scene } from "./draw.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Pen } from "./pen.js" */

/**
 * A line through some points, an arrow between two, or a label at one. A label `isBelow` the name that is there.
 * @typedef {{ at: number[][], isArrow?: boolean, label?: string, isBelow?: boolean }} Annotation
 */

const MAX_NET_PINS_DRAWN = 400;
/** In CSS pixels. */
const LABEL_SIZE = 15;
const LABEL_DROP = 20;
const LABEL_RIM = 4;
const LIT_ROUTE_WEIGHT = 3;

/** @param {Pen} pen @param {Palette} palette @param {Scene} scene @param {NetDetails[]} nets */
export function drawNets(pen, palette, scene, nets) {
  const { circuit, layout } = scene;
  const routes = nets.length ? routesOf(scene) : undefined;
  // Among wires that are all bold and blue, only another colour stands out.
  const colour = routes ? palette.tones.second : palette.selection;
  let pinsLeft = MAX_NET_PINS_DRAWN;
  for (const net of nets) {
    const pins = net.pins.slice(0, pinsLeft);
    if (pins.length < 2) break;
    pinsLeft -= pins.length;
    const inset = isGrid(circuit) ? 0.5 : 0;
    const { left, bottom, right, top } = net.box;
    const box = {
      left: left + inset,
      bottom: bottom + inset,
      right: right + inset,
      top: top + inset,
    };
    // The box round two cells says no more than their wire, and would cross those between them.
    if (!routes || pins.length > 2) pen.stroke(box, colour, { dash: 3 });
    if (routes) {
      const own = routes.filter((route) => route.pins.every((pin) => pins.includes(pin)));
      const lines = own.map(({ points }) => points);
      pen.traceRounded(lines, colour, LIT_ROUTE_WEIGHT);
      for (const pin of pins)
        pen.stroke(drawnRect(scene, circuit.pinGates[pin]), colour, { weight: 2 });
    } else {
      const points = pins.map((pin) => pinPoint(circuit, layout, pin));
      const spokes = points.slice(1).map((point) => [points[0], point]);
      pen.trace(spokes, colour, 1.75);
      for (const point of points) pen.dot(point, 2.5, colour);
    }
  }
}

/** @param {Pen} pen @param {Palette} palette @param {Scene} scene @param {number[]} gates @param {Target} [target] */
export function drawSelection(pen, palette, scene, gates, target) {
  const { circuit, layout } = scene;
  const { selection: colour, selectionFill, paper } = palette;
  for (const gate of gates) {
    const rect = drawnRect(scene, gate);
    pen.fill(rect, selectionFill);
    pen.stroke(rect, colour, { weight: 2.5 });
  }
  if (!target || target.isNet) return;
  if (target.pin !== undefined) pen.dot(pinPoint(circuit, layout, target.pin), 5, paper, colour);
  else pen.stroke(drawnRect(scene, target.gate), colour, { weight: 1.5 });
}

/** @param {Pen} pen @param {Palette} palette @param {Annotation[]} annotations */
export function drawAnnotations(pen, palette, annotations) {
  const [{ context }, { tones, paper }] = [pen, palette];
  for (const { at, isArrow, label, isBelow } of annotations) {
    const points = at.map(([x, y]) => ({ x, y }));
    if (isArrow) {
      const ends = /** @type {Mark["ends"]} */ (at);
      drawSketch(pen, palette, [{ shape: "arrow", tone: "focus", ends, label: "", gates: [] }]);
    } else if (!label) pen.trace([points], tones.focus, 3);
    else {
      const [x, y] = [pen.x(at[0][0]), pen.y(at[0][1]) + (isBelow ? LABEL_DROP * pen.ratio : 0)];
      pen.setFont(LABEL_SIZE);
      Object.assign(context, { strokeStyle: paper, fillStyle: tones.focus, lineJoin: "round" });
      context.lineWidth = LABEL_RIM * pen.ratio;
      context.strokeText(label, x, y);
      context.fillText(label, x, y);
      context.lineJoin = "miter";
    }
  }
}
