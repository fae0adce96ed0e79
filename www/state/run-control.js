// The run that the user watches: Place, Improve, Pause, Step and Stop.

import { Pool } from "../engine/pool.js";

/** @import { Desk } from "../engine/desk.js" */
/** @import { Result, Run } from "../engine/run.js" */
/** @import { Frame, Sample } from "../engine/types.js" */
/** @import { State, Store } from "./store.js" */
/** @import { DesignControl } from "./design.js" */

/**
 * @typedef {object} Events
 * @property {null} start
 * @property {Frame} frame
 * @property {{ samples: Sample[], chain: number }} samples All of the watched chain's so far.
 * @property {Result | null} end Null where the run failed or was abandoned.
 */

/** The course algorithms are there to be watched, and most would be over in a blink. */
const WATCHING_SECONDS = 2.5;
/** Changing any text makes the browser lay out the page, which costs more than a frame of the canvas. */
const PROGRESS_EVERY_MS = 150;

export class RunControl {
  #store;
  #design;
  #desk;
  #pool = new Pool();
  #events = new EventTarget();
  /** From the press of the button. The run itself begins once the netlist has been read. */
  /** @type {{ run?: Run, stop: AbortController, isPaused: boolean, steps: number } | null} */
  #attempt = null;

  /** @param {Store} store @param {DesignControl} design @param {Desk} desk */
  constructor(store, design, desk) {
    this.#store = store;
    this.#design = design;
    this.#desk = desk;
    // Opening another design abandons the run. An edit stops it, and keeps what it has found.
    store.watch(["status"], ({ status }) => status !== "running" && this.#abandon());
    store.watch(["source", "goal"], () => this.#attempt?.run && this.stop());
    // Workers start at the user's first action, so that a run begins at once.
    for (const type of ["pointerdown", "keydown", "change", "drop"])
      addEventListener(type, () => this.#pool.warmUp(), { capture: true, once: true });
  }

  /**
   * @template {keyof Events} Name
   * @param {Name} name
   * @param {(detail: Events[Name]) => void} listener
   */
  on(name, listener) {
    this.#events.addEventListener(name, (event) =>
      listener(/** @type {CustomEvent} */ (event).detail),
    );
  }

  /**
   * Places the netlist afresh or, to improve, goes on from the layout on screen.
   * @param {{ improve?: boolean, minSeconds?: number }} [how]
   */
  async place(how = {}) {
    if (this.#attempt) return;
    const attempt = { stop: new AbortController(), isPaused: false, steps: 0 };
    this.#attempt = attempt;
    const start = this.#store.state.view?.title ? this.#store.state.view.layout : undefined;
    this.#store.set({
      status: "running",
      progress: { share: 0, phase: "reading", isPaused: false },
    });
    try {
      await this.#design.upToDate();
      if (this.#attempt === attempt) await this.#run(attempt, how, start);
    } catch (error) {
      if (this.#attempt !== attempt) return;
      this.#store.set({ status: "error", progress: null, view: null });
      this.#design.fail(error);
    }
  }

  pause() {
    this.#attempt?.run?.pause();
    this.#setPaused(true);
  }

  resume() {
    this.#attempt?.run?.resume();
    this.#setPaused(false);
  }

  /** Pauses and makes one move, first starting a run if there is none. A `frame` event follows. */
  step() {
    if (!this.#attempt) this.place();
    if (this.#attempt?.run) this.#attempt.run.step();
    else if (this.#attempt) this.#attempt.steps++;
    this.#setPaused(true);
  }

  /** Ends the run, and keeps its best legal layout. */
  stop() {
    this.#attempt?.stop.abort();
    this.#setPaused(false);
  }

  /**
   * @param {{ run?: Run, stop: AbortController, isPaused: boolean, steps: number }} attempt
   * @param {{ improve?: boolean, minSeconds?: number }} how
   * @param {Float64Array} [viewed] A layout that was on show in place of the user's.
   */
  async #run(attempt, { improve, minSeconds }, viewed) {
    const { designId, spec, options, circuit, problem, layout, isFaulty } = this.#store.state;
    if (isFaulty) throw new Error("the netlist has errors, which are listed under it");
    if (!spec || !problem || !layout) throw new Error("paste or open a netlist first");
    const start = improve ? (viewed ?? layout) : undefined;
    const before = this.#desk.measure(spec, start ?? problem.shelved).catch(() => null);
    const isCurrent = () => this.#attempt === attempt && this.#store.state.designId === designId;

    let [reportedAt, phase] = [0, ""];

    this.#emit("start", null);
    const run = this.#pool.run(
      { spec, options, start },
      {
        signal: attempt.stop.signal,
        isPaused: attempt.isPaused,
        minSeconds: () =>
          this.#store.state.minSeconds ?? minSeconds ?? usualSeconds(this.#store.state),
        isAnimated: () => this.#store.state.isAnimated,
        onProgress: (share, best) => {
          const { isPaused } = attempt;
          if (!isCurrent() || (!isPaused && performance.now() - reportedAt < PROGRESS_EVERY_MS))
            return;
          reportedAt = performance.now();
          this.#setProgress({ share, best, phase });
        },
        onSamples: (samples, chain) => isCurrent() && this.#emit("samples", { samples, chain }),
        onFrame: (frame) => {
          if (!isCurrent() || this.#store.state.circuit !== circuit) return;
          phase = frame.phase;
          if (frame.layout) this.#store.set({ view: { ...frame, layout: frame.layout } });
          this.#emit("frame", frame);
        },
      },
    );
    attempt.run = run;
    for (; attempt.steps > 0; attempt.steps--) run.step();

    const [result, figures] = await Promise.all([run.result, before]);
    if (!isCurrent()) return;
    this.#store.set({ lastRun: { ...result, spec } });
    const isSameProblem = this.#store.state.spec === spec;
    await this.#design.commit(result.layout, {
      circuit,
      before: isSameProblem ? figures : null,
    });
    if (!isCurrent()) return;
    this.#attempt = null;
    this.#store.set({ status: this.#store.state.isFaulty ? "error" : "done", progress: null });
    this.#emit("end", result);
  }

  #abandon() {
    const attempt = this.#attempt;
    this.#attempt = null;
    attempt?.stop.abort();
    if (attempt?.run) this.#emit("end", null);
  }

  /** @param {boolean} isPaused */
  #setPaused(isPaused) {
    if (this.#attempt) this.#attempt.isPaused = isPaused;
    this.#setProgress({ isPaused });
  }

  /** @param {Partial<NonNullable<State["progress"]>>} changes */
  #setProgress(changes) {
    const { progress } = this.#store.state;
    if (progress) this.#store.set({ progress: { ...progress, ...changes } });
  }

  /** @template {keyof Events} Name @param {Name} name @param {Events[Name]} detail */
  #emit(name, detail) {
    this.#events.dispatchEvent(new CustomEvent(name, { detail }));
  }
}

/** @param {State} state */
function usualSeconds({ options, catalogue }) {
  const isOwnEngine = !options.algorithm || options.algorithm === catalogue?.defaults.algorithm;
  return isOwnEngine ? 0 : WATCHING_SECONDS;
}
