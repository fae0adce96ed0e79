// Workers for long jobs, one for each core, started when first needed.

import { Connection } from "./connection.js";
import { Run } from "./run.js";

/** @import { Job } from "./connection.js" */
/** @import { RunSettings } from "./run.js" */

/** Each worker holds its own copy of the circuit, so more would cost too much memory. */
const MAX_WORKERS = 16;

export class Pool {
  size = Math.min(navigator.hardwareConcurrency || 2, MAX_WORKERS);
  #idle;
  /** @type {((connection: Connection) => void)[]} */
  #waiting = [];

  constructor() {
    this.#idle = Array.from({ length: this.size }, () => new Connection());
  }

  /**
   * Lends a worker to a task, as soon as one is free.
   * @template T
   * @param {(connection: Connection) => Promise<T>} task
   */
  async lend(task) {
    /** @type {Connection} */
    const connection = this.#idle.pop() ?? (await new Promise((take) => this.#waiting.push(take)));
    try {
      return await task(connection);
    } finally {
      const next = this.#waiting.shift();
      if (next) next(connection);
      else this.#idle.push(connection);
    }
  }

  /**
   * Starts placing. Runs that are started together share the workers, first come first served.
   * @param {Job} job
   * @param {RunSettings} [settings]
   */
  run(job, settings = {}) {
    return new Run(this, job, settings);
  }

  /**
   * Calls one of the engine's free functions on a worker.
   * @param {string} name @param {unknown[]} values
   */
  call(name, ...values) {
    return this.lend((connection) => connection.call({}, "engine", name, ...values));
  }

  /** Starts a few workers ahead of need, so that the first run begins at once. */
  warmUp() {
    for (const connection of this.#idle.slice(-2))
      connection.use({}, async () => {}).catch(() => {});
  }
}
