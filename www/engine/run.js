// One job, run on a client's workers. The engine's scheduler, which the command line uses too,
// decides which chain goes next and what Stop means. This file only paces, pauses and sends
// messages, and none of that changes the result.

import { Scheduler } from "#bindings";
import { sleep } from "../lib/async.js";
import { Helpers } from "./helpers.js";

/** @import { AnimationFrame, FlatSolution, Sample } from "#bindings" */
/** @import { EngineClient, Job, RemoteApi } from "./client.js" */

/**
 * @typedef {object} RunSettings
 * @property {(progress: number, best: number | undefined) => void} [onProgress] Of the whole job.
 * @property {(frame: AnimationFrame, chain: number, before?: AnimationFrame) => void} [onFrame]
 *   From the watched chain. After a leap, `before` is the frame of the move before its last.
 * @property {(samples: Sample[]) => void} [onSamples] All of the watched chain's so far.
 * @property {() => number} [minSeconds] Slows the first chain to take this long, to be watched.
 * @property {() => boolean} [isAnimated] While false, frames and samples come only from steps.
 */

/**
 * @typedef {object} RunFacts
 * @property {number} seconds From the first chain's start to the last one's end, less pauses.
 * @property {number} workSeconds The time that the workers spent stepping, added up.
 * @property {boolean} wasStopped
 * @property {boolean} wasSlowed Whether it was held back, to be watched.
 * @property {Sample[][]} samples For each chain.
 */
/** @typedef {FlatSolution & RunFacts} Result */

const FRAME_MS = 11;
/** Where the workers need every core, frames are drawn in their time: one for this much of it. */
const WORK_MS_PER_FRAME = 360;
/** A large layout takes longer to send and to draw, so its frames stand for more work, up to a limit. */
const WORK_MS_PER_GATE = 0.06;
const MAX_WORK_MS_PER_FRAME = 1000;
/** With a core to spare, it is drawn so many times as often. */
const SPARE_CORE_GAIN = 4;
/** Pause and Stop wait for two frames' work. */
const MAX_FRAME_MS = 180;
const UNWATCHED_SLICE_MS = 120;
const SAMPLES_EVERY_MS = 500;
const NUMBERS_PER_GATE = 3;

/** It can be paused, stepped or stopped even before it is started. */
export class Run {
  isPaused = false;
  #isStopRequested = false;
  /** @type {Scheduler | undefined} */
  #scheduler;
  /** @type {RunSettings} */
  #settings = {};
  /** @type {AbortSignal | undefined} */
  #signal;
  /** @type {Sample[][]} */
  #samples = [];
  /** Each wakes a paused chain. @type {((value: void) => void)[]} */
  #sleepers = [];
  /** Single moves that were asked for and are not yet made. */
  #stepsOwed = 0;
  /** The phase that the next step may leap through. @type {string | undefined} */
  #within;
  /** Whether the watched chain, though paused, is on its way to a milestone. */
  #isSkipping = false;
  #pausedAt = 0;
  #pausedMs = 0;
  #workMs = 0;
  /** How many gates the frames have. */
  #gates = 0;
  #workers = 1;
  #wasSlowed = false;

