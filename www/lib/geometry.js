// Where gates and pins are in a layout.

/** @import { Circuit, Layout, Outline, Rect } from "../engine/types.js" */

/** @typedef {{ x: number, y: number }} Point */

/** @param {Circuit} circuit @param {Layout} layout @param {number} gate @returns {Rect} */
export function gateRect({ sizes }, layout, gate) {
  const left = layout[3 * gate];
  const bottom = layout[3 * gate + 1];
  const turned = layout[3 * gate + 2] | 0;
  return {
    left,
    bottom,
    right: left + sizes[2 * gate + turned],
    top: bottom + sizes[2 * gate + 1 - turned],
  };
}

/** @param {Circuit} circuit @param {Layout} layout @param {number} pin @param {0 | 1} axis */
export function pinCoordinate({ format, pinGates, pinOffsets }, layout, pin, axis) {
  const at = 3 * pinGates[pin];
  // A grid's pins are scored at their cells' corners, but wires drawn there would hide under edges.
  const offset = format === "grid" ? 0.5 : pinOffsets[4 * pin + 2 * (layout[at + 2] | 0) + axis];
  return layout[at + axis] + offset;
}

/** @param {Circuit} circuit @param {Layout} layout @param {number} pin @returns {Point} */
export const pinPoint = (circuit, layout, pin) => ({
  x: pinCoordinate(circuit, layout, pin, 0),
  y: pinCoordinate(circuit, layout, pin, 1),
});

/** @param {Circuit} circuit @param {number} gate */
export const isPad = (circuit, gate) => circuit.sizes[2 * gate] === 0;

/** @param {Circuit} circuit */
export const allGates = (circuit) => circuit.names.map((_, gate) => gate);

/**
 * The box round some gates, or null for none.
 * @param {Circuit} circuit @param {Layout} layout @param {Iterable<number>} gates
 */
export function boxAround(circuit, layout, gates) {
  const box = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };
  for (const gate of gates) {
    const { left, bottom, right, top } = gateRect(circuit, layout, gate);
    box.left = Math.min(box.left, left);
    box.bottom = Math.min(box.bottom, bottom);
    box.right = Math.max(box.right, right);
    box.top = Math.max(box.top, top);
  }
  return box.left <= box.right ? box : null;
}

/** @param {Rect} a @param {Rect | null} b @returns {Rect} */
export function union(a, b) {
  if (!b) return a;
  return {
    left: Math.min(a.left, b.left),
    bottom: Math.min(a.bottom, b.bottom),
    right: Math.max(a.right, b.right),
    top: Math.max(a.top, b.top),
  };
}

/** @param {Rect} a @param {Rect} b */
export const touches = (a, b) =>
  a.left <= b.right && b.left <= a.right && a.bottom <= b.top && b.bottom <= a.top;

/** A strip has no top, so it is drawn up to the layout's. @param {Outline} outline @param {number} top */
export const outlineRect = ({ width, height }, top) => ({
  left: 0,
  bottom: 0,
  right: width,
  top: height ?? top,
});

/**
 * All that a picture of a layout should hold.
 * @param {{ circuit: Circuit, layout: Layout, outline?: Outline, unplaced?: Uint32Array, guides?: Rect[] }} scene
 */
export function extent({ circuit, layout, outline, unplaced, guides = [] }) {
  const absent = new Set(unplaced);
  const placed = absent.size
    ? allGates(circuit).filter((gate) => !absent.has(gate))
    : circuit.names.keys();
  let box = boxAround(circuit, layout, placed);
  for (const guide of guides) box = union(guide, box);
  if (outline) box = union(outlineRect(outline, box?.top ?? 1), box);
  return box ?? { left: 0, bottom: 0, right: 10, top: 10 };
}
