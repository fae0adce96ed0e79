// The choices of goal and search. Those that few people need are folded away.

import { button, byId, fill, h, hint } from "../lib/dom.js";
import { capitalised } from "../lib/format.js";
import { isGrid } from "../lib/geometry.js";
import { hasRows } from "../lib/rows.js";
import { algorithmOf, isBeingRead, isOwnAlgorithm } from "../state/store.js";
import { courseFields } from "./course.js";
import { field, numberBox, select, showNumber } from "./fields.js";

/** @import { App } from "../main.js" */
/** @import { Algorithm, Goal, Options } from "#bindings" */
/** @import { State } from "../state/store.js" */

const OBJECTIVES = {
  "": "As the file suggests",
  area: "Area",
  wire: "Wire length",
  timing: "Timing",
  cost: "Area and wire length",
};
const NET_RULES = { source: "By source pin", merged: "Merged", pairwise: "Pairwise" };
/** @type {Record<string, string>} */
export const SPEEDS = {
  "": "Automatic",
  0: "Full speed",
  5: "Over 5 seconds",
  30: "Over 30 seconds",
  unseen: "Fastest, with no animation",
};

/** The key of `SPEEDS` that is chosen. @param {State} state */
export const speedOf = ({ isAnimated, minSeconds }) =>
  isAnimated ? String(minSeconds ?? "") : "unseen";

/** @param {string} name */
export const parameterLabel = (name) => capitalised(name.replaceAll(/[-_]/g, " "));

/** @param {App} app */
export function connectOptions(app) {
  const { store, design, engine } = app;
  const chooseOptions = (/** @type {Options} */ changes) => design.chooseOptions(changes);

  const efforts = /** @type {const} */ (["quick", "normal", "best"]).map((effort) =>
    h("input", {
      type: "radio",
      name: "effort",
      value: effort,
      onchange: () => chooseOptions({ effort }),
    }),
  );
  const seed = numberBox({ min: 0, max: Number.MAX_SAFE_INTEGER }, (value) =>
    chooseOptions({ seed: value }),
  );
  const freshSeed = button("New", async () =>
    chooseOptions({ seed: await engine.call((it) => it.freshSeed()) }),
  );
  freshSeed.setAttribute("aria-label", "New seed");
  const speed = select(SPEEDS, (value) =>
    store.set({ minSeconds: value ? Number(value) || 0 : null, isAnimated: value !== "unseen" }),
  );
  const [algorithm, explanation] = algorithmFields(app);
  const [goal, course] = [goalFields(app), courseFields(app)];

  const [seedField, speedField] = [field("Seed", seed, freshSeed), field("Speed", speed)];

  const more = h(
    "details",
    {},
    h("summary", {}, "More options"),
    Object.values(goal),
    course.more,
    seedField,
    speedField,
  );
  const segments = efforts.map((radio) => h("label", {}, radio, capitalised(radio.value)));
  const effort = h(
    "div",
    { class: "field", role: "radiogroup", "aria-labelledby": "effort-label" },
    h("span", { id: "effort-label" }, "Effort"),
    h("div", { class: "segments" }, segments),
  );
  // These only steer a placer, so a lab that is solved by hand hides them.
  for (const element of [effort, algorithm, explanation, seedField, speedField])
    element.classList.add("search");
  fill(byId("options"), course.main, effort, algorithm, explanation, more);
  // NTHU's square needs its white space, so that is then brought out from the folded options.
  store.watch(["goal"], (state) => {
    const above = state.goal.course === "nthu" ? course.main[0] : goal.outline;
    if (above.nextElementSibling !== goal.whitespace) above.after(goal.whitespace);
  });

  store.watch(["options", "catalogue"], ({ options, catalogue }) => {
    for (const radio of efforts)
      radio.checked = radio.value === (options.effort ?? catalogue?.defaults.effort);
    showNumber(seed, options.seed ?? catalogue?.defaults.seed);
  });
  store.watch(["minSeconds", "isAnimated"], (state) => (speed.value = speedOf(state)));
}

