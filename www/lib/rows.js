// Rows of standard cells, and the sites in them. All lengths are in the circuit's database units.

/** @import { FlatCircuit, Rect } from "#bindings" */
/** @import { Point } from "./geometry.js" */

/** @typedef {Rect & { siteWidth: number }} Row */

const NUMBERS_IN_A_ROW = 5;

/** @type {WeakMap<FlatCircuit, Row[]>} */
const unpacked = new WeakMap();

/** @param {FlatCircuit | undefined} circuit */
export const hasRows = (circuit) => circuit?.region.kind === "rows";

/** From the lowest up. @param {FlatCircuit} circuit */
export function rowsOf(circuit) {
  const numbers = circuit.region.rows;
  const rows =
    unpacked.get(circuit) ??
    Array.from({ length: numbers.length / NUMBERS_IN_A_ROW }, (_, index) => {
      const [left, bottom, right, top, siteWidth] = numbers.subarray(NUMBERS_IN_A_ROW * index);
      return { left, bottom, right, top, siteWidth };
    });
  unpacked.set(circuit, rows);
  return rows;
}

/** That of the first row. @param {FlatCircuit} circuit */
export const rowHeight = ({ region: { rows } }) => rows[3] - rows[1];

/** Whether a gate is taller than the first row. @param {FlatCircuit} circuit @param {number} gate */
export function isMacro(circuit, gate) {
  return circuit.region.rows.length > 0 && circuit.sizes[2 * gate + 1] > rowHeight(circuit);
}

/**
 * The corner of the site nearest to a point, among those where a gate stays within the rows.
 * @param {FlatCircuit} circuit @param {number} gate @param {Point} wanted
 * @param {(row: Row) => boolean} [isAllowed]
 * @returns {Point | undefined}
 */
export function nearestSite(circuit, gate, wanted, isAllowed = () => true) {
  const [width, height] = circuit.sizes.subarray(2 * gate);
  const ceiling = circuit.region.bounds?.top ?? 0;
  let [nearest, least] = [/** @type {Point | undefined} */ (undefined), Infinity];
  for (const row of rowsOf(circuit)) {
    const last = Math.floor((row.right - row.left - width) / row.siteWidth);
    if (last < 0 || row.bottom + height > ceiling || !isAllowed(row)) continue;
    const site = Math.min(Math.max(Math.round((wanted.x - row.left) / row.siteWidth), 0), last);
    const corner = { x: row.left + site * row.siteWidth, y: row.bottom };
    const distance = Math.hypot(corner.x - wanted.x, corner.y - wanted.y);
    if (distance < least) [nearest, least] = [corner, distance];
  }
  return nearest;
}

/**
 * Where a gate's corner is after some steps, each of a site to the right or a row up.
 * @param {FlatCircuit} circuit @param {number} gate @param {Point} from
 * @param {number} right @param {number} up
 */
export function stepped(circuit, gate, from, right, up) {
  const rows = rowsOf(circuit);
  const here = rows.findLast((row) => row.bottom <= from.y) ?? rows[0];
  const wanted = { x: from.x + right * here.siteWidth, y: from.y };
  if (!up) return nearestSite(circuit, gate, wanted, (row) => row.bottom === here.bottom);
  const levels = [...new Set(rows.map((row) => row.bottom))];
  const level = Math.min(Math.max(levels.indexOf(here.bottom) + up, 0), levels.length - 1);
  return nearestSite(circuit, gate, { ...wanted, y: levels[level] }, (row) =>
    up > 0 ? row.bottom > from.y : row.bottom < from.y,
  );
}
