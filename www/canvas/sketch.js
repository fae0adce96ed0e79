// The marks that a placer draws over the layout. They are a few plain shapes, so nothing here knows
// of any algorithm.

import { markRect } from "../lib/geometry.js";

/** @import { Pen } from "./pen.js" */
/** @import { Mark, Rect, Tone } from "#bindings" */
/** @import { Palette } from "./palette.js" */
/** @import { Point } from "../lib/geometry.js" */

/** In CSS pixels. @type {Record<Tone, number>} */
const WEIGHTS = { plain: 1.25, guide: 1, first: 1.75, second: 1.75, focus: 2 };
const [ARROW_HEAD, ARROW_GAP, NODE_RADIUS, FONT_SIZE] = [7, 10, 4.5, 13];
/** Half of the angle at an arrow's point, in radians. */
const ARROW_SPREAD = 0.45;
const [AREA_ALPHA, GUIDE_ALPHA, VEIL_ALPHA] = [0.17, 0.65, 0.8];
const [DOT_RADIUS, SQUARE_SIDE, GHOST_DASH] = [2.75, 9, 4];

/** Whether there are lines that would be lost among the wires and pins. @param {Mark[]} marks */
export const hasOwnLines = (marks) =>
  marks.some(({ shape, tone }) => shape === "arrow" || (shape === "line" && tone !== "guide"));

/** @param {Pen} pen @param {Palette} palette @param {Mark[]} marks */
export function drawSketch(pen, palette, marks) {
  for (const mark of marks) {
    const { shape, tone, label } = mark;
    const [from, to] = mark.ends.map(([x, y]) => ({ x, y }));
    const [colour, weight] = [palette.tones[tone], WEIGHTS[tone]];
    pen.context.globalAlpha = shape === "area" ? AREA_ALPHA : tone === "guide" ? GUIDE_ALPHA : 1;
    if (shape === "area") pen.fill(markRect(mark), colour);
    else if (shape === "frame") pen.stroke(markRect(mark), colour, { weight });
    else if (shape === "line") pen.trace([[from, to]], colour, weight);
    else if (shape === "arrow") pen.trace(arrow(pen, from, to), colour, weight);
    else if (shape === "node") pen.dot(from, NODE_RADIUS, colour, palette.paper);
    else if (shape === "dot") pen.dot(from, DOT_RADIUS, colour);
    else if (shape === "junction") pen.dot(from, NODE_RADIUS, palette.paper, colour);
    else if (shape === "square") pen.fill(squareAt(from, SQUARE_SIDE / pen.zoom), colour);
    else if (shape === "ghost") drawGhost(pen, markRect(mark), colour, palette.paper);
    // A node's label is set above it, so as not to hide it.
    if (label) write(pen, label, from, shape === "node" ? FONT_SIZE : 0, colour, palette.paper);
  }
  pen.context.globalAlpha = 1;
}

/** @param {Point} middle @param {number} side @returns {Rect} */
const squareAt = ({ x, y }, side) => ({
  left: x - side / 2,
  bottom: y - side / 2,
  right: x + side / 2,
  top: y + side / 2,
});

/**
 * Fades what is in a rectangle, and turns its edges into dashes.
 * @param {Pen} pen @param {Rect} rect @param {string} colour @param {string} paper
 */
function drawGhost(pen, rect, colour, paper) {
  pen.context.globalAlpha = VEIL_ALPHA;
  pen.fill(rect, paper);
  pen.context.globalAlpha = 1;
  pen.stroke(rect, paper);
  pen.stroke(rect, colour, { dash: GHOST_DASH });
}

/**
 * The shaft and the head, which is small on a short arrow. A long one stops short at both ends,
 * which are often the middles of gates, where their names are.
 * @param {Pen} pen @param {Point} from @param {Point} to
 */
function arrow(pen, from, to) {
  const [across, up] = [from.x - to.x, from.y - to.y];
  const [back, length] = [Math.atan2(up, across), Math.hypot(across, up)];
  /** @param {Point} point @param {number} distance */
  const behind = ({ x, y }, distance, turn = 0) => ({
    x: x + distance * Math.cos(back + turn),
    y: y + distance * Math.sin(back + turn),
  });
  const gap = length * pen.zoom > 4 * ARROW_GAP ? ARROW_GAP / pen.zoom : 0;
  const [point, side] = [behind(to, gap), Math.min(ARROW_HEAD / pen.zoom, length / 2)];
  return [
    [behind(from, -gap), point],
    [behind(point, side, -ARROW_SPREAD), point, behind(point, side, ARROW_SPREAD)],
  ];
}

/**
 * Text with a rim of the paper's colour, so that it can be read over anything.
 * @param {Pen} pen @param {string} text @param {Point} at @param {number} rise In CSS pixels.
 * @param {string} colour @param {string} paper
 */
function write(pen, text, at, rise, colour, paper) {
  const { context } = pen;
  const [x, y] = [Math.round(pen.x(at.x)), Math.round(pen.y(at.y) - rise * pen.ratio)];
  pen.setFont(FONT_SIZE);
  context.font = `bold ${context.font}`;
  Object.assign(context, { strokeStyle: paper, fillStyle: colour, lineJoin: "round" });
  context.lineWidth = 3 * pen.ratio;
  context.strokeText(text, x, y);
  context.fillText(text, x, y);
  context.lineJoin = "miter";
}
