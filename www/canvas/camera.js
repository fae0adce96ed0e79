// The camera, which says where on the screen each point of the layout is drawn.

/** @import { Rect } from "#bindings" */
/** @import { Point } from "../lib/geometry.js" */

/**
 * A point (x, y) of the layout is drawn at (camera.x + k x, camera.y - k y).
 * @typedef {{ k: number, x: number, y: number }} Camera
 */

/**
 * The camera that has a rectangle at the centre of a canvas, as large as fits within a margin.
 * @param {Rect} rect @param {number} width @param {number} height @param {number} margin
 * @returns {Camera}
 */
export function cameraOn(rect, width, height, margin, maxZoom = Infinity) {
  const room = (/** @type {number} */ side) => Math.max(side - 2 * margin, side / 2);
  const k = Math.min(
    maxZoom,
    room(width) / Math.max(rect.right - rect.left, 1),
    room(height) / Math.max(rect.top - rect.bottom, 1),
  );
  return {
    k,
    x: (width - k * (rect.left + rect.right)) / 2,
    y: (height + k * (rect.bottom + rect.top)) / 2,
  };
}

/** @param {Camera} camera @param {number} x @param {number} y @returns {Point} */
export const toLayout = (camera, x, y) => ({
  x: (x - camera.x) / camera.k,
  y: (camera.y - y) / camera.k,
});
