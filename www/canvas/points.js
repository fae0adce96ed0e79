// Gates that are points, as dots, with their pads as squares. They are drawn over the wires.

import { isPad } from "../lib/geometry.js";
import { GLYPH_WIDTH } from "./gates.js";

/** @import { FlatCircuit } from "#bindings" */
/** @import { Picture } from "./draw.js" */
/** @import { ScreenGate } from "./gates.js" */
/** @typedef {{ x: number, y: number, halfWidth: number, halfHeight: number }} Patch */

/** In CSS pixels. */
const MIN_RADIUS = 0.75;
const MAX_RADIUS = 5;
/** A smaller dot is a plain square, which looks the same and is far quicker to draw. */
const MIN_ROUND_RADIUS = 2.5;
const MIN_PAD_RADIUS = 2.5;
const FONT_SIZE = 12;
const DASH = 6;
/** A dot's radius, as a share of the distance between gates that are spread evenly. */
const RADIUS_PER_PITCH = 0.13;
/** Among more points in view than this, names would hide the layout. */
const MAX_NAMED = 60;

/** In CSS pixels. @param {FlatCircuit} circuit @param {number} zoom */
export function dotRadius({ region, names }, zoom) {
  const pitch = ((region.bounds?.right ?? 0) * zoom) / Math.sqrt(names.length);
  return Math.min(Math.max(RADIUS_PER_PITCH * pitch, MIN_RADIUS), MAX_RADIUS);
}

/** @param {Picture} picture @param {ScreenGate[]} visible */
export function drawPoints(picture, visible) {
  const { pen, circuit, palette, layers, fixed } = picture;
  const radius = dotRadius(circuit, pen.zoom);
  // A gate may stand right on a pad, which then shows round it.
  const padRadius = Math.max(radius + 1, MIN_PAD_RADIUS);
  drawMiddleLine(picture);
  for (const point of visible.filter(({ gate }) => isPad(circuit, gate))) {
    drawSquare(picture, point, padRadius, palette.padEdge);
    drawSquare(picture, point, padRadius - 1, palette.pad);
  }
  const { context, ratio } = pen;
  context.lineWidth = ratio;
  for (const point of visible.filter(({ gate }) => !isPad(circuit, gate))) {
    if (radius < MIN_ROUND_RADIUS) {
      drawSquare(picture, point, radius, palette.pin);
      continue;
    }
    // The pale edge keeps the dots of a clump apart. A locked gate is hollow.
    const colours = [palette.pin, palette.paper];
    [context.fillStyle, context.strokeStyle] = fixed.has(point.gate) ? colours.reverse() : colours;
    context.beginPath();
    context.arc(point.x, point.y, radius * ratio, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
  }
  if (layers.names && visible.length <= MAX_NAMED) drawNames(picture, visible, radius * ratio);
}

/** @param {Picture} picture @param {ScreenGate} point @param {number} radius @param {string} colour */
function drawSquare({ pen }, { x, y }, radius, colour) {
  const half = pen.thickness(radius);
  pen.context.fillStyle = colour;
  pen.context.fillRect(x - half, y - half, 2 * half, 2 * half);
}

/** Half of the gates belong on each side of it. @param {Picture} picture */
function drawMiddleLine({ pen, circuit, palette }) {
  const { bounds } = circuit.region;
  if (!bounds) return;
  const middle = (bounds.left + bounds.right) / 2;
  const [x, top, , height] = pen.pixels({ ...bounds, left: middle, right: middle });
  const dash = pen.thickness(DASH);
  pen.context.fillStyle = palette.box;
  for (let down = 0; down < height; down += 2 * dash)
    pen.context.fillRect(x, top + down, pen.thickness(1), Math.min(dash, height - down));
}

/**
 * Each name stands at the first corner of its dot that is free, or else is left out.
 * @param {Picture} picture @param {ScreenGate[]} visible @param {number} radius In device pixels.
 */
function drawNames({ pen, circuit, palette }, visible, radius) {
  const { context, ratio } = pen;
  /** @type {Patch[]} */
  const taken = visible.map(({ x, y }) => ({ x, y, halfWidth: radius, halfHeight: radius }));
  /** @param {Patch} patch */
  const isFree = ({ x, y, halfWidth, halfHeight }) =>
    pen.sees(x - halfWidth, y - halfHeight) &&
    pen.sees(x + halfWidth, y + halfHeight) &&
    taken.every(
      (other) =>
        Math.abs(other.x - x) >= other.halfWidth + halfWidth ||
        Math.abs(other.y - y) >= other.halfHeight + halfHeight,
    );
  pen.setFont(FONT_SIZE);
  // A halo keeps the wires from striking a name out.
  [context.strokeStyle, context.lineWidth, context.lineJoin] = [palette.paper, 3 * ratio, "round"];
  for (const { gate, x, y } of visible) {
    const name = circuit.names[gate];
    const halfHeight = (FONT_SIZE * ratio) / 2;
    const halfWidth = name.length * GLYPH_WIDTH * halfHeight + ratio;
    // The corner that faces away from the middle comes first, as a clump leaves more room there.
    const [right, down] = [x < pen.width / 2 ? -1 : 1, y <= pen.height / 2 ? -1 : 1];
    const corners = [right, -right].flatMap((across) =>
      [down, -down].map((along) => ({
        x: Math.round(x + across * (radius / 2 + halfWidth + ratio)),
        y: y + along * Math.ceil(radius + halfHeight + ratio),
        halfWidth,
        halfHeight,
      })),
    );
    const patch = corners.find(isFree);
    if (!patch) continue;
    taken.push(patch);
    context.fillStyle = isPad(circuit, gate) ? palette.faintText : palette.text;
    context.strokeText(name, patch.x, patch.y);
    context.fillText(name, patch.x, patch.y);
  }
  context.lineJoin = "miter";
}
