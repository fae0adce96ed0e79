// The three experiments: each runs its trials, and keeps what they measured.

import { computed, signal } from "@preact/signals";
import { counted, explained, number } from "../lib/format.js";
import { preference } from "../lib/storage.js";
import { isFaulty, settled, spec } from "../state/derived.js";
import { design, isByHand } from "../state/design.js";
import { noteWork } from "../state/unfinished.js";
import { experimentWorkers } from "../state/workers.js";
import { goTo } from "../state/workspace.js";
import { runTrials } from "./trials.js";

/** @import { ExperimentKind, Options, Scaling, Sweep, Trial } from "#bindings" */
/** @import { RemoteApi } from "../engine/client.js" */
/** @import { Measurement } from "./trials.js" */

/**
 * @typedef {object} Standing
 * @property {"idle" | "running" | "done"} status
 * @property {Measurement[]} measurements
 * @property {number} share
 * @property {string} [ending]
 * @property {boolean} [hasFailed]
 */

/** @type {Standing} */
const NOT_RUN = { status: "idle", measurements: [], share: 0 };

/** @param {ExperimentKind} id The name of its subcommand too. @param {boolean} needsNetlist */
function experiment(id, needsNetlist) {
  const state = signal(NOT_RUN);
  const update = (/** @type {Partial<Standing>} */ changes) =>
    void (state.value = { ...state.value, ...changes });
  let stop = new AbortController();
  // Findings about another problem would mislead.
  if (needsNetlist)
    spec.subscribe(() => {
      stop.abort();
      state.value = NOT_RUN;
    });

  /** @param {(worker: RemoteApi, options: Options) => Promise<Trial[]>} plan Lists its trials. */
  async function start(plan) {
    if (needsNetlist) await settled().catch(() => {});
    stop.abort();
    const own = (stop = new AbortController());
    const [{ signal }, given] = [own, needsNetlist ? spec.value : undefined];
    noteWork("experiment", signal);
    update({ status: "running", share: 0, ending: "", hasFailed: false });
    let count = 0;
    try {
      if (needsNetlist && (isFaulty.value || !given))
        throw new Error("this needs a netlist with no errors");
      if (needsNetlist && isByHand.value) throw new Error("this lab is to be solved by hand");
      const trials = await experimentWorkers.borrow(
        async (load) => plan(await load({ spec: given }), design.value.options),
        signal,
      );
      count = trials.length;
      update({ measurements: [] });
      await runTrials(experimentWorkers, trials, given, {
        signal,
        onProgress: (share) => update({ share }),
        onMeasured: (measurement) =>
          update({ measurements: [...state.value.measurements, measurement] }),
      });
      update({ status: "done", ending: `${counted(count, "run")} done.` });
    } catch (error) {
      const stopped = `Stopped after ${number(state.value.measurements.length)} of ${counted(count, "run")}.`;
      if (own === stop && state.value.status === "running")
        update({
          status: "done",
          ending: signal.aborted ? stopped : explained(error),
          hasFailed: !signal.aborted,
        });
    }
    own.abort();
  }
  const standing = computed(() => state.value);
  const measurements = computed(() => state.value.measurements);
  return { id, needsNetlist, standing, measurements, start, stop: () => stop.abort() };
}

export const EXPERIMENTS = {
  compare: experiment("compare", true),
  sweep: experiment("sweep", true),
  scaling: experiment("scaling", false),
};
/** @typedef {typeof EXPERIMENTS.compare} Experiment */

export const shownExperiment = preference("placemat:experiment-1");

const lastSweep = signal({ rates: [0.75, 0.8, 0.85, 0.9, 0.95], seeds: 5 });
export const sweepSettings = computed(() => lastSweep.value);

export const runCompare = () =>
  EXPERIMENTS.compare.start((worker, options) => worker.evaluator.compareTrials(options));

/** @param {Sweep} sweep */
export function runSweep(sweep) {
  lastSweep.value = { ...lastSweep.value, ...sweep };
  shownExperiment.choose("sweep");
  goTo("experiments");
  return EXPERIMENTS.sweep.start((worker, options) => worker.evaluator.sweepTrials(sweep, options));
}

/** @param {Scaling} scaling */
export const runScaling = (scaling) =>
  EXPERIMENTS.scaling.start((worker, options) => worker.functions.scalingTrials(scaling, options));
