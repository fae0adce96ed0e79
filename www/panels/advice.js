// What is worth saying about a run's result, with a remedy in one click where there is one.

import { button, h } from "../lib/dom.js";
import { OBJECTIVE_NAMES, number, percent } from "../lib/format.js";
import { allGates, boxAround, inUserUnits, isPad } from "../lib/geometry.js";
import { isOwnAlgorithm, resultOnShow } from "../state/store.js";

/** @import { App } from "../main.js" */
/** @import { Goal } from "#bindings" */
/** @import { State } from "../state/store.js" */

/**
 * A change of goal that would give the layout a better shape.
 * @typedef {{ fault: string, label: string, name: string, goal: Goal }} Offer
 */

/** A box whose long side is this many times its short one is offered a squarer. */
const THIN_ASPECT = 4;
const SQUARER_ASPECT = 2;
/** The pads' own box serves as an outline if it has this many per cent of white space. */
const MIN_WHITE_SPACE = 8;
const USUAL_WHITE_SPACE = 15;

/** @param {App} app */
export function adviceElement({ store, design, runs }) {
  const element = h("div", { id: "advice", class: "hint", role: "status", hidden: true });
  /** The offer that was last taken, for as long as its goal stands. @type {{ name: string, goal: Goal, from: number } | undefined} */
  let taken;

  /** @param {Offer} offer @param {number} from The value before it. */
  async function take({ name, goal }, from) {
    await design.setGoal(goal);
    taken = { name, goal: store.state.goal, from };
    await runs.place();
    taken = undefined;
  }

  /** What the offer that led to a result has cost. @type {WeakMap<object, string>} */
  const costs = new WeakMap();
  runs.on("end", () => {
    const { lastRun, goal, problem } = store.state;
    if (!lastRun || !problem || taken?.goal !== goal) return;
    const figure = OBJECTIVE_NAMES[problem.objective].toLowerCase();
    costs.set(lastRun, costOf(taken.name, figure, taken.from, lastRun.value));
    show(store.state);
  });

  /** @param {State} state */
  function show(state) {
    const result = resultOnShow(state);
    if (!result && element.hidden) return;
    const offer = result && (squarerBox(state) ?? outlineWithinPads(state));
    const hope = state.figures?.isOptimal ? "" : " Another seed or more effort may.";
    const notes = result && [
      result.isNoBetter && note("No change", `Improve found nothing better.${hope}`),
      costs.has(result) && h("p", {}, costs.get(result)),
      result.advice && note("Tight fit", result.advice),
      offer &&
        h(
          "p",
          {},
          `${offer.fault} `,
          button(offer.label, () => take(offer, result.value)),
        ),
    ];
    element.replaceChildren(...(notes ?? []).flatMap((each) => each || []));
    element.hidden = !element.firstChild;
  }
  store.watch(["lastRun", "arrangement", "spec", "status", "view", "figures"], show);
  return element;
}

/** @param {string} badge @param {string} text */
const note = (badge, text) => h("p", {}, h("b", { class: "badge plain" }, badge), ` ${text}`);

/** @param {string} name @param {string} figure @param {number} from @param {number} to */
function costOf(name, figure, from, to) {
  if (to === from || !from) return `${name} cost no ${figure}.`;
  const share = percent(Math.abs(to - from) / from);
  return to > from
    ? `${name} cost ${share} more ${figure}.`
    : `${name} saved ${share} of the ${figure}.`;
}

/** @param {State} state @returns {Offer | undefined} */
function squarerBox(state) {
  const { problem, figures, goal } = state;
  const isFree = problem?.objective === "area" && problem.region.kind === "plane";
  // The course algorithms follow their own rules for the box.
  if (!figures || !isFree || !isOwnAlgorithm(state) || goal.max_aspect) return;
  const { width, height } = figures;
  const aspect = Math.max(width / height, height / width);
  if (aspect < THIN_ASPECT) return;
  const shape = width > height ? "wide as it is tall" : "tall as it is wide";
  return {
    fault: `The box is ${number(Math.round(aspect))} times as ${shape}.`,
    label: "Make it squarer",
    name: "The squarer box",
    goal: { max_aspect: SQUARER_ASPECT },
  };
}

/** @param {State} state @returns {Offer | undefined} */
function outlineWithinPads({ circuit, layout, problem }) {
  if (!circuit?.padCount || !layout || problem?.region.kind !== "plane") return;
  const gates = allGates(circuit);
  const blocks = gates.filter((gate) => !isPad(circuit, gate));
  const pads = boxAround(
    circuit,
    layout,
    gates.filter((gate) => isPad(circuit, gate)),
  );
  const box = boxAround(circuit, layout, blocks);
  if (!pads || !box) return;
  const isWithin =
    box.left >= pads.left &&
    box.bottom >= pads.bottom &&
    box.right <= pads.right &&
    box.top <= pads.top;
  if (isWithin) return;

  const sizes = blocks.map((gate) => circuit.sizes.subarray(2 * gate, 2 * gate + 2));
  const area = sizes.reduce((sum, [width, height]) => sum + width * height, 0);
  const hasRoom =
    pads.right * pads.top >= area * (1 + MIN_WHITE_SPACE / 100) &&
    sizes.every(([width, height]) => width <= pads.right && height <= pads.top);
  const [width, height] = [pads.right, pads.top].map((side) =>
    Math.floor(inUserUnits(circuit, side)),
  );
  return {
    fault: hasRoom
      ? "With no outline, the blocks spill past the pads."
      : "The blocks spill past the pads, and need more room than those enclose. An outline would at least keep them together.",
    label: hasRoom ? `Keep within ${number(width)} × ${number(height)}` : "Add an outline",
    name: "The outline",
    goal: hasRoom ? { outline: { width, height } } : { whitespace: USUAL_WHITE_SPACE },
  };
}
