// The Examples menu.

import index from "../examples/index.json";
import { byId, h } from "../lib/dom.js";
import { assetBytes } from "../lib/files.js";
import { connectMenu, menuHeading, menuItem } from "./menu.js";

/** @import { Goal, Options } from "#bindings" */
/** @import { Autosave } from "../state/autosave.js" */
/** @import { DesignControl } from "../state/design.js" */

/** @typedef {{ name: string, title: string, problem: string, description: string, files: string[], goal?: Goal, options?: Options }} Example */
/** @typedef {{ name: string, group: string, title: string, description: string, open: () => unknown }} Entry */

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
  /** @type {Entry[]} */
  #entries = [];
  #design;
  #autosave;

  /** @param {DesignControl} design @param {Autosave | null} autosave */
  constructor(design, autosave) {
    this.#design = design;
    this.#autosave = autosave;
    for (const example of /** @type {Example[]} */ (index)) {
      this.add({
        ...example,
        group: PROBLEM_NAMES[example.problem],
        open: () => design.open(this.load(example)),
      });
    }
    connectMenu(byId("examples"), () => {
      const names = [...new Set(this.#entries.map((entry) => entry.group))];
      const groups = names.map((name) => {
        const entries = this.#entries.filter((entry) => entry.group === name);
        const items = entries.map((entry) => menuItem(entry.title, entry.description, entry.open));
        return h("div", { role: "group", "aria-label": name }, menuHeading(name), items);
      });
      return [h("div", { class: "menu-columns" }, groups)];
    });
  }

  /** Lists an entry in the menu, and lets `?example=NAME` open it. @param {Entry} entry */
  add(entry) {
    this.#entries.push(entry);
  }

  /** @param {string} name */
  open(name) {
    const entry = this.#entries.find((each) => each.name === name);
    const choices = this.#entries.map((each) => each.name).join(", ");
    if (entry) entry.open();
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
