// A worker. It holds one netlist, problem, job and chain at a time, each built on the one before.
// Comlink lets the page call their methods, whose types are generated from src/web/.

import { expose, transfer } from "comlink";
import * as functions from "#bindings";

/** @import { Evaluator, FlatLayout, Goal, NetlistFile, Options, ParsedNetlist, WorkerChain, WorkerJob } from "#bindings" */
/** @typedef {{ netlist: ParsedNetlist, evaluator: Evaluator, job: WorkerJob, chain: WorkerChain }} Held */
/** @typedef {Held & { functions: typeof functions }} Objects */
/** @typedef {typeof commands & { [Key in keyof Objects]: Objects[Key] & import("comlink").ProxyMarked }} Api */

/**
 * A stretch of a chain's work, and what the page wants to be told after it.
 * @typedef {object} Slice
 * @property {number} milliseconds 0 asks for a single move.
 * @property {number} [until] The progress at which to pause.
 * @property {boolean} [skips] Whether to pause at the next milestone.
 * @property {string} [within] A single move becomes a leap of several, which ends with this phase.
 * @property {boolean} wantsFrame
 * @property {boolean} wantsSamples
 */

const STEP_MS = 3;
const MOVES_IN_A_LEAP = 12;
const MAX_BUDGET = 2 ** 30;

/** The page's client loads each of these before it uses it. */
const held = /** @type {Held} */ ({});
/** The work that the chain does in about `STEP_MS`. */
let usualBudget = 1;

/** Each is built on the one before. */
const HELD_IN_ORDER = /** @type {const} */ (["netlist", "evaluator", "job", "chain"]);

/**
 * Frees what is held, and all that was built on it, so that old and new never need memory together.
 * @template {keyof Held} Key @param {Key} key @param {() => Held[Key]} make
 */
function replace(key, make) {
  for (const stale of HELD_IN_ORDER.slice(HELD_IN_ORDER.indexOf(key))) {
    held[stale]?.free();
    delete held[stale];
  }
  held[key] = make();
}

/**
 * Steps until the time is up, or the chain has ended, made the progress asked for, reached the
 * milestone that it was skipping to, or has tiles to give out.
 * @param {WorkerChain} chain @param {number} milliseconds @param {number} until
 */
function stepFor(chain, milliseconds, until) {
  const [deadline, skips] = [performance.now() + milliseconds, chain.isSkipping()];
  // Short steps first keep a slowed run from overshooting.
  let budget = until < 1 ? 1 : usualBudget;
  while (performance.now() < deadline && (until >= 1 || chain.progress() < until)) {
    const began = performance.now();
    if (chain.step(budget)) return true;
    if (chain.awaitsTiles() || skips !== chain.isSkipping()) break;
    const took = performance.now() - began;
    if (took < STEP_MS / 2) budget = Math.min(budget * 2, MAX_BUDGET);
    else if (took > STEP_MS * 2) budget = Math.ceil(budget / 2);
  }
  usualBudget = budget;
  return false;
}

/** Runs a job's chains to the end, in turn, and drops the result. @param {WorkerJob} job */
function runThrough(job) {
  const scheduler = functions.Scheduler.new(job.chains());
  for (let index; (index = scheduler.claim()) !== undefined;) {
    const chain = job.chain(index);
    while (scheduler.should_continue(index)) {
      const isDone = chain.step(MAX_BUDGET);
      if (chain.awaitsTiles()) chain.returnTiles(chain.takeTiles().map(functions.annealTile));
      scheduler.report(index, chain.progress(), chain.best(), isDone);
    }
    chain.free();
  }
  scheduler.free();
}

const commands = {
  /**
   * The worker holds a lock for as long as it lives, so that the page can tell when it dies.
   * @param {WebAssembly.Module} module @param {string} lock
   * @returns {Promise<boolean>} Whether it got the lock.
   */
  start(module, lock) {
    functions.initSync({ module });
    return new Promise((tell) => {
      const holding = navigator.locks?.request(lock, () => new Promise(() => tell(true)));
      Promise.resolve(holding)
        .catch(() => {})
        .then(() => tell(false));
    });
  },

  /** @param {NetlistFile[]} source */
  readNetlist: (source) => replace("netlist", () => new functions.ParsedNetlist(source)),

  /** @param {Goal} goal */
  buildProblem: (goal) => replace("evaluator", () => held.netlist.evaluator(goal)),

  /** @param {Options} options @param {FlatLayout} [start] */
  buildJob: (options, start) => replace("job", () => held.evaluator.job(options, start)),

  /** @param {number} index */
  beginChain(index) {
    replace("chain", () => held.job.chain(index));
    usualBudget = 1;
  },

  /** @param {Slice} slice */
  advance({ milliseconds, until = 1, skips, within, wantsFrame, wantsSamples }) {
    const [{ chain }, began] = [held, performance.now()];
    // A slice that was queued behind the start of a round has nothing new to show.
    const isIdle = chain.awaitsTiles();
    if (skips) chain.skip();
    let isDone = milliseconds ? stepFor(chain, milliseconds, until) : chain.step(1);
    /** The frame before a leap's last, since only the next tells that a phase has ended. */
    let before;
    for (let moves = 1; within && !isDone && moves < MOVES_IN_A_LEAP; moves++) {
      const frame = chain.frame(true);
      if (frame.phase !== within) break;
      [before, isDone] = [frame, chain.step(1)];
    }
    const tiles = chain.takeTiles();
    const reply = {
      tiles,
      before,
      isDone,
      isSkipping: chain.isSkipping(),
      took: performance.now() - began,
      progress: chain.progress(),
      best: chain.best(),
      frame: wantsFrame && !isIdle ? chain.frame(!milliseconds || Boolean(skips)) : undefined,
      samples: wantsSamples || isDone ? chain.samples() : undefined,
    };
    return transfer(
      reply,
      tiles.map((tile) => tile.buffer),
    );
  },

  /** Repeats the job for at least so long, and gives its mean time. @param {number} milliseconds */
  timeJob(milliseconds) {
    const began = performance.now();
    for (let runs = 1; ; runs++) {
      runThrough(held.job);
      const took = performance.now() - began;
      if (took >= milliseconds) return took / runs;
    }
  },

  /** @param {Uint8Array} tile */
  annealTile(tile) {
    const began = performance.now();
    return { tile: functions.annealTile(tile), took: performance.now() - began };
  },
};

// A panic's message goes only to the console, and the error that follows says just "unreachable".
const logError = console.error;
console.error = (message, ...rest) => {
  logError(message, ...rest);
  postMessage({ panic: String(message) });
};

expose(Object.assign(held, commands, { functions }));
// This tells the page that the script has loaded.
postMessage({});
