// What lies under the pointer.

import { drawnRect, hasChannels } from "./channels.js";
import { absentGates, arePinsShown } from "./gates.js";
import { gateRect, isPad, pinPoint, touches } from "../lib/geometry.js";
import { dotRadius } from "./points.js";
import { forDrawnWires } from "./wires.js";

/** @import { Target } from "../state/view.js" */
/** @import { Scene } from "./draw.js" */
/** @import { Pen } from "./pen.js" */
/** @import { Wired } from "./wires.js" */
/** @import { Point } from "../lib/geometry.js" */

/** How near, in CSS pixels, the pointer must come to a pin, a pad or a wire. */
const PICK_DISTANCE = 5;
/** Among more wires than this, there is one under every point. */
const MAX_PICKABLE_WIRES = 5000;

/**
 * A pin, or else a gate, or else a wire, among those that the pen has drawn.
 * @param {Scene} scene @param {Point} point @param {Pen} pen @param {{ pins: boolean, wires: boolean }} layers
 * @returns {Target | null}
 */
export function pick(scene, point, pen, layers) {
  const { circuit, layout, sketch } = scene;
  const picture = { pen, circuit, layout, sketch, absent: absentGates(scene) };
  const found = circuit.hasPoints ? pickPoint(picture, point) : pickGate(picture, point, layers);
  // On a small grid the wires run between the cells, over the edges of their sites.
  const isBeside =
    found &&
    found.pin === undefined &&
    hasChannels(scene) &&
    !touches(drawnRect(scene, found.gate), {
      left: point.x,
      right: point.x,
      bottom: point.y,
      top: point.y,
    });
  return ((!found || isBeside) && layers.wires && pickWire(picture, point)) || found;
}

/** @param {Wired} picture @param {Point} point @param {{ pins: boolean }} layers */
function pickGate({ pen, circuit, layout, absent }, point, layers) {
  const tolerance = PICK_DISTANCE / pen.zoom;
  /** @type {Target | null} */
  let found = null;
  for (let gate = 0; gate < circuit.names.length; gate++) {
    const { left, bottom, right, top } = gateRect(circuit, layout, gate);
    const outside = Math.max(left - point.x, point.x - right, bottom - point.y, point.y - top);
    if (outside > tolerance || absent?.[gate]) continue;
    if (outside <= 0 || isPad(circuit, gate)) found = { gate };
    if (!layers.pins || !arePinsShown(circuit, gate, pen.zoom)) continue;
    for (let pin = circuit.pinStarts[gate]; pin < circuit.pinStarts[gate + 1]; pin++) {
      const { x, y } = pinPoint(circuit, layout, pin);
      if (Math.hypot(x - point.x, y - point.y) <= tolerance) return { gate, pin };
    }
  }
  return found;
}

/** The nearest of the gates that are points. Of several in one place, a pad comes last. @param {Wired} picture @param {Point} point */
function pickPoint({ pen, circuit, layout, absent }, point) {
  let nearest = (dotRadius(circuit, pen.zoom) + PICK_DISTANCE) / pen.zoom;
  let found = /** @type {Target | null} */ (null);
  for (let gate = 0; gate < circuit.names.length; gate++) {
    const distance = Math.hypot(layout[3 * gate] - point.x, layout[3 * gate + 1] - point.y);
    if (distance < nearest && !absent?.[gate]) [nearest, found] = [distance, { gate }];
  }
  return found;
}

/** @param {Wired} picture @param {Point} point */
function pickWire(picture, point) {
  const { pen, circuit } = picture;
  if (circuit.wireCount > MAX_PICKABLE_WIRES) return null;
  const [x, y] = [pen.x(point.x), pen.y(point.y)];
  let [nearest, found] = [PICK_DISTANCE * pen.ratio, /** @type {Target | null} */ (null)];
  forDrawnWires(picture, (x0, y0, x1, y1, pin) => {
    const [dx, dy] = [x1 - x0, y1 - y0];
    const projected = ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1);
    const along = Math.min(Math.max(projected, 0), 1);
    const distance = Math.hypot(x0 + along * dx - x, y0 + along * dy - y);
    if (distance < nearest)
      [nearest, found] = [distance, { gate: circuit.pinGates[pin], pin, isNet: true }];
  });
  return found;
}
