// One job on the pool. Its chains queue for workers and advance in slices; the best outcome wins.
// Neither the number of workers nor the size of a slice changes the result.

import { sleep } from "../lib/async.js";

/** @import { Job, WorkerSession } from "./connection.js" */
/** @import { Pool } from "./pool.js" */
/** @import { Frame, Outcome, Sample, Solution } from "./types.js" */
/** @import { Progress, Slice } from "./worker.js" */

/**
 * @typedef {object} RunSettings
 * @property {(progress: number, best: number | undefined) => void} [onProgress] Of the whole job.
 * @property {(frame: Frame) => void} [onFrame] From the first chain that is still running.
 * @property {(samples: Sample[], chain: number) => void} [onSamples] All of that chain's so far.
 * @property {() => number} [minSeconds] Slows the first chain to take this long, to be watched.
 * @property {() => boolean} [isAnimated] While false, frames and samples come only from steps.
 * @property {boolean} [isPaused] Whether to start paused.
 * @property {AbortSignal} [signal] Stops the run.
 */

/**
 * @typedef {object} RunFacts
 * @property {number} seconds From the first chain's start to the last one's end, less pauses.
 * @property {number} workSeconds The time that the workers spent stepping, added up.
 * @property {boolean} wasStopped
 * @property {Sample[][]} samples For each chain.
 */
/** @typedef {Solution & RunFacts} Result */

const FRAME_MS = 11;
const UNWATCHED_SLICE_MS = 50;
const SAMPLES_EVERY_MS = 500;

export class Run {
  isPaused;
  #job;
  #settings;
  #isStopping = false;
  /** @type {{ progress: number, best?: number, samples: Sample[], isOver: boolean }[]} */
  #chains = [];
  /** @type {(() => void)[]} */
  #sleepers = [];
  /** Single moves that were asked for and are not yet made. */
  #stepsOwed = 0;
  #pausedAt = performance.now();
  #pausedMs = 0;
  #workMs = 0;

  /** @param {Pool} pool @param {Job} job @param {RunSettings} settings */
  constructor(pool, job, settings) {
    this.#job = job;
    this.#settings = settings;
    this.isPaused = settings.isPaused ?? false;
    this.#isStopping = settings.signal?.aborted ?? false;
    settings.signal?.addEventListener("abort", () => this.stop());
    /** The best legal layout, even of a stopped run. It rejects where there is none. */
    this.result = this.#run(pool);
  }

  pause() {
    if (!this.isPaused) this.#pausedAt = performance.now();
    this.isPaused = true;
  }

  resume() {
    if (this.isPaused) this.#pausedMs += performance.now() - this.#pausedAt;
    this.isPaused = false;
    this.#stepsOwed = 0;
    this.#wake();
  }

  /** Pauses, and makes one move of the watched chain. */
  step() {
    this.pause();
    this.#stepsOwed++;
    this.#wake();
  }

  stop() {
    this.#isStopping = true;
    this.resume();
  }

  #wake() {
    for (const wake of this.#sleepers.splice(0)) wake();
  }

  /** Milliseconds that stand still during a pause. */
  #clock() {
    return (this.isPaused ? this.#pausedAt : performance.now()) - this.#pausedMs;
  }

  /** @param {number} index */
  #isWatched(index) {
    if (!this.isPaused && this.#settings.isAnimated?.() === false) return false;
    return index === this.#chains.findIndex((chain) => !chain.isOver);
  }

  /** @param {Pool} pool @returns {Promise<Result>} */
  async #run(pool) {
    const needs = { job: this.#job };
    const count = await pool.lend((worker) => worker.call(needs, "job", "chains"));
    this.#chains = Array.from({ length: count }, () => ({
      progress: 0,
      samples: [],
      isOver: false,
    }));
    let began = Infinity;
    const chains = this.#chains.map((_, index) =>
      pool.lend(async (worker) => {
        // A stopped run needs one chain's layout, but no more are begun.
        if (this.#isStopping && index > 0) return [];
        return worker.use(needs, async (session) => {
          began = Math.min(began, this.#clock());
          return [await this.#runChain(session, index)];
        });
      }),
    );
    const outcomes = await Promise.all(chains).catch((error) => {
      this.stop();
      throw error;
    });
    const facts = {
      seconds: (this.#clock() - began) / 1000,
      workSeconds: this.#workMs / 1000,
      wasStopped: this.#isStopping,
      samples: this.#chains.map((chain) => chain.samples),
    };
    const best = await pool.lend((worker) =>
      worker.call(needs, "job", "conclude", outcomes.flat()),
    );
    return { ...best, ...facts };
  }

  /** @param {WorkerSession} session @param {number} index @returns {Promise<Outcome>} */
  async #runChain(session, index) {
    const { onFrame, onSamples, minSeconds } = this.#settings;
    const chain = this.#chains[index];
    await session.guard(session.api.begin(index));
    const began = this.#clock();
    let [lastSlice, lastSamples, until] = [began, began, 0];
    /** @type {Promise<void> | undefined} */
    let ahead;

    /** @param {Pick<Slice, "milliseconds" | "until">} slice */
    const advance = async (slice) => {
      const isWatched = this.#isWatched(index);
      const areSamplesDue = !slice.milliseconds || lastSlice - lastSamples > SAMPLES_EVERY_MS;
      if (areSamplesDue) lastSamples = lastSlice;
      const wantsFrame = isWatched && Boolean(onFrame);
      const wantsSamples = isWatched && Boolean(onSamples) && areSamplesDue;
      const request = session.api.advance({ ...slice, wantsFrame, wantsSamples });
      this.#report(index, await session.guard(request));
    };

    while (!chain.isOver && !this.#isStopping) {
      const least = index === 0 ? (minSeconds?.() ?? 0) : 0;
      const elapsed = this.#clock() - lastSlice;
      lastSlice += elapsed;
      if (this.isPaused && this.#stepsOwed && this.#isWatched(index)) {
        this.#stepsOwed--;
        await advance({ milliseconds: 0 });
      } else if (this.isPaused) {
        await new Promise((wake) => this.#sleepers.push(() => wake(null)));
      } else if (least && !document.hidden) {
        until += elapsed / 1000 / least;
        await Promise.all([advance({ milliseconds: FRAME_MS, until }), sleep(FRAME_MS)]);
      } else {
        // A second slice is always queued, so that the worker never waits while the page draws.
        const isShown = onFrame && this.#isWatched(index);
        const next = advance({ milliseconds: isShown ? FRAME_MS : UNWATCHED_SLICE_MS });
        next.catch(() => {});
        await ahead;
        [ahead, until] = [next, chain.progress];
      }
    }
    await ahead;
    const outcome = await session.guard(session.api.call("chain", "finish", []));
    this.#wake();
    return outcome;
  }

  /** @param {number} index @param {Progress} news */
  #report(index, { isDone, took, progress, best, frame, samples }) {
    const { onProgress, onFrame, onSamples } = this.#settings;
    const chain = this.#chains[index];
    if (chain.isOver) return;
    this.#workMs += took;
    if (frame) onFrame?.(frame);
    if (samples && this.#isWatched(index)) onSamples?.(samples, index);
    Object.assign(chain, { progress, best, samples: samples ?? chain.samples, isOver: isDone });
    const total = this.#chains.reduce((sum, each) => sum + each.progress, 0);
    const values = this.#chains.flatMap((each) => each.best ?? []);
    onProgress?.(total / this.#chains.length, values.length ? Math.min(...values) : undefined);
  }
}
