// Mouse, pen and touch on the canvas: hovering, selecting and dragging. The viewport pans and zooms.

import { computed } from "@preact/signals";
import { allGates, gateRect, isGrid, touches } from "../lib/geometry.js";
import { snapped } from "../lib/snapping.js";
import { circuit } from "../state/derived.js";
import { design, files } from "../state/design.js";
import { beginDrag, movable } from "../state/moves.js";
import { isRunning } from "../state/run.js";
import { hover, layers, select, selection } from "../state/view.js";
import { pick } from "./picking.js";
import { dotRadius } from "./points.js";
import { scene } from "./scene.js";
import {
  camera,
  canvas,
  drawOver,
  fit,
  holdCamera,
  isAllInView,
  locate,
  nextPen,
} from "./viewport.js";

/** @import { Point } from "../lib/geometry.js" */
/** @import { Target } from "../state/view.js" */
/** @import { Scene } from "./draw.js" */

/**
 * @typedef {object} Press
 * @property {"drag" | "marquee" | "pan"} kind
 * @property {PointerEvent} down
 * @property {Scene} scene As it was at the press.
 * @property {Point} from In the layout's units.
 * @property {Target | null} target
 * @property {number[]} gates Those that a drag moves.
 * @property {ReturnType<typeof beginDrag>} [drag]
 * @property {{ right: number, up: number }} [shift] None until the pointer has moved.
 */

/** In CSS pixels. */
const CLICK_SLOP = 4;
/** A finger rolls as it taps, and that must not move a gate. */
const TAP_SLOP = 9;
const SNAP_DISTANCE = 6;
/** Where gates are smaller than this, dragging pans: they fill the view and leave nothing to hold. */
const MIN_GRABBED_SIDE = 20;
const MIN_GRABBED_RADIUS = 4;
const FEW_GATES = 100;

/** @type {Press | null} */
let press = null;

export const isPressTaken = () => press !== null && press.kind !== "pan";

export function startPointer() {
  canvas.addEventListener("pointerdown", onDown);
  canvas.addEventListener("pointermove", (event) =>
    press ? onMove(press, event) : onHover(event),
  );
  canvas.addEventListener("pointerup", onUp);
  canvas.addEventListener("pointercancel", cancel);
  canvas.addEventListener("pointerleave", () => hover(null));
  addEventListener("keydown", (event) => event.key === "Escape" && cancel(), { capture: true });
  // A press on the canvas also ends the typing of a name, which is no reason to drop the drag.
  const parts = [computed(() => design.value.arrangement), computed(() => design.value.goal)];
  for (const basis of [...parts, files, circuit, isRunning])
    basis.subscribe(() => press?.kind === "drag" && cancel());
}

/** @param {PointerEvent} event */
const targetAt = (event) =>
  scene.value ? pick(scene.value, locate(event), nextPen(), layers.value) : null;

/** The gates that a drag from here would move. @param {Target | null} target */
function grabbed(target) {
  const whole = circuit.value;
  if (!target || target.isNet || !whole || !movable([target.gate]).length) return [];
  if (selection.value.includes(target.gate)) return movable(selection.value);
  const [width, height] = whole.sizes.subarray(2 * target.gate);
  const isLarge = whole.hasPoints
    ? dotRadius(whole, camera.k) >= MIN_GRABBED_RADIUS
    : Math.sqrt(width * height) * camera.k >= MIN_GRABBED_SIDE;
  return isLarge || whole.names.length <= FEW_GATES ? [target.gate] : [];
}

/** @param {Point} from @param {Point} to */
const rectBetween = (from, to) => ({
  left: Math.min(from.x, to.x),
  right: Math.max(from.x, to.x),
  bottom: Math.min(from.y, to.y),
  top: Math.max(from.y, to.y),
});

function cancel() {
  press?.drag?.end();
  press = null;
  drawOver({ marquee: null });
}

/** @param {PointerEvent} down */
function onDown(down) {
  // A second finger makes a pinch.
  if (!down.isPrimary || down.button !== 0 || !scene.value) return cancel();
  const target = targetAt(down);
  const gates = down.altKey ? [] : grabbed(target);
  const kind = down.shiftKey ? "marquee" : gates.length ? "drag" : "pan";
  press = { kind, down, scene: scene.value, from: locate(down), target, gates };
  canvas.setPointerCapture(down.pointerId);
}

/** @param {Press} press @param {PointerEvent} event */
function onMove(press, event) {
  const { kind, down, scene, from, gates } = press;
  const travelled = Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY);
  const slop = event.pointerType === "touch" ? TAP_SLOP : CLICK_SLOP;
  if (event.pointerId !== down.pointerId || (!press.shift && travelled < slop)) return;
  if (!press.shift && kind === "drag") {
    holdCamera();
    select(gates);
    hover(null);
    press.drag = beginDrag(gates);
  }
  const [old, to] = [(press.shift ??= { right: 0, up: 0 }), locate(event)];
  if (kind === "marquee") drawOver({ marquee: rectBetween(from, to) });
  if (kind !== "drag") return;
  const tolerance = SNAP_DISTANCE / camera.k;
  // A cell goes to the site under the pointer, wherever it was taken hold of.
  const along = (/** @type {"x" | "y"} */ axis) =>
    isGrid(scene.circuit) ? Math.floor(to[axis]) - Math.floor(from[axis]) : to[axis] - from[axis];
  const shift = snapped(scene.circuit, scene.layout, gates, along("x"), along("y"), tolerance);
  if (shift.right !== old.right || shift.up !== old.up) press.drag?.show((press.shift = shift));
}

/** @param {PointerEvent} event */
function onUp(event) {
  if (event.pointerId !== press?.down.pointerId) return;
  const { kind, scene: before, from, target, drag, shift } = press;
  press = null;
  drag?.end(shift);
  // The camera stands still for a drag, but must not stay so with a gate over the edge.
  if (drag && scene.value && isAllInView(before) && !isAllInView(scene.value)) fit();
  if (!shift) click(target, event.shiftKey || event.ctrlKey || event.metaKey);
  else if (kind === "marquee") {
    const marquee = rectBetween(from, locate(event));
    const inside = allGates(before.circuit).filter((gate) =>
      touches(marquee, gateRect(before.circuit, before.layout, gate)),
    );
    select([...new Set([...selection.value, ...inside])]);
  }
  cancel();
}

/** @param {PointerEvent} event */
function onHover(event) {
  if (event.buttons) return;
  const target = isRunning.value ? null : targetAt(event);
  canvas.dataset.cursor = grabbed(target).length ? "move" : target ? "pointer" : "";
  hover(target);
}

/** @param {Target | null} target @param {boolean} isAdding */
function click(target, isAdding) {
  if (target?.pin !== undefined && !isAdding) return select([], target);
  const others = isAdding ? selection.value.filter((gate) => gate !== target?.gate) : [];
  const isRemoved = isAdding && others.length < selection.value.length;
  select(target && !isRemoved ? [...others, target.gate] : others);
}
