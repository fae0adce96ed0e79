// A canvas context's rectangles and thin lines, drawn straight into an array of pixels.
//
// A context spends far longer on each call than on its pixels. For thousands of small shapes this
// is several times faster, and during a run the time saved goes to the placer.

/** @import { Context } from "./pen.js" */

const OPAQUE = 0xff000000;
const RED_AND_BLUE = 0x00ff00ff;
const GREEN = 0x0000ff00;
/** A loop beats `fill` on fewer pixels than this. */
const LONG_RUN = 64;

/** Kept from frame to frame, since a new one would be megabytes of garbage. @type {ImageData | undefined} */
let image;

/** A pixel's bytes run red, green, blue, alpha. @param {string} colour Such as `#2b57b0`. */
function pixelOf(colour) {
  const rgb = parseInt(colour.slice(1), 16);
  return OPAQUE | ((rgb & 0xff) << 16) | (rgb & GREEN) | (rgb >> 16);
}

export class Raster {
  /** Of the edges of rectangles. Lines are one pixel wide. */
  lineWidth = 1;
  /** Of lines. Rectangles are opaque. */
  globalAlpha = 1;
  #fill = OPAQUE;
  #stroke = OPAQUE;
  #x = 0;
  #y = 0;
  #width;
  #height;
  #image;
  #pixels;

  /** @param {number} width @param {number} height */
  constructor(width, height) {
    if (image?.width !== width || image.height !== height) image = new ImageData(width, height);
    this.#width = width;
    this.#height = height;
    this.#image = image;
    this.#pixels = new Int32Array(image.data.buffer);
  }

  /** @param {string} colour */
  set fillStyle(colour) {
    this.#fill = pixelOf(colour);
  }

  /** @param {string} colour */
  set strokeStyle(colour) {
    this.#stroke = pixelOf(colour);
  }

  /** @param {Context} context */
  copyTo(context) {
    context.putImageData(this.#image, 0, 0);
  }

  /** In whole pixels. @param {number} x @param {number} y @param {number} width @param {number} height */
  fillRect(x, y, width, height) {
    this.#block(x, y, x + width, y + height, this.#fill);
  }

  /** @param {number} x @param {number} y @param {number} width @param {number} height */
  strokeRect(x, y, width, height) {
    const line = this.lineWidth;
    const left = x - line / 2;
    const top = y - line / 2;
    const right = left + width;
    const bottom = top + height;
    this.#block(left, top, right, top + line, this.#stroke);
    this.#block(left, bottom, right, bottom + line, this.#stroke);
    this.#block(left, top, left + line, bottom, this.#stroke);
    this.#block(right, top, right + line, bottom + line, this.#stroke);
  }

  /** @param {number} x @param {number} y */
  moveTo(x, y) {
    this.#x = x;
    this.#y = y;
  }

  /** Draws at once, anti-aliased in Wu's way. @param {number} x @param {number} y */
  lineTo(x, y) {
    const width = this.#width;
    const height = this.#height;
    if (Math.abs(x - this.#x) >= Math.abs(y - this.#y))
      this.#walk(this.#x, this.#y, x, y, width, height, 1, width);
    else this.#walk(this.#y, this.#x, y, x, height, width, width, 1);
  }

  /** @param {number} left @param {number} top @param {number} right @param {number} bottom @param {number} pixel */
  #block(left, top, right, bottom, pixel) {
    const pixels = this.#pixels;
    const width = this.#width;
    const from = Math.min(Math.max(left, 0), width) | 0;
    const to = Math.min(Math.max(right, 0), width) | 0;
    const end = Math.min(Math.max(bottom, 0), this.#height) * width;
    for (let row = Math.min(Math.max(top, 0), this.#height) * width; row < end; row += width) {
      if (to - from > LONG_RUN) pixels.fill(pixel, row + from, row + to);
      else for (let at = row + from; at < row + to; at++) pixels[at] = pixel;
    }
  }

  /**
   * A line that runs more along u than across it, in v. Each step shares its ink between two pixels.
   * @param {number} u0 @param {number} v0 @param {number} u1 @param {number} v1
   * @param {number} length @param {number} breadth The canvas's sides along u and v.
   * @param {number} along @param {number} across The distances in the array of a step in u and in v.
   */
  #walk(u0, v0, u1, v1, length, breadth, along, across) {
    const pixels = this.#pixels;
    const colour = this.#stroke;
    const ink = 256 * this.globalAlpha;
    const slope = (v1 - v0) / (u1 - u0);
    const first = Math.round(Math.min(Math.max(Math.min(u0, u1), 0), length)) | 0;
    const last = Math.round(Math.min(Math.max(u0, u1, 0), length)) | 0;
    for (let u = first, v = v0 + (first + 0.5 - u0) * slope - 0.5; u < last; u++, v += slope) {
      if (v < 0 || v >= breadth - 1) continue;
      const at = u * along + (v | 0) * across;
      const far = (ink * (v - (v | 0))) | 0;
      pixels[at] = blend(pixels[at], colour, (ink - far) | 0);
      pixels[at + across] = blend(pixels[at + across], colour, far);
    }
  }
}

/** Red and blue are mixed in one multiplication. @param {number} under @param {number} over @param {number} weight Out of 256. */
function blend(under, over, weight) {
  const rest = 256 - weight;
  const ends = Math.imul(under & RED_AND_BLUE, rest) + Math.imul(over & RED_AND_BLUE, weight);
  const middle = Math.imul(under & GREEN, rest) + Math.imul(over & GREEN, weight);
  return OPAQUE | ((ends >>> 8) & RED_AND_BLUE) | ((middle >>> 8) & GREEN);
}
