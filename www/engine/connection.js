// The page's end of one worker. It tells the worker only what it does not already hold, and starts
// a new worker where the last has crashed.

import { wrap } from "comlink";
import { loadEngine } from "./load.js";

/** @import { Remote } from "comlink" */
/** @import { Api } from "./worker.js" */
/** @import { Layout, Options, Source, Spec } from "./types.js" */
/** @typedef {{ spec: Spec, options: Options, start?: Layout }} Job */
/** @typedef {{ source?: Source, spec?: Spec, job?: Job }} Needs */

export class Crash extends Error {
  constructor() {
    super(
      "the engine crashed, perhaps for lack of memory. Your work is safe, and you can try again",
    );
  }
}

class Session {
  /** @type {Needs} */
  holds = {};
  isDead = false;
  /** @type {Set<(error: Error) => void>} */
  #waiting = new Set();
  #worker;

  /** @param {string} workerUrl */
  constructor(workerUrl) {
    this.#worker = new Worker(workerUrl);
    this.#worker.addEventListener("error", () => this.end());
    /** @type {Remote<Api>} */
    this.api = wrap(this.#worker);
  }

  static async start() {
    const [module, workerUrl] = await loadEngine();
    const session = new Session(workerUrl);
    const lock = `placemat-worker-${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
    if (await session.guard(session.api.start(module, lock))) {
      navigator.locks.request(lock, () => session.end()).catch(() => {});
    }
    return session;
  }

  end() {
    this.isDead = true;
    this.#worker.terminate();
    for (const reject of this.#waiting) reject(new Crash());
  }

  /**
   * A reply, or a `Crash` if the worker dies first.
   * @template T
   * @param {Promise<T>} reply
   * @returns {Promise<T>}
   */
  guard(reply) {
    return new Promise((resolve, reject) => {
      if (this.isDead) return reject(new Crash());
      this.#waiting.add(reject);
      // The engine's refusals are plain errors. After a trap its memory cannot be trusted.
      reply
        .then(resolve, (error) => (error.name === "Error" ? reject(error) : this.end()))
        .finally(() => this.#waiting.delete(reject));
    });
  }
}

export class Connection {
  /** @type {Session | undefined} */
  #session;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();

  /**
   * Has the worker take on what a task needs, and then does the task. Tasks go one at a time.
   * @template T
   * @param {Needs} needs
   * @param {(session: Session) => Promise<T>} task
   * @returns {Promise<T>}
   */
  use(needs, task) {
    const result = this.#queue.then(async () => task(await this.#prepare(needs)));
    this.#queue = result.catch(() => {});
    return result;
  }

  /**
   * @param {Needs} needs
   * @param {Parameters<Api["call"]>[0]} target
   * @param {string} name
   * @param {unknown[]} values
   * @returns {Promise<any>}
   */
  call(needs, target, name, ...values) {
    return this.use(needs, (session) => session.guard(session.api.call(target, name, values)));
  }

  /** @param {Needs} needs */
  async #prepare({ job, spec = job?.spec, source = spec?.source }) {
    if (!this.#session || this.#session.isDead) this.#session = await Session.start();
    const session = this.#session;
    const { api } = session;
    if (source && source !== session.holds.source) {
      session.holds = {};
      await session.guard(api.read(source));
      session.holds = { source };
    }
    if (spec && spec !== session.holds.spec) {
      session.holds = { source };
      await session.guard(api.pose(spec.goal));
      session.holds = { source, spec };
    }
    if (job && job !== session.holds.job) {
      session.holds = { source, spec };
      await session.guard(api.plan(job.options, job.start));
      session.holds = { source, spec, job };
    }
    return session;
  }
}

/** @typedef {Session} WorkerSession */
