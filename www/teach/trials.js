// Runs an experiment's trials on the worker pool.

import { Crash } from "../engine/connection.js";

/** @import { Pool } from "../engine/pool.js" */
/** @import { Layout, Options, Spec } from "../engine/types.js" */

/** @typedef {{ options: Required<Options>, recipe?: object }} Trial */
/** @typedef {{ trial: Trial, value?: number, moves: number, seconds: number, cooling: number[][], layout?: Layout }} Measurement */

/**
 * @typedef {object} Watcher
 * @property {AbortSignal} signal Trials that it cuts short are dropped.
 * @property {(share: number) => void} onProgress
 * @property {(measurement: Measurement) => void} onMeasured
 */

/**
 * @param {Pool} pool @param {Trial[]} trials
 * @param {Spec | null} given The user's problem, for the trials that have no recipe.
 * @param {Watcher} watcher
 */
export async function runTrials(pool, trials, given, { signal, onProgress, onMeasured }) {
  const shares = trials.map(() => 0);
  /** @param {number} index @param {number} share */
  const advance = (index, share) => {
    shares[index] = share;
    onProgress(shares.reduce((sum, each) => sum + each) / trials.length);
  };
  // Only as many are begun as there are workers, so that results come in as they are ready.
  const waiting = trials.entries();
  async function work() {
    for (const [index, trial] of waiting) {
      if (signal.aborted) return;
      const spec = given ?? (await generatedSpec(pool, trial));
      const settings = {
        signal,
        onProgress: (/** @type {number} */ share) => advance(index, share),
      };
      const result = await pool
        .run({ spec, options: trial.options }, settings)
        .result.catch(orNone);
      if (signal.aborted) return;
      const cooling = (result?.samples[0] ?? []).flatMap(({ temperature, cost }) =>
        temperature ? [[temperature, cost]] : [],
      );
      const { value, layout, moves = 0, workSeconds: seconds = 0 } = result ?? {};
      onMeasured({ trial, value, layout, moves, seconds, cooling });
      advance(index, 1);
    }
  }
  await Promise.all(Array.from({ length: pool.size }, work));
}

/** Finding no legal layout is a result. A crash is not. @param {unknown} error */
function orNone(error) {
  if (error instanceof Crash) throw error;
  return undefined;
}

/** @param {Pool} pool @param {Trial} trial @returns {Promise<Spec>} */
async function generatedSpec(pool, { recipe }) {
  const { text } = await pool.call("generate", recipe);
  return { source: { name: "generated.txt", text }, goal: {} };
}
