// Draws wires, within a budget of "ink", which is their total length on screen. Too much of it hides
// the gates and is slow to draw. So past the budget only an even share of the wires is drawn, and
// zooming in brings back the rest.

import { isGrid, pinCoordinate } from "../lib/geometry.js";
import { routesOf } from "./channels.js";

/** @import { Picture } from "./draw.js" */
/** @typedef {Pick<Picture, "pen" | "circuit" | "layout" | "sketch" | "absent">} Wired */
/** Takes a wire's ends in device pixels, and its first pin. @typedef {(x0: number, y0: number, x1: number, y1: number, pin: number) => void} Visit */

/** The most line that is drawn, in CSS pixels for each square one that the wires cover. */
const INK = 0.7;
/** The same for the whole canvas, which bounds the time that a frame takes. */
const INK_ON_CANVAS = 0.25;
/** Starting a line costs about as much as this many pixels of its length. */
const INK_TO_START = 12;
/** With no more ink than this, wires are drawn bold. */
const SPARSE_INK = 0.06;
/** So few wires hide nothing, however long they are, and can be followed from across a room. */
const FEW_WIRES = 200;
const VERY_FEW_WIRES = 40;
const FULL_STRENGTH = 0.7;
/** In CSS pixels: wires along one line do not count as crowded. */
const MIN_SPAN = 150;
/** Its multiples, less their whole parts, spread evenly and never line up with a netlist's pattern. */
const GOLDEN = 0.6180339887498949;

/** The ink that all the wires would take is estimated from about this many. */
const WIRES_MEASURED = 2000;
/** Among more wires than this, those that only pass over the view would bury those that end in it. */
const MAX_PASSING_WIRES = 1000;

/**
 * @param {Picture} picture
 * @returns {number} The share of the wires in view that were drawn.
 */
export function drawWires(picture) {
  const { pen, surface, circuit, palette } = picture;
  if (!circuit.wireCount) return 1;
  const boldWidth = circuit.wireCount <= VERY_FEW_WIRES ? 2 : 1.2;
  const lines = routesOf(picture)?.map(({ points }) => points);
  if (lines) {
    pen.traceRounded(lines, palette.wire, boldWidth);
    return 1;
  }
  const { coverage, share } = crowding(picture);
  const areFew = circuit.wireCount <= FEW_WIRES;
  const isBold = (areFew || coverage <= SPARSE_INK) && surface === pen.context;
  const strength = Math.min(FULL_STRENGTH, areFew ? 1 : 0.13 / Math.sqrt(coverage * share));
  // A line of one device pixel is drawn many times faster than any wider one.
  surface.lineWidth = isBold ? boldWidth * pen.ratio : 1;
  surface.globalAlpha = Math.min(1, isBold ? strength : strength * Math.sqrt(pen.ratio));
  surface.strokeStyle = palette.wire;
  pen.context.beginPath();
  forWiresInView(picture, share, (x0, y0, x1, y1) => {
    surface.moveTo(x0, y0);
    surface.lineTo(x1, y1);
  });
  if (surface === pen.context) surface.stroke();
  surface.globalAlpha = 1;
  return (share * circuit.wires.length) / 2 / circuit.wireCount;
}

/** Visits each straight piece of the wires that `drawWires` draws. @param {Wired} picture @param {Visit} visit */
export function forDrawnWires(picture, visit) {
  const [{ pen }, routes] = [picture, routesOf(picture)];
  if (!routes) forWiresInView(picture, crowding(picture).share, visit);
  for (const { pins, points } of routes ?? []) {
    for (const [index, { x, y }] of points.slice(1).entries())
      visit(pen.x(points[index].x), pen.y(points[index].y), pen.x(x), pen.y(y), pins[0]);
  }
}

/** The wires' ink for each pixel of their region, and the share of them that is within budget. @param {Wired} picture */
function crowding(picture) {
  const { width, height, ratio } = picture.pen;
  const measured = Math.min(1, WIRES_MEASURED / (picture.circuit.wires.length / 2));
  const seen = { ink: 0, left: width, right: 0, top: height, bottom: 0 };
  forWiresInView(picture, measured, (x0, y0, x1, y1) => {
    const length = Math.min(Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0)), width);
    seen.ink += (length / ratio + INK_TO_START) / measured;
    seen.left = Math.min(seen.left, x0, x1);
    seen.right = Math.max(seen.right, x0, x1);
    seen.top = Math.min(seen.top, y0, y1);
    seen.bottom = Math.max(seen.bottom, y0, y1);
  });
  const span = (/** @type {number} */ from, /** @type {number} */ to, /** @type {number} */ side) =>
    Math.max((Math.min(to, side) - Math.max(from, 0)) / ratio, MIN_SPAN);
  const coverage =
    seen.ink / (span(seen.left, seen.right, width) * span(seen.top, seen.bottom, height));
  const canvasCoverage = seen.ink / ((width * height) / ratio ** 2);
  const excess = Math.max(coverage / INK, canvasCoverage / INK_ON_CANVAS);
  // Powers of two keep the same wires on screen while the view changes a little.
  return { coverage, share: 2 ** -Math.max(0, Math.ceil(Math.log2(excess))) };
}

/** Visits an even share of the wires. @param {Wired} picture @param {number} share @param {Visit} visit */
function forWiresInView({ pen, circuit, layout, absent }, share, visit) {
  const { wires, pinGates, pinOffsets, wireCount } = circuit;
  const hasOffsets = !isGrid(circuit);
  // Most gates are upright, and this is small enough to be inlined, as `pinCoordinate` is not.
  const along = (/** @type {number} */ pin, /** @type {0 | 1} */ axis) =>
    hasOffsets && layout[3 * pinGates[pin] + 2] === 0
      ? layout[3 * pinGates[pin] + axis] + pinOffsets[2 * pin + axis]
      : pinCoordinate(circuit, layout, pin, axis);
  for (let at = 0, lot = 0; at < wires.length; at += 2) {
    lot += lot < 1 - GOLDEN ? GOLDEN : GOLDEN - 1;
    const from = wires[at];
    const to = wires[at + 1];
    if (lot >= share || (absent && (absent[pinGates[from]] || absent[pinGates[to]]))) continue;
    const x0 = pen.x(along(from, 0));
    const y0 = pen.y(along(from, 1));
    const x1 = pen.x(along(to, 0));
    const y1 = pen.y(along(to, 1));
    const isAside = Math.max(x0, x1) < 0 || Math.min(x0, x1) > pen.width;
    if (isAside || Math.max(y0, y1) < 0 || Math.min(y0, y1) > pen.height) continue;
    if (wireCount <= MAX_PASSING_WIRES || pen.sees(x0, y0) || pen.sees(x1, y1))
      visit(x0, y0, x1, y1, from);
  }
}
