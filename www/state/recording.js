// A run's frames, in bounded memory.

/** @import { AnimationFrame, FlatLayout } from "#bindings" */
/** @typedef {AnimationFrame & { layout: FlatLayout }} RecordedFrame */

export const MAX_FRAMES = 256;
export const MAX_BYTES = 32 << 20;
/** About what a sketch's mark takes, as an object. */
const MARK_BYTES = 256;

/** When it is full it drops every second frame, and from then on keeps half as many of those to come. */
export class Recording {
  /** @type {RecordedFrame[]} */
  frames = [];
  #offered = 0;
  #stride = 1;

  /** @param {RecordedFrame} frame */
  add(frame) {
    const { layout, unplaced, sketch } = frame;
    const marks = [sketch, ...sketch.diagrams].reduce((sum, it) => sum + it.marks.length, 0);
    const bytes = layout.byteLength + unplaced.byteLength + marks * MARK_BYTES;
    while (this.frames.length >= Math.max(2, Math.min(MAX_FRAMES, Math.floor(MAX_BYTES / bytes)))) {
      this.frames = this.frames.filter((_, index) => index % 2 === 0);
      this.#stride *= 2;
    }
    if (this.#offered++ % this.#stride === 0) this.frames.push(frame);
  }
}
