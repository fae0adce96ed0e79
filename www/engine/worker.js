// A worker. It holds one netlist, problem, job and chain at a time, each built on the one before.
// Comlink lets the page call their methods, whose types are generated from src/web/.

import { expose } from "comlink";
import * as functions from "#bindings";
import { TileDealer, helpWithTiles } from "./tiles.js";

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

/** Each step ends by making a view of the whole layout, so steps are as long as is safe. */
const MAX_STEP_MS = 50;
/** A step has at most this many times the work of the last, in case the work is dearer now. */
const MAX_GROWTH = 2;
const SHORT_STEP_MS = 3;
const MOVES_IN_A_LEAP = 12;
/** About twice the longest step's work. Steps that the chain cuts short would otherwise raise it for ever. */
const MAX_BUDGET = 1_000_000;

/** The page's client loads each of these before it uses it. */
const held = /** @type {Held} */ ({});
/** It is adjusted after each step, so that the next takes the time that is wanted. */
let budgetPerStep = 1;
const dealer = new TileDealer();
/** A slice waits for the one before, which may be waiting for a helper. @type {Promise<unknown>} */
let lastSlice = Promise.resolve();

/** Each is built on the one before. */
const HELD_IN_ORDER = /** @type {const} */ (["netlist", "evaluator", "job", "chain"]);

/**
 * Frees what is held, and all that was built on it, so that old and new never need memory together.
 * @template {keyof Held} Key @param {Key} key @param {() => Held[Key]} make
 */
function replace(key, make) {
  dealer.collect()?.free();
  for (const stale of HELD_IN_ORDER.slice(HELD_IN_ORDER.indexOf(key))) {
    held[stale]?.free();
    delete held[stale];
  }
  held[key] = make();
}

/**
 * Steps until the time is up, or the chain has ended, made the progress asked for, reached the
 * milestone that it was skipping to, or has tiles to give out.
 * @param {WorkerChain} chain @param {number} milliseconds Of the whole slice.
 * @param {number} deadline @param {number} until
 */
function stepFor(chain, milliseconds, deadline, until) {
  const skips = chain.isSkipping();
  // Short steps first keep a slowed run from overshooting.
  if (until < 1) budgetPerStep = 1;
  const wantedMs = until < 1 ? SHORT_STEP_MS : Math.min(MAX_STEP_MS, milliseconds / 2);
  while (until >= 1 || chain.progress() < until) {
    const began = performance.now();
    if (chain.step(budgetPerStep)) return true;
    if (chain.awaitsTiles() || skips !== chain.isSkipping()) break;
    const took = performance.now() - began;
    const growth = Math.min(wantedMs / took, MAX_GROWTH);
    budgetPerStep = Math.min(Math.ceil(budgetPerStep * growth), MAX_BUDGET);
    if (began + took + wantedMs / 2 >= deadline) break;
  }
  return false;
}

/** @param {WorkerChain} chain */
function returnTiles(chain) {
  const tiles = dealer.collect();
  if (tiles) chain.returnTiles(tiles);
}

/** @param {WorkerChain} chain @param {Slice} slice */
async function advance(chain, { milliseconds, until = 1, skips, within, ...wishes }) {
  // Among tiles, a single move is a whole round.
  const deadline = performance.now() + (milliseconds || Infinity);
  if (skips) chain.skip();
  const isRoundOver = await dealer.workUntil(deadline);
  const began = performance.now();
  let isDone = false;
  if (isRoundOver) {
    returnTiles(chain);
    isDone = milliseconds ? stepFor(chain, milliseconds, deadline, until) : chain.step(1);
  }
  /** The frame before a leap's last, since only the next tells that a phase has ended. */
  let before;
  for (let moves = 1; within && !isDone && moves < MOVES_IN_A_LEAP; moves++) {
    const frame = chain.frame(true);
    if (frame.phase !== within) break;
    [before, isDone] = [frame, chain.step(1)];
  }
  const tiles = chain.takeTiles();
  if (tiles) dealer.begin(tiles);
  return {
    /** How many there are in a round that has just begun. */
    tiles: tiles?.count() ?? 0,
    before,
    isDone,
    isSkipping: chain.isSkipping(),
    took: performance.now() - began + dealer.takeWorkMs(),
    progress: chain.progress(),
    best: chain.best(),
    frame: wishes.wantsFrame ? chain.frame(!milliseconds || Boolean(skips)) : undefined,
    samples: wishes.wantsSamples || isDone ? chain.samples() : undefined,
  };
}

/** Runs a job's chains to the end, in turn, and drops the result. @param {WorkerJob} job */
function runThrough(job) {
  const scheduler = functions.Scheduler.new(job.chains());
  for (let index; (index = scheduler.claim()) !== undefined;) {
    const chain = job.chain(index);
    while (scheduler.should_continue(index)) {
      const isDone = chain.step(MAX_BUDGET);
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
    budgetPerStep = 1;
  },

  /** @param {Slice} slice */
  advance(slice) {
    const { chain } = held;
    const reply = lastSlice.then(() => advance(chain, slice));
    lastSlice = reply.catch(() => {});
    return reply;
  },

  /** Ends the chain, with those of its tiles that are annealed, and gives its outcome. */
  finishChain() {
    returnTiles(held.chain);
    return held.chain.finish();
  },

  helpWithTiles,
  /** @param {MessagePort} port A helper is at its other end. */
  addHelper: (port) => dealer.addHelper(port),
  dropHelpers: () => dealer.dropHelpers(),

  /** Repeats the job for at least so long, and gives its mean time. @param {number} milliseconds */
  timeJob(milliseconds) {
    const began = performance.now();
    for (let runs = 1; ; runs++) {
      runThrough(held.job);
      const took = performance.now() - began;
      if (took >= milliseconds) return took / runs;
    }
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
