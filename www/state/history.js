// Undo and redo of the layout, and of the changes to the netlist that come with one, such as a lock.

/** @import * as Engine from "#bindings" */
/** @import { State } from "./store.js" */

/** @typedef {Pick<State, "arrangement" | "source">} Moment */
/** A moment to go to, and the netlist that followed it. @typedef {Moment & { replacedBy: Engine.NetlistText }} Step */

/** The history holds as many layouts as fit in this, and always a few. */
const HISTORY_BYTES = 64 << 20;
const MIN_HISTORY = 10;

export class History {
  /** @type {Step[]} */
  #undo = [];
  /** @type {Step[]} */
  #redo = [];

  /** @returns {Pick<State, "canUndo" | "canRedo">} */
  get abilities() {
    return { canUndo: this.#undo.length > 0, canRedo: this.#redo.length > 0 };
  }

  /**
   * Begins a step that can be undone.
   * @param {Moment} present @param {Engine.NetlistText} replacedBy The netlist after the step.
   * @param {Engine.FlatLayout | null} layout One of the size that the history will hold.
   */
  keep({ arrangement, source }, replacedBy, layout) {
    const kept = Math.max(MIN_HISTORY, Math.floor(HISTORY_BYTES / (layout?.byteLength ?? 1)));
    this.#undo = [...this.#undo, { arrangement, source, replacedBy }].slice(-kept);
    this.#redo = [];
  }

  /** @param {Moment} present */
  undo(present) {
    return travel(present, this.#undo, this.#redo);
  }

  /** @param {Moment} present */
  redo(present) {
    return travel(present, this.#redo, this.#undo);
  }
}

/**
 * Gives the last moment of one list, if it has any, and keeps the way back in the other.
 * @param {Moment} present @param {Step[]} from @param {Step[]} to @returns {Moment | undefined}
 */
function travel({ arrangement, source }, from, to) {
  const step = from.pop();
  if (!step) return;
  // A lock is taken back only if nothing has been typed since.
  const isLock = source.text === step.replacedBy.text && source.text !== step.source.text;
  const restored = isLock ? { ...source, text: step.source.text } : source;
  to.push({ arrangement, source, replacedBy: restored });
  return { arrangement: step.arrangement, source: restored };
}
