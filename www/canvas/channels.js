// Where the wires of a small grid run, so that each can be followed by eye.
//
// Its cells are drawn smaller than their sites, which leaves a channel between any two rows or
// columns. A wire is straight if that keeps it clear of every other cell. Otherwise it runs along the
// channels, on a track of its own. All lengths here are in sites.

import { gateRect, isGrid } from "../lib/geometry.js";

/** @import { FlatCircuit, FlatLayout, Rect, Sketch } from "#bindings" */
/** @import { Point } from "../lib/geometry.js" */

/** @typedef {{ circuit: FlatCircuit, layout: FlatLayout, sketch?: Sketch, absent?: Uint8Array }} Shown */
/** A wire's two pins, and its way from the edge of one cell to the edge of the other. @typedef {{ pins: number[], points: Point[] }} Route */
/** The x and y of a site's corner. @typedef {number[]} Site */
/** 0 is x, and 1 is y. @typedef {number} Axis */
/**
 * A stretch of wire along an axis. Its place on the other axis, `at`, is settled once all are known.
 * @typedef {{ axis: Axis, at: number }} Leg
 * @typedef {Leg & { channel: number, low: number, high: number }} Run Along a channel.
 * @typedef {Leg & { way: number }} Stub From a cell to a channel, where it turns the `way` of its sign.
 */

const MAX_SITES = 225;
const MAX_WIRES = 200;
const HALF_CELL = 0.3;
const HALF_CHANNEL = 0.5 - HALF_CELL;
/** A straight wire that came nearer than this to a cell would seem to touch it. */
const CLEARANCE = 0.08;
const MAX_TRACK_PITCH = 0.11;

/**
 * Whether a layout is of a small grid, with every cell on a site. Cells that stand between the sites
 * are drawn at their full size, since their overlap must be seen. So are those that a placer draws on.
 * @param {Shown} scene
 */
export function hasChannels({ circuit, layout, sketch }) {
  const sites = isGrid(circuit) && circuit.region.bounds;
  if (!sites || circuit.wireCount > MAX_WIRES || sketch?.marks.length) return false;
  const count = (sites.right - sites.left) * (sites.top - sites.bottom);
  return count <= MAX_SITES && layout.every(Number.isInteger);
}

/** The cell that stands on a site, as it is drawn. @param {number} x @param {number} y @returns {Rect} */
export const cellOn = (x, y) => ({
  left: x + HALF_CHANNEL,
  bottom: y + HALF_CHANNEL,
  right: x + 1 - HALF_CHANNEL,
  top: y + 1 - HALF_CHANNEL,
});

/** A gate as it is drawn. @param {Shown} scene @param {number} gate */
export function drawnRect(scene, gate) {
  const rect = gateRect(scene.circuit, scene.layout, gate);
  return hasChannels(scene) ? cellOn(rect.left, rect.bottom) : rect;
}

/**
 * Gives nothing where there are no channels.
 * @param {Shown} scene
 * @returns {Route[] | undefined}
 */
export function routesOf(scene) {
  const { circuit, layout, absent } = scene;
  const { names, wires, pinGates, region } = circuit;
  if (!hasChannels(scene) || !region.bounds) return undefined;
  const sites = names.map((_, gate) => [layout[3 * gate], layout[3 * gate + 1]]);
  const taken = sites.filter((_, gate) => !absent?.[gate]);
  const channels = new Channels(region.bounds);
  const joined = new Set();
  const plans = [];
  for (let at = 0; at < wires.length; at += 2) {
    const pins = [wires[at], wires[at + 1]];
    const gates = pins.map((pin) => pinGates[pin]);
    const [from, to] = gates.map((gate) => sites[gate]);
    if (gates.some((gate) => absent?.[gate]) || isSameSite(from, to)) continue;
    // A second wire between two cells would hide under the first.
    const pair = String([Math.min(...gates), Math.max(...gates)]);
    const isStraight = !joined.has(pair) && !taken.some((site) => isInTheWay(site, from, to));
    joined.add(pair);
    plans.push({ pins, from, to, legs: isStraight ? undefined : channels.add(from, to) });
  }
  channels.settle();
  return plans.map(({ pins, from, to, legs }) => ({
    pins,
    points: legs ? cornersOf(legs, from, to) : straight(from, to),
  }));
}

/** @param {Site} one @param {Site} other */
const isSameSite = (one, other) => one[0] === other[0] && one[1] === other[1];

/** Whether a straight wire between two other sites would touch the cell on this one. @param {Site} site @param {Site} from @param {Site} to */
function isInTheWay(site, from, to) {
  const isBetween = site.every((at, axis) => (at - from[axis]) * (at - to[axis]) <= 0);
  if (!isBetween || isSameSite(site, from) || isSameSite(site, to)) return false;
  const [across, up] = [to[0] - from[0], to[1] - from[1]];
  const offLine = Math.abs(across * (site[1] - from[1]) - up * (site[0] - from[0]));
  return offLine < (HALF_CELL + CLEARANCE) * (Math.abs(across) + Math.abs(up));
}

/** @param {Site} from @param {Site} to */
function straight(from, to) {
  const [across, up] = [to[0] - from[0], to[1] - from[1]];
  const inCell = HALF_CELL / Math.max(Math.abs(across), Math.abs(up));
  return [inCell, 1 - inCell].map((share) => ({
    x: from[0] + 0.5 + share * across,
    y: from[1] + 0.5 + share * up,
  }));
}

