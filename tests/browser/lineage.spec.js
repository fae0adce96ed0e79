// Which edits make another netlist. These need no page.

import { Lineage } from "../../www/state/lineage.js";
import { expect, test } from "./fixtures.js";

const gates = (prefix, count, side) =>
  Array.from({ length: count }, (_, at) => `${prefix}${at} ${side} ${at + 1}\n`).join("");
const [A, B, C] = [gates("g", 40, 3), gates("g", 60, 5), gates("h", 40, 7)];

/** Edits a design that has rotation on, and says whether it still has after each edit. */
function rotationAfter(first, edits) {
  const lineage = new Lineage();
  let design = { source: { name: "mine.txt", text: first }, goal: { rotate: true } };
  lineage.begin(first);
  return edits.map(([text, kept]) => {
    const other = lineage.follow(design, text, kept);
    if (other) lineage.begin(text);
    design = other ?? { ...design, source: { ...design.source, text } };
    return Boolean(design.goal.rotate);
  });
}

const few = gates("g", 5, 3);
// prettier-ignore
const CASES = {
  "deleting most of a netlist is an edit": [A, [[few, few.length], [A, few.length]], [true, true]],
  "a larger netlist that is pasted over a part of itself is another": [few, [[A, 0]], [false]],
  "two pastes are undone in turn": [A, [[B, 0], [C, 0], [B, 0], [A, 0]], [false, false, false, true]],
  "a paste into the emptied editor is undone": [A, [["", 0], [C, 0], ["", 0], [A, 0]], [true, false, false, true]],
  "pasting below and deleting above is another netlist": [A, [[A + C, A.length], [C, C.length]], [true, false]],
  "retyping the first character is an edit": ["", [["g", 0], ["", 0], ["a", 0]], [true, true, true]],
};
for (const [name, [first, edits, expected]] of Object.entries(CASES))
  test(name, () => expect(rotationAfter(first, edits)).toEqual(expected));

test("floorplans that share only their pads and names are different netlists", () => {
  const pads = Array.from({ length: 40 }, (_, at) => `p${at} terminal\n`).join("");
  expect(rotationAfter(A + pads, [[C + pads + C.toUpperCase(), 0]])).toEqual([false]);
});

test("a file of another name is another netlist, whatever it holds", () => {
  const [lineage, present] = [new Lineage(), { source: { name: "a.txt", text: A } }];
  lineage.begin(A);
  expect(lineage.continues(present, { name: "a.txt", text: `${A}more 1 1\n` })).toBe(true);
  expect(lineage.continues(present, { name: "a.txt", text: B })).toBe(false);
  expect(lineage.continues(present, { name: "b.txt", text: A })).toBe(false);
});
