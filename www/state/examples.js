// The examples, and the lessons' circuits.

import { computed } from "@preact/signals";
import index from "../examples/index.json";
import { assetBytes } from "../lib/assets.js";
import { derived } from "../lib/signals.js";
import { design, hasSameText, lab } from "./design.js";
import { open } from "./opening.js";
import { engine } from "./workers.js";

/** @import { Goal, Recipe } from "#bindings" */
/** @typedef {{ files: string[], recipe?: Recipe, goal?: Goal }} Parts */
/** @typedef {Parts & { name: string, title: string, problem: string, description: string }} Example */

export const EXAMPLES = /** @type {Example[]} */ (index);
const LESSON_FILE = /^lesson-[a-z-]+\.txt$/;

/** One that has a recipe is generated, which spares every visitor its download. @param {Parts} example */
export async function loadExample({ files: names, recipe, goal = {} }) {
  /** @param {string} name */
  const textOf = async (name) =>
    recipe
      ? (await engine.call((it) => it.generate(recipe))).text
      : new TextDecoder().decode(await assetBytes(name));
  const files = await Promise.all(names.map(async (name) => ({ name, text: await textOf(name) })));
  return {
    name: names[0],
    files,
    goal,
    options: {},
    lineage: /** @type {const} */ ({ origin: "example" }),
  };
}

/** @param {Example} example */
export const openExample = (example) => open(() => loadExample(example));

const namesake = derived(
  () => [design.value.name],
  async ([name]) => {
    const parts = LESSON_FILE.test(name)
      ? { files: [name] }
      : EXAMPLES.find((it) => it.files[0] === name);
    return parts && loadExample(parts);
  },
);

/** Whether the netlist is an example's, untouched. That goes by its text, so it holds after a reload. */
export const isExample = computed(
  () => !lab.value && Boolean(namesake.now.value && hasSameText(namesake.now.value, design.value)),
);