/** Each leg is at right angles to the one before. @param {Leg[]} legs @param {Site} from @param {Site} to */
function cornersOf(legs, from, to) {
  /** @param {Leg} leg @param {number} along */
  const pointOn = ({ axis, at }, along) => (axis ? { x: at, y: along } : { x: along, y: at });
  /** @param {Site} site @param {Leg} stub @param {Leg} run */
  function onEdge(site, stub, run) {
    const middle = site[stub.axis] + 0.5;
    return pointOn(stub, middle + Math.sign(run.at - middle) * HALF_CELL);
  }
  const last = legs.length - 1;
  return [
    onEdge(from, legs[0], legs[1]),
    ...legs.slice(1).map((next, index) => pointOn(legs[index], next.at)),
    onEdge(to, legs[last], legs[last - 1]),
  ];
}

/** @template T @param {Map<string, T[]>} lists @param {number[]} key */
function listIn(lists, key) {
  const list = lists.get(String(key)) ?? [];
  lists.set(String(key), list);
  return list;
}

/** The wires that run between the cells. A channel is numbered by the row or column that follows it. */
class Channels {
  /** Those of each channel. @type {Map<string, Run[]>} */
  #runs = new Map();
  /** Those that enter one channel at one site, from either side, and turn the same way. @type {Map<string, Stub[]>} */
  #stubs = new Map();
  /** The chip's two edges on each axis. */
  #edges;

  /** @param {Rect} bounds */
  constructor({ left, bottom, right, top }) {
    this.#edges = [
      [left, right],
      [bottom, top],
    ];
  }

  /** The legs of a wire: a stub, one run or two, and a stub. @param {Site} from @param {Site} to @returns {Leg[]} */
  add(from, to) {
    const axis = Math.abs(to[0] - from[0]) >= Math.abs(to[1] - from[1]) ? 0 : 1;
    const other = 1 - axis;
    const [way, rise] = [Math.sign(to[axis] - from[axis]), to[other] - from[other]];
    const channel = rise ? from[other] + Number(rise > 0) : this.#quieter(axis, from[other]);
    const first = this.#stub(other, channel, from[axis], way);
    if (Math.abs(rise) <= 1) {
      const run = this.#run(axis, channel, from[axis] + 0.5, to[axis] + 0.5);
      return [first, run, this.#stub(other, channel, to[axis], -way)];
    }
    const crossing = to[axis] + Number(way < 0);
    return [
      first,
      this.#run(axis, channel, from[axis] + 0.5, crossing),
      this.#run(other, crossing, channel, to[other] + 0.5),
      this.#stub(axis, crossing, to[other], -Math.sign(rise)),
    ];
  }

  /** Of the two channels beside a row or column, the one with fewer wires, unless that is at the chip's edge. @param {Axis} axis @param {number} line */
  #quieter(axis, line) {
    const load = (/** @type {number} */ channel) =>
      this.#edges[1 - axis].includes(channel)
        ? Infinity
        : listIn(this.#runs, [axis, channel]).length;
    return load(line) < load(line + 1) ? line : line + 1;
  }

  /** @param {Axis} axis @param {number} channel @param {number} from @param {number} to */
  #run(axis, channel, from, to) {
    // It may reach a little further, to the track or the stub that it turns into.
    const [low, high] = [Math.min(from, to) - HALF_CHANNEL, Math.max(from, to) + HALF_CHANNEL];
    const run = { axis, channel, low, high, at: channel };
    listIn(this.#runs, [axis, channel]).push(run);
    return run;
  }

  /** @param {Axis} axis @param {number} channel @param {number} line The cell's row or column. @param {number} way */
  #stub(axis, channel, line, way) {
    const stub = { axis, way, at: line + 0.5 };
    listIn(this.#stubs, [axis, channel, line, way]).push(stub);
    return stub;
  }

  /** Moves apart the legs that would lie on one another. */
  settle() {
    // The middle of a cell's side is left for a straight wire.
    for (const stubs of this.#stubs.values()) {
      for (const [index, stub] of stubs.entries())
        stub.at += (stub.way * HALF_CELL * (index + 1)) / (stubs.length + 1);
    }
    for (const runs of this.#runs.values()) this.#giveTracks(runs);
  }

  /** From the lowest up, each run takes the first track that is free. @param {Run[]} runs Of one channel. */
  #giveTracks(runs) {
    /** @type {Run[][]} */
    const tracks = [];
    for (const run of runs.sort((one, other) => one.low - other.low)) {
      const free = tracks.find((track) => track[track.length - 1].high < run.low);
      if (free) free.push(run);
      else tracks.push([run]);
    }
    for (const [index, track] of tracks.entries()) {
      const { axis, channel } = track[0];
      const [lowEdge, highEdge] = this.#edges[1 - axis];
      const low = channel - (channel === lowEdge ? 0 : HALF_CHANNEL);
      const high = channel + (channel === highEdge ? 0 : HALF_CHANNEL);
      const pitch = Math.min(MAX_TRACK_PITCH, (high - low) / (tracks.length + 1));
      for (const run of track)
        run.at = (low + high) / 2 + (index - (tracks.length - 1) / 2) * pitch;
    }
  }
}
