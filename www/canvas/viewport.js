// The page's canvas: its size, its camera, and redrawing at most once a frame.

import { computed, signal } from "@preact/signals";
import { select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";
import { pixelsPerRem } from "../lib/dom.js";
import { boxAround, extent, touches, union } from "../lib/geometry.js";
import { lastShift } from "../state/arranging.js";
import { circuit } from "../state/derived.js";
import { lastAction, lineage } from "../state/design.js";
import { OPENING_A_LAYOUT } from "../state/opening.js";
import { isPaused, isRunning, progress } from "../state/run.js";
import { hover, inspected, layers, nets, select as selectGates, selection } from "../state/view.js";
import { theme } from "../state/workspace.js";
import { cameraOn, toLayout } from "./camera.js";
import { draw } from "./draw.js";
import { drawAnnotations, drawNets, drawSelection } from "./highlights.js";
import { PALETTES } from "./palette.js";
import { Pen } from "./pen.js";
import { noteWireShare, scene } from "./scene.js";
import { hasOwnLines } from "./sketch.js";

/** @import { Rect } from "#bindings" */
/** @import { Target } from "../state/view.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Scene } from "./draw.js" */
/** @import { Annotation } from "./highlights.js" */
/**
 * `room` is not drawn. The camera keeps it in view with the layout, for gates to be dragged into.
 * With `hidesNets`, a selected gate's nets are not drawn.
 * @typedef {{ lit: number[], annotations: Annotation[], marquee: Rect | null, room?: Rect, hidesNets?: boolean }} Overlay
 */

export const ZOOM_STEP = 1.5;
const MARGIN = 34;
const USUAL_FONT_SIZE = 16;
const MAX_ZOOM = 400;
/** The camera closes in on a running layout that has shrunk, most of the way, in this time. */
const EASING_MS = 200;
/** A gate that is found is zoomed to this many pixels across, unless it already has half as many. */
const LEGIBLE_SIDE = 36;
/** A step is zoomed in on only if that makes it this many times larger. */
const MIN_CLOSE_UP = 1.5;
/** A design's first frame is its slowest, as the code is not yet warm. More wires wait for the next. */
const MAX_WIRES_AT_FIRST = 10_000;

export const canvas = document.createElement("canvas");
const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { alpha: false }));
const overlay = signal(/** @type {Overlay} */ ({ lit: [], annotations: [], marquee: null }));

/** @type {Camera} */
export let camera = { k: 1, x: 0, y: 0 };
/** Until the user pans, zooms or drags, the camera keeps the whole layout in view. */
let isFitting = true;
let [width, height, followedAt, isRequested] = [0, 0, 0, false];
/** What the camera was last fitted to. @type {Rect | undefined} */
let followed;
/** The drawing's details keep in step with the page's text, which is larger on a projector. */
let magnification = 1;
/** @type {unknown} */
let drawnLineage;

const zooming = /** @type {import("d3-zoom").ZoomBehavior<HTMLCanvasElement, unknown>} */ (zoom())
  .scaleExtent([1e-10, MAX_ZOOM])
  .extent(() => [
    [0, 0],
    [width, height],
  ])
  .on("zoom", ({ transform, sourceEvent }) => {
    camera = transform;
    if (sourceEvent) holdCamera();
  });

/** All that a frame depends on, but for the camera. */
const picture = computed(() => ({
  scene: scene.value,
  theme: theme.value,
  layers: layers.value,
  nets: overlay.value.hidesNets ? [] : nets.value,
  selection: selection.value,
  target: inspected.value,
  ...overlay.value,
}));

/** @param {() => boolean} isPressTaken Whether a press is for moving or selecting gates, and so not for panning. */
export function startViewport(isPressTaken) {
  zooming.filter((event) => event.type === "wheel" || (event.button !== 2 && !isPressTaken()));
  select(canvas).call(zooming).on("dblclick.zoom", null);
  new ResizeObserver(([{ contentRect }]) => {
    ({ width, height } = contentRect);
    magnification = Math.max(1, pixelsPerRem() / USUAL_FONT_SIZE);
    paint();
  }).observe(canvas);
  // A browser that is short of graphics memory drops a canvas, and gives it back blank.
  canvas.addEventListener("contextrestored", redraw);
  watchPixelRatio();
  picture.subscribe(redraw);
  lineage.subscribe(fit);
  lastAction.subscribe((action) => action === OPENING_A_LAYOUT && fit());
  lastShift.subscribe(({ right, up }) =>
    setCamera({ k: camera.k, x: camera.x - right * camera.k, y: camera.y + up * camera.k }),
  );
  isRunning.subscribe(() => {
    // Improve goes on from what is in view, and a locked gate must be seen to stay where it is.
    if (progress.value && !progress.value.isImproving) isFitting = true;
    else if (progress.value && circuit.value?.fixed.length) isFitting = false;
  });
}

/** Draws more over the layout, until it is replaced. @param {Partial<Overlay>} parts */
export function drawOver(parts) {
  overlay.value = { ...overlay.peek(), ...parts };
}

/** The same view, as if the screen's pixels were finer: names, pins and lines grow by that much. */
function magnified() {
  const [k, x, y] = [camera.k, camera.x, camera.y].map((part) => part / magnification);
  return { camera: { k, x, y }, ratio: devicePixelRatio * magnification };
}

/** One that draws as the next frame will. */
export const nextPen = () => new Pen(context, magnified().camera, magnified().ratio);

