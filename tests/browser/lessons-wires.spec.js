// On a small grid every wire can be followed by eye: none touches a third cell, or lies along another.

import { readFileSync } from "node:fs";
import { cellOn, hasChannels, routesOf } from "../../www/canvas/channels.js";
import { example, expect, test } from "./fixtures.js";
import { drawn, goal, lessonNamed } from "./lessons-player.js";

const GRID_LESSONS = ["lesson-annealing", "lesson-min-cut", "lesson-quadratic", "lesson-flow"];
const TINY = 1e-9;
const WIRE_COLOUR = [0x2b, 0x57, 0xb0];

/** A circuit as the canvas has it, with one pin on each cell. */
const gridOf = (cells, rows, columns, pairs) => ({
  names: Array.from({ length: cells }, (_, cell) => String(cell)),
  pinGates: Array.from({ length: cells }, (_, cell) => cell),
  wires: pairs.flat(),
  wireCount: pairs.length,
  region: { kind: "sites", bounds: { left: 0, bottom: 0, right: columns, top: rows } },
});

function gridOfLesson(name) {
  const lines = readFileSync(example(`${name}.txt`), "utf8").match(/^\d.*/gm);
  const [[cells, , rows, columns], ...nets] = lines.map((line) => line.split(" ").map(Number));
  const pairs = nets.map((net) => net.slice(1));
  return gridOf(cells, rows, columns, pairs);
}

/** The same sites for the same seed, by the Park–Miller generator. */
function scattered({ names, region: { bounds } }, seed) {
  const count = bounds.right * bounds.top;
  const free = Array.from({ length: count }, (_, at) => [
    at % bounds.right,
    Math.floor(at / bounds.right),
  ]);
  let state = seed;
  return names.map(() => free.splice((state = (state * 48271) % 0x7fffffff) % free.length, 1)[0]);
}

/** How far a point is outside a cell, or less than 0 inside it. */
const outside = ({ x, y }, { left, bottom, right, top }) =>
  Math.max(left - x, x - right, bottom - y, y - top);

const sideOf = ([from, to], { x, y }) =>
  (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x);

function enters(piece, { left, bottom, right, top }) {
  const [xs, ys] = ["x", "y"].map((axis) => piece.map((end) => end[axis]));
  const isAside = Math.max(...xs) < left + TINY || Math.min(...xs) > right - TINY;
  if (isAside || Math.max(...ys) < bottom + TINY || Math.min(...ys) > top - TINY) return false;
  const sides = [left, right].flatMap((x) => [bottom, top].map((y) => sideOf(piece, { x, y })));
  return Math.min(...sides) < 0 && Math.max(...sides) > 0;
}

function liesAlong(piece, other) {
  if (other.some((end) => Math.abs(sideOf(piece, end)) > TINY)) return false;
  return ["x", "y"].every((axis) => {
    const [ours, theirs] = [piece, other].map((ends) => ends.map((end) => end[axis]));
    const low = Math.max(Math.min(...ours), Math.min(...theirs));
    return low <= Math.min(Math.max(...ours), Math.max(...theirs)) + TINY;
  });
}

function faultsOf(circuit, sites) {
  const routes = routesOf({ circuit, layout: sites.flatMap(([x, y]) => [x, y, 0]) });
  const [cells, faults, earlier] = [sites.map(([x, y]) => cellOn(x, y)), [], []];
  if (routes.length !== circuit.wireCount) faults.push("a wire is missing");
  for (const { pins, points } of routes) {
    const pieces = points.slice(1).map((end, index) => [points[index], end]);
    const ends = [points[0], points.at(-1)];
    const checks = {
      "misses its cell": ends.some((end, at) => Math.abs(outside(end, cells[pins[at]])) > TINY),
      "leaves the chip": points.some((point) => outside(point, circuit.region.bounds) >= 0),
      "enters a cell": pieces.some((piece) => cells.some((cell) => enters(piece, cell))),
      "lies along another": pieces.some((piece) => earlier.some((it) => liesAlong(piece, it))),
    };
    for (const [fault, isFound] of Object.entries(checks))
      if (isFound) faults.push(`the wire ${pins} ${fault}`);
    earlier.push(...pieces);
  }
  return faults;
}

for (const name of GRID_LESSONS) {
  test(`the wires of ${name} keep apart, at its start and when scattered`, () => {
    const circuit = gridOfLesson(name);
    expect(faultsOf(circuit, lessonNamed(name).start)).toEqual([]);
    for (let seed = 1; seed <= 40; seed++)
      expect(faultsOf(circuit, scattered(circuit, seed)), `seed ${seed}`).toEqual([]);
  });
}

test("wires keep apart in one row or column, and where two join the same cells", () => {
  const pairs = ["01", "10", "02", "13", "03", "03", "23"].map((pair) => [...pair].map(Number));
  for (const [rows, columns] of [
    [1, 5],
    [5, 1],
    [2, 2],
  ]) {
    const circuit = gridOf(4, rows, columns, pairs);
    for (let seed = 1; seed <= 40; seed++)
      expect(faultsOf(circuit, scattered(circuit, seed)), `seed ${seed}`).toEqual([]);
  }
});

test("cells keep their full size where they overlap, or a placer draws on them", () => {
  const [circuit, layout] = [gridOf(2, 2, 2, [[0, 1]]), [0, 0, 0, 1, 1, 0]];
  expect(hasChannels({ circuit, layout, sketch: { marks: [] } })).toBe(true);
  expect(hasChannels({ circuit, layout, sketch: { marks: [{ shape: "line" }] } })).toBe(false);
  expect(hasChannels({ circuit, layout: [0, 0, 0, 0.5, 0.5, 0] })).toBe(false);
});

test("the page draws a small grid's wires between its cells", async ({ placemat, page }) => {
  await placemat.visit("?example=lesson-annealing");
  await expect(goal(page)).toContainText("You have 24.");
  await drawn(page);
  expect(await placemat.pixels(WIRE_COLOUR)).toBeGreaterThan(1000);
  const cells = lessonNamed("lesson-annealing").start.map(([x, y]) => cellOn(x, y));
  const inCells = await placemat.canvas.evaluate(
    (canvas, [cells, [red, green, blue]]) => {
      const [{ k, x, y }, rim] = [canvas.__zoom, 3];
      return cells.flatMap(({ left, right, top }) => {
        const [side, corner] = [
          k * (right - left) - 2 * rim,
          [x + k * left + rim, y - k * top + rim],
        ];
        const { data } = canvas.getContext("2d").getImageData(...corner, side, side);
        return [...new Uint32Array(data.buffer)].filter(
          (it) => (it & 0xffffff) === (red | (green << 8) | (blue << 16)),
        );
      });
    },
    [cells, WIRE_COLOUR],
  );
  expect(inCells).toEqual([]);
});
