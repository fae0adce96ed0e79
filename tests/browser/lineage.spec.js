// Which edits make another netlist. These need no page.

import { isAnotherNetlist } from "../../www/state/lineage.js";
import { expect, test } from "./fixtures.js";

const gates = (prefix, count, side) =>
  Array.from({ length: count }, (_, at) => `${prefix}${at} ${side} ${at + 1}\n`).join("");
const [A, B, C] = [gates("g", 40, 3), gates("g", 60, 5), gates("h", 40, 7)];
const few = gates("g", 5, 3);
const pads = Array.from({ length: 40 }, (_, at) => `p${at} terminal\n`).join("");

// prettier-ignore
const CASES = {
  "deleting most of a netlist": [{ old: A, text: few, kept: few.length }, false],
  "pasting it back": [{ earlier: A, old: few, text: A, kept: few.length }, false],
  "pasting a new version over it": [{ old: A, text: `${A}more 1 1\n`, kept: 0 }, false],
  "pasting a larger netlist over a part of itself": [{ old: few, text: A, kept: 0 }, true],
  "pasting one with the same names": [{ old: A, text: B, kept: 0 }, true],
  "pasting one that shares only its pads": [{ old: A + pads, text: C + pads + C.toUpperCase(), kept: 0 }, true],
  "pasting below": [{ old: A, text: A + C, kept: A.length }, false],
  "pasting below and deleting above": [{ earlier: A, old: A + C, text: C, kept: C.length }, true],
  "emptying the editor": [{ old: A, text: "", kept: 0 }, true],
};
for (const [name, [edit, expected]] of Object.entries(CASES))
  test(`${name} makes ${expected ? "another netlist" : "a new version"}`, () =>
    expect(isAnotherNetlist(edit)).toBe(expected));
