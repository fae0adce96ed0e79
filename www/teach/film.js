// A run's frames, in bounded memory.

/** @import { Frame, Layout } from "../engine/types.js" */
/** @typedef {Frame & { layout: Layout }} Still */

export const MOST_FRAMES = 256;
export const MOST_BYTES = 32 << 20;
/** About what a rectangle takes, as an object. */
const GUIDE_BYTES = 64;

/** When full, it drops every second frame, and from then on keeps half as many of those to come. */
export class Film {
  /** @type {Still[]} */
  frames = [];
  #offered = 0;
  #stride = 1;

  /** @param {Still} frame */
  add(frame) {
    const { layout, unplaced, guides } = frame;
    const bytes = layout.byteLength + unplaced.byteLength + guides.length * GUIDE_BYTES;
    while (
      this.frames.length >= Math.max(2, Math.min(MOST_FRAMES, Math.floor(MOST_BYTES / bytes)))
    ) {
      this.frames = this.frames.filter((_, index) => index % 2 === 0);
      this.#stride *= 2;
    }
    if (this.#offered++ % this.#stride === 0) this.frames.push(frame);
  }
}
