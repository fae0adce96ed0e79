// The Scaling tab: run time against the number of gates.

import { fill, h } from "../lib/dom.js";
import { addExperimentTab } from "./experiment.js";
import { familyFields, labelled, numberList } from "./fields.js";

/** @import { App } from "../main.js" */

/** @param {App} app */
export function addScalingTab(app) {
  const { family, fields } = familyFields();
  const [gatesBox, gates] = numberList([25, 50, 100, 250, 500, 1000], /\d{1,9}/);
  const algorithm = h("select");
  app.store.watch(["catalogue"], ({ catalogue }) => {
    const each = catalogue?.algorithms.map(({ name }) => h("option", {}, name));
    fill(algorithm, h("option", { value: "" }, "All that apply"), each);
  });
  addExperimentTab(app, {
    id: "scaling",
    label: "Scaling",
    purpose: "Times the algorithms on generated circuits of each size.",
    fields: [...fields, labelled("Gates", gatesBox), labelled("Algorithms", algorithm)],
    needsNetlist: false,
    plan(worker, options) {
      const algorithms = algorithm.value ? [algorithm.value] : [];
      return worker.functions.scalingTrials({ ...family(), gates: gates(), algorithms }, options);
    },
  });
}
