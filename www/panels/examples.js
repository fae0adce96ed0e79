// The Examples menu.

import index from "../examples/index.json";
import { byId, h } from "../lib/dom.js";
import { assetBytes } from "../lib/files.js";
import { connectMenu, menuHeading, menuItem } from "./menu.js";

/** @import { Goal, Options } from "#bindings" */
/** @import { Autosave } from "../state/autosave.js" */
/** @import { DesignControl } from "../state/design.js" */

/** @typedef {{ name: string, title: string, problem: string, description: string, files: string[], goal?: Goal, options?: Options }} Example */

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
  #autosave;

  /** @param {DesignControl} design @param {Autosave | null} autosave */
  constructor(design, autosave) {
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
   * Files of www/examples, ready for `design.open`.
   * @param {{ files: string[], goal?: Goal, options?: Options }} example
   */
  async load({ files, goal = {}, options = {} }) {
    const coming = files.map(async (name) => ({ name, bytes: await assetBytes(name) }));
    const { source } = await this.#design.readFiles(coming);
    this.#autosave?.skip(source);
    return { source, goal, options };
  }
}
