// The workers that answer the page's questions. The page itself never runs the engine, so no
// netlist can freeze it.

import { Connection } from "./connection.js";

/** @import { Arrangement } from "../state/store.js" */
/** @import * as Engine from "./types.js" */

export class Desk {
  #worker = new Connection();
  /** Writes exports and checks layouts, so that neither holds up a drag. */
  #clerk = new Connection();

  /** @returns {Promise<Engine.Catalogue>} */
  catalogue() {
    return this.#worker.call({}, "engine", "catalogue");
  }

  /** @returns {Promise<number>} */
  freshSeed() {
    return this.#worker.call({}, "engine", "freshSeed");
  }

  /**
   * The files of one netlist, in any encoding, or a project file.
   * @param {Engine.RawFile[]} files
   * @returns {Promise<Engine.Design | { source: Engine.Source }>}
   */
  openFiles(files) {
    return this.#worker.call({}, "engine", "openFiles", files);
  }

  /** @param {Engine.Source} source @returns {Promise<{ circuit?: Engine.Circuit, diagnostics: Engine.Diagnostic[] }>} */
  read(source) {
    return this.#worker.call({ source }, "netlist", "reading");
  }

  /** @param {Engine.Spec} spec @returns {Promise<{ problem?: Engine.Problem, diagnostics: Engine.Diagnostic[] }>} */
  pose({ source, goal }) {
    return this.#worker.call({ source }, "netlist", "posing", goal);
  }

  /**
   * The positions that still make sense after an edit, or nothing if this is another circuit.
   * @param {Engine.Spec} spec @param {Arrangement} old
   * @returns {Promise<Engine.Layout | undefined>}
   */
  carry(spec, { names, sizes, layout }) {
    return this.#ask(spec, "carry", names, sizes, layout);
  }

  /**
   * @param {Engine.Spec} spec @param {Engine.Layout} layout @param {number} [optimum] Where a run proved it.
   * @returns {Promise<Engine.Figures>}
   */
  measure(spec, layout, optimum) {
    return this.#ask(spec, "measure", layout, optimum);
  }

  /** @param {Engine.Spec} spec @param {Engine.Layout} layout @param {number} count @returns {Promise<Engine.Path[]>} */
  worstPaths(spec, layout, count) {
    return this.#ask(spec, "worstPaths", layout, count);
  }

  /**
   * The nets of a gate, or of one of its pins.
   * @param {Engine.Spec} spec @param {Engine.Layout} layout @param {{ gate: number, pin?: number }} target
   * @returns {Promise<Engine.Net[]>}
   */
  nets(spec, layout, { gate, pin }) {
    return this.#ask(spec, "nets", layout, gate, pin);
  }

  /** @param {Engine.Spec} spec @param {Engine.Layout} layout @returns {Promise<Engine.Density>} */
  density(spec, layout) {
    return this.#ask(spec, "density", layout);
  }

  /** @param {Engine.Spec} spec @param {Engine.Layout} layout @returns {Promise<string>} */
  layoutFile(spec, layout) {
    return this.#ask(spec, "layoutFile", layout);
  }

  /** @param {Engine.Design} design @returns {Promise<string>} The fragment, without its `#`. */
  writeLink(design) {
    return this.#worker.call({}, "engine", "writeLink", design);
  }

  /** @param {string} fragment @returns {Promise<Engine.Design>} */
  readLink(fragment) {
    return this.#worker.call({}, "engine", "readLink", fragment);
  }

  /** @param {Engine.Design} design @returns {Promise<string>} */
  writeProject(design) {
    return this.#worker.call({}, "engine", "writeProject", design);
  }

  /** @param {Engine.Spec} spec @param {Engine.Layout} layout @returns {Promise<string>} */
  svg(spec, layout) {
    return this.#clerk.call({ spec }, "bench", "svg", layout);
  }

  /** @param {Engine.Spec} spec @param {Engine.Layout} layout @returns {Promise<string>} */
  report(spec, layout) {
    return this.#clerk.call({ spec }, "bench", "report", layout);
  }

  /** @param {Engine.Spec} spec @param {Engine.Layout} layout @param {Engine.Options} options @returns {Promise<string>} */
  gridReport(spec, layout, options) {
    return this.#clerk.call({ spec }, "bench", "gridReport", layout, options);
  }

  /** @param {Engine.Spec} spec @param {Engine.RawFile[]} files @param {Engine.Layout} [own] @returns {Promise<Engine.Checked>} */
  check(spec, files, own) {
    return this.#clerk.call({ spec }, "bench", "check", files, own);
  }

  /**
   * The netlist's text, with some gates fixed where a layout has them or, given none, freed.
   * @param {Engine.Spec} spec @param {number[]} gates @param {Engine.Layout} [layout]
   * @returns {Promise<string>}
   */
  withFixed(spec, gates, layout) {
    return this.#clerk.call(
      { spec },
      "bench",
      "withFixed",
      spec.source.text,
      Uint32Array.from(gates),
      layout,
    );
  }

  /** @param {Engine.Spec} spec @param {string} name @param {unknown[]} values */
  #ask(spec, name, ...values) {
    return this.#worker.call({ spec }, "bench", name, ...values);
  }
}
