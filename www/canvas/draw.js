// Draws a scene on any canvas: the page's own, a thumbnail, or a frame of an animation.

import { number } from "../lib/format.js";
import {
  absentGates,
  drawFixedMarks,
  drawGates,
  drawNames,
  drawPins,
  visibleGates,
} from "./gates.js";
import { cameraOn } from "./camera.js";
import { cellOn, drawnRect, hasChannels } from "./channels.js";
import { extent, isGrid, pinPoint, regionRect } from "../lib/geometry.js";
import { PALETTES, pathColour } from "./palette.js";
import { Pen } from "./pen.js";
import { drawPoints } from "./points.js";
import { Raster } from "./raster.js";
import { drawRows } from "./rows.js";
import { drawSiteTypes } from "./site-types.js";
import { drawSketch } from "./sketch.js";
import { hasRows } from "../lib/rows.js";
import { hasSiteTypes } from "../lib/site-types.js";
import { drawWires } from "./wires.js";
import { DEFAULT_LAYERS } from "../lib/layers.js";

/** @import * as Engine from "#bindings" */
/** @import { Camera } from "./camera.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Context } from "./pen.js" */

/**
 * What is drawn besides a view.
 * @typedef {object} Setting
 * @property {Engine.FlatCircuit} circuit
 * @property {Engine.RegionFacts} [region]
 * @property {number[] | null} [tracedPath]
 * @property {Engine.Congestion | null} [congestion]
 */
/** @typedef {import("../state/visitor.js").View & Setting} Scene */

/**
 * @typedef {object} Look
 * @property {Camera} [camera] Without one, the whole scene is fitted to the canvas.
 * @property {number} [ratio] Device pixels in a CSS pixel.
 * @property {"light" | "dark"} [theme]
 * @property {Partial<typeof DEFAULT_LAYERS>} [layers]
 * @property {(pen: Pen) => void} [underNames] Draws more, which the names are then drawn over.
 */

/**
 * A scene with all that its layers need.
 * @typedef {Scene & { pen: Pen, surface: Context | Raster, palette: Palette, layers: typeof DEFAULT_LAYERS, absent?: Uint8Array, fixed: Set<number>, path?: number[] }} Picture
 */

/** In CSS pixels for each unit. */
const MIN_ZOOM_FOR_GRID = 18;
const MIN_ZOOM_FOR_SITES = 6;
const MAX_GATES_BY_CONTEXT = 250;
const DIMENSION_GAP = 13;
const MAX_CONGESTION_ALPHA = 150;
const MAX_HEAVY_WIRES = 50;

/**
 * @param {Context} context
 * @param {Scene} scene
 * @param {Look} [look]
 * @returns {{ pen: Pen, wireShare: number }} A pen to draw on top with, and the share of wires drawn.
 */
