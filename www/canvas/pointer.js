// Mouse, pen and touch on the canvas: hovering, selecting and dragging. The viewport pans and zooms.

import { movable, moved, snapped } from "../state/moves.js";
import { allGates, gateRect, touches } from "../lib/geometry.js";
import { pick } from "./picking.js";
import { dotRadius } from "./points.js";
import { sceneOf } from "./viewport.js";

/** @import { App } from "../main.js" */
/** @import { FlatLayout } from "#bindings" */
/** @import { Target } from "../state/store.js" */
/** @import { Point } from "../lib/geometry.js" */

/**
 * @typedef {object} Press
 * @property {"drag" | "marquee" | "pan"} kind
 * @property {number} pointerId
 * @property {Point} from In the layout's units.
 * @property {Point} client
 * @property {Target | null} target
 * @property {number[]} gates Those that a drag moves.
 * @property {FlatLayout} layout As it was at the press.
 * @property {boolean} hasMoved
 * @property {{ right: number, up: number }} shift
 */

/** In CSS pixels. */
const CLICK_SLOP = 4;
/** A finger rolls as it taps, and that must not move a gate. */
const TAP_SLOP = 9;
const SNAP_DISTANCE = 6;
/** Where gates are smaller than this, dragging pans: they fill the view and leave nothing to hold. */
const MIN_GRABBED_SIDE = 20;
const MIN_GRABBED_RADIUS = 4;

/** @param {App} app */
export function connectPointer({ store, viewport, design }) {
  const { canvas } = viewport;
  /** @type {Press | null} */
  let press = null;
  viewport.claimsPress = () => press !== null && press.kind !== "pan";

  /** @param {PointerEvent} event */
  function targetAt(event) {
    const scene = sceneOf(store.state);
    return scene && pick(scene, viewport.locate(event), viewport.pen, store.state.layers);
  }

  /** The gates that a drag from here would move. @param {Target | null} target */
  function grabbed(target) {
    const { state } = store;
    if (!target || target.isNet || !state.circuit || !movable(state, [target.gate]).length)
      return [];
    if (state.selection.includes(target.gate)) return movable(state, state.selection);
    const [width, height] = state.circuit.sizes.subarray(2 * target.gate);
    const isLarge = state.circuit.hasPoints
      ? dotRadius(state.circuit, viewport.camera.k) >= MIN_GRABBED_RADIUS
      : Math.sqrt(width * height) * viewport.camera.k >= MIN_GRABBED_SIDE;
    const isFew = state.circuit.names.length <= 100;
    return isLarge || isFew ? [target.gate] : [];
  }

  function cancel() {
    if (press?.kind === "drag" && press.hasMoved) design.cancelPreview();
    [press, viewport.marquee] = [null, null];
    viewport.redraw();
  }

  canvas.addEventListener("pointerdown", (event) => {
    const { layout } = store.state;
    // A second finger makes a pinch.
    if (!event.isPrimary || event.button !== 0 || !layout) return cancel();
    const target = targetAt(event);
    const gates = event.altKey ? [] : grabbed(target);
    press = {
      ...{ target, gates, layout, pointerId: event.pointerId, hasMoved: false },
      kind: event.shiftKey ? "marquee" : gates.length ? "drag" : "pan",
      from: viewport.locate(event),
      client: { x: event.clientX, y: event.clientY },
      shift: { right: 0, up: 0 },
    };
    canvas.setPointerCapture(event.pointerId);
  });

  canvas.addEventListener("pointermove", (event) => {
    if (!press) return event.buttons ? undefined : hover(event);
    if (event.pointerId !== press.pointerId) return;
    const travelled = Math.hypot(event.clientX - press.client.x, event.clientY - press.client.y);
    const slop = event.pointerType === "touch" ? TAP_SLOP : CLICK_SLOP;
    if (!press.hasMoved && travelled < slop) return;
    if (!press.hasMoved && press.kind === "drag") {
      viewport.isFitting = false;
      store.set({ selection: press.gates, hover: null, pinned: null });
    }
    press.hasMoved = true;
    const [from, to] = [press.from, viewport.locate(event)];
    if (press.kind === "marquee") {
      const [left, right] = [Math.min(from.x, to.x), Math.max(from.x, to.x)];
      const [bottom, top] = [Math.min(from.y, to.y), Math.max(from.y, to.y)];
      viewport.marquee = { left, bottom, right, top };
      viewport.redraw();
    } else if (press.kind === "drag" && store.state.circuit) {
      const { gates, layout } = press;
      const shift = snapped(
        store.state.circuit,
        layout,
        gates,
        to.x - from.x,
        to.y - from.y,
        SNAP_DISTANCE / viewport.camera.k,
      );
      if (shift.right === press.shift.right && shift.up === press.shift.up) return;
      press.shift = shift;
      design.preview(moved(store.state, layout, gates, shift.right, shift.up));
    }
  });

  canvas.addEventListener("pointerup", (event) => {
    if (event.pointerId !== press?.pointerId) return;
    const { kind, hasMoved, target, shift } = press;
    const [scene, { marquee }] = [sceneOf(store.state), viewport];
    if (!hasMoved) {
      click(target, event.shiftKey || event.ctrlKey || event.metaKey);
    } else if (scene && marquee) {
      const inside = allGates(scene.circuit).filter((gate) =>
        touches(marquee, gateRect(scene.circuit, scene.layout, gate)),
      );
      store.set({ selection: [...new Set([...store.state.selection, ...inside])], pinned: null });
    } else if (scene && kind === "drag" && (shift.right || shift.up)) {
      press = null;
      design.commit(scene.layout);
    }
    cancel();
  });

  canvas.addEventListener("pointercancel", cancel);
  canvas.addEventListener("pointerleave", () => store.set({ hover: null }));
  addEventListener("keydown", (event) => event.key === "Escape" && cancel(), { capture: true });
  store.watch(["circuit", "view"], () => press?.kind === "drag" && cancel());

  /** @param {PointerEvent} event */
  function hover(event) {
    const target = store.state.status === "running" ? null : targetAt(event);
    const { hover } = store.state;
    canvas.dataset.cursor = grabbed(target).length ? "move" : target ? "pointer" : "";
    const isSame =
      target?.gate === hover?.gate && target?.pin === hover?.pin && target?.isNet === hover?.isNet;
    if (!isSame) store.set({ hover: target });
  }

  /** @param {Target | null} target @param {boolean} isAdding */
  function click(target, isAdding) {
    const { selection } = store.state;
    if (target?.pin !== undefined && !isAdding) return store.set({ selection: [], pinned: target });
    const others = isAdding ? selection.filter((gate) => gate !== target?.gate) : [];
    const isRemoved = isAdding && others.length < selection.length;
    store.set({
      selection: target && !isRemoved ? [...others, target.gate] : others,
      pinned: null,
    });
  }
}
