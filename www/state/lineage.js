// Tells a new version of a netlist from another netlist. Options, the layout and the name stay
// with the first, and must not reach the second.

/** Different netlists of one format can have nearly half of their text in common. */
const MIN_SHARED = 0.75;
/** An edit that adds or removes more characters than this was not typed. */
const MAX_TYPED = 80;
/** Longer texts are compared by their beginnings. */
const MAX_COMPARED = 4_000_000;

/** @param {string} text */
const linesOf = (text) =>
  new Set(
    text
      .slice(0, MAX_COMPARED)
      .split("\n")
      .map((line) => line.trim()),
  );

/** @param {Iterable<string>} lines */
const lengthOf = (lines) => [...lines].reduce((sum, line) => sum + line.length, 0);

/**
 * Whether most of the shorter text is in the longer, line by line, or even most of each in the other.
 * @param {string} one @param {string} other @param {boolean} isMutual
 */
export function isSameNetlist(one, other, isMutual) {
  if (one === other) return true;
  const [shorter, longer] = [one, other].sort((a, b) => a.length - b.length).map(linesOf);
  const shared = [...shorter].filter((line) => longer.has(line));
  return lengthOf(shared) > MIN_SHARED * lengthOf(isMutual ? longer : shorter);
}

/**
 * Whether an edit makes another netlist of a text.
 * @param {{ earlier?: string, old: string, text: string, kept: number }} edit `earlier` is what
 *   came before `old`, and `kept` how many characters the edit left alone.
 */
export function isAnotherNetlist({ earlier, old, text, kept }) {
  if (!text.trim()) return true;
  if (2 * kept >= old.length && old.length + text.length - 2 * kept <= MAX_TYPED) return false;
  const isPastedOver = 2 * kept < Math.min(old.length, text.length);
  if (isPastedOver) return ![old, earlier].some((it) => it && isSameNetlist(it, text, true));
  // Any amount may be added or deleted, unless one netlist was pasted beside another to replace it.
  const isCut = kept === text.length;
  return isCut && earlier !== undefined && !isSameNetlist(earlier, text, false);
}
