// The page's canvas: its size, its camera, and redrawing at most once a frame.

import { select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";
import { coalesced } from "../lib/async.js";
import { inspected, shown } from "../state/store.js";
import { draw } from "./draw.js";
import { cameraOn, toLayout } from "./camera.js";
import { boxAround, extent, gateRect, isGrid, pinPoint, touches } from "../lib/geometry.js";
import { PALETTES } from "./palette.js";
import { Pen } from "./pen.js";

/** @import { EngineClient } from "../engine/client.js" */
/** @import { Congestion, Rect } from "#bindings" */
/** @import { State, Store } from "../state/store.js" */
/** @import { Scene } from "./draw.js" */
/** @import { Camera } from "./camera.js" */

const MARGIN = 34;
const USUAL_FONT_SIZE = 16;
const MAX_ZOOM = 400;
/** The camera goes most of the way to a running layout in this time. */
const EASING_MS = 80;
/** A gate that is found is zoomed to this many pixels across, unless it already has half as many. */
const LEGIBLE_SIDE = 36;
/** Where no more than this share of the wires can be drawn, their density is shown as well. */
const CROWDED_SHARE = 1 / 8;
/** A step is zoomed in on only if that makes it this many times larger. */
const MIN_CLOSE_UP = 1.5;
const MAX_NET_PINS_DRAWN = 400;
/** A design's first frame is its slowest, as the code is not yet warm. More wires wait for the next. */
const MAX_WIRES_AT_FIRST = 10_000;

/** @param {State} state @returns {Scene | null} */
export function sceneOf(state) {
  const { circuit, problem, view, tracedPath, progress } = state;
  const { layout, figures } = shown(state);
  if (!circuit || !layout) return null;
  // At full speed the last move of each frame would only flicker.
  const move = progress && !progress.isPaused ? undefined : view?.move;
  return {
    ...view,
    circuit,
    layout,
    figures,
    move,
    region: problem?.region,
    tracedPath: figures && tracedPath,
  };
}

export class Viewport {
  /** @type {Camera} */
  camera = { k: 1, x: 0, y: 0 };
  /** Until the user pans, zooms or drags, the camera keeps the whole layout in view. */
  isFitting = true;
  /** Whether a press is for moving or selecting gates, and so not for panning. */
  claimsPress = () => false;
  /** Told what each frame showed, for the legend. @type {(facts: { wireShare: number, hasCongestion: boolean }) => void} */
  onDrawn = () => {};
  /** @type {Rect | null} */
  marquee = null;
  /** Draws on top of each frame, for a lesson. @type {(pen: Pen) => void} */
  overlay = () => {};

  #store;
  #context;
  #zoom;
  #width = 0;
  #height = 0;
  #isRequested = false;
  #isCrowded = false;
  /** The gates of a diagram's node that is pointed at. @type {number[]} */
  #lit = [];
  /** @type {symbol | undefined} */
  #drawnDesign;
  #followedAt = 0;
  /** The drawing's details keep in step with the page's text, which is larger on a projector. */
  #magnification = 1;
  /** @type {{ figures: unknown, map: Congestion } | null} */
  #congestion = null;
  #fetchCongestion;

  /** @param {HTMLCanvasElement} canvas @param {Store} store @param {EngineClient} engine */
  constructor(canvas, store, engine) {
    this.canvas = canvas;
    this.#store = store;
    this.#context = /** @type {CanvasRenderingContext2D} */ (
      canvas.getContext("2d", { alpha: false })
    );
    this.#zoom = /** @type {import("d3-zoom").ZoomBehavior<HTMLCanvasElement, unknown>} */ (zoom())
      .scaleExtent([1e-10, MAX_ZOOM])
      .extent(() => [
        [0, 0],
        [this.#width, this.#height],
      ])
      .filter((event) => event.type === "wheel" || (event.button !== 2 && !this.claimsPress()))
      .on("zoom", ({ transform, sourceEvent }) => {
        this.camera = transform;
        if (sourceEvent) this.#holdCamera();
      });
    select(canvas).call(this.#zoom).on("dblclick.zoom", null);

    this.#fetchCongestion = coalesced(async () => {
      const [{ spec }, { layout, figures }] = [store.state, shown(store.state)];
      if (!spec || !layout || figures === this.#congestion?.figures) return;
      const map = await engine.evaluate(spec, (it) => it.congestion(layout)).catch(() => null);
      if (!map) return;
      this.#congestion = { figures, map };
      this.redraw();
    });

    new ResizeObserver(([{ contentRect }]) => {
      [this.#width, this.#height] = [contentRect.width, contentRect.height];
      const fontSize = parseFloat(getComputedStyle(document.documentElement).fontSize);
      this.#magnification = Math.max(1, fontSize / USUAL_FONT_SIZE);
      this.#paint();
    }).observe(canvas);
    // A browser that is short of graphics memory drops a canvas, and gives it back blank.
    canvas.addEventListener("contextrestored", () => this.redraw());
    this.#watchPixelRatio();
    store.watch(["designId"], () => ([this.isFitting, this.#congestion] = [true, null]));
    store.watch(["status"], ({ status, progress, circuit }) => {
      // Improve goes on from what is in view, and a locked gate must be seen to stay where it is.
      if (status === "running" && !progress?.isImproving) this.isFitting = true;
      else if (status === "running" && circuit?.fixed.length) this.isFitting = false;
      this.redraw();
    });
    store.watch(
      [
        "circuit",
        "problem",
        "layout",
        "figures",
        "view",
        "selection",
        "hover",
        "pinned",
        "nets",
        "tracedPath",
        "layers",
        "theme",
      ],
      () => this.redraw(),
    );
  }

  /** One that draws as the next frame will. */
  get pen() {
    const { camera, ratio } = this.#magnified();
    return new Pen(this.#context, camera, ratio);
  }

  /** The same view, as if the screen's pixels were finer: names, pins and lines grow by that much. */
  #magnified() {
    const [{ k, x, y }, times] = [this.camera, this.#magnification];
    const camera = { k: k / times, x: x / times, y: y / times };
    return { camera, ratio: devicePixelRatio * times };
  }

  redraw() {
    if (this.#isRequested) return;
    this.#isRequested = true;
    requestAnimationFrame(() => {
      this.#isRequested = false;
      this.#paint();
    });
  }

  fit() {
    this.isFitting = true;
    this.redraw();
  }

  /** Marks gates as a selection is marked, without selecting them. @param {number[]} gates */
  light(gates) {
    this.#lit = gates;
    this.redraw();
  }

  /** @param {number} factor */
  zoomBy(factor) {
    this.#zoom.scaleBy(select(this.canvas), factor);
    this.#holdCamera();
  }

  /** @param {number} right @param {number} down In CSS pixels. */
  panBy(right, down) {
    this.#setCamera({ k: this.camera.k, x: this.camera.x - right, y: this.camera.y - down });
    this.#holdCamera();
  }

  /**
   * Selects gates, and brings them into view at a size that can be read.
   * @param {number[]} gates @param {number[]} [others] These stay selected too.
   */
  show(gates, others = []) {
    this.#store.set({ selection: [...others, ...gates], hover: null, pinned: null });
    const scene = sceneOf(this.#store.state);
    const box = scene && boxAround(scene.circuit, scene.layout, gates);
    if (!box) return;
    const longSide = Math.max(box.right - box.left, box.top - box.bottom);
    const isLegible = !longSide || longSide * this.camera.k >= LEGIBLE_SIDE / 2;
    const maxZoom = isLegible ? this.camera.k : LEGIBLE_SIDE / longSide;
    const centred = cameraOn(box, this.#width, this.#height, MARGIN, maxZoom);
    const from = toLayout(this.camera, MARGIN, MARGIN);
    const to = toLayout(this.camera, this.#width - MARGIN, this.#height - MARGIN);
    const isInView = touches(box, { left: from.x, top: from.y, right: to.x, bottom: to.y });
    if (isInView && centred.k === this.camera.k) return;
    this.#setCamera(centred);
    this.#holdCamera();
  }

  /** Where a pointer is, in the layout's units. @param {{ clientX: number, clientY: number }} event */
  locate({ clientX, clientY }) {
    const { left, top } = this.canvas.getBoundingClientRect();
    return toLayout(this.camera, clientX - left, clientY - top);
  }

  /** Leaves the camera where the user has put it. */
  #holdCamera() {
    this.isFitting = false;
    this.redraw();
  }

  /** @param {Camera} camera */
  #setCamera({ k, x, y }) {
    this.#zoom.transform(select(this.canvas), zoomIdentity.translate(x, y).scale(k));
  }

  /** The ratio changes, with no change of size, when the window moves to another screen. */
  #watchPixelRatio() {
    const onChange = () => (this.redraw(), this.#watchPixelRatio());
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", onChange, {
      once: true,
    });
  }

  #paint() {
    const { canvas } = this;
    const { state } = this.#store;
    const ratio = devicePixelRatio;
    const [width, height] = [Math.round(this.#width * ratio), Math.round(this.#height * ratio)];
    if (!width || !height) return;
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    const scene = sceneOf(state);
    if (!scene) {
      this.#context.fillStyle = PALETTES[state.theme].paper;
      this.#context.fillRect(0, 0, width, height);
      return this.onDrawn({ wireShare: 1, hasCongestion: false });
    }
    if (this.isFitting) this.#follow(scene, state);

    const wantsCongestion = Boolean(scene.figures) && (state.layers.congestion || this.#isCrowded);
    if (wantsCongestion && scene.figures !== this.#congestion?.figures) this.#fetchCongestion();
    const congestion = wantsCongestion ? this.#congestion?.map : null;
    const doWiresWait =
      state.designId !== this.#drawnDesign && scene.circuit.wireCount > MAX_WIRES_AT_FIRST;
    this.#drawnDesign = state.designId;
    // A sketch's own lines would be lost among the wires and pins.
    const isSketched = scene.sketch?.marks.some(
      ({ shape, tone }) => shape === "arrow" || (shape === "line" && tone !== "guide"),
    );
    const layers = { ...state.layers };
    if (doWiresWait || isSketched) layers.wires = false;
    if (isSketched) layers.pins = false;
    const underNames = (/** @type {Pen} */ pen) => this.#drawNets(pen, scene, state);
    const look = { ...this.#magnified(), theme: state.theme, layers, underNames };
    const { pen, wireShare } = draw(this.#context, { ...scene, congestion }, look);
    this.overlay(pen);
    this.#drawHighlights(pen, scene, state);
    this.onDrawn({ wireShare, hasCongestion: Boolean(congestion) });
    const isCrowded = wireShare <= CROWDED_SHARE;
    if (doWiresWait || isCrowded !== this.#isCrowded) this.redraw();
    this.#isCrowded = isCrowded;
  }

  /** @param {Scene} scene @param {State} state */
  #follow(scene, { progress }) {
    const on = (/** @type {Rect} */ rect) =>
      cameraOn(rect, this.#width, this.#height, MARGIN * this.#magnification);
    const whole = on(extent(scene));
    const closeUp = progress?.isPaused && scene.sketch?.focus ? on(scene.sketch.focus) : whole;
    const target = closeUp.k > MIN_CLOSE_UP * whole.k ? closeUp : whole;
    const isEased =
      progress && !progress.isPaused && !matchMedia("(prefers-reduced-motion)").matches;
    const now = performance.now();
    const share = 1 - Math.exp((this.#followedAt - now) / EASING_MS);
    this.#followedAt = now;
    const towards = (/** @type {keyof Camera} */ key) =>
      isEased ? this.camera[key] + share * (target[key] - this.camera[key]) : target[key];
    this.#setCamera({ k: towards("k"), x: towards("x"), y: towards("y") });
  }

  /** Those of whatever is being inspected. @param {Pen} pen @param {Scene} scene @param {State} state */
  #drawNets(pen, { circuit, layout, figures }, state) {
    const colour = PALETTES[state.theme].selection;
    let pinsLeft = MAX_NET_PINS_DRAWN;
    for (const net of inspected(state) && figures ? state.nets : []) {
      const points = net.pins.slice(0, pinsLeft).map((pin) => pinPoint(circuit, layout, pin));
      if (points.length < 2) break;
      pinsLeft -= points.length;
      const inset = isGrid(circuit) ? 0.5 : 0;
      const { left, bottom, right, top } = net.box;
      pen.stroke(
        { left: left + inset, bottom: bottom + inset, right: right + inset, top: top + inset },
        colour,
        { dash: 3 },
      );
      pen.trace(
        points.slice(1).map((point) => [points[0], point]),
        colour,
        1.75,
      );
      for (const point of points) pen.dot(point, 2.5, colour);
    }
  }

  /** The selection, and whatever is being inspected. @param {Pen} pen @param {Scene} scene @param {State} state */
  #drawHighlights(pen, { circuit, layout }, state) {
    const { selection: colour, selectionFill, paper } = PALETTES[state.theme];
    const target = inspected(state);
    for (const gate of [...state.selection, ...this.#lit]) {
      const rect = gateRect(circuit, layout, gate);
      pen.fill(rect, selectionFill);
      pen.stroke(rect, colour, { weight: 2.5 });
    }
    if (target && !target.isNet) {
      if (target.pin !== undefined)
        pen.dot(pinPoint(circuit, layout, target.pin), 5, paper, colour);
      else pen.stroke(gateRect(circuit, layout, target.gate), colour, { weight: 1.5 });
    }
    if (this.marquee) {
      pen.fill(this.marquee, selectionFill);
      pen.stroke(this.marquee, colour);
    }
  }
}
