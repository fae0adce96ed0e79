// Wires, within a budget of ink. A picture can take only so much line before it is a hairball, and
// drawing time goes with the length drawn. So past the budget an even share of the wires is drawn,
// and zooming in brings back the rest.

import { pinCoordinate } from "./geometry.js";

/** @import { Picture } from "./draw.js" */

/** The most line that is drawn, in CSS pixels for each square one that the wires cover. */
const INK = 0.7;
/** The same for the whole canvas, which bounds the time that a frame takes. */
const INK_ON_CANVAS = 0.25;
/** Starting a line costs about as much as this many pixels of its length. */
const INK_TO_START = 12;
/** With no more ink than this, wires are drawn bold. */
const SPARSE_INK = 0.06;
/** In CSS pixels: wires along one line do not count as crowded. */
const LEAST_SPAN = 150;
/** Its multiples, less their whole parts, spread evenly and never line up with a netlist's pattern. */
const GOLDEN = 0.6180339887498949;

/** Reused from frame to frame: a wire's number and its ends, for each that is in view. */
let found = new Float64Array(0);

/**
 * @param {Picture} picture
 * @returns {number} The share of the wires in view that were drawn.
 */
export function drawWires({ pen, circuit, layout, palette, absent }) {
  const { wires, pinGates } = circuit;
  if (found.length < (wires.length / 2) * 5) found = new Float64Array((wires.length / 2) * 5);
  let [end, ink, left, right, top, bottom] = [0, 0, pen.width, 0, pen.height, 0];
  for (let at = 0; at < wires.length; at += 2) {
    const from = wires[at];
    const to = wires[at + 1];
    if (absent && (absent[pinGates[from]] || absent[pinGates[to]])) continue;
    const x0 = pen.x(pinCoordinate(circuit, layout, from, 0));
    const y0 = pen.y(pinCoordinate(circuit, layout, from, 1));
    const x1 = pen.x(pinCoordinate(circuit, layout, to, 0));
    const y1 = pen.y(pinCoordinate(circuit, layout, to, 1));
    const isAside = Math.max(x0, x1) < 0 || Math.min(x0, x1) > pen.width;
    if (isAside || Math.max(y0, y1) < 0 || Math.min(y0, y1) > pen.height) continue;
    // In a large circuit, the wires that only pass over the view would bury those that end in it.
    if (wires.length > 2000 && !pen.sees(x0, y0) && !pen.sees(x1, y1)) continue;
    const length = Math.min(Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0)), pen.width);
    ink += length / pen.ratio + INK_TO_START;
    left = Math.min(left, x0, x1);
    right = Math.max(right, x0, x1);
    top = Math.min(top, y0, y1);
    bottom = Math.max(bottom, y0, y1);
    found[end++] = at / 2;
    found[end++] = x0;
    found[end++] = y0;
    found[end++] = x1;
    found[end++] = y1;
  }

  const span = (/** @type {number} */ from, /** @type {number} */ to, /** @type {number} */ side) =>
    Math.max((Math.min(to, side) - Math.max(from, 0)) / pen.ratio, LEAST_SPAN);
  const coverage = ink / (span(left, right, pen.width) * span(top, bottom, pen.height));
  const canvasCoverage = ink / ((pen.width * pen.height) / pen.ratio ** 2);
  const excess = Math.max(coverage / INK, canvasCoverage / INK_ON_CANVAS);
  // Powers of two keep the same wires on screen while the view changes a little.
  const share = 2 ** -Math.max(0, Math.ceil(Math.log2(excess)));
  const { context } = pen;
  context.beginPath();
  for (let at = 0; at < end; at += 5) {
    if ((found[at] * GOLDEN) % 1 >= share) continue;
    context.moveTo(found[at + 1], found[at + 2]);
    context.lineTo(found[at + 3], found[at + 4]);
  }
  const isSparse = coverage <= SPARSE_INK;
  // A line of one device pixel is drawn many times faster than any wider one.
  context.lineWidth = isSparse ? 1.2 * pen.ratio : 1;
  const strength = Math.min(0.7, 0.13 / Math.sqrt(coverage * share));
  context.globalAlpha = Math.min(1, isSparse ? strength : strength * Math.sqrt(pen.ratio));
  context.strokeStyle = palette.wire;
  context.stroke();
  context.globalAlpha = 1;
  return wires.length ? (share * wires.length) / 2 / circuit.wireCount : 1;
}