export function draw(context, scene, { camera, ratio = 1, theme = "light", ...look } = {}) {
  const [width, height] = [context.canvas.width / ratio, context.canvas.height / ratio];
  camera ??= cameraOn(extent(scene), width, height, Math.min(width, height) * 0.05);
  const { circuit, figures, congestion } = scene;
  const [pen, palette] = [new Pen(context, camera, ratio), PALETTES[theme]];
  const isInRows = hasRows(circuit);
  // The rows fix the box, and show the room that is left. Points take no room.
  const layers = {
    ...DEFAULT_LAYERS,
    ...look.layers,
    ...((isInRows || circuit.hasPoints) && { box: false, deadSpace: false }),
  };
  const absent = absentGates(scene);
  const fixed = new Set(circuit.fixed);
  const path = scene.tracedPath ?? (layers.path ? figures?.criticalPins : undefined);
  const visible = visibleGates({ ...scene, pen, absent });
  const blocks = circuit.hasPoints ? [] : visible;
  const hasLines =
    !isInRows && pen.zoom >= (isGrid(circuit) ? MIN_ZOOM_FOR_SITES : MIN_ZOOM_FOR_GRID);
  const hatched = layers.deadSpace && figures?.box;
  // A raster has no patterns, and no translucent rectangles.
  const isCrowded =
    visible.length > MAX_GATES_BY_CONTEXT && !hatched && (isGrid(circuit) || !hasLines);
  const surface = isCrowded ? new Raster(pen.width, pen.height) : context;
  const picture = { ...scene, pen, surface, palette, layers, absent, fixed, path };

  surface.fillStyle = palette.paper;
  surface.fillRect(0, 0, pen.width, pen.height);
  if (hasSiteTypes(circuit)) drawSiteTypes(picture);
  if (hasChannels(scene)) drawSites(picture);
  else if (hasLines) drawGrid(picture);
  drawRows(picture);
  if (hatched) pen.fill(hatched, pen.hatch(palette.deadSpace));
  const colourOf = drawGates(picture, blocks);
  const wireShare = layers.wires ? drawWires(picture) : 1;
  if (surface instanceof Raster) surface.copyTo(context);
  if (congestion) drawCongestion(picture, congestion);
  drawFixedMarks(picture, blocks);
  if (layers.pins) drawPins(picture, blocks);
  drawBoxes(picture);
  if (path?.length) drawPath(picture, path);
  if (circuit.hasPoints) drawPoints(picture, visible);
  drawSketch(pen, palette, scene.sketch?.marks ?? []);
  look.underNames?.(pen);
  if (layers.names) drawNames(picture, blocks, colourOf);
  drawMarks(picture);
  return { pen, wireShare };
}

/** Lines between the sites would be taken for wires in the channels, so each site is a faint cell. @param {Picture} picture */
function drawSites({ pen, palette, circuit }) {
  const { left = 0, bottom = 0, right = 0, top = 0 } = circuit.region.bounds ?? {};
  for (let x = left; x < right; x++) {
    for (let y = bottom; y < top; y++) pen.stroke(cellOn(x, y), palette.grid);
  }
}

/** The whole-number positions, which on a grid are its sites. @param {Picture} picture */
function drawGrid({ pen, surface, palette, circuit }) {
  const { scale } = pen;
  const sites = isGrid(circuit) && circuit.region.bounds;
  const [left, top, width, height] = sites ? pen.pixels(sites) : [0, 0, pen.width, pen.height];
  const first = (/** @type {number} */ origin, /** @type {number} */ from) =>
    origin + Math.ceil((from - 0.5 - origin) / scale) * scale;
  surface.fillStyle = palette.grid;
  surface.globalAlpha = sites ? 1 : Math.min(0.6, pen.zoom / 60);
  for (let x = first(pen.originX, left); x < left + width; x += scale)
    surface.fillRect(Math.round(x), top, 1, height);
  for (let y = first(pen.originY, top); y < top + height; y += scale)
    surface.fillRect(left, Math.round(y), width, 1);
  surface.globalAlpha = 1;
}

/** @type {{ congestion: Engine.Congestion, palette: Palette, bitmap: OffscreenCanvas } | undefined} */
let lastHeatMap;

/** @param {Engine.Congestion} congestion @param {Palette} palette */
function heatBitmap(congestion, palette) {
  if (lastHeatMap?.congestion === congestion && lastHeatMap.palette === palette)
    return lastHeatMap.bitmap;
  const { columns, rows, bins } = congestion;
  const peak = bins.reduce((max, bin) => Math.max(max, bin), Number.MIN_VALUE);
  const image = new ImageData(columns, rows);
  bins.forEach((bin, index) => {
    const flipped = (rows - 1 - Math.floor(index / columns)) * columns + (index % columns);
    image.data.set(
      [...palette.heat, MAX_CONGESTION_ALPHA * (Math.max(bin, 0) / peak) ** 0.75],
      4 * flipped,
    );
  });
  const bitmap = new OffscreenCanvas(columns, rows);
  bitmap.getContext("2d")?.putImageData(image, 0, 0);
  bitmap.oncontextlost = () => (lastHeatMap = undefined);
  lastHeatMap = { congestion, palette, bitmap };
  return bitmap;
}

