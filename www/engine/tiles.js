// Runs in the workers. A chain's worker deals each round's tiles to its helpers, over a channel to
// each, and anneals a share itself. A tile is a small netlist of its own, so a helper needs to know
// nothing else. It comes out the same on any worker, so one that is overdue is simply done again.

import { annealTile } from "#bindings";

/** @import { WorkerTiles } from "#bindings" */
/** @typedef {{ port: MessagePort, held: number, isOverdue: boolean }} Helper */
/** @typedef {{ round: number, index: number, tile: Uint8Array, took?: number }} Parcel */

/** The dealer hears nothing while it anneals, so a helper needs a few tiles in hand. */
const MAX_HELD = 3;
/** A helper is overdue after a silence of so many times what a tile takes. */
const PATIENCE = 3;

/** Anneals each tile that comes, and sends it back. @param {MessagePort} port */
export function helpWithTiles(port) {
  port.onmessage = (/** @type {MessageEvent<Parcel>} */ { data }) => {
    const began = performance.now();
    const tile = annealTile(data.tile);
    port.postMessage({ ...data, tile, took: performance.now() - began }, [tile.buffer]);
  };
}

export class TileDealer {
  /** @type {Helper[]} */
  #helpers = [];
  /** @type {WorkerTiles | undefined} */
  #tiles;
  #round = 0;
  /** The tiles that nobody has begun. @type {number[]} */
  #waiting = [];
  /** Who has each of those that are dealt, and not yet back. @type {Map<number, Helper>} */
  #lent = new Map();
  #tileMs = 0;
  #workMs = 0;
  #wake = () => {};
  /** A message to itself lets the helpers' messages in, without a timer's delay. */
  #echo = new MessageChannel();

  /** @param {MessagePort} port */
  addHelper(port) {
    const helper = { port, held: 0, isOverdue: false };
    this.#helpers.push(helper);
    port.onmessage = (/** @type {MessageEvent<Required<Parcel>>} */ { data }) => {
      helper.held--;
      helper.isOverdue = false;
      if (data.round !== this.#round || this.#lent.get(data.index) !== helper) return;
      this.#lent.delete(data.index);
      this.#tiles?.accept(data.index, data.tile);
      this.#workMs += this.#tileMs = data.took;
      this.#wake();
    };
  }

  dropHelpers() {
    for (const { port } of this.#helpers.splice(0)) port.close();
    this.#waiting.push(...this.#lent.keys());
    this.#lent.clear();
  }

  /** @param {WorkerTiles} tiles */
  begin(tiles) {
    this.#tiles = tiles;
    this.#round++;
    this.#waiting = Array.from({ length: tiles.count() }, (_, index) => index);
    this.#deal(0);
  }

  /** Gives whether the round is over, as it is where there is none. @param {number} deadline */
  async workUntil(deadline) {
    while (this.#waiting.length || this.#lent.size) {
      if (performance.now() >= deadline) return false;
      const index = this.#waiting.pop();
      if (index === undefined) await this.#awaitHelpers();
      else await this.#anneal(index);
    }
    return true;
  }

  /** Ends the round, and gives its tiles, however many of them are annealed. */
  collect() {
    const tiles = this.#tiles;
    [this.#tiles, this.#waiting] = [undefined, []];
    this.#lent.clear();
    return tiles;
  }

  /** The time that all the workers have spent on tiles since the last call. */
  takeWorkMs() {
    const took = this.#workMs;
    this.#workMs = 0;
    return took;
  }

  /** No helper gets more than an even share of what is left. @param {number} own Tiles in hand here. */
  #deal(own) {
    const helpers = this.#helpers.filter((helper) => !helper.isOverdue);
    const share = (this.#waiting.length + this.#lent.size + own) / (helpers.length + 1);
    for (let held = 0; held < Math.min(share, MAX_HELD); held++) {
      for (const helper of helpers.filter((each) => each.held === held)) {
        const index = this.#waiting.length > 1 - own ? this.#waiting.pop() : undefined;
        if (index === undefined || !this.#tiles) return;
        const tile = this.#tiles.copy(index);
        helper.port.postMessage({ round: this.#round, index, tile }, [tile.buffer]);
        helper.held++;
        this.#lent.set(index, helper);
      }
    }
  }

  /** @param {number} index */
  #anneal(index) {
    this.#deal(1);
    const began = performance.now();
    this.#tiles?.anneal(index);
    this.#workMs += this.#tileMs = performance.now() - began;
    return new Promise((heard) => {
      this.#echo.port1.onmessage = heard;
      this.#echo.port2.postMessage(null);
    });
  }

  /** Waits for a tile to come back. If none does, it takes back the one that was dealt last. */
  async #awaitHelpers() {
    const isHeard = await new Promise((tell) => {
      this.#wake = () => tell(true);
      setTimeout(tell, PATIENCE * this.#tileMs, false);
    });
    const [index, helper] = [...this.#lent].at(-1) ?? [];
    if (isHeard || index === undefined || !helper) return;
    helper.isOverdue = true;
    this.#lent.delete(index);
    this.#waiting.push(index);
  }
}
