// The keys: those of the canvas, and those that work anywhere.

import { byId, isTyping } from "../lib/dom.js";
import { nudge, toggleLock, turn } from "../state/moves.js";
import { allGates } from "../lib/geometry.js";

/** @import { App } from "../main.js" */

/** @type {Record<string, [right: number, up: number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const LONG_STEP = 10;
const PAN_PIXELS = 50;
export const ZOOM_STEP = 1.5;

/** @param {App} app */
export function connectKeyboard({ store, viewport, design, runs }) {
  /** @param {number} step @param {boolean} isAdding */
  function selectAlong(step, isAdding) {
    const { circuit, selection } = store.state;
    if (!circuit) return;
    const count = circuit.names.length;
    const gate = ((selection.at(-1) ?? (step > 0 ? -1 : 0)) + step + count) % count;
    const others = isAdding ? selection.filter((other) => other !== gate) : [];
    viewport.show([gate], others);
  }

  /** @param {KeyboardEvent} event @returns {(() => unknown) | undefined} */
  function canvasAction({ key, shiftKey, ctrlKey, metaKey, altKey }) {
    const { state } = store;
    if (ctrlKey || metaKey || altKey) {
      const selectAll = () => state.circuit && store.set({ selection: allGates(state.circuit) });
      return key === "a" && !altKey ? selectAll : undefined;
    }
    if (key in ARROWS) {
      const [right, up] = ARROWS[key].map((unit) => unit * (shiftKey ? LONG_STEP : 1));
      if (!state.selection.length)
        return () => viewport.panBy(right * PAN_PIXELS, -up * PAN_PIXELS);
      viewport.isFitting = false;
      return () => nudge(design, state, right, up);
    }
    return {
      "+": () => viewport.zoomBy(ZOOM_STEP),
      "=": () => viewport.zoomBy(ZOOM_STEP),
      "-": () => viewport.zoomBy(1 / ZOOM_STEP),
      f: () => viewport.fit(),
      n: () => selectAlong(1, shiftKey),
      p: () => selectAlong(-1, shiftKey),
      l: () => toggleLock(design, state),
      r: () => turn(design, state),
      escape: () => store.set({ selection: [], pinned: null, tracedPath: null }),
    }[key.toLowerCase()];
  }

  /** @param {KeyboardEvent} event */
  function place({ target, shiftKey }) {
    // A number that is still being typed takes effect when its box is left.
    if (target instanceof HTMLInputElement) target.blur();
    runs.place({ improve: shiftKey });
  }

  /** @param {KeyboardEvent} event @returns {(() => unknown) | undefined} */
  function pageAction(event) {
    const [key, isCommand] = [event.key?.toLowerCase(), event.ctrlKey || event.metaKey];
    if (isCommand && key === "enter") return () => place(event);
    if (isTyping(event)) return undefined;
    if (isCommand && key === "z") return () => (event.shiftKey ? design.redo() : design.undo());
    if (isCommand && key === "y") return () => design.redo();
    return key === "/" && !isCommand ? () => byId("find").focus() : undefined;
  }

  /** @param {typeof pageAction} actionFor */
  const listener = (actionFor) => (/** @type {KeyboardEvent} */ event) => {
    const action = actionFor(event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  };
  viewport.canvas.addEventListener("keydown", listener(canvasAction));
  addEventListener("keydown", listener(pageAction), { capture: true });
}