/** @param {Picture} picture @param {Engine.Congestion} congestion */
function drawCongestion({ pen, palette }, congestion) {
  const [{ region }, bitmap] = [congestion, heatBitmap(congestion, palette)];
  const [width, height] = [region.right - region.left, region.top - region.bottom];
  pen.context.drawImage(
    bitmap,
    pen.x(region.left),
    pen.y(region.top),
    width * pen.scale,
    height * pen.scale,
  );
}

/** The outline, and the bounding box with its sides. @param {Picture} picture */
function drawBoxes({ pen, palette, layers, circuit, figures, region }) {
  const topOfView = Math.max(pen.originY / pen.scale + 1, 0);
  const bounds = regionRect(region, topOfView);
  if (bounds) pen.stroke(bounds, palette.box, { weight: hasRows(circuit) ? 1 : 2, outset: 1 });
  if (!layers.box || !figures || isGrid(circuit)) return;
  const { box } = figures;
  pen.stroke(box, palette.box, { dash: 4 });
  // The lengths of the sides would run into an outline, or into pads.
  if (bounds || circuit.padCount) return;
  const { context } = pen;
  const gap = DIMENSION_GAP * pen.ratio;
  pen.setFont(12);
  context.fillStyle = palette.faintText;
  context.fillText(
    number(figures.width),
    pen.x((box.left + box.right) / 2),
    pen.y(box.bottom) + gap,
  );
  context.save();
  context.translate(
    Math.round(pen.x(box.left) - gap),
    Math.round(pen.y((box.bottom + box.top) / 2)),
  );
  context.rotate(-Math.PI / 2);
  context.fillText(number(figures.height), 0, 0);
  context.restore();
}

/** A path's wires are heavy, and its steps through gates light. @param {Picture} picture @param {number[]} pins */
function drawPath({ pen, palette, circuit, layout, layers }, pins) {
  const points = pins.map((pin) => pinPoint(circuit, layout, pin));
  const legs = points.slice(1).map((point, index) => [points[index], point]);
  const [through, wires] = [0, 1].map((parity) => legs.filter((_, index) => index % 2 === parity));
  const colour = pathColour(palette, layers);
  const isShort = wires.length <= MAX_HEAVY_WIRES;
  pen.context.globalAlpha = 0.35;
  pen.trace(through, colour, 1);
  pen.context.globalAlpha = 1;
  pen.trace(wires, colour, isShort ? 2.5 : 1);
  if (isShort) wires.flat().forEach((point) => pen.dot(point, 2.5, colour));
  pen.dot(points[0], 4, palette.paper, colour);
  pen.dot(points[points.length - 1], 4.5, colour);
}

/** What breaks the rules, and the gates of the last move. @param {Picture} picture */
function drawMarks(picture) {
  const { pen, palette, figures, move, absent, missing } = picture;
  for (const gate of missing ?? [])
    pen.stroke(drawnRect(picture, gate), palette.fault, { weight: 2, dash: 4 });
  if (figures?.violationCount) {
    const hatch = pen.hatch(palette.fault);
    for (const overlap of figures.overlaps) pen.fill(overlap, hatch);
    for (const gate of figures.offenders) {
      if (!absent?.[gate]) pen.stroke(drawnRect(picture, gate), palette.fault, { weight: 2 });
    }
  }
  for (const gate of move?.gates ?? []) {
    const look = { weight: 3, outset: 1, dash: move?.accepted ? 0 : 4 };
    pen.stroke(
      drawnRect(picture, gate),
      move?.accepted ? palette.tones.guide : palette.fault,
      look,
    );
  }
}
