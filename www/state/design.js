// The design being worked on. Every change to it comes through here, and is followed by asking the
// engine afresh for whatever depends on it.

import { coalesced, sleep } from "../lib/async.js";
import { Derivation } from "./derivation.js";
import { History } from "./history.js";
import { Lineage } from "./lineage.js";
import { BLANK, MAX_EDITED_LENGTH, algorithmOf } from "./store.js";

/** @import { EngineClient } from "../engine/client.js" */
/** @import * as Engine from "#bindings" */
/** @import { Arrangement, Baseline, State, Store, View } from "./store.js" */

/** @typedef {Engine.FlatDesign & { arrangement?: Arrangement | null }} Opening */

const TYPING_PAUSE_MS = 150;

export class DesignControl {
  #store;
  #engine;
  #derivation;
  /** Counts changes, so that an answer to an old question is dropped. */
  #revision = 0;
  #openings = 0;
  /** @type {Promise<unknown>} */
  #opening = Promise.resolve();
  /** While a design is on its way, what has been chosen for it. @type {Pick<State, "goal" | "options"> | null} */
  #waiting = null;
  #history = new History();
  #lineage = new Lineage();
  #isTyping = false;
  #isDragging = false;

  /** @param {Store} store @param {EngineClient} engine @param {(error: unknown) => void} onError */
  constructor(store, engine, onError) {
    this.#store = store;
    this.#engine = engine;
    this.#derivation = new Derivation(store, engine);
    this.fail = (/** @type {unknown} */ error) => {
      if (store.state.status !== "running") store.set({ status: "error" });
      onError(error);
    };
  }

