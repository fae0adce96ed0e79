// Tells a new version of a netlist from another netlist.

/** The beginning says enough, and a huge text would hold up the page. */
const COMPARED_LENGTH = 50_000;

/** @param {string} text */
const linesOf = (text) =>
  new Set(
    text
      .slice(0, COMPARED_LENGTH)
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean),
  );

/** Whether two texts have most of their lines in common. @param {string} one @param {string} other */
export function isSameNetlist(one, other) {
  const [ours, theirs] = [linesOf(one), linesOf(other)];
  const shared = [...ours].filter((line) => theirs.has(line)).length;
  return 2 * shared > Math.max(ours.size, theirs.size);
}
