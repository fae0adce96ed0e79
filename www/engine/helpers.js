// Lends a client's spare workers to a chain that has tiles. The page only introduces them to the
// chain's worker, and from then on they talk to it directly, as tiles.js describes.

import { transfer } from "comlink";

/** @import { EngineClient, RemoteApi } from "./client.js" */

export class Helpers {
  #client;
  #count = 0;
  #dismissal = new AbortController();
  /** The chain's worker, while it has helpers. @type {RemoteApi | undefined} */
  #owner;

  /** @param {EngineClient} client */
  constructor(client) {
    this.#client = client;
  }

  /**
   * For the start of each round. Helpers give way to any other task, and come back after it.
   * @param {RemoteApi} owner @param {number} wanted
   */
  muster(owner, wanted) {
    if (this.#client.spare < 0) return this.dismiss();
    while (this.#count < wanted && this.#client.spare > 0) this.#enlist(owner);
  }

  dismiss() {
    this.#owner?.dropHelpers().catch(() => {});
    this.#dismissal.abort();
    [this.#owner, this.#dismissal] = [undefined, new AbortController()];
  }

  /** @param {RemoteApi} owner */
  #enlist(owner) {
    const { signal } = this.#dismissal;
    const dismissed = new Promise((end) => signal.addEventListener("abort", end));
    this.#owner = owner;
    this.#count++;
    const helping = this.#client.borrow(async (load) => {
      const helper = await load({});
      const { port1, port2 } = new MessageChannel();
      owner.addHelper(transfer(port1, [port1])).catch(() => {});
      await helper.helpWithTiles(transfer(port2, [port2]));
      await dismissed;
    }, signal);
    // The chain's worker does a crashed helper's tiles itself, and the next round brings another.
    helping.catch(() => {}).then(() => this.#count--);
  }
}
