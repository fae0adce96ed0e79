// The keys of the canvas.

import { allGates } from "../lib/geometry.js";
import { circuit } from "../state/derived.js";
import { nudge, toggleLock, turn } from "../state/moves.js";
import { select, selection } from "../state/view.js";
import { ZOOM_STEP, canvas, fit, goToGates, holdCamera, panBy, zoomBy } from "./viewport.js";

/** @type {Record<string, [right: number, up: number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const LONG_STEP = 10;
const PAN_PIXELS = 50;

export function startCanvasKeys() {
  canvas.addEventListener("keydown", (event) => {
    const action = actionFor(event);
    if (action) event.preventDefault();
    action?.();
  });
}

/** @param {number} step @param {boolean} isAdding */
function selectAlong(step, isAdding) {
  const count = circuit.value?.names.length;
  if (!count) return;
  const gate = ((selection.value.at(-1) ?? (step > 0 ? -1 : 0)) + step + count) % count;
  goToGates([gate], { others: isAdding ? selection.value.filter((other) => other !== gate) : [] });
}

/** @param {KeyboardEvent} event @returns {(() => unknown) | undefined} */
function actionFor({ key, shiftKey, ctrlKey, metaKey, altKey }) {
  if (ctrlKey || metaKey || altKey)
    return key === "a" && !altKey
      ? () => circuit.value && select(allGates(circuit.value))
      : undefined;
  if (key in ARROWS) {
    const [right, up] = ARROWS[key].map((unit) => unit * (shiftKey ? LONG_STEP : 1));
    if (!selection.value.length) return () => panBy(right * PAN_PIXELS, -up * PAN_PIXELS);
    return () => {
      holdCamera();
      nudge({ right, up });
    };
  }
  return {
    "+": () => zoomBy(ZOOM_STEP),
    "=": () => zoomBy(ZOOM_STEP),
    "-": () => zoomBy(1 / ZOOM_STEP),
    f: fit,
    n: () => selectAlong(1, shiftKey),
    p: () => selectAlong(-1, shiftKey),
    l: toggleLock,
    r: turn,
  }[key.toLowerCase()];
}
