// What the engine makes of a design: its circuit, problem, figures, layout file and link.

import { remembered } from "../lib/async.js";
import { BLANK, isBlank } from "./store.js";

/** @import { EngineClient, Spec } from "../engine/client.js" */
/** @import * as Engine from "#bindings" */
/** @import { Arrangement, State, Store } from "./store.js" */

/** Above this, compressing a link after every change would be slow, and no browser would hold it. */
const MAX_LINKED_LENGTH = 4_000_000;

export class Derivation {
  #store;
  #engine;
  /** A renamed netlist, and the one that the engine has read. @type {WeakMap<Engine.NetlistText, Engine.NetlistText>} */
  #readAs = new WeakMap();

  /** @param {Store} store @param {EngineClient} engine */
  constructor(store, engine) {
    this.#store = store;
    this.#engine = engine;
  }

  /** A netlist by another name, which need not be read again. @param {Engine.NetlistText} old @param {string} name */
  renamed(old, name) {
    const source = { ...old, name };
    this.#readAs.set(source, this.#asRead(old));
    return source;
  }

  /** @param {Engine.NetlistText} source */
  #asRead(source) {
    return this.#readAs.get(source) ?? source;
  }

  /** A netlist's circuit, if it has one, and its diagnostics. @param {Engine.NetlistText} source */
  read(source) {
    return this.#read(this.#asRead(source));
  }

  #read = remembered((/** @type {Engine.NetlistText} */ source) =>
    this.#engine.borrow(async (load) => (await load({ source })).netlist.describe()),
  );

  #buildProblem = remembered(
    async (/** @type {Engine.NetlistText} */ source, /** @type {Engine.Goal} */ goal) => {
      const built = await this.#engine.borrow(async (load) =>
        (await load({ source })).netlist.describeProblem(goal),
      );
      return { spec: { source, goal }, ...built };
    },
  );

  /** @param {Spec} spec @param {Engine.FlatLayout} layout */
  measure(spec, layout) {
    const { lastRun } = this.#store.state;
    const optimum = lastRun?.spec === spec && lastRun.isOptimal ? lastRun.value : undefined;
    return this.#engine.evaluate(spec, (it) => it.measure(layout, optimum));
  }

  /**
   * What is left of an arrangement after any edits, or nothing if this is another circuit.
   * @param {Arrangement} arrangement @param {Spec} spec @param {Engine.FlatCircuit} circuit
   */
  async #layoutFrom({ names, sizes, layout }, spec, circuit) {
    if (names === circuit.names) return layout;
    return this.#engine.evaluate(spec, (it) => it.carryOver(names, sizes, layout));
  }

  /**
   * All that follows from a design, the most urgent first.
   * @param {() => Engine.FlatDesign} current What its link is to hold, asked once the rest is on screen.
   * @returns {AsyncGenerator<Partial<State>>}
   */
  async *derive(current) {
    const { source: named, goal, arrangement, ...old } = this.#store.state;
    if (isBlank(named.text)) {
      const { canUndo, canRedo } = old;
      return yield { ...BLANK, canUndo, canRedo };
    }
    const source = this.#asRead(named);
    const { circuit, diagnostics: read } = await this.#read(source);
    const built = circuit && (await this.#buildProblem(source, goal));
    const diagnostics = [...(built?.diagnostics ?? []), ...read];
    if (!circuit || !built?.problem) {
      const status = this.#store.state.status === "running" ? "running" : "error";
      const isUntimed = Boolean(built?.isUntimed);
      return yield { diagnostics, isFaulty: true, isUntimed, output: "", link: "", status };
    }

    const { problem, spec } = built;
    const kept = arrangement && (await this.#layoutFrom(arrangement, spec, circuit));
    const layout = kept ?? problem.unplacedLayout;
    const figures = await this.measure(spec, layout);
    const selection = renumbered(
      this.#store.state.selection,
      old.circuit?.names ?? [],
      circuit.names,
    );
    yield {
      ...{
        diagnostics,
        isFaulty: false,
        isUntimed: false,
        circuit,
        problem,
        spec,
        layout,
        figures,
      },
      isPlaced: Boolean(kept),
      ...(circuit !== old.circuit && {
        selection,
        hover: null,
        pinned: null,
        nets: [],
        tracedPath: null,
      }),
    };

    const isLinked = (kept || old.lab) && source.text.length < MAX_LINKED_LENGTH;
    const seconds = old.lastRun?.spec === spec ? old.lastRun.seconds : undefined;
    yield {
      output:
        kept && !figures.violationCount
          ? await this.#engine.evaluate(spec, (it) => it.layoutFile(layout, seconds))
          : "",
      link: isLinked ? await this.#engine.call((it) => it.writeLink(current())) : "",
    };
  }
}

/** The same gates, in the circuit as it is after an edit. @param {number[]} gates @param {string[]} oldNames @param {string[]} names */
function renumbered(gates, oldNames, names) {
  const wanted = new Set(gates.map((gate) => oldNames[gate]));
  return wanted.size ? names.flatMap((name, gate) => (wanted.has(name) ? gate : [])) : [];
}
