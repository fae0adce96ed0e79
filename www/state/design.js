// The design being worked on. Every change to it comes through here, and is followed by asking the
// engine afresh for whatever depends on it.

import { coalesced, remembered, sleep } from "../lib/async.js";
import { Lineage, isBlank } from "./lineage.js";
import { BLANK, MAX_EDITED_LENGTH } from "./store.js";

/** @import { EngineClient, Spec } from "../engine/client.js" */
/** @import * as Engine from "#bindings" */
/** @import { Arrangement, Baseline, State, Store, View } from "./store.js" */

/** @typedef {Engine.FlatDesign & { arrangement?: Arrangement | null }} Opening */

/** @typedef {{ arrangement: Arrangement | null, source: Engine.NetlistText, replacedBy: Engine.NetlistText }} Step */

const TYPING_PAUSE_MS = 150;
/** Above this, compressing a link after every change would be slow, and no browser would hold it. */
const MAX_LINKED_LENGTH = 4_000_000;
/** The undo history holds as many layouts as fit in this, and always a few. */
const HISTORY_BYTES = 64 << 20;
const MIN_HISTORY = 10;

export class DesignControl {
  #store;
  #engine;
  /** Counts changes, so that an answer to an old question is dropped. */
  #revision = 0;
  #openings = 0;
  /** @type {Promise<unknown>} */
  #opening = Promise.resolve();
  /** @type {{ undo: Step[], redo: Step[] }} */
  #history = { undo: [], redo: [] };
  /** A renamed netlist, and the one that the engine has read. @type {WeakMap<Engine.NetlistText, Engine.NetlistText>} */
  #readAs = new WeakMap();
  #lineage = new Lineage();
  #isTyping = false;
  #isDragging = false;

  /** @param {Store} store @param {EngineClient} engine @param {(error: unknown) => void} onError */
  constructor(store, engine, onError) {
    this.#store = store;
    this.#engine = engine;
    this.fail = (/** @type {unknown} */ error) => {
      if (store.state.status !== "running") store.set({ status: "error" });
      onError(error);
    };
  }

  /** Whether anything has been opened or typed yet. */
  get isUntouched() {
    return !this.#openings && !this.#revision;
  }

