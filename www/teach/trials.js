// Runs an experiment's trials, several at a time.

import { isRefusal } from "../engine/crash.js";
import { Run } from "../engine/run.js";
import { measurableMs } from "../lib/clock.js";

/** @import * as Engine from "#bindings" */
/** @import { EngineClient, Job, Spec } from "../engine/client.js" */
/** @typedef {Engine.Measurement & { layout?: Engine.FlatLayout }} Measurement */

/**
 * @typedef {object} Watcher
 * @property {AbortSignal} signal Trials that it cuts short are dropped.
 * @property {(share: number) => void} onProgress
 * @property {(measurement: Measurement) => void} onMeasured
 */

/** A shorter first run may be mostly the browser's compiling of the engine. */
const WARM_MS = 100;

/**
 * @param {EngineClient} workers @param {Engine.Trial[]} trials
 * @param {Spec | undefined} given The user's problem, for the trials that have no recipe.
 * @param {Watcher} watcher
 */
export async function runTrials(workers, trials, given, { signal, onProgress, onMeasured }) {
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
      const spec = given ?? (await generatedSpec(workers, trial, signal));
      const settings = { onProgress: (/** @type {number} */ share) => advance(index, share) };
      const job = { spec, options: trial.options };
      const result = await new Run().start(workers, job, settings, signal).catch(orNone);
      const seconds = result ? await timed(workers, job, result.workSeconds, signal) : 0;
      /** @type {Measurement["cooling"]} */
      const cooling = (result?.samples[0] ?? []).flatMap(({ temperature, cost }) =>
        temperature ? [[temperature, cost]] : [],
      );
      const { value, layout, moves = 0 } = result ?? {};
      onMeasured({ trial, value, layout, moves, seconds, cooling });
      advance(index, 1);
    }
  }
  await Promise.all(Array.from({ length: workers.size }, work));
}

/**
 * A job's time. One that was too short to trust is repeated, and the mean is taken.
 * @param {EngineClient} workers @param {Job} job @param {number} seconds What one run took.
 * @param {AbortSignal} signal
 */
async function timed(workers, job, seconds, signal) {
  const enough = measurableMs();
  if (1000 * seconds >= Math.max(enough, WARM_MS)) return seconds;
  return (
    (await workers.borrow(async (load) => (await load({ job })).timeJob(enough), signal)) / 1000
  );
}

/** Finding no legal layout is a result. Any other failure is not. @param {unknown} error */
function orNone(error) {
  if (!isRefusal(error)) throw error;
  return undefined;
}

/** @param {EngineClient} workers @param {Engine.Trial} trial @param {AbortSignal} signal @returns {Promise<Spec>} */
async function generatedSpec(workers, { recipe = {} }, signal) {
  const { text } = await workers.call((it) => it.generate(recipe), signal);
  return { source: [{ name: "generated.txt", text }], goal: {} };
}
