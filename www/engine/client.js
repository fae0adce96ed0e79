// The page's side of the workers. Reading, measuring and placing all happen in a worker, so no
// netlist can freeze the page.

import { wrap } from "comlink";
import initialise from "#bindings";
import { assetBytes, keepAssets, scriptUrls } from "../lib/assets.js";
import { crashFrom, isWorkerFault, notStarted, vanished } from "./crash.js";

/** @import { FlatLayout, Goal, NetlistFile, Options } from "#bindings" */
/** @import { Api } from "./worker.js" */
/** @typedef {import("comlink").Remote<Api>} RemoteApi */

/**
 * A problem, as a worker is told it. A spec and its source are compared by identity, so reusing
 * the objects saves reading the netlist again.
 * @typedef {{ source: NetlistFile[], goal: Goal }} Spec
 */
/** @typedef {{ spec: Spec, options: Options, start?: FlatLayout }} Job */
/** @typedef {{ source?: NetlistFile[], spec?: Spec, job?: Job }} Loaded */
/** Has a worker take on what a task needs. @typedef {(needs: Loaded) => Promise<RemoteApi>} Load */

/** Each worker holds its own copy of the circuit, so more than 16 would cost too much memory. */
export const MAX_WORKERS = Math.min(navigator.hardwareConcurrency || 2, 16);

/** @type {Promise<[module: WebAssembly.Module, workerUrls: string[]]> | undefined} */
let loading;

/** @type {Set<(share: number) => void>} */
const progressListeners = new Set();
let downloadedShare = 0;

/**
 * Tells a listener how much of the engine has arrived, from 0 to 1: now, and as more does.
 * @param {(share: number) => void} listener
 */
export function onEngineProgress(listener) {
  progressListeners.add(listener);
  listener(downloadedShare);
}

/** @param {number} share */
function reportProgress(share) {
  downloadedShare = share;
  for (const listener of progressListeners) listener(share);
}

/** Fetches and compiles the engine, once. A download that fails is tried again at the next call. */
function loadEngine() {
  loading ??= Promise.all([compileEngine(), scriptUrls("worker.js")]);
  loading.catch(() => (loading = undefined));
  return loading;
}

async function compileEngine() {
  const coming = assetBytes("engine.wasm", { onProgress: reportProgress });
  // The other parts are small, so they are here by the time that the engine is.
  keepAssets();
  const module = await WebAssembly.compile(await coming);
  // The page has an instance of its own, which does nothing but schedule chains.
  await initialise({ module_or_path: module });
  return module;
}

// The download is the longest part of a first visit, so it does not wait for the page to be built.
loadEngine();

/** Starts a thread from the first address that works. @param {string[]} urls */
async function startThread(urls) {
  for (const url of urls) {
    const thread = await new Promise((resolve, reject) => {
      const starting = new Worker(url);
      starting.onmessage = () => resolve(starting);
      starting.onerror = reject;
    }).catch(() => null);
    if (thread) return /** @type {Worker} */ (thread);
  }
  throw notStarted();
}

/** Lends workers to tasks, first come first served. It starts them as they are needed. */
export class EngineClient {
  #idle;
  /** @type {((worker: EngineWorker) => void)[]} */
  #waiting = [];

  /** @param {number} size How many workers it may have. */
  constructor(size = 1) {
    this.size = size;
    this.#idle = Array.from({ length: size }, () => new EngineWorker());
  }

  /** How many workers nobody is using. It is below 0 while tasks wait for one. */
  get spare() {
    return this.#idle.length - this.#waiting.length;
  }

  /**
   * Calls the engine's free functions.
   * @template T @param {(functions: RemoteApi["functions"]) => Promise<T>} task
   * @param {AbortSignal} [signal]
   */
  call(task, signal) {
    return this.borrow(async (load) => task((await load({})).functions), signal);
  }

  /**
   * Asks about a problem, or about a layout of it.
   * @template T @param {Spec} spec @param {(evaluator: RemoteApi["evaluator"]) => Promise<T>} task
   * @param {AbortSignal} [signal]
   */
  evaluate(spec, task, signal) {
    return this.borrow(async (load) => task((await load({ spec })).evaluator), signal);
  }

