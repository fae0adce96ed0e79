// The Examples menu.

import index from "../examples/index.json";
import { byId, h } from "../lib/dom.js";
import { assetBytes } from "../lib/files.js";
import { connectMenu, menuHeading, menuItem } from "./menu.js";

/** @import { Goal, Options, Recipe } from "#bindings" */
/** @import { EngineClient } from "../engine/client.js" */
/** @import { Autosave } from "../state/autosave.js" */
/** @import { DesignControl } from "../state/design.js" */

/** @typedef {{ name: string, title: string, problem: string, description: string, files: string[], recipe?: Recipe, goal?: Goal, options?: Options }} Example */

/** @type {Record<string, string>} */
export const PROBLEM_NAMES = {
  pack: "Packing",
  wire: "Wiring",
  timing: "Timing",
  grid: "Grid",
  logic: "Logic",
  floorplan: "Floorplan",
  nthu: "NTHU floorplan",
  rows: "Rows of cells",
  points: "Points",
};

export class Examples {
  first = index[0].name;
  /** @type {Map<string, () => unknown>} */
  #openers = new Map();
  #design;
  #engine;
  #autosave;

  /** @param {DesignControl} design @param {EngineClient} engine @param {Autosave | null} autosave */
  constructor(design, engine, autosave) {
    this.#engine = engine;
    this.#design = design;
    this.#autosave = autosave;
    const examples = /** @type {Example[]} */ (index);
    for (const example of examples)
      this.register(example.name, () => design.open(this.load(example)));
    connectMenu(byId("examples"), () => {
      const groups = [...new Set(examples.map(({ problem }) => problem))].map((problem) => {
        const items = examples
          .filter((example) => example.problem === problem)
          .map(({ name, title, description }) =>
            menuItem(title, description, () => this.open(name)),
          );
        const heading = PROBLEM_NAMES[problem];
        return h("div", { role: "group", "aria-label": heading }, menuHeading(heading), items);
      });
      return [h("div", { class: "menu-columns" }, groups)];
    });
  }

  /** Lets `?example=NAME` open something. @param {string} name @param {() => unknown} open */
  register(name, open) {
    this.#openers.set(name, open);
  }

  /** @param {string} name */
  open(name) {
    const open = this.#openers.get(name);
    const choices = [...this.#openers.keys()].join(", ");
    if (open) open();
    else
      this.#design.fail(new Error(`there is no example named ${name}; the choices are ${choices}`));
  }

  /**
   * Files of www/examples, ready for `design.open`. One that has a recipe is generated instead,
   * which spares every visitor its download.
   * @param {{ files: string[], recipe?: Recipe, goal?: Goal, options?: Options }} example
   */
  async load({ files, recipe, goal = {}, options = {} }) {
    const generated = async (/** @type {Recipe} */ recipe) =>
      new TextEncoder().encode((await this.#engine.call((it) => it.generate(recipe))).text);
    const bytesOf = (/** @type {string} */ name) => (recipe ? generated(recipe) : assetBytes(name));
    const coming = files.map(async (name) => ({ name, bytes: await bytesOf(name) }));
    const { source } = await this.#design.readFiles(coming);
    this.#autosave?.skip(source);
    return { source, goal, options };
  }
}