  /** Whether nothing has been opened or typed yet. */
  get isUntouched() {
    return !this.#openings;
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
    // The first design is on its way from the moment that the page is drawn.
    const early = this.isUntouched ? this.#store.state : undefined;
    const chosen = (this.#waiting ??= { goal: { ...early?.goal }, options: { ...early?.options } });
    const ticket = ++this.#openings;
    this.#store.set({ status: "idle", progress: null, view: null });
    const open = async () => {
      const { source, goal, options, layout, ...opening } = await coming;
      const { circuit } = layout || asLayout ? await this.#derivation.read(source) : {};
      const ofPresent = !circuit && !goal && (await asLayout?.());
      if (ticket !== this.#openings) return false;
      if (ofPresent) {
        this.#stopWaiting();
        await this.commit(ofPresent, { before: baseline(this.#store.state, "this file") });
        return this.#settle(ticket);
      }
      const { status, progress, ...present } = this.#store.state;
      const kept = this.#lineage.continues(present, source) ? present : { goal: {}, options: {} };
      this.#waiting = null;
      await this.#begin({
        // Place may have been pressed while the design was on its way.
        ...(status === "running" && { status, progress }),
        isTyped: false,
        source,
        // A lab's rules are its teacher's.
        goal: merged(goal ?? kept.goal, opening.lab ? {} : chosen.goal),
        options: merged(options ?? kept.options, chosen.options),
        lab: opening.lab ?? null,
        arrangement:
          layout && circuit ? arrangementOf(circuit, layout) : (opening.arrangement ?? null),
      });
      return this.#settle(ticket);
    };
    return (this.#opening = open().catch((error) => {
      if (ticket === this.#openings) this.#stopWaiting();
      this.fail(error);
      return false;
    }));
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
    // What is typed into an empty editor wins over a design that is still on its way.
    const isNew = other || !state.source.text;
    if (isNew) {
      this.#openings++;
      this.#store.set({ status: "idle", progress: null });
    }
    this.#isTyping = true;
    const caughtUp = other
      ? this.#begin({ ...other, isTyped: true })
      : this.#changeProblem({ source: { name: state.source.name, text }, link: "" });
    if (isNew) this.#stopWaiting();
    return caughtUp;
  }

  /** An option that is chosen over an emptied editor is for the netlist to come. */
  #leaveEmptied() {
    const { state } = this.#store;
    if (!this.#lineage.isEmptied(state)) return;
    this.#begin({ ...this.#lineage.displace(state, state.source.text), isTyped: true });
  }

  /** @param {Partial<State> & Pick<State, "source">} design */
  #begin(design) {
    this.#history = new History();
    this.#lineage.begin(design.source.text);
    return this.#change({ ...BLANK, designId: Symbol(), ...design });
  }

  /** The problem stays the same one, so runs and findings about it are kept. @param {string} name */
  rename(name) {
    return this.#change({ source: this.#derivation.renamed(this.#store.state.source, name) });
  }

  /** Changes the design on screen. @param {Engine.Goal} changes */
  setGoal(changes) {
    this.#leaveEmptied();
    return this.#changeProblem({ goal: merged(this.#store.state.goal, changes) });
  }

  /** @param {Engine.Options} changes */
  setOptions(changes) {
    this.#leaveEmptied();
    return this.#change({ options: merged(this.#store.state.options, changes) });
  }

  /** What is chosen in a field is for the design that is on its way, if one is. @param {Engine.Goal} changes */
  chooseGoal(changes) {
    if (this.#waiting) Object.assign(this.#waiting.goal, changes);
    else this.setGoal(changes);
  }

  /** @param {Engine.Options} changes */
  chooseOptions(changes) {
    if (this.#waiting) Object.assign(this.#waiting.options, changes);
    else this.setOptions(changes);
  }

  /** @param {string} name @param {number | undefined} value */
  chooseParameter(name, value) {
    const { state } = this.#store;
    const present = this.#waiting?.options.parameters ?? state.options.parameters;
    // A parameter means nothing to the algorithm that another design may bring.
    if (this.#waiting) this.#waiting.options.algorithm = algorithmOf(state);
    this.chooseOptions({ parameters: merged(present ?? {}, { [name]: value }) });
  }

  /** @param {string} name */
  dropParameter(name) {
    const { parameters = {} } = this.#store.state.options;
    return this.setOptions({ parameters: merged(parameters, { [name]: undefined }) });
  }

  /** Goes back to the default algorithm. Parameters belong to one algorithm, so they go. */
  dropAlgorithm() {
    return this.setOptions({ algorithm: undefined, parameters: undefined });
  }

  /** No design is coming after all, so the one on screen gets what was chosen. */
  #stopWaiting() {
    const { goal = {}, options = {} } = this.#waiting ?? {};
    this.#waiting = null;
    if (Object.keys(goal).length) this.setGoal(goal);
    if (Object.keys(options).length) this.setOptions(options);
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
    const { circuit } = await this.#derivation.read(source);
    const { state } = this.#store;
    if (state.lab !== lab || state.source !== edited) return;
    const start = layout && circuit ? arrangementOf(circuit, layout) : null;
    this.#history.keep(state, source, state.layout);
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
    this.#history.keep(state, source, layout);
    if (circuit === state.circuit) this.#store.set({ layout, view: null });
    return this.#changeLayout({ arrangement: arrangementOf(circuit, layout), before, source });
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
    this.#restore("Undo");
  }

  redo() {
    this.#restore("Redo");
  }

  /** @param {"Undo" | "Redo"} action */
  #restore(action) {
    const { state } = this.#store;
    if (state.status === "running") return;
    const moment = action === "Undo" ? this.#history.undo(state) : this.#history.redo(state);
    if (moment) this.#changeLayout({ ...moment, before: baseline(state, action) });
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
    return this.#change({ ...changes, ...this.#history.abilities, view: null });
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

  #measurePreview = coalesced(async () => {
    const { spec, layout } = this.#store.state;
    if (!spec || !layout) return;
    const figures = await this.#derivation.measure(spec, layout).catch(this.fail);
    if (figures && this.#isDragging) this.#store.set({ figures });
  });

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
      for await (const changes of this.#derivation.derive(() => this.current())) {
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

/** A change to `undefined` takes a choice away. @template {object} T @param {T} choices @param {Partial<T>} changes */
const merged = (choices, changes) =>
  /** @type {T} */ (
    Object.fromEntries(
      Object.entries({ ...choices, ...changes }).filter(([, value]) => value !== undefined),
    )
  );
