// The figures of the layout on screen, beside what they were before.

import { remembered } from "../lib/async.js";
import { button, byId, fill, h, row, table } from "../lib/dom.js";
import { OBJECTIVE_NAMES, counted, number, percent, signed } from "../lib/format.js";
import { shown } from "../state/store.js";

/** @import { App } from "../main.js" */
/** @import { LayoutFigures, NetRule, ProblemFacts } from "#bindings" */
/** @import { State } from "../state/store.js" */

/** @type {NetRule[]} */
const RULES = ["source", "merged", "pairwise"];
const MAX_VIOLATIONS_LISTED = 4;

/** @param {App} app */
export function connectFigures(app) {
  const headline = h("div", { class: "headline" });
  const rest = h("div");
  const advice = h("p", { class: "hint", id: "advice", hidden: true });
  fill(byId("figures"), headline, advice, rest);

  // It is about one run's result, so it goes once the layout or the problem changes.
  app.store.watch(["lastRun", "arrangement", "spec", "progress", "view"], (state) => {
    const { lastRun, arrangement, spec, progress, view } = state;
    const isOnShow = lastRun?.layout === arrangement?.layout && lastRun?.spec === spec;
    const text = isOnShow && !progress && !view && lastRun?.advice;
    if (text) fill(advice, h("b", { class: "badge plain" }, "Tight fit"), ` ${text}`);
    if (advice.hidden === Boolean(text)) advice.hidden = !text;
  });

  // A run sets the state many times a frame, and mostly changes neither part.
  const drawHeadline = remembered((/** @type {Parameters<typeof headlineOf>} */ ...facts) =>
    fill(headline, headlineOf(...facts)),
  );
  const drawRest = remembered(
    /** @param {ProblemFacts | null} problem @param {LayoutFigures | null} figures @param {LayoutFigures | null} before @param {boolean} isStale */
    (problem, figures, before, isStale) => {
      const hasWires = Boolean(app.store.state.circuit?.wireCount);
      rest.classList.toggle("stale", isStale);
      fill(
        rest,
        problem &&
          figures && [
            violations(app, figures),
            comparison(problem, figures, before, hasWires, isStale ? "Before" : "Now"),
          ],
      );
    },
  );
  app.store.watch(
    ["figures", "before", "view", "problem", "isPlaced", "isFaulty", "progress"],
    (state) => {
      const { problem, progress, isFaulty, view } = state;
      const figures = isFaulty || progress ? null : shown(state).figures;
      const before = figures && !view ? state.before : null;
      drawHeadline(
        problem,
        view?.exactValue ?? figures?.value ?? progress?.best,
        figures,
        before,
        remark(state),
      );
      const own = view?.exactValue === undefined ? state.figures : null;
      drawRest(problem, figures ?? own, before, !figures);
    },
  );
}

/** What is said instead of a verdict, if anything is. @param {State} state */
function remark({ problem, progress, isFaulty, isPlaced, view }) {
  if (progress) return progress.best === undefined ? "No result yet" : "The best so far";
  if (isFaulty) return "The netlist has errors";
  if (!problem) return "They appear once a netlist is read";
  if (view?.missing?.length) return `Not legal: ${counted(view.missing.length, "gate")} missing`;
  if (view?.exactValue !== undefined) return "Not legal: some cells are between sites";
  return isPlaced || view ? "" : "Not placed yet: gates in input order";
}

/**
 * @param {ProblemFacts | null} problem @param {number | undefined} value
 * @param {LayoutFigures | null} figures @param {LayoutFigures | null} before @param {string} remark
 */
function headlineOf(problem, value, figures, before, remark) {
  const amount = h("span", { id: figures && "value" }, value === undefined ? "–" : number(value));
  return [
    h("h2", {}, problem ? OBJECTIVE_NAMES[problem.objective] : "Figures"),
    h(
      "p",
      { class: "value" },
      amount,
      figures && before && relativeChange(before.value, figures.value),
    ),
    h("p", { class: "hint", id: "verdict" }, remark || (figures && verdict(figures))),
  ];
}

/** A click on one selects its gates. @param {App} app @param {LayoutFigures} figures */
function violations({ viewport }, figures) {
  const items = figures.violations.slice(0, MAX_VIOLATIONS_LISTED).map(({ text, gates }) =>
    h(
      "li",
      {},
      button(text, () => viewport.show(gates), "link"),
    ),
  );
  const more = figures.violationCount - items.length;
  return (
    items.length > 0 &&
    h("ul", { class: "violations" }, items, more > 0 && h("li", {}, `and ${number(more)} more`))
  );
}

/** @param {number} before @param {number} now */
function relativeChange(before, now) {
  if (before === now || !before) return null;
  const share = percent(Math.abs(now - before) / before);
  return h(
    "span",
    { class: `change ${now < before ? "better" : "worse"}` },
    `${now < before ? "−" : "+"}${share}`,
  );
}

/** @param {LayoutFigures} figures */
function verdict({ violationCount, isOptimal, lowerBound, gap }) {
  const badge = (/** @type {string} */ kind, /** @type {string} */ text) =>
    h("b", { class: `badge ${kind}` }, text);
  if (violationCount) return [badge("worse", "Not legal"), ` ${counted(violationCount, "fault")}`];
  if (isOptimal) return [badge("better", "Optimal"), " No layout does better"];
  // A bound of 0 holds for any circuit, so it says nothing.
  if (!lowerBound) return badge("plain", "Legal");
  const title =
    "No layout is below the lower bound. The gap is the most that could still be saved.";
  return [
    badge("plain", "Legal"),
    h("span", { title }, ` Lower bound ${number(lowerBound)}, gap\u00a0${percent(gap)}`),
  ];
}

/** @param {ProblemFacts} problem @param {LayoutFigures} now @param {LayoutFigures | null} before @param {boolean} hasWires @param {string} heading */
function comparison(problem, now, before, hasWires, heading) {
  /** @param {string} label @param {(figures: LayoutFigures) => string} text @param {import("../lib/dom.js").Child} [change] */
  const line = (label, text, change) =>
    row(label, ...(before ? [text(before)] : []), [text(now), change]);
  /** @param {string} label @param {(figures: LayoutFigures) => number} value */
  const measure = (label, value) => {
    const change = before ? value(now) - value(before) : 0;
    return line(
      label,
      (figures) => number(value(figures)),
      change !== 0 && h("small", { class: change < 0 ? "better" : "worse" }, signed(change)),
    );
  };
  const doRulesDiffer = RULES.some((rule) => now.wireLengths[rule] !== now.wireLengths.source);
  const otherRules = doRulesDiffer ? RULES.filter((rule) => rule !== problem.rule) : [];
  // The rows fix the box, so in them only how full they are is of interest.
  const { utilisation } = problem;
  const rows = [
    now.delay !== undefined && measure("Delay", (figures) => figures.delay ?? 0),
    hasWires && measure("Wire length", (figures) => figures.wireLengths[problem.rule]),
    ...otherRules.map((rule) => {
      const other = line(`${rule} nets`, (figures) => number(figures.wireLengths[rule]));
      other.className = "minor";
      return other;
    }),
    ...(utilisation === undefined
      ? [
          measure("Area", (figures) => figures.area),
          line("Box", ({ width, height }) => `${number(width)} × ${number(height)}`),
          line("Dead space", (figures) => percent(figures.deadSpace)),
        ]
      : [line("Utilisation", () => percent(utilisation))]),
  ];
  return table(
    "Figures",
    before ? ["", "Before", heading] : ["", heading],
    rows.flatMap((each) => each || []),
  );
}
