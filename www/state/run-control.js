// The run that the user watches: Place, Improve, Pause, Step and Stop.

import { EngineClient, MAX_WORKERS } from "../engine/client.js";
import { rehearse } from "../engine/rehearsal.js";
import { Run } from "../engine/run.js";
import { baseline } from "./design.js";
import { algorithmOf, isByHand, isOwnAlgorithm, shown } from "./store.js";

/** @import { AnimationFrame, Sample } from "#bindings" */
/** @import { Result } from "../engine/run.js" */
/** @import { DesignControl } from "./design.js" */
/** @import { Progress, State, Store, View } from "./store.js" */

/**
 * @typedef {object} Events
 * @property {null} start
 * @property {AnimationFrame & { chain: number, before?: AnimationFrame }} frame
 * @property {Sample[]} samples All of the watched chain's so far.
 * @property {Result | null} end Null where the run failed or was abandoned.
 */

/** The course algorithms are there to be watched, and most would be over in a blink. */
const WATCHING_SECONDS = 2.5;
/** Changing any text makes the browser lay out the page, which costs more than a frame of the canvas. */
const PROGRESS_EVERY_MS = 250;

export class RunControl {
  #store;
  #design;
  /** The watched run has workers of its own, so pausing it holds up nothing else. */
  #workers = new EngineClient(MAX_WORKERS);
  #events = new EventTarget();
  /** It exists from the press of the button, and starts once the netlist is read. @type {Run | null} */
  #run = null;
  #hasStarted = false;
  /** That of the run. @type {string | undefined} */
  #algorithm;

