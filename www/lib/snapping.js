// Where gates end up when they are dragged or nudged.

import { boxAround, gateRect, isGrid, isPad } from "./geometry.js";
import { hasRows, nearestSite, stepped } from "./rows.js";
import { hasSiteTypes, nearestTypedShift, nextTypedShift } from "./site-types.js";

/** @import { FlatCircuit, FlatLayout } from "#bindings" */
/** @import { Point } from "./geometry.js" */
/** @import { Shift } from "./site-types.js" */

/** @param {FlatLayout} layout @param {Iterable<number>} gates @param {Shift} shift */
export function shifted(layout, gates, { right, up }) {
  const result = layout.slice();
  for (const gate of gates) {
    result[3 * gate] += right;
    result[3 * gate + 1] += up;
  }
  return result;
}

/**
 * As `shifted`; but on a grid, a single gate changes places with the free gate that it lands on.
 * @param {FlatCircuit} circuit @param {FlatLayout} layout @param {number[]} gates @param {Shift} shift
 */
export function moved(circuit, layout, gates, shift) {
  const result = shifted(layout, gates, shift);
  if (!isGrid(circuit) || gates.length > 1) return result;
  const [x, y] = result.subarray(3 * gates[0]);
  const there = circuit.names.findIndex(
    (_, gate) => layout[3 * gate] === x && layout[3 * gate + 1] === y,
  );
  if (there < 0 || circuit.fixed.includes(there)) return result;
  return shifted(result, [there], { right: -shift.right, up: -shift.up });
}

/**
 * The shift that takes the lowest of some gates to a site, if `siteFor` finds it one.
 * @param {FlatLayout} layout @param {number[]} gates
 * @param {(gate: number, from: Point) => Point | undefined} siteFor
 */
function shiftToSite(layout, gates, siteFor) {
  const gate = gates.reduce((low, other) =>
    layout[3 * other + 1] < layout[3 * low + 1] ? other : low,
  );
  const from = { x: layout[3 * gate], y: layout[3 * gate + 1] };
  const to = siteFor(gate, from) ?? from;
  return { right: to.x - from.x, up: to.y - from.y };
}

/**
 * As much of a shift as keeps some gates that are points on the chip.
 * @param {FlatCircuit} circuit @param {FlatLayout} layout @param {number[]} gates @param {Shift} shift
 */
function keptOnChip(circuit, layout, gates, { right, up }) {
  const [box, chip] = [boxAround(circuit, layout, gates), circuit.region.bounds];
  if (!box || !chip) return { right, up };
  return {
    right: Math.min(Math.max(right, chip.left - box.left), chip.right - box.right),
    up: Math.min(Math.max(up, chip.bottom - box.bottom), chip.top - box.top),
  };
}

/**
 * The whole-number shift nearest to a drag's, drawn to the edges of gates that are close by.
 * In rows, it is the nearest that ends on a site, and among typed sites on one of the gate's type.
 * A point ends on as round a number as the tolerance allows.
 * @param {FlatCircuit} circuit @param {FlatLayout} layout @param {number[]} gates
 * @param {number} right @param {number} up @param {number} tolerance In the layout's units.
 */
export function snapped(circuit, layout, gates, right, up, tolerance) {
  if (hasRows(circuit)) {
    return shiftToSite(layout, gates, (gate, { x, y }) =>
      nearestSite(circuit, gate, { x: x + right, y: y + up }),
    );
  }
  if (hasSiteTypes(circuit)) return nearestTypedShift(circuit, layout, gates, { right, up });
  if (circuit.hasPoints) {
    const step = 10 ** Math.max(Math.floor(Math.log10(tolerance)), 0);
    const rounded = (/** @type {number} */ at) => Math.round(at / step) * step;
    const shift = shiftToSite(layout, gates, (_, { x, y }) => ({
      x: rounded(x + right),
      y: rounded(y + up),
    }));
    return keptOnChip(circuit, layout, gates, shift);
  }
  const box = boxAround(circuit, layout, gates);
  const dragged = new Set(gates);
  const best = { right: Math.round(right), up: Math.round(up) };
  const off = { right: tolerance, up: tolerance };
  /** @param {"right" | "up"} axis @param {number} wanted @param {number[]} ours @param {number[]} theirs */
  const attract = (axis, wanted, ours, theirs) => {
    for (const shift of ours.flatMap((our) => theirs.map((their) => their - our))) {
      if (Math.abs(shift - wanted) < off[axis])
        [off[axis], best[axis]] = [Math.abs(shift - wanted), shift];
    }
  };
  for (let gate = 0; box && gate < circuit.names.length; gate++) {
    if (dragged.has(gate) || isPad(circuit, gate)) continue;
    const other = gateRect(circuit, layout, gate);
    const gapAcross = Math.max(other.left - box.right - right, box.left + right - other.right);
    const gapUp = Math.max(other.bottom - box.top - up, box.bottom + up - other.top);
    if (gapAcross > tolerance || gapUp > tolerance) continue;
    attract("right", right, [box.left, box.right], [other.left, other.right]);
    attract("up", up, [box.bottom, box.top], [other.bottom, other.top]);
  }
  return best;
}

/**
 * The shift that an arrow key asks for: in units, or in rows in sites and rows.
 * @param {FlatCircuit} circuit @param {FlatLayout} layout @param {number[]} gates @param {Shift} steps
 */
export function nudged(circuit, layout, gates, { right, up }) {
  if (hasRows(circuit))
    return shiftToSite(layout, gates, (gate, from) => stepped(circuit, gate, from, right, up));
  if (hasSiteTypes(circuit)) return nextTypedShift(circuit, layout, gates, { right, up });
  if (!circuit.hasPoints) return { right, up };
  const unit = circuit.unitsPerUserUnit;
  return keptOnChip(circuit, layout, gates, { right: right * unit, up: up * unit });
}
