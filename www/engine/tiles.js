// Has a round of a large layout's tiles annealed, by its chain's worker and by any that are free.
// A tile is a small netlist of its own, so a worker needs to know nothing else to anneal it.

/** @import { EngineClient, RemoteApi } from "./client.js" */

/**
 * Gives the annealed tiles in order, and the time that the workers spent on them.
 * @param {EngineClient} client
 * @param {RemoteApi} own The chain's worker.
 * @param {Uint8Array[]} tiles
 * @param {() => boolean} shouldContinue Once it is false, no more tiles are begun.
 */
export async function annealTiles(client, own, tiles, shouldContinue) {
  /** @type {Uint8Array[]} */
  const annealed = [];
  let [next, took] = [0, 0];
  const isLeft = () => next < tiles.length && shouldContinue();

  /** The tile is copied, not moved, in case it must be done again. @param {RemoteApi} worker @param {number} index */
  async function anneal(worker, index) {
    const reply = await worker.annealTile(tiles[index]);
    annealed[index] = reply.tile;
    took += reply.took;
  }
  /** @param {RemoteApi} worker */
  async function oneByOne(worker) {
    while (isLeft()) await anneal(worker, next++);
  }
  // Where there are enough, each worker has a second tile queued, and never waits while the page draws.
  const isPlentiful = tiles.length >= 2 * client.size;
  /** @param {RemoteApi} worker */
  const work = (worker) => Promise.all([oneByOne(worker), isPlentiful && oneByOne(worker)]);

  // Other workers may be busy with other runs, so the round waits only for those that join in time.
  /** @type {Promise<unknown>[]} */
  const joined = [];
  for (let others = Math.min(client.size, tiles.length) - 1; others > 0; others--) {
    const helping = client.borrow(async (load) => {
      const worker = await load({});
      if (isLeft()) joined.push(helping);
      await work(worker);
    });
    helping.catch(() => {});
  }
  await work(own);
  await Promise.allSettled(joined);
  // A tile comes out the same on any worker, so those that a crashed helper held are done again.
  for (let index = 0; index < next; index++)
    if (!annealed[index] && shouldContinue()) await anneal(own, index);
  // The lists are emptied, since a worker that is yet to join would keep them alive.
  tiles.length = 0;
  return { annealed: annealed.splice(0).filter(Boolean), took };
}
