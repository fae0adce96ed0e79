// A worker. It holds one netlist, problem, job and chain at a time, each built on the one before.

import { expose } from "comlink";
import * as engine from "#bindings";

/** @import { Frame, Goal, Layout, Options, Sample, Source } from "./types.js" */

/** @type {{ netlist?: engine.Netlist, bench?: engine.Bench, job?: engine.Job, chain?: engine.Chain }} */
const held = {};
/** The work that the chain does in about one step's time. */
let stride = 1;

const STEP_MS = 3;
const LONGEST_STRIDE = 2 ** 30;

/**
 * Frees what is held before its successor is made, so that a failure leaves nothing stale.
 * @template {keyof typeof held} Key
 * @param {Key} key
 * @param {() => (typeof held)[Key]} make
 */
function replace(key, make) {
  held[key]?.free();
  held[key] = undefined;
  held[key] = make();
}

/** @template {keyof typeof held} Key @param {Key} key */
function the(key) {
  const value = held[key];
  if (!value) throw new Error(`the worker holds no ${key}`);
  return value;
}

/**
 * Steps until the time is up, or the chain has ended or made the progress asked for.
 * @param {engine.Chain} chain @param {number} milliseconds @param {number} until
 */
function advance(chain, milliseconds, until) {
  const deadline = performance.now() + milliseconds;
  // Short steps first keep a slowed run from overshooting.
  let budget = until < 1 ? 1 : stride;
  while (performance.now() < deadline && (until >= 1 || chain.progress() < until)) {
    const began = performance.now();
    if (chain.step(budget)) return true;
    const took = performance.now() - began;
    if (took < STEP_MS / 2) budget = Math.min(budget * 2, LONGEST_STRIDE);
    else if (took > STEP_MS * 2) budget = Math.ceil(budget / 2);
  }
  stride = budget;
  return false;
}

const api = {
  /**
   * The worker holds a lock for as long as it lives, so that the page can tell when it dies.
   * @param {WebAssembly.Module} module @param {string} lock
   * @returns {Promise<boolean>} Whether it got the lock.
   */
  start(module, lock) {
    engine.initSync({ module });
    return new Promise((tell) => {
      const holding = navigator.locks?.request(lock, () => new Promise(() => tell(true)));
      Promise.resolve(holding)
        .catch(() => {})
        .then(() => tell(false));
    });
  },

  /** @param {Source} source */
  read: ({ name, text }) => replace("netlist", () => new engine.Netlist(name, text)),

  /** @param {Goal} goal */
  pose: (goal) => replace("bench", () => the("netlist").pose(goal)),

  /** @param {Options} options @param {Layout} [start] */
  plan: (options, start) => replace("job", () => the("bench").job(options, start)),

  /** @param {number} index */
  begin(index) {
    replace("chain", () => the("job").chain(index));
    stride = 1;
  },

  /**
   * @param {Slice} slice
   * @returns {Progress}
   */
  advance({ milliseconds, until = 1, wantsFrame, wantsSamples }) {
    const [chain, began] = [the("chain"), performance.now()];
    const isDone = milliseconds ? advance(chain, milliseconds, until) : chain.step(1);
    return {
      isDone,
      took: performance.now() - began,
      progress: chain.progress(),
      best: chain.best(),
      frame: wantsFrame ? chain.frame() : undefined,
      samples: wantsSamples || isDone ? chain.samples() : undefined,
    };
  },

  /**
   * Calls a method of something held, or one of the engine's free functions.
   * @param {keyof typeof held | "engine"} target @param {string} name @param {unknown[]} values
   */
  call: (target, name, values) =>
    /** @type {any} */ (target === "engine" ? engine : the(target))[name](...values),
};

/**
 * @typedef {object} Slice
 * @property {number} milliseconds 0 asks for a single move.
 * @property {number} [until] The progress at which to pause.
 * @property {boolean} wantsFrame
 * @property {boolean} wantsSamples
 */
/** @typedef {{ isDone: boolean, took: number, progress: number, best?: number, frame?: Frame, samples?: Sample[] }} Progress */
/** @typedef {typeof api} Api */

expose(api);
