// The figures of the layout on screen, beside what they were before.

import { button, byId, fill, h, row, table } from "../lib/dom.js";
import { OBJECTIVE_NAMES, counted, number, percent, signed } from "../lib/format.js";
import { shown } from "../state/store.js";

/** @import { App } from "../main.js" */
/** @import { Figures, NetRule, Problem } from "../engine/types.js" */

/** @type {NetRule[]} */
const RULES = ["source", "merged", "pairwise"];
const MOST_VIOLATIONS_LISTED = 4;

/** @param {App} app */
export function connectFigures({ store, stage }) {
  const headline = h("div", { class: "headline" });
  const rest = h("div");
  fill(byId("figures"), headline, rest);

  store.watch(
    ["figures", "before", "view", "problem", "isPlaced", "isFaulty", "progress"],
    (state) => {
      const { problem, progress, isPlaced, isFaulty, view } = state;
      const { figures } = shown(state);
      rest.classList.toggle("stale", Boolean(isFaulty || progress || (view && !figures)));
      if (!problem)
        return fill(
          headline,
          h("h2", {}, "Figures"),
          h("p", { class: "value" }, "–"),
          h("p", { class: "hint" }, "They appear once a netlist is read."),
        );
      const title = h("h2", {}, OBJECTIVE_NAMES[problem.objective]);
      if (progress || !figures || isFaulty) {
        const best = progress?.best;
        const note = progress
          ? best === undefined
            ? "No legal layout yet"
            : "The best so far"
          : isFaulty
            ? "The netlist has errors"
            : "";
        return fill(
          headline,
          title,
          h("p", { class: "value" }, best === undefined ? "–" : number(best)),
          h("p", { class: "hint" }, note),
        );
      }
      const before = view ? null : state.before;
      fill(
        headline,
        title,
        h(
          "p",
          { class: "value" },
          h("span", { id: "value" }, number(figures.value)),
          before && relativeChange(before.value, figures.value),
        ),
        view?.missing?.length
          ? h("p", { class: "hint" }, `Not legal: ${counted(view.missing.length, "gate")} missing`)
          : verdict(figures, isPlaced || Boolean(view)),
      );
    },
  );

  /** @type {unknown[]} */
  let drawn = [];
  store.watch(["figures", "before", "view", "problem"], (state) => {
    const { problem, circuit, view } = state;
    const figures = view?.figures ?? state.figures;
    const before = view?.figures ? null : state.before;
    if (drawn[0] === figures && drawn[1] === before) return;
    drawn = [figures, before];
    if (!problem || !figures) return fill(rest);
    const listed = figures.violations.slice(0, MOST_VIOLATIONS_LISTED);
    const more = figures.violationCount - listed.length;
    const show = (/** @type {number[]} */ gates) => (
      store.set({ selection: gates }),
      stage.reveal(gates)
    );
    fill(
      rest,
      listed.length > 0 &&
        h(
          "ul",
          { class: "violations" },
          listed.map(({ text, gates }) =>
            h(
              "li",
              {},
              button(text, () => show(gates), "link"),
            ),
          ),
          more > 0 && h("li", {}, `and ${number(more)} more`),
        ),
      comparison(problem, figures, before, Boolean(circuit?.wireCount)),
    );
  });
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

/** @param {Figures} figures @param {boolean} isPlaced */
function verdict({ violationCount, isOptimal, lowerBound, gap }, isPlaced) {
  const badge = (/** @type {string} */ kind, /** @type {string} */ text) =>
    h("b", { class: `badge ${kind}` }, text);
  const line = (/** @type {import("../lib/dom.js").Child[]} */ ...parts) =>
    h("p", { class: "hint", id: "verdict" }, parts);
  if (!isPlaced) return line("Not placed yet: gates in input order");
  if (violationCount)
    return line(badge("worse", "Not legal"), ` ${counted(violationCount, "fault")}`);
  if (isOptimal) return line(badge("better", "Optimal"), " No layout does better");
  return line(
    badge("plain", "Legal"),
    ` Lower bound ${number(lowerBound)}, `,
    h(
      "span",
      { title: "At most this share of the value could still be saved" },
      `gap\u00a0${percent(gap)}`,
    ),
  );
}

/** @param {Problem} problem @param {Figures} now @param {Figures | null} before @param {boolean} hasWires */
function comparison(problem, now, before, hasWires) {
  /** @param {string} label @param {(figures: Figures) => string} text @param {import("../lib/dom.js").Child} [change] */
  const line = (label, text, change) =>
    row(label, ...(before ? [text(before)] : []), [text(now), change]);
  /** @param {string} label @param {(figures: Figures) => number} value */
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
  const rows = [
    now.delay !== undefined && measure("Delay", (figures) => figures.delay ?? 0),
    hasWires && measure("Wire length", (figures) => figures.wireLengths[problem.rule]),
    ...otherRules.map((rule) => {
      const other = line(`${rule} nets`, (figures) => number(figures.wireLengths[rule]));
      other.className = "minor";
      return other;
    }),
    measure("Area", (figures) => figures.area),
    line("Box", ({ box }) => `${number(box.right - box.left)} × ${number(box.top - box.bottom)}`),
    line("Dead space", (figures) => percent(figures.deadSpace)),
  ];
  return table(
    "Figures",
    before ? ["", "Before", "Now"] : ["", "Now"],
    rows.flatMap((each) => each || []),
  );
}