function redraw() {
  if (!isRequested)
    requestAnimationFrame(() => {
      isRequested = false;
      paint();
    });
  isRequested = true;
}

export function fit() {
  isFitting = true;
  redraw();
}

/** Whether none of a scene is cut off by the canvas's edges. @param {Scene} scene */
export function isAllInView(scene) {
  const [from, to] = [toLayout(camera, 0, height), toLayout(camera, width, 0)];
  const { left, bottom, right, top } = extent(scene);
  return from.x <= left && from.y <= bottom && right <= to.x && top <= to.y;
}

/** Leaves the camera where it is. */
export function holdCamera() {
  isFitting = false;
  redraw();
}

/** @param {number} factor */
export function zoomBy(factor) {
  zooming.scaleBy(select(canvas), factor);
  holdCamera();
}

/** @param {number} right @param {number} down In CSS pixels. */
export function panBy(right, down) {
  setCamera({ k: camera.k, x: camera.x - right, y: camera.y - down });
  holdCamera();
}

/**
 * Selects gates, or a pin or net of theirs, and brings them into view at a size that can be read.
 * @param {number[]} gates @param {{ others?: number[], pinned?: Target }} [more] The others stay selected too.
 */
export function goToGates(gates, { others = [], pinned } = {}) {
  selectGates(pinned ? [] : [...others, ...gates], pinned);
  hover(null);
  const box = scene.value && boxAround(scene.value.circuit, scene.value.layout, gates);
  if (!box) return;
  const longSide = Math.max(box.right - box.left, box.top - box.bottom);
  const isLegible = !longSide || longSide * camera.k >= LEGIBLE_SIDE / 2;
  const centred = cameraOn(
    box,
    width,
    height,
    MARGIN,
    isLegible ? camera.k : LEGIBLE_SIDE / longSide,
  );
  const [from, to] = [
    toLayout(camera, MARGIN, MARGIN),
    toLayout(camera, width - MARGIN, height - MARGIN),
  ];
  const isInView = touches(box, { left: from.x, top: from.y, right: to.x, bottom: to.y });
  if (isInView && centred.k === camera.k) return;
  setCamera(centred);
  holdCamera();
}

/** Where a pointer is, in the layout's units. @param {{ clientX: number, clientY: number }} event */
export function locate({ clientX, clientY }) {
  const { left, top } = canvas.getBoundingClientRect();
  return toLayout(camera, clientX - left, clientY - top);
}

/** @param {Camera} camera */
function setCamera({ k, x, y }) {
  zooming.transform(select(canvas), zoomIdentity.translate(x, y).scale(k));
}

/** The ratio changes, with no change of size, when the window moves to another screen. */
function watchPixelRatio() {
  const resolution = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
  resolution.addEventListener(
    "change",
    () => {
      redraw();
      watchPixelRatio();
    },
    { once: true },
  );
}

function paint() {
  const { scene, theme, nets, selection, target, lit, annotations, marquee, room, ...rest } =
    picture.value;
  const [across, down] = [width, height].map((side) => Math.round(side * devicePixelRatio));
  if (!across || !down) return;
  if (canvas.width !== across || canvas.height !== down)
    [canvas.width, canvas.height] = [across, down];
  const palette = PALETTES[theme];
  if (!scene) {
    context.fillStyle = palette.paper;
    context.fillRect(0, 0, across, down);
    return noteWireShare(1);
  }
  if (isFitting) follow(scene, room);

  const doWiresWait =
    lineage.value !== drawnLineage && scene.circuit.wireCount > MAX_WIRES_AT_FIRST;
  drawnLineage = lineage.value;
  const isSketched = scene.sketch && hasOwnLines(scene.sketch.marks);
  const layers = { ...rest.layers };
  if (doWiresWait || isSketched) layers.wires = false;
  if (isSketched) layers.pins = false;
  const underNames = (/** @type {Pen} */ pen) => drawNets(pen, palette, scene, nets);
  const { pen, wireShare } = draw(context, scene, { ...magnified(), theme, layers, underNames });
  drawAnnotations(pen, palette, annotations);
  drawSelection(pen, palette, scene, [...selection, ...lit], target);
  if (marquee) {
    pen.fill(marquee, palette.selectionFill);
    pen.stroke(marquee, palette.selection);
  }
  noteWireShare(wireShare);
  if (doWiresWait) redraw();
}

/** @param {Scene} scene @param {Rect} [room] */
function follow(scene, room) {
  const on = (/** @type {Rect} */ rect) => cameraOn(rect, width, height, MARGIN * magnification);
  const whole = union(extent(scene), room ?? null);
  const focus = isPaused.value && scene.sketch?.focus;
  const target = focus && on(focus).k > MIN_CLOSE_UP * on(whole).k ? focus : whole;
  const isEased =
    isRunning.value && !isPaused.value && !matchMedia("(prefers-reduced-motion)").matches;
  const [now, old] = [performance.now(), isEased ? (followed ?? target) : target];
  const share = 1 - Math.exp((followedAt - now) / EASING_MS);
  const eased = (/** @type {keyof Rect} */ side) => old[side] + share * (target[side] - old[side]);
  // The view widens at once, or a layout that has grown would be cut off.
  followed = union(target, {
    left: eased("left"),
    bottom: eased("bottom"),
    right: eased("right"),
    top: eased("top"),
  });
  followedAt = now;
  setCamera(on(followed));
}
