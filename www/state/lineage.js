// Tells a new version of a netlist from another netlist. Options, the layout and the name stay
// with the first, and must not reach the second.

import { MAX_EDITED_LENGTH, UNNAMED, isBlank } from "./store.js";

/** @import { NetlistText } from "#bindings" */
/** @import { State } from "./store.js" */
/** @typedef {Pick<State, "source" | "goal" | "options" | "arrangement" | "lab">} Design */

/** Different netlists of one format can have nearly half of their text in common. */
const MIN_SHARED = 0.75;
/** An edit that adds or removes more characters than this was not typed. */
const MAX_TYPED = 80;
const SHORTEST_NETLIST = "a 1 1";
/** So many designs that were pasted over can be brought back. */
const MAX_DISPLACED = 10;

/** @param {string} text */
const linesOf = (text) =>
  new Set(
    text
      .slice(0, MAX_EDITED_LENGTH)
      .split("\n")
      .map((line) => line.trim()),
  );

/** @param {Iterable<string>} lines */
const lengthOf = (lines) => [...lines].reduce((sum, line) => sum + line.length, 0);

/**
 * Whether most of the shorter text is in the longer, line by line, or even most of each in the other.
 * @param {string} one @param {string} other @param {boolean} isMutual
 */
function isSameNetlist(one, other, isMutual) {
  if (one === other) return true;
  const [shorter, longer] = [one, other].sort((a, b) => a.length - b.length).map(linesOf);
  const shared = [...shorter].filter((line) => longer.has(line));
  return lengthOf(shared) > MIN_SHARED * lengthOf(isMutual ? longer : shorter);
}

export class Lineage {
  /** The text that later ones are held against. While it is empty, any text is the design's own. */
  #ancestor = "";
  /** The design's text, or what that was before the editor was emptied. */
  #lastText = "";
  /** The newest last. @type {Design[]} */
  #displaced = [];

  /** Takes note that another design is on screen. @param {string} text */
  begin(text) {
    this.#lastText = text;
    this.#ancestor = text.trim().length < SHORTEST_NETLIST.length ? "" : text;
  }

  /** Whether a file that is being opened takes over the present options. @param {Design} present @param {NetlistText} file */
  continues({ source }, file) {
    if (!this.#ancestor) return true;
    return (
      [file.name, UNNAMED].includes(source.name) && isSameNetlist(this.#lastText, file.text, false)
    );
  }

  /**
   * Follows an edit. If that makes it another netlist, this gives the design to go on with: a fresh
   * one, or one that was pasted over and has now been brought back by Undo.
   * @param {Design} present @param {string} text
   * @param {number} kept How many characters the edit left alone.
   * @returns {Design | undefined}
   */
  follow(present, text, kept) {
    if (isBlank(text)) return;
    const old = present.source.text;
    const isTyped = 2 * kept >= old.length && old.length + text.length - 2 * kept <= MAX_TYPED;
    const former = this.#displaced.findLast(({ source }) => source.text === text);
    if ((isTyped && !isBlank(old)) || (!former && !this.#ancestor)) return void this.begin(text);

    // Any amount may be added or deleted, but what is pasted over a netlist must be much like it.
    const isPastedOver = isBlank(old) || 2 * kept < Math.min(old.length, text.length);
    const isSame = !former && isSameNetlist(this.#ancestor, text, isPastedOver);
    // The ancestor stays, in case this netlist is being pasted under it to take its place.
    if (isSame) return void (this.#lastText = text);
    this.#displaced = this.#displaced.filter((design) => design !== former);
    const fresh = this.displace(present, text);
    return former ?? fresh;
  }

  /** Keeps a design for Undo, and gives a fresh one. @param {Design} present @param {string} text @returns {Design} */
  displace({ source, goal, options, arrangement, lab }, text) {
    // The editor gives back its text with plain line ends.
    const asEdited = { name: source.name, text: this.#lastText.replace(/\r\n?/g, "\n") };
    const design = { source: asEdited, goal, options, arrangement, lab };
    this.#displaced = [...this.#displaced, design].slice(-MAX_DISPLACED);
    return { source: { name: UNNAMED, text }, goal: {}, options: {}, arrangement: null, lab: null };
  }

  /** Whether a netlist was there, and has been deleted. @param {Design} present */
  isEmptied({ source }) {
    return Boolean(this.#ancestor) && isBlank(source.text);
  }
}