  /** @param {Store} store @param {DesignControl} design @param {EngineClient} experimentWorkers */
  constructor(store, design, experimentWorkers) {
    this.#store = store;
    this.#design = design;
    // Opening another design abandons the run. An edit stops it, and keeps what it has found.
    store.watch(["status"], ({ status }) => status !== "running" && this.#abandon());
    let last = store.state;
    store.watch(["source", "goal"], (state) => {
      const isEdit = state.source.text !== last.source.text || state.goal !== last.goal;
      last = state;
      if (isEdit && this.#hasStarted) this.stop();
    });
    // Stepping on would show one algorithm under another's name.
    store.watch(["options"], (state) => {
      if (this.#run?.isPaused && this.#hasStarted && algorithmOf(state) !== this.#algorithm)
        store.set({ status: "idle", progress: null, view: null });
    });
    // Someone who only looks at a link is spared the work of getting ready.
    const firstAction = new Promise((act) => {
      for (const type of ["pointerdown", "keydown", "change", "drop"])
        addEventListener(type, act, { capture: true, once: true });
    });
    firstAction.then(() => this.#getReady(experimentWorkers));
  }

  /**
   * Starts two workers, and rehearses each design once, so that a run is at full speed at once.
   * @param {EngineClient} experimentWorkers Their trials are timed, so a rehearsal gives way to them.
   */
  async #getReady(experimentWorkers) {
    const store = this.#store;
    const startWorker = () => this.#workers.borrow((load) => load({}));
    await Promise.allSettled([startWorker(), startWorker()]);
    /** @type {symbol | undefined} */
    let rehearsed;
    store.watch(["spec"], ({ spec, designId }) => {
      if (!spec || designId === rehearsed) return;
      rehearsed = designId;
      const isIdle = () =>
        !this.#run && experimentWorkers.isIdle && store.state.designId === designId;
      if (isIdle()) rehearse(this.#workers, spec, isIdle);
    });
  }

  /** @template {keyof Events} Name @param {Name} name @param {(detail: Events[Name]) => void} listener */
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
    if (this.#run || isByHand(this.#store.state)) return;
    const run = (this.#run = new Run());
    const viewed = this.#store.state.view?.title ? this.#store.state.view : undefined;
    this.#store.set({
      status: "running",
      progress: { share: 0, phase: "reading", isPaused: false, isImproving: Boolean(how.improve) },
    });
    try {
      await this.#design.upToDate();
      if (this.#run !== run) return;
      // The design may have been on its way when the button was pressed.
      if (isByHand(this.#store.state)) this.#store.set({ status: "idle", progress: null });
      else await this.#start(run, how, viewed);
    } catch (error) {
      if (this.#run !== run) return;
      this.#store.set({ status: "error", progress: null, view: null });
      this.#design.fail(error);
    }
  }

  togglePause() {
    if (this.#run?.isPaused) this.#run.resume();
    else this.#run?.pause();
    this.#showProgress();
  }

  /**
   * Pauses and makes one move, first starting a run if there is none. A `frame` event follows.
   * An illegal layout on screen is gone on from, since that is what a legaliser is there to mend.
   * @param {{ improve?: boolean }} [how]
   */
  step(how) {
    const { state } = this.#store;
    const isIllegal = Boolean(
      (state.isPlaced || state.view) && shown(state).figures?.violationCount,
    );
    this.place(how ?? { improve: isIllegal });
    this.#run?.step();
    this.#showProgress();
  }

  /** Makes several moves of a paused run, but only one past the end of a phase. @param {string} phase */
  leap(phase) {
    this.#run?.step(phase);
  }

  /** Goes on to the algorithm's next milestone, and pauses there. */
  skip() {
    this.#run?.skip();
    this.#showProgress();
  }

  /** Ends the run, and keeps its best legal layout. */
  stop() {
    this.#run?.stop();
    this.#showProgress();
  }

  /**
   * @param {Run} run @param {{ improve?: boolean, minSeconds?: number }} how
   * @param {View} [viewed] A layout that was on show in place of the user's.
   */
  async #start(run, { improve, minSeconds }, viewed) {
    const store = this.#store;
    const { designId, spec, options, circuit, problem, layout, isFaulty } = store.state;
    if (isFaulty)
      throw new Error(
        "there are errors in the netlist or its options; they are listed under the netlist",
      );
    if (!spec || !problem || !layout) throw new Error("paste or open a netlist first");
    const start = improve ? (viewed?.layout ?? layout) : undefined;
    const before = viewed ? baselineOf(viewed) : baseline(store.state, "this run");
    const isCurrent = () => this.#run === run && store.state.designId === designId;
    let [reportedAt, phase] = [0, ""];
    /** A step's frame has the figure of its own layout, where the charts' last is older. @type {Sample | undefined} */
    let exactSample;

    /** @type {import("../engine/run.js").RunSettings} */
    const settings = {
      minSeconds: () => store.state.minSeconds ?? minSeconds ?? usualSeconds(store.state),
      isAnimated: () => store.state.isAnimated,
      onProgress: (share, best) => {
        const isDue = run.isPaused || performance.now() - reportedAt >= PROGRESS_EVERY_MS;
        if (!isCurrent() || !isDue) return;
        reportedAt = performance.now();
        // With no animation no more samples come, and the last would go stale.
        const isUnseen = !store.state.isAnimated && !run.isPaused;
        this.#showProgress({ share, best, phase, ...(isUnseen && { sample: undefined }) });
      },
      onSamples: (samples) => {
        if (!isCurrent()) return;
        this.#showProgress({ sample: exactSample ?? samples.at(-1) });
        this.#emit("samples", samples);
      },
      onFrame: (frame, chain, frameBefore) => {
        if (!isCurrent() || store.state.circuit !== circuit) return;
        [phase, exactSample] = [frame.phase, frame.sample];
        if (frame.layout) store.set({ view: { ...frame, layout: frame.layout } });
        this.#emit("frame", { ...frame, chain, before: frameBefore });
      },
    };
    [this.#hasStarted, this.#algorithm] = [true, algorithmOf(store.state)];
    this.#emit("start", null);
    const result = await run.start(this.#workers, { spec, options, start }, settings);
    if (!isCurrent()) return;
    const was = before?.figures;
    const isNoBetter = Boolean(improve && was && !was.violationCount && result.value >= was.value);
    store.set({ lastRun: { ...result, spec, isNoBetter } });
    const isSameProblem = store.state.spec === spec;
    await this.#design.commit(result.layout, { circuit, before: isSameProblem ? before : null });
    if (!isCurrent()) return;
    [this.#run, this.#hasStarted] = [null, false];
    store.set({ status: store.state.isFaulty ? "error" : "done", progress: null });
    this.#emit("end", result);
  }

  #abandon() {
    const hadStarted = this.#hasStarted;
    this.#run?.stop();
    [this.#run, this.#hasStarted] = [null, false];
    if (hadStarted) this.#emit("end", null);
  }

  /** @param {Partial<Progress>} [changes] */
  #showProgress(changes) {
    const [{ progress }, isPaused] = [this.#store.state, Boolean(this.#run?.isPaused)];
    if (progress) this.#store.set({ progress: { ...progress, ...changes, isPaused } });
  }

  /** @template {keyof Events} Name @param {Name} name @param {Events[Name]} detail */
  #emit(name, detail) {
    this.#events.dispatchEvent(new CustomEvent(name, { detail }));
  }
}

/** A view whose figures are not known gives nothing to compare with. @param {View} view */
const baselineOf = ({ figures }) =>
  figures ? { figures, name: "the layout that was on show" } : null;

/** @param {State} state */
const usualSeconds = (state) => (isOwnAlgorithm(state) ? 0 : WATCHING_SECONDS);