  /** Resolves once the state has caught up with every change so far. */
  async upToDate() {
    for (let opening; opening !== this.#opening;) await (opening = this.#opening);
    await this.#catchUp();
  }

  /**
   * Opens another design. If it fails to come, the present one stays. One that brings no options
   * starts from the defaults, unless it is a new version of the present netlist.
   * @param {Opening | Promise<Opening>} coming
   * @param {() => Promise<Engine.FlatLayout | undefined>} [asLayout] Asked if what comes is no
   *   usable netlist. A layout that it gives is taken for the present design, which stays.
   * @returns {Promise<boolean>} Whether it is now on screen.
   */
  open(coming, asLayout) {
    const ticket = ++this.#openings;
    this.#store.set({ status: "idle", progress: null, view: null });
    const open = async () => {
      const { source, goal, options, layout, ...opening } = await coming;
      const { circuit } = layout || asLayout ? await this.#read(source) : {};
      const ofPresent = !circuit && !goal && (await asLayout?.());
      if (ticket !== this.#openings) return false;
      if (ofPresent) {
        await this.commit(ofPresent, { before: baseline(this.#store.state, "this file") });
        return this.#settle(ticket);
      }
      const { status, progress, ...present } = this.#store.state;
      const kept = this.#lineage.continues(present, source) ? present : { goal: {}, options: {} };
      await this.#begin({
        // Place may have been pressed while the design was on its way.
        ...(status === "running" && { status, progress }),
        isTyped: false,
        source,
        goal: goal ?? kept.goal,
        options: options ?? kept.options,
        lab: opening.lab ?? null,
        arrangement:
          layout && circuit ? arrangementOf(circuit, layout) : (opening.arrangement ?? null),
      });
      return this.#settle(ticket);
    };
    return (this.#opening = open().catch((error) => (this.fail(error), false)));
  }

  /** Ends an opening, unless a later one has overtaken it. @param {number} ticket */
  #settle(ticket) {
    if (ticket !== this.#openings) return false;
    const { state } = this.#store;
    if (state.isPlaced && state.status === "idle") this.#store.set({ status: "done" });
    return true;
  }

  /** Reads the files of one netlist, or a project file. @param {Promise<Engine.RawFile>[]} coming */
  async readFiles(coming) {
    const files = await Promise.all(coming);
    return this.#engine.call((it) => it.openFiles(files, MAX_EDITED_LENGTH));
  }

  /** @param {string} text @param {number} kept How many characters the edit left alone. */
  edit(text, kept) {
    const { state } = this.#store;
    const other = this.#lineage.follow(state, text, kept);
    if (other || !state.source.text) {
      // What is typed into an empty editor wins over a design that is still on its way.
      this.#openings++;
      this.#store.set({ status: "idle", progress: null });
    }
    this.#isTyping = true;
    if (other) return this.#begin({ ...other, isTyped: true });
    return this.#changeProblem({ source: { name: state.source.name, text }, link: "" });
  }

  /** An option that is chosen over an emptied editor is for the netlist to come. */
  #leaveEmptied() {
    const { state } = this.#store;
    if (!this.#lineage.isEmptied(state)) return;
    this.#begin({ ...this.#lineage.displace(state, state.source.text), isTyped: true });
  }

  /** @param {Partial<State> & Pick<State, "source">} design */
  #begin(design) {
    this.#history = { undo: [], redo: [] };
    this.#lineage.begin(design.source.text);
    return this.#change({ ...BLANK, designId: Symbol(), ...design });
  }

  /** The problem stays the same one, so runs and findings about it are kept. @param {string} name */
  rename(name) {
    const old = this.#store.state.source;
    const source = { ...old, name };
    this.#readAs.set(source, this.#readAs.get(old) ?? old);
    return this.#change({ source });
  }

  /** @param {Engine.Goal} changes */
  setGoal(changes) {
    this.#leaveEmptied();
    return this.#changeProblem({ goal: merged(this.#store.state.goal, changes) });
  }

  /** @param {Engine.Options} changes */
  setOptions(changes) {
    this.#leaveEmptied();
    return this.#change({ options: merged(this.#store.state.options, changes) });
  }

  /** Parameters belong to one algorithm, so they go. @param {string | undefined} algorithm */
  setAlgorithm(algorithm) {
    return this.setOptions({ algorithm, parameters: undefined });
  }

  /** @param {string} name @param {number | undefined} value */
  setParameter(name, value) {
    const parameters = { ...this.#store.state.options.parameters };
    if (value === undefined) delete parameters[name];
    else parameters[name] = value;
    return this.setOptions({ parameters });
  }

  /** Makes a lab of the design, or takes its lab away. @param {Engine.FlatLab | null} lab */
  setLab(lab) {
    // The last run's advice has buttons that would place again.
    return this.#change({ lab, lastRun: null });
  }

  /** Puts back the lab's netlist and rules, and keeps the layout. */
  putLabBack() {
    return this.#returnToLab(false);
  }

  /** Puts back the lab's netlist, rules and layout. */
  restartLab() {
    return this.#returnToLab(true);
  }

  /** Undo brings back the layout and the netlist. @param {boolean} isRestart */
  async #returnToLab(isRestart) {
    const { lab, source: edited } = this.#store.state;
    if (!lab) return;
    const { goal, layout } = lab.handedOut;
    const { text } = lab.handedOut.source;
    const source = text === edited.text ? edited : { ...edited, text };
    const { circuit } = await this.#read(this.#readAs.get(source) ?? source);
    const { state } = this.#store;
    if (state.lab !== lab || state.source !== edited) return;
    const start = layout && circuit ? arrangementOf(circuit, layout) : null;
    this.#keepForUndo(source, state.layout);
    this.#lineage.begin(text);
    this.#store.set({ status: "idle", progress: null, goal });
    const arrangement = isRestart ? start : state.arrangement;
    await this.#changeLayout({ arrangement, before: null, source });
  }

  /** Shows a layout while it is being dragged, with live figures. @param {Engine.FlatLayout} layout */
  preview(layout) {
    if (!this.#isDragging) this.#store.set({ before: baseline(this.#store.state, "this move") });
    this.#isDragging = true;
    this.#revision++;
    this.#store.set({ layout });
    this.#measurePreview();
  }

  /**
   * Shows another layout of the problem, with its figures. The user's own is left as it is.
   * @param {View} view @returns {Promise<boolean>} Whether it is now on screen.
   */
  async inspect(view) {
    const { spec } = this.#store.state;
    const figures =
      spec && (await this.#engine.evaluate(spec, (it) => it.measure(view.layout)).catch(this.fail));
    if (!figures || spec !== this.#store.state.spec) return false;
    this.#store.set({ view: { ...view, figures }, selection: [] });
    return true;
  }

  /** Ends a drag, and puts things back. */
  cancelPreview() {
    return this.#change({ before: null });
  }

  /**
   * Makes a layout the user's own, as one step that can be undone.
   * @param {Engine.FlatLayout} layout
   * @param {{ before?: Baseline | null, circuit?: Engine.FlatCircuit | null, source?: Engine.NetlistText }} [details]
   *   The figures to compare it with, the circuit that it is of, and a change to the netlist.
   */
  commit(layout, details = {}) {
    const { state } = this.#store;
    const { circuit = state.circuit, source = state.source } = details;
    const { before = this.#isDragging ? state.before : baseline(state, "this move") } = details;
    if (!circuit) return Promise.resolve();
    this.#keepForUndo(source, layout);
    if (circuit === state.circuit) this.#store.set({ layout, view: null });
    return this.#changeLayout({ arrangement: arrangementOf(circuit, layout), before, source });
  }

  /**
   * Begins a step that can be undone.
   * @param {Engine.NetlistText} replacedBy The netlist after it. @param {Engine.FlatLayout | null} layout
   */
  #keepForUndo(replacedBy, layout) {
    const { arrangement, source } = this.#store.state;
    const step = { arrangement, source, replacedBy };
    const kept = Math.max(MIN_HISTORY, Math.floor(HISTORY_BYTES / (layout?.byteLength ?? 1)));
    this.#history = { undo: [...this.#history.undo, step].slice(-kept), redo: [] };
  }

  /** Fixes gates where they stand, or frees them, by a line in the netlist. @param {number[]} gates @param {boolean} isFixed */
  async setFixed(gates, isFixed) {
    await this.upToDate();
    const { spec, layout, source, before } = this.#store.state;
    if (!spec || !layout || spec.source.text !== source.text) return;
    const [ids, fixedAt] = [Uint32Array.from(gates), isFixed ? layout : undefined];
    const text = await this.#engine
      .evaluate(spec, (it) => it.withFixed(source.text, ids, fixedAt))
      .catch(this.fail);
    const { state } = this.#store;
    if (text && state.source === source && state.layout === layout)
      await this.commit(layout, { before, source: { ...source, text } });
  }

  undo() {
    this.#restore(this.#history.undo, this.#history.redo, "Undo");
  }

  redo() {
    this.#restore(this.#history.redo, this.#history.undo, "Redo");
  }

  /**
   * Goes to the last step of one list, and keeps the way back in the other.
   * @param {Step[]} from @param {Step[]} to @param {string} action
   */
  #restore(from, to, action) {
    const { arrangement, status, source } = this.#store.state;
    const step = status === "running" ? undefined : from.pop();
    if (!step) return;
    // A lock is taken back only if nothing has been typed since.
    const isLock = source.text === step.replacedBy.text && source.text !== step.source.text;
    const restored = isLock ? { ...source, text: step.source.text } : source;
    to.push({ arrangement, source, replacedBy: restored });
    const before = baseline(this.#store.state, action);
    this.#changeLayout({ arrangement: step.arrangement, before, source: restored });
  }

  /** What a link or a project file holds. @returns {Engine.FlatDesign} */
  current() {
    const { source, goal, options, lab, circuit, layout, isPlaced, isFaulty } = this.#store.state;
    const placed = layout &&
      isPlaced &&
      !isFaulty && { layout, unitsPerUserUnit: circuit?.unitsPerUserUnit };
    return { source, goal, options, lab: lab ?? undefined, ...placed };
  }

  /** @param {Pick<State, "arrangement" | "before" | "source">} changes */
  #changeLayout(changes) {
    const [canUndo, canRedo] = [this.#history.undo.length > 0, this.#history.redo.length > 0];
    return this.#change({ ...changes, canUndo, canRedo, view: null });
  }

  /** A change to the problem, after which old figures no longer compare. @param {Partial<State>} changes */
  #changeProblem(changes) {
    const isRunning = this.#store.state.status === "running";
    return this.#change({
      ...changes,
      before: null,
      ...(!isRunning && { status: "idle", view: null }),
    });
  }

  /** @param {Partial<State>} changes */
  #change(changes) {
    this.#revision++;
    this.#isDragging = false;
    this.#store.set(changes);
    return this.#catchUp();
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

  #measurePreview = coalesced(async () => {
    const { spec, layout } = this.#store.state;
    if (!spec || !layout) return;
    const figures = await this.#measure(spec, layout).catch(this.fail);
    if (figures && this.#isDragging) this.#store.set({ figures });
  });

  /** @param {Spec} spec @param {Engine.FlatLayout} layout */
  #measure(spec, layout) {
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

  #caughtUpTo = 0;

  #catchUp = coalesced(async () => {
    while (this.#isTyping) {
      this.#isTyping = false;
      await sleep(TYPING_PAUSE_MS);
    }
    const revision = this.#revision;
    if (revision === this.#caughtUpTo || this.#isDragging) return;
    /** What is still that of an earlier layout. @type {Partial<State>} */
    let stale = { figures: null, before: null, output: "", link: "" };
    try {
      for await (const changes of this.#derive(this.#store.state)) {
        if (revision !== this.#revision) return;
        this.#store.set(changes);
        stale = { output: "", link: "" };
      }
      this.#caughtUpTo = revision;
    } catch (error) {
      // A run whose layout cannot be measured must not end as "done".
      if (revision === this.#revision)
        this.#store.set({ ...stale, status: "error", progress: null, view: null });
      this.fail(error);
    }
  });

  /**
   * All that follows from a design, the most urgent first.
   * @param {State} state
   * @returns {AsyncGenerator<Partial<State>>}
   */
  async *#derive({ source, goal, arrangement, ...old }) {
    if (isBlank(source.text)) {
      const { canUndo, canRedo } = old;
      return yield { ...BLANK, canUndo, canRedo };
    }
    source = this.#readAs.get(source) ?? source;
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
    const figures = await this.#measure(spec, layout);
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
      link: isLinked ? await this.#engine.call((it) => it.writeLink(this.current())) : "",
    };
  }
}

/**
 * The user's layout as it stands before some action.
 * @param {State} state @param {string} action @returns {Baseline | null}
 */
export const baseline = ({ figures, isPlaced }, action) =>
  figures && {
    figures,
    name: isPlaced ? `the layout before ${action}` : "the gates in input order",
  };

/** @param {Engine.FlatCircuit} circuit @param {Engine.FlatLayout} layout @returns {Arrangement} */
const arrangementOf = ({ names, sizes }, layout) => ({ names, sizes, layout });

/** A change to `undefined` takes a choice away. @template {object} T @param {T} choices @param {T} changes */
const merged = (choices, changes) =>
  /** @type {T} */ (
    Object.fromEntries(
      Object.entries({ ...choices, ...changes }).filter(([, value]) => value !== undefined),
    )
  );

/** The same gates, in the circuit as it is after an edit. @param {number[]} gates @param {string[]} oldNames @param {string[]} names */
function renumbered(gates, oldNames, names) {
  const wanted = new Set(gates.map((gate) => oldNames[gate]));
  return wanted.size ? names.flatMap((name, gate) => (wanted.has(name) ? gate : [])) : [];
}
