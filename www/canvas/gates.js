// Gates with their names and pins. What is too small to read is left out.

import { gateRect, isGrid, isPad, pinCoordinate } from "../lib/geometry.js";
import { hasRows, isMacro, rowHeight } from "../lib/rows.js";
import { hasSiteTypes, kindOf } from "../lib/site-types.js";
import { drawnRect, hasChannels } from "./channels.js";
import { slackBand } from "./palette.js";

/** @import { Picture, Scene } from "./draw.js" */
/** @typedef {{ gate: number, x: number, y: number, width: number, height: number }} ScreenGate */
/** @typedef {(gate: number) => string} Colouring */

/** In CSS pixels. A smaller gate gets a gap round it instead of an edge. */
const MIN_EDGED_SIDE = 9;
const MAX_EDGED_GATES = 2500;
const FONT_SIZES = [22, 17, 13, 11, 10, 8];
/** Names of this size or more are drawn however many there are. */
const CLEAR_FONT_SIZE = 13;
/** Text looks cramped well before it stops fitting, so the larger sizes ask for more room. */
const FONT_ROOMS = [56, 36, 19, 14, 12, 8];
/** A cell between channels has white space round it, so its name may fill more of it. */
const SMALL_CELL_ROOMINESS = 1.25;
const LINE_HEIGHT = 1.15;
export const GLYPH_WIDTH = 0.61;
const MAX_LABELS = 600;
const FEW_GATES = 150;
/** The area of a gate, in square CSS pixels, that each of its pins needs in order to be drawn. */
const ROOM_FOR_A_PIN = 200;
/** In rows, pins lie among the names. They all appear together, once a row is this tall. */
const MIN_ROW_FOR_PINS = 40;
const PAD_SIDE = 5;
/** The most that a pin on a gate's edge reaches into it. */
const PIN_CLEARANCE = 4;

/** A 1 for each gate that is not drawn, if there are any. @param {Scene} scene */
export function absentGates({ circuit, unplaced }) {
  if (!unplaced?.length) return undefined;
  const absent = new Uint8Array(circuit.names.length);
  for (const gate of unplaced) absent[gate] = 1;
  return absent;
}

/** The gates in view, in device pixels. @param {Pick<Picture, "pen" | "circuit" | "layout" | "sketch" | "absent">} picture @returns {ScreenGate[]} */
export function visibleGates(picture) {
  const { pen, circuit, layout, absent } = picture;
  const visible = [];
  const areSmall = hasChannels(picture);
  for (let gate = 0; gate < circuit.names.length; gate++) {
    if (absent?.[gate]) continue;
    const rect = areSmall ? drawnRect(picture, gate) : gateRect(circuit, layout, gate);
    const x = Math.round(pen.x(rect.left));
    const y = Math.round(pen.y(rect.top));
    const right = Math.round(pen.x(rect.right));
    const bottom = Math.round(pen.y(rect.bottom));
    if (right < 0 || bottom < 0 || x > pen.width || y > pen.height) continue;
    visible.push({ gate, x, y, width: right - x, height: bottom - y });
  }
  return visible;
}

/** @param {Picture} picture @param {ScreenGate[]} visible @returns {Colouring} The one that was used. */
export function drawGates(picture, visible) {
  const { pen, surface, circuit, palette } = picture;
  const solid = visible.filter((each) => !isPad(circuit, each.gate));
  const typical =
    solid.reduce((sum, each) => sum + Math.min(each.width, each.height), 0) / solid.length;
  const hasEdges = typical >= MIN_EDGED_SIDE * pen.ratio && solid.length <= MAX_EDGED_GATES;
  const colourOf = colouring(picture, hasEdges ? palette.gate : palette.smallGate);

  let current = "";
  for (const { gate, x, y, width, height } of solid) {
    const colour = colourOf(gate);
    if (colour !== current) surface.fillStyle = current = colour;
    const gap = hasEdges || width < 3 || height < 3 ? 0 : 1;
    surface.fillRect(x, y, Math.max(width - gap, 1), Math.max(height - gap, 1));
  }
  surface.strokeStyle = palette.gateEdge;
  surface.lineWidth = pen.thickness(0.7);
  const shift = (surface.lineWidth % 2) / 2;
  for (const { gate, x, y, width, height } of solid) {
    if (hasEdges || isMacro(circuit, gate)) surface.strokeRect(x + shift, y + shift, width, height);
  }
  return colourOf;
}

/** @param {Picture} picture @param {string} plain @returns {Colouring} */
function colouring({ circuit, figures, layers, palette, fixed, path }, plain) {
  if (layers.slack && figures?.slack.length) {
    const { slack, delay = 0 } = figures;
    return (gate) => palette.slackRamp[slackBand(slack[gate], delay)] ?? palette.paper;
  }
  const onPath = new Set(path?.map((pin) => circuit.pinGates[pin]));
  return (gate) => {
    if (onPath.has(gate)) return palette.pathGate;
    if (hasSiteTypes(circuit)) return palette.typedCells[circuit.siteTypes[gate]];
    if (fixed.has(gate)) return palette.fixedGate;
    return isMacro(circuit, gate) ? palette.macro : plain;
  };
}

