// A browser first compiles WebAssembly in a hurry, and optimises only the functions that turn out
// to be busy. A short run that nobody sees lets it do that before Place is pressed, and not after.

/** @import { EngineClient, Spec } from "./client.js" */

/** Enough for a quick run to reach all its phases. */
const MAX_REHEARSAL_MS = 1500;
/** A real run waits for the slice in hand. */
const SLICE = { milliseconds: 20, wantsFrame: false, wantsSamples: false };

/**
 * Has two workers read a problem, and one of them make a quick run of it. They share their code.
 * @param {EngineClient} client @param {Spec} spec @param {AbortSignal} signal Ends it early, with no error.
 */
export async function rehearse(client, spec, signal) {
  const running = client.borrow(async (load) => {
    const worker = await load({ job: { spec, options: { effort: "quick" } } });
    await worker.beginChain(0);
    for (let spent = 0; spent < MAX_REHEARSAL_MS && !signal.aborted;) {
      const { isDone, tiles, took } = await worker.advance(SLICE);
      if (isDone || tiles) break;
      spent += took;
    }
  }, signal);
  // Whatever fails here will fail in the real run too, and be reported then.
  await Promise.allSettled([running, client.borrow((load) => load({ spec }), signal)]);
}
