// Draws shapes given in the layout's units. It works in whole device pixels, which keeps edges
// sharp on any screen and spares a software renderer all anti-aliasing.

import { MONOSPACE } from "./palette.js";

/** @import { Rect } from "#bindings" */
/** @import { Camera } from "./camera.js" */
/** @import { Point } from "../lib/geometry.js" */
/** @typedef {CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D} Context */

/** Shapes are cut off this far outside the canvas: dashing a huge one would take for ever. */
const OVERHANG = 16;
const HATCH_SPACING = 6;
/** In CSS pixels. A rectangle with no size has no edges to stroke, so it gets a ring. */
const RING_RADIUS = 8;
const BEND_RADIUS = 9;

export class Pen {
  /** @param {Context} context @param {Camera} camera @param {number} ratio Device pixels in a CSS pixel. */
  constructor(context, camera, ratio) {
    this.context = context;
    this.ratio = ratio;
    this.width = context.canvas.width;
    this.height = context.canvas.height;
    /** CSS pixels in a unit, by which the level of detail is chosen. */
    this.zoom = camera.k;
    this.scale = camera.k * ratio;
    this.originX = Math.round(camera.x * ratio);
    this.originY = Math.round(camera.y * ratio);
  }

  /** @param {number} x */
  x(x) {
    return this.originX + this.scale * x;
  }

  /** @param {number} y */
  y(y) {
    return this.originY - this.scale * y;
  }

  /** A thickness in whole device pixels. @param {number} cssPixels */
  thickness(cssPixels) {
    return Math.max(1, Math.round(cssPixels * this.ratio));
  }

  /** @param {number} x @param {number} y In device pixels. */
  sees(x, y) {
    return x >= 0 && y >= 0 && x <= this.width && y <= this.height;
  }

  /** @param {Rect} rect @returns {[x: number, y: number, width: number, height: number]} */
  pixels({ left, bottom, right, top }) {
    const [x, y] = [clamp(this.x(left), this.width), clamp(this.y(top), this.height)];
    return [x, y, clamp(this.x(right), this.width) - x, clamp(this.y(bottom), this.height) - y];
  }

  /** @param {Rect} rect @param {string | CanvasPattern} style */
  fill(rect, style) {
    this.context.fillStyle = style;
    this.context.fillRect(...this.pixels(rect));
  }

  /** @param {Rect} rect @param {string} colour @param {{ weight?: number, dash?: number, outset?: number }} [look] */
  stroke(rect, colour, { weight = 1, dash = 0, outset = 0 } = {}) {
    const { context } = this;
    const [x, y, width, height] = this.pixels(rect);
    const [line, out] = [this.thickness(weight), Math.round(outset * this.ratio)];
    const shift = (line % 2) / 2 - out;
    context.strokeStyle = colour;
    context.lineWidth = line;
    if (dash) context.setLineDash([dash * this.ratio, dash * this.ratio]);
    if (rect.left === rect.right && rect.bottom === rect.top) {
      context.beginPath();
      context.arc(x, y, RING_RADIUS * this.ratio + out, 0, 2 * Math.PI);
      context.stroke();
    } else context.strokeRect(x + shift, y + shift, width + 2 * out, height + 2 * out);
    if (dash) context.setLineDash([]);
  }

  /** @param {Point[][]} lines @param {string} colour @param {number} weight */
  trace(lines, colour, weight) {
    const { context } = this;
    context.beginPath();
    for (const [first, ...rest] of lines) {
      context.moveTo(this.x(first.x), this.y(first.y));
      for (const point of rest) context.lineTo(this.x(point.x), this.y(point.y));
    }
    context.strokeStyle = colour;
    context.lineWidth = weight * this.ratio;
    context.lineJoin = context.lineCap = "round";
    context.stroke();
    context.lineJoin = "miter";
    context.lineCap = "butt";
  }

  /**
   * Lines with rounded bends, which tell a wire that turns from two that cross.
   * @param {Point[][]} lines @param {string} colour @param {number} weight
   */
  traceRounded(lines, colour, weight) {
    const { context } = this;
    context.beginPath();
    for (const line of lines) {
      const points = line.map(({ x, y }) => [this.x(x), this.y(y)]);
      for (const [index, [x, y]] of points.entries()) {
        const [before, after] = [points[index - 1], points[index + 1]];
        if (!before) context.moveTo(x, y);
        else if (!after) context.lineTo(x, y);
        else {
          const sides = [before, after].map((end) => Math.hypot(end[0] - x, end[1] - y));
          const radius = Math.min(BEND_RADIUS * this.ratio, Math.min(...sides) / 2);
          context.arcTo(x, y, after[0], after[1], radius);
        }
      }
    }
    context.strokeStyle = colour;
    context.lineWidth = weight * this.ratio;
    context.stroke();
  }

  /** @param {Point} point @param {number} radius @param {string} colour @param {string} [edge] */
  dot(point, radius, colour, edge) {
    const { context } = this;
    context.beginPath();
    context.arc(this.x(point.x), this.y(point.y), radius * this.ratio, 0, 2 * Math.PI);
    context.fillStyle = colour;
    context.fill();
    if (!edge) return;
    context.strokeStyle = edge;
    context.lineWidth = 1.5 * this.ratio;
    context.stroke();
  }

  /** @param {number} size In CSS pixels. */
  setFont(size) {
    this.context.font = `${Math.round(size * this.ratio)}px ${MONOSPACE}`;
    this.context.textAlign = "center";
    this.context.textBaseline = "middle";
  }

  /** Diagonal lines that move with the layout. @param {string} colour */
  hatch(colour) {
    const side = this.thickness(HATCH_SPACING);
    const tile = new OffscreenCanvas(side, side);
    const ink = /** @type {OffscreenCanvasRenderingContext2D} */ (tile.getContext("2d"));
    ink.fillStyle = colour;
    for (let row = 0; row < side; row++) {
      for (let dot = 0; dot < this.thickness(1.5); dot++)
        ink.fillRect((side - row + dot) % side, row, 1, 1);
    }
    const pattern = /** @type {CanvasPattern} */ (this.context.createPattern(tile, "repeat"));
    pattern.setTransform({ e: this.originX % side, f: this.originY % side });
    return pattern;
  }
}

/** @param {number} position @param {number} side */
const clamp = (position, side) =>
  Math.round(Math.min(Math.max(position, -OVERHANG), side + OVERHANG));
