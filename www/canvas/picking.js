// What lies under the pointer.

import { arePinsShown } from "./gates.js";
import { gateRect, isPad, pinPoint } from "../lib/geometry.js";

/** @import { Target } from "../state/store.js" */
/** @import { Scene } from "./draw.js" */
/** @import { Point } from "../lib/geometry.js" */

/** How near, in CSS pixels, the pointer must come to a pin, a pad or a wire. */
const PICK_DISTANCE = 5;
/** Among more wires than this, there is one under every point. */
const MAX_PICKABLE_WIRES = 5000;

/**
 * A pin, or else a gate, or else the first pin of a wire.
 * @param {Scene} scene @param {Point} point @param {number} zoom @param {{ pins: boolean, wires: boolean }} layers
 * @returns {Target | null}
 */
export function pick(scene, point, zoom, layers) {
  const { circuit, layout } = scene;
  const tolerance = PICK_DISTANCE / zoom;
  const absent = new Set(scene.unplaced);
  /** @type {Target | null} */
  let found = null;
  for (let gate = 0; gate < circuit.names.length; gate++) {
    const { left, bottom, right, top } = gateRect(circuit, layout, gate);
    const outside = Math.max(left - point.x, point.x - right, bottom - point.y, point.y - top);
    if (outside > tolerance || absent.has(gate)) continue;
    if (outside <= 0 || isPad(circuit, gate)) found = { gate };
    if (!layers.pins || !arePinsShown(circuit, gate, zoom)) continue;
    for (let pin = circuit.pinStarts[gate]; pin < circuit.pinStarts[gate + 1]; pin++) {
      const { x, y } = pinPoint(circuit, layout, pin);
      if (Math.hypot(x - point.x, y - point.y) <= tolerance) return { gate, pin };
    }
  }
  return found ?? (layers.wires ? pickWire(scene, point, tolerance) : null);
}

/** @param {Scene} scene @param {Point} point @param {number} tolerance */
function pickWire({ circuit, layout }, point, tolerance) {
  const { wires, pinGates } = circuit;
  if (circuit.wireCount > MAX_PICKABLE_WIRES) return null;
  let [nearest, found] = [tolerance, /** @type {Target | null} */ (null)];
  for (let at = 0; at < wires.length; at += 2) {
    const [a, b] = [pinPoint(circuit, layout, wires[at]), pinPoint(circuit, layout, wires[at + 1])];
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const projected = ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1);
    const along = Math.min(Math.max(projected, 0), 1);
    const distance = Math.hypot(a.x + along * dx - point.x, a.y + along * dy - point.y);
    if (distance < nearest)
      [nearest, found] = [distance, { gate: pinGates[wires[at]], pin: wires[at] }];
  }
  return found;
}
