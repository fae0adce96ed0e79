// The Sweep tab: what the cooling rate does to a course annealer.

import { addExperimentTab } from "./experiment.js";
import { labelled, numberList, wholeNumber } from "./fields.js";

/** @import { App } from "../main.js" */
/** @import { RenderedFinding } from "#bindings" */
/** @import { Measurement } from "./trials.js" */

/** @param {App} app */
export function addSweepTab(app) {
  const [ratesBox, rates] = numberList([0.75, 0.8, 0.85, 0.9, 0.95], /\d*\.?\d+/);
  const seeds = wholeNumber(1, 1);
  addExperimentTab(app, {
    id: "sweep",
    label: "Sweep",
    purpose: "Anneals this netlist at each rate: with textbook on a grid, and otherwise envelope.",
    fields: [labelled("Cooling rates", ratesBox), labelled("Seeds", seeds)],
    needsNetlist: true,
    plan: (worker, options) =>
      worker.evaluator.sweepTrials({ rates: rates(), seeds: seeds.valueAsNumber }, options),
    caption,
  });
}

/** Says why the two charts end on different values. @param {RenderedFinding} finding @param {Measurement[]} runs */
function caption({ name }, runs) {
  const { seed, algorithm } = runs[0].trial.options;
  const hasManySeeds = runs.some((run) => run.trial.options.seed !== seed);
  if (name === "sweep")
    return hasManySeeds ? "The mean of all the seeds' results." : "Each run's result.";
  const reasons = [
    hasManySeeds && "follow the first seed alone",
    algorithm === "envelope" && "stop before envelope closes the gaps between gates",
  ].filter(Boolean);
  return reasons.length
    ? `These lines ${reasons.join(", and ")}, so they end on other values than the first chart's.`
    : "Each line ends on its rate's result.";
}