/** A pad is visible even with no size. A fixed gate has a filled corner. @param {Picture} picture @param {ScreenGate[]} visible */
export function drawFixedMarks({ pen, circuit, palette, fixed }, visible) {
  const { context } = pen;
  for (const { gate, x, y, width, height } of fixed.size ? visible : []) {
    if (isPad(circuit, gate)) {
      const [across, up] = [width, height].map((side) => Math.max(side, pen.thickness(PAD_SIDE)));
      const [left, top] = [x - ((across - width) >> 1), y - ((up - height) >> 1)];
      const hasSize = circuit.sizes[2 * gate] > 0;
      context.fillStyle = hasSize ? palette.padEdge : palette.faintText;
      context.fillRect(left, top, across, up);
      context.fillStyle = palette.pad;
      if (hasSize) context.fillRect(left + 1, top + 1, across - 2, up - 2);
    } else if (fixed.has(gate)) {
      context.fillStyle = palette.faintText;
      const side = Math.min(12 * pen.ratio, width / 2, height / 2);
      context.beginPath();
      context.moveTo(x, y);
      context.lineTo(x + side, y);
      context.lineTo(x, y + side);
      context.fill();
    }
  }
}

/**
 * Each name in the largest size that fits, with the gate's type where that fits too.
 * @param {Picture} picture @param {ScreenGate[]} visible @param {Colouring} colourOf
 */
export function drawNames(picture, visible, colourOf) {
  const { pen, circuit, palette, layers, congestion } = picture;
  /** @type {{ on: ScreenGate, text: string, x: number, y: number, isFaint: boolean }[][]} */
  const bySize = FONT_SIZES.map(() => []);
  const roominess = hasChannels(picture) ? SMALL_CELL_ROOMINESS : 1;
  for (const each of visible) {
    const width = (roominess * each.width) / pen.ratio - 3;
    const height = (roominess * each.height) / pen.ratio;
    if (height < 9 || width < 5) continue;
    const [name, type] = [circuit.names[each.gate], kindOf(circuit, each.gate)];
    const choices = type ? [[name, type], [type], [name]] : [[name]];
    for (const lines of choices) {
      const longest = Math.max(...lines.map((line) => line.length));
      const room = Math.min(width / longest / GLYPH_WIDTH, height / lines.length / LINE_HEIGHT);
      const index = FONT_ROOMS.findIndex((needed) => needed <= room);
      if (index < 0) continue;
      lines.forEach((text, line) => {
        const down = (line - (lines.length - 1) / 2) * FONT_SIZES[index] * LINE_HEIGHT + 0.5;
        const [x, y] = [each.x + each.width / 2, each.y + each.height / 2 + down * pen.ratio];
        bySize[index].push({
          on: each,
          text,
          x: Math.round(x),
          y: Math.round(y),
          isFaint: line > 0,
        });
      });
      break;
    }
  }
  // A few names scattered among many gates say nothing, and a sea of them is slow to draw.
  const named = bySize.flat().filter((label) => !label.isFaint).length;
  const isScattered = visible.length > FEW_GATES && named < visible.length / 3;
  // Among few gates, a patch of the gate's colour keeps the wires from striking a name out.
  const hasPatches = layers.wires && visible.length <= FEW_GATES && !congestion;
  for (const [index, labels] of bySize.entries()) {
    if (FONT_SIZES[index] < CLEAR_FONT_SIZE && (isScattered || named > MAX_LABELS)) break;
    pen.setFont(FONT_SIZES[index]);
    for (const { on, text, x, y, isFaint } of labels) {
      if (hasPatches && !isPad(circuit, on.gate)) {
        const height = FONT_SIZES[index] * pen.ratio;
        const inner = Math.max(on.width - 2 * PIN_CLEARANCE * pen.ratio, 0);
        const width = Math.min(text.length * GLYPH_WIDTH * height + 2 * pen.ratio, inner);
        pen.context.fillStyle = colourOf(on.gate);
        pen.context.fillRect(x - width / 2, y - height / 2, width, height);
      }
      pen.context.fillStyle = isFaint ? palette.faintText : palette.text;
      pen.context.fillText(text, x, y);
    }
  }
}

/** @param {import("#bindings").FlatCircuit} circuit @param {number} gate @param {number} zoom */
export function arePinsShown(circuit, gate, zoom) {
  if (hasRows(circuit)) return rowHeight(circuit) * zoom >= MIN_ROW_FOR_PINS;
  const { sizes, pinStarts, pinOrigin } = circuit;
  const area = sizes[2 * gate] * sizes[2 * gate + 1] * zoom * zoom;
  // Pins that are measured from the centre mostly lie on it, in one heap.
  const hasOwnPins = !isGrid(circuit) && pinOrigin === "corner";
  return hasOwnPins && area >= ROOM_FOR_A_PIN * Math.max(3, pinStarts[gate + 1] - pinStarts[gate]);
}

/** @param {Picture} picture @param {ScreenGate[]} visible */
export function drawPins({ pen, circuit, layout, palette }, visible) {
  // In rows one gate answers for all, which saves asking thousands.
  if (hasRows(circuit) && !arePinsShown(circuit, 0, pen.zoom)) return;
  const half = Math.round(
    Math.min(Math.max((pen.zoom * circuit.unitsPerUserUnit) / 6, 1), 3) * pen.ratio,
  );
  pen.context.fillStyle = palette.pin;
  for (const { gate } of visible) {
    if (!arePinsShown(circuit, gate, pen.zoom)) continue;
    for (let pin = circuit.pinStarts[gate]; pin < circuit.pinStarts[gate + 1]; pin++) {
      const x = Math.round(pen.x(pinCoordinate(circuit, layout, pin, 0)));
      const y = Math.round(pen.y(pinCoordinate(circuit, layout, pin, 1)));
      pen.context.fillRect(x - half, y - half, 2 * half + 1, 2 * half + 1);
    }
  }
}
