// The Sweep tab: what the cooling rate does to a course annealer.

import { addExperimentTab } from "./experiment.js";
import { labelled, numberList, wholeNumber } from "./fields.js";

/** @import { App } from "../main.js" */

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
  });
}