  /**
   * Gives a task a worker to itself, as soon as one is free. An abort rejects at once, and so does
   * any `load` from then on. The worker stays lent until the task has really ended.
   * @template T @param {(load: Load) => Promise<T>} task @param {AbortSignal} [signal]
   * @returns {Promise<T>}
   */
  borrow(task, signal) {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const giveUp = () => {
        this.#waiting = this.#waiting.filter((each) => each !== take);
        reject(signal?.reason);
      };
      const take = (/** @type {EngineWorker} */ worker) => {
        const ended = worker.perform(task, signal).finally(() => {
          signal?.removeEventListener("abort", giveUp);
          const next = this.#waiting.shift();
          if (next) next(worker);
          else this.#idle.push(worker);
        });
        ended.then(resolve, reject);
      };
      signal?.addEventListener("abort", giveUp);
      const worker = this.#idle.pop();
      if (worker) take(worker);
      else this.#waiting.push(take);
    });
  }
}

/** One worker, which is started again if it has crashed. */
class EngineWorker {
  /** @type {{ thread: Worker, api: RemoteApi, loaded: Loaded, panic?: string } | undefined} */
  #live;
  /** Fails the task in hand. @type {(error: Error) => void} */
  #reject = () => {};

  /**
   * A task's result, or a `Crash` if the worker dies first.
   * @template T @param {(load: Load) => Promise<T>} task @param {AbortSignal} [signal]
   * @returns {Promise<T>}
   */
  perform(task, signal) {
    return new Promise((resolve, reject) => {
      this.#reject = reject;
      task((needs) => this.#load(needs, signal)).then(resolve, (error) => {
        // After a fault the worker's memory cannot be trusted, so it is replaced.
        const isInHand = this.#reject === reject;
        const isAbort = signal?.aborted && error === signal.reason;
        if (isInHand && !isAbort && isWorkerFault(error))
          this.#crash(crashFrom(error, this.#live?.panic));
        else reject(error);
      });
    });
  }

  /**
   * Sends the worker only what it does not hold already.
   * @param {Loaded} needs @param {AbortSignal} [signal]
   */
  async #load({ job, spec = job?.spec, source = spec?.source }, signal) {
    const live = this.#live ?? (await this.#start());
    signal?.throwIfAborted();
    // What is being replaced is forgotten first, so that a failure leaves nothing stale.
    if (source && source !== live.loaded.source) {
      live.loaded = {};
      await live.api.readNetlist(source);
      live.loaded = { source };
      signal?.throwIfAborted();
    }
    if (spec && spec !== live.loaded.spec) {
      live.loaded = { source };
      await live.api.buildProblem(spec.goal);
      live.loaded = { source, spec };
      signal?.throwIfAborted();
    }
    if (job && job !== live.loaded.job) {
      live.loaded = { source, spec };
      await live.api.buildJob(job.options, job.start);
      live.loaded = { source, spec, job };
      signal?.throwIfAborted();
    }
    return live.api;
  }

  async #start() {
    const [module, workerUrls] = await loadEngine();
    const thread = await startThread(workerUrls);
    this.#live = { thread, api: wrap(thread), loaded: {} };
    const live = this.#live;
    const onDeath = (/** @type {Error} */ crash) => this.#live === live && this.#crash(crash);
    thread.onmessage = ({ data }) => (live.panic ??= data.panic);
    thread.onerror = ({ message }) => onDeath(crashFrom(message, live.panic));
    thread.onmessageerror = () => onDeath(crashFrom("its answer could not be read"));
    // A worker that vanishes sends no event, but the lock that it held comes free.
    const lock = `placemat-worker-${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
    if (await live.api.start(module, lock))
      navigator.locks.request(lock, () => onDeath(vanished())).catch(() => {});
    return live;
  }

  /** @param {Error} crash */
  #crash(crash) {
    this.#live?.thread.terminate();
    this.#live = undefined;
    this.#reject(crash);
  }
}