  /**
   * Gives the best legal layout, even of a stopped run. It rejects where there is none.
   * @param {EngineClient} client @param {Job} job @param {RunSettings} settings
   * @param {AbortSignal} [signal] Abandons the run: it rejects at once, and calls back no more.
   * @returns {Promise<Result>}
   */
  async start(client, job, settings, signal) {
    [this.#settings, this.#signal] = [settings, signal];
    const abandon = () => {
      this.#settings = {};
      this.stop();
    };
    signal?.addEventListener("abort", abandon);
    try {
      return await this.#runJob(client, job);
    } finally {
      signal?.removeEventListener("abort", abandon);
    }
  }

  /** @param {EngineClient} client @param {Job} job */
  async #runJob(client, job) {
    const signal = this.#signal;
    const chains = await client.borrow(async (load) => (await load({ job })).job.chains(), signal);
    const scheduler = (this.#scheduler = Scheduler.new(chains));
    if (this.#isStopRequested) scheduler.stop();
    this.#workers = client.size;
    this.#samples = Array.from({ length: chains }, () => []);
    /** @type {Uint8Array[]} */
    const outcomes = [];
    let began = Infinity;
    const work = () => {
      const helpers = new Helpers(client);
      const working = client.borrow(async (load) => {
        for (let chain; (chain = scheduler.claim()) !== undefined;) {
          const worker = await load({ job });
          began = Math.min(began, this.#clock());
          outcomes.push(await this.#runChain(scheduler, worker, helpers, chain));
        }
      }, signal);
      return working.finally(() => helpers.dismiss());
    };
    await Promise.all(Array.from({ length: Math.min(client.size, chains) }, work)).catch(
      (error) => {
        this.stop();
        throw error;
      },
    );
    const facts = {
      seconds: (this.#clock() - began) / 1000,
      workSeconds: this.#workMs / 1000,
      wasStopped: scheduler.was_cut_short(),
      wasSlowed: this.#wasSlowed,
      samples: this.#samples,
    };
    const best = await client.borrow(
      async (load) => (await load({ job })).job.conclude(outcomes),
      signal,
    );
    return { ...best, ...facts };
  }

  pause() {
    if (!this.isPaused) this.#pausedAt = performance.now();
    this.isPaused = true;
  }

  resume() {
    if (this.isPaused) this.#pausedMs += performance.now() - this.#pausedAt;
    this.isPaused = false;
    [this.#stepsOwed, this.#isSkipping] = [0, false];
    this.#wake();
  }

  /**
   * Pauses, and makes one move of the watched chain.
   * @param {string} [within] It leaps on by several, but by only one past the end of this phase.
   */
  step(within) {
    this.pause();
    this.#within = within;
    this.#stepsOwed++;
    this.#wake();
  }

  /** Takes the watched chain to its next milestone, and pauses there. */
  skip() {
    this.pause();
    this.#isSkipping = true;
    this.#wake();
  }

  stop() {
    this.#isStopRequested = true;
    this.#scheduler?.stop();
    this.resume();
  }

  #wake() {
    for (const wake of this.#sleepers.splice(0)) wake();
  }

  /** The work, of all workers together, between two frames. @param {boolean} hasSpareCore */
  #workMsPerFrame(hasSpareCore) {
    const forSize = Math.min(this.#gates * WORK_MS_PER_GATE, MAX_WORK_MS_PER_FRAME);
    return hasSpareCore ? forSize / SPARE_CORE_GAIN : Math.max(forSize, WORK_MS_PER_FRAME);
  }

  /** How long a slice that ends in a frame is. */
  #frameMs() {
    const hasSpareCore = this.#samples.length < this.#workers;
    const milliseconds = this.#workMsPerFrame(hasSpareCore) / this.#workers;
    return Math.min(Math.max(milliseconds, FRAME_MS), MAX_FRAME_MS);
  }

  /** Milliseconds that stand still during a pause. */
  #clock() {
    return (this.isPaused ? this.#pausedAt : performance.now()) - this.#pausedMs;
  }

  /**
   * @param {Scheduler} scheduler @param {RemoteApi} worker
   * @param {Helpers} helpers @param {number} chain
   */
  async #runChain(scheduler, worker, helpers, chain) {
    const isWatched = () =>
      chain === scheduler.watched() && (this.isPaused || this.#settings.isAnimated?.() !== false);
    const isDrawn = () => isWatched() && Boolean(this.#settings.onFrame);
    await worker.beginChain(chain);
    let [lastSlice, lastSamples] = [this.#clock(), this.#clock()];
    let [isDone, progress, until] = [false, 0, 0];
    /** @type {Promise<void> | undefined} */
    let queued;
    /** Tiles take every core too, so a frame is put off until this much work has been done. */
    let [hasTiles, nextFrameAt] = [false, 0];

    /** @param {number} milliseconds @param {number} [until] */
    const advance = async (milliseconds, until) => {
      const skips = this.#isSkipping && milliseconds > 0 && isWatched();
      const areSamplesDue = !milliseconds || skips || lastSlice - lastSamples > SAMPLES_EVERY_MS;
      if (areSamplesDue) lastSamples = lastSlice;
      const isHurrying = milliseconds > 0 && until === undefined && !skips;
      const isFrameDue = !isHurrying || this.#workMs >= nextFrameAt;
      const wantsFrame = isDrawn() && isFrameDue;
      if (wantsFrame && hasTiles) nextFrameAt = this.#workMs + this.#workMsPerFrame(false);
      const wantsSamples = isWatched() && Boolean(this.#settings.onSamples) && areSamplesDue;
      const within = milliseconds ? undefined : this.#within;
      const slice = { milliseconds, until, skips, within, wantsFrame, wantsSamples };
      const reply = await worker.advance(slice);
      if (isDone) return;
      ({ isDone, progress } = reply);
      if (skips && !reply.isSkipping) this.#isSkipping = false;
      this.#workMs += reply.took;
      if (reply.frame?.layout) this.#gates = reply.frame.layout.length / NUMBERS_PER_GATE;
      if (reply.frame) this.#settings.onFrame?.(reply.frame, chain, reply.before);
      if (reply.samples) this.#samples[chain] = reply.samples;
      if (reply.samples && isWatched()) this.#settings.onSamples?.(reply.samples);
      scheduler.report(chain, progress, reply.best, isDone);
      this.#settings.onProgress?.(scheduler.progress(), scheduler.best());
      hasTiles ||= reply.tiles > 0;
      if (reply.tiles && scheduler.should_continue(chain)) helpers.muster(worker, reply.tiles - 1);
    };

    while (scheduler.should_continue(chain)) {
      const seconds = chain === 0 ? this.#settings.minSeconds?.() : 0;
      const elapsed = this.#clock() - lastSlice;
      lastSlice += elapsed;
      if (this.#isSkipping && isWatched()) {
        await queued;
        await advance(UNWATCHED_SLICE_MS);
      } else if (this.isPaused && this.#stepsOwed && isWatched()) {
        this.#stepsOwed--;
        await queued;
        await advance(0);
      } else if (this.isPaused) {
        until = progress;
        await new Promise((wake) => this.#sleepers.push(wake));
      } else if (seconds && !document.hidden) {
        until += elapsed / 1000 / seconds;
        this.#wasSlowed = true;
        await Promise.all([advance(FRAME_MS, until), sleep(FRAME_MS)]);
      } else {
        // A second slice is always queued, so that the worker never waits while the page draws.
        const next = advance(isDrawn() ? this.#frameMs() : UNWATCHED_SLICE_MS);
        next.catch(() => {});
        await queued;
        [queued, until] = [next, progress];
      }
    }
    await queued;
    // Nobody wants an abandoned chain's layout, which may take long to make legal.
    this.#signal?.throwIfAborted();
    const outcome = await worker.finishChain();
    this.#wake();
    return outcome;
  }
}
