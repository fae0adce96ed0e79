// Where gates and pins are in a layout. All lengths are in the circuit's database units.

/** @import { FlatCircuit, FlatLayout, Mark, Rect, RegionFacts, Sketch } from "#bindings" */

/** @typedef {{ x: number, y: number }} Point */

/** In the order that a layout numbers them. The odd ones are sideways. */
export const ORIENTATIONS = ["N", "E", "S", "W", "FN", "FE", "FS", "FW"];
/** For x and then y, the orientations in which a pin is measured from the gate's far side. */
const IS_MIRRORED = [
  [0, 0, 1, 1, 1, 1, 0, 0],
  [0, 1, 1, 0, 0, 1, 1, 0],
];

/** @param {FlatCircuit} circuit @param {FlatLayout} layout @param {number} gate @returns {Rect} */
export function gateRect({ sizes }, layout, gate) {
  const left = layout[3 * gate];
  const bottom = layout[3 * gate + 1];
  const sideways = layout[3 * gate + 2] & 1;
  const right = left + sizes[2 * gate + sideways];
  return { left, bottom, right, top: bottom + sizes[2 * gate + 1 - sideways] };
}

/** @param {FlatCircuit} circuit @param {FlatLayout} layout @param {number} pin @param {0 | 1} axis */
export function pinCoordinate(circuit, layout, pin, axis) {
  const gate = circuit.pinGates[pin];
  const corner = layout[3 * gate + axis];
  // A grid's pins are scored at their gates' corners, but wires drawn there would hide under edges.
  if (isGrid(circuit)) return corner + 0.5;
  const orientation = layout[3 * gate + 2] | 0;
  const uprightAxis = axis ^ (orientation & 1);
  const offset = circuit.pinOffsets[2 * pin + uprightAxis];
  if (!IS_MIRRORED[axis][orientation]) return corner + offset;
  const side = circuit.sizes[2 * gate + uprightAxis];
  return corner + side - offset - (circuit.pinOrigin === "centre" ? side % 2 : 0);
}

/** @param {FlatCircuit} circuit @param {FlatLayout} layout @param {number} pin @returns {Point} */
export const pinPoint = (circuit, layout, pin) => ({
  x: pinCoordinate(circuit, layout, pin, 0),
  y: pinCoordinate(circuit, layout, pin, 1),
});

/** @param {FlatCircuit} circuit @param {number} gate */
export const isPad = (circuit, gate) => circuit.padFlags[gate] === 1;

/** @param {FlatCircuit} circuit */
export const isGrid = (circuit) => circuit.region.kind === "sites";

/** A length or a coordinate as the user reads it. @param {FlatCircuit} circuit @param {number} length */
export const inUserUnits = (circuit, length) => length / circuit.unitsPerUserUnit;

/** @param {FlatCircuit} circuit */
export const allGates = (circuit) => circuit.names.map((_, gate) => gate);

/**
 * The box round some gates, or null for none.
 * @param {FlatCircuit} circuit @param {FlatLayout} layout @param {Iterable<number>} gates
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

/**
 * The rectangle that gates must stay in, if any. A strip has no top, so it is given one.
 * @param {RegionFacts | undefined} region @param {number} top
 */
export const regionRect = (region, top) =>
  region?.bounds && (region.kind === "strip" ? { ...region.bounds, top } : region.bounds);

/** @param {Mark} mark @returns {Rect} */
export const markRect = ({ ends: [[x1, y1], [x2, y2]] }) => ({
  left: Math.min(x1, x2),
  bottom: Math.min(y1, y2),
  right: Math.max(x1, x2),
  top: Math.max(y1, y2),
});

/**
 * All that a picture of a layout should hold.
 * @param {{ circuit: FlatCircuit, layout: FlatLayout, region?: RegionFacts, unplaced?: Uint32Array, sketch?: Sketch }} scene
 */
export function extent({ circuit, layout, region, unplaced, sketch }) {
  const absent = new Set(unplaced);
  const placed = absent.size
    ? allGates(circuit).filter((gate) => !absent.has(gate))
    : circuit.names.keys();
  let box = boxAround(circuit, layout, placed);
  for (const mark of sketch?.marks ?? []) box = union(markRect(mark), box);
  const bounds = regionRect(region, box?.top ?? 1);
  if (bounds) box = union(bounds, box);
  return box ?? { left: 0, bottom: 0, right: 10, top: 10 };
}