/** @param {App} app */
function goalFields({ store, design }) {
  const chooseGoal = (/** @type {Goal} */ changes) => design.chooseGoal(changes);
  const objective = select(OBJECTIVES, (value) => chooseGoal({ objective: value || undefined }));
  const nets = select(NET_RULES, (value) => chooseGoal({ nets: value }));
  /** @type {HTMLInputElement} */
  const rotate = h("input", {
    type: "checkbox",
    role: "switch",
    onchange: () => chooseGoal({ rotate: rotate.checked }),
  });
  const setOutline = () => {
    const outline = width.value
      ? { width: width.valueAsNumber, height: height.valueAsNumber || undefined }
      : undefined;
    // A height alone is half an outline: the width is yet to be typed.
    if (outline || store.state.goal.outline) chooseGoal({ outline, whitespace: undefined });
  };
  const [width, height] = ["width", "height"].map((side) => {
    const names = { placeholder: side, "aria-label": `Outline ${side}` };
    return numberBox({ min: 1, max: Number.MAX_SAFE_INTEGER, ...names }, setOutline);
  });
  const whitespace = numberBox({ min: 0, step: "any", placeholder: "none" }, (value) =>
    chooseGoal({ whitespace: value, outline: undefined }),
  );
  const aspect = numberBox({ min: 1, step: "any", placeholder: "any" }, (value) =>
    chooseGoal({ max_aspect: value }),
  );
  const fields = {
    objective: field("Objective", objective),
    nets: field("Net rule", nets),
    rotate: field("Rotation", rotate, h("span", { class: "hint" }, "Gates may turn 90°")),
    outline: field("Outline", width, h("span", {}, "×"), height),
    whitespace: field("White space", whitespace, h("span", {}, "%")),
    aspect: field("Max aspect", aspect),
  };

  store.watch(["goal"], ({ goal }) => {
    [objective.value, nets.value] = [goal.objective ?? "", goal.nets ?? "source"];
    showNumber(width, goal.outline?.width);
    showNumber(height, goal.outline?.height);
    showNumber(whitespace, goal.whitespace);
    showNumber(aspect, goal.max_aspect);
  });
  store.watch(["circuit", "problem", "goal", "isFaulty"], (state) => {
    const { circuit, problem, goal, spec } = state;
    // A course, or its own format, may allow rotation whatever the switch says.
    const isImplied = Boolean(problem?.rotate && !spec?.goal.rotate);
    [rotate.checked, rotate.disabled] = [Boolean(goal.rotate) || isImplied, isImplied];
    // Fields that went and came back would move from under the pointer.
    if (isBeingRead(state)) return;
    // One that is set stays in view, so that it can be taken back.
    const isWireOnly =
      hasRows(circuit) || Boolean(circuit && (isGrid(circuit) || circuit.hasPoints));
    fields.objective.hidden = isWireOnly && (goal.objective ?? "wire") === "wire";
    fields.rotate.hidden = isWireOnly && !goal.rotate;
    fields.outline.hidden = isWireOnly && !goal.outline;
    fields.whitespace.hidden = isWireOnly && goal.whitespace === undefined;
    for (const option of objective.options)
      option.disabled =
        ["wire", "timing", "cost"].includes(option.value) && circuit?.wireCount === 0;
    fields.nets.hidden = circuit !== null && circuit.wiring !== "byRule";
    fields.aspect.hidden = problem?.objective !== "area" && goal.max_aspect === undefined;
  });
  return fields;
}

/** The picker and, for the algorithm picked, what it does and its parameters. @param {App} app */
function algorithmFields({ store, design, notices }) {
  const picker = select({}, (algorithm) =>
    design.chooseOptions({ algorithm, parameters: undefined }),
  );
  const choice = field("Algorithm", picker);
  const explanation = h("div", { id: "algorithm-notes" });
  /** @type {Map<string, HTMLInputElement>} */
  let boxes = new Map();
  /** @type {Algorithm | undefined} */
  let explained;

  /** @param {Algorithm} algorithm */
  function explain({ summary, complexity, parameters }) {
    boxes = new Map();
    const fields = parameters.map(({ name, min, max, ...parameter }) => {
      const attributes = {
        min,
        max,
        step: "any",
        placeholder: parameter.default ?? "automatic",
        title: parameter.summary,
      };
      const box = numberBox(attributes, (value) => design.chooseParameter(name, value));
      boxes.set(name, box);
      return h("div", {}, field(parameterLabel(name), box), hint(parameter.summary));
    });
    fill(explanation, hint(summary), hint(h("b", {}, "Complexity. "), complexity), fields);
  }

  store.watch(["catalogue", "problem"], ({ catalogue, problem }) => {
    const names = problem?.algorithms ?? catalogue?.algorithms.map(({ name }) => name) ?? [];
    fill(
      picker,
      names.map((name) => h("option", {}, name)),
    );
    if (names.length === 1) picker.append(h("option", { disabled: true }, "No other applies"));
  });
  store.watch(["catalogue", "problem", "options"], (state) => {
    const { catalogue, options } = state;
    picker.value = algorithmOf(state) ?? "";
    const algorithm = catalogue?.algorithms.find(({ name }) => name === picker.value);
    if (algorithm && algorithm !== explained) explain((explained = algorithm));
    for (const [name, box] of boxes) showNumber(box, options.parameters?.[name]);
    // The usual algorithm needs no introduction, until the user looks at the others.
    explanation.hidden =
      isOwnAlgorithm(state) && (!options.algorithm || document.activeElement !== picker);
  });
  // An edit or a change of goal can rule out the algorithm that was chosen.
  store.watch(["problem"], (state) => {
    const [{ problem }, algorithm] = [state, algorithmOf(state)];
    if (!problem || !algorithm || problem.algorithms.includes(algorithm)) return;
    design.dropAlgorithm();
    notices.confirm(`${algorithm} cannot place this, so the algorithm is back to the default.`);
  });
  return [choice, explanation];
}
