// The figures of the layout on screen, beside those of the one that was there before.

import { remembered } from "../lib/async.js";
import { button, byId, fill, h, row, table } from "../lib/dom.js";
import { OBJECTIVE_NAMES, counted, number, percent, signed } from "../lib/format.js";
import { isPad } from "../lib/geometry.js";
import { isBeingRead, shown } from "../state/store.js";
import { adviceElement } from "./advice.js";
import { term } from "./terms.js";

/** @import { App } from "../main.js" */
/** @import { LayoutFigures, Legality, NetRule, Objective, ProblemFacts } from "#bindings" */
/** @import { Child } from "../lib/dom.js" */
/** @import { Baseline, State } from "../state/store.js" */
/** @import { Term } from "./terms.js" */

/** @type {Record<NetRule, Term>} */
const RULES = { source: "Source nets", merged: "Merged nets", pairwise: "Pairwise nets" };
/** @type {Record<Legality, [Term, string]>} */
export const IN_PROGRESS = {
  legal: ["Legal", "The search goes on"],
  overlapping: ["Overlapping", "Not yet a result"],
  outside: ["Outside", "Not yet a result"],
  unbalanced: ["Unbalanced", "Not yet a result"],
  partial: ["Partial", "Not yet a result"],
};
const MAX_VIOLATIONS_LISTED = 4;
/** A wider gap says more about the bound than about the layout. */
const MAX_TELLING_GAP = 0.2;

/** @param {App} app */
export function connectFigures(app) {
  keepHeightWhileReading(app);
  const [title, amount] = [h("h2"), h("p", { class: "value" })];
  const [verdictLine, baselineLine] = ["verdict", "baseline"].map((id) =>
    h("p", { class: "hint", id }),
  );
  const rest = h("div");
  const headline = h("div", { class: "headline" }, title, amount, verdictLine, baselineLine);
  fill(byId("figures"), headline, adviceElement(app), rest);

  // A run sets the state many times a frame, and mostly changes none of these.
  const drawTitle = remembered((/** @type {Objective | undefined} */ objective) =>
    fill(title, objective ? term(OBJECTIVE_NAMES[objective]) : "Figures"),
  );
  const drawAmount = remembered(
    /** @param {number | undefined} value @param {LayoutFigures | null} figures @param {Baseline | null} before */
    (value, figures, before) => {
      const text = h("span", { id: figures && "value" }, value === undefined ? "–" : number(value));
      fill(amount, text, figures && before && relativeChange(before.figures.value, figures.value));
      fill(baselineLine, before && `Compared with ${before.name}${faultOf(before.figures)}`);
    },
  );
  const drawVerdict = remembered((/** @type {Parameters<typeof verdict>} */ ...facts) =>
    fill(verdictLine, verdict(...facts)),
  );
  const drawRest = remembered(
    /** @param {ProblemFacts | null} problem @param {LayoutFigures | null} figures @param {Baseline | null} before @param {boolean} isStale */
    (problem, figures, before, isStale) => {
      const hasWires = Boolean(app.store.state.circuit?.wireCount);
      const heading = isStale ? "Before" : "Now";
      rest.classList.toggle("stale", isStale);
      fill(
        rest,
        problem &&
          figures && [
            !isStale && violations(app, figures),
            comparison(problem, figures, before?.figures, hasWires, heading),
            problem.scoredBy &&
              h("p", { class: "hint", id: "scored-by" }, `Scored by ${problem.scoredBy}.`),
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
      const running = progress?.sample?.cost ?? progress?.best;
      drawTitle(problem?.objective);
      drawAmount(running ?? view?.exactValue ?? figures?.value, figures, before);
      drawVerdict(remark(state), progress?.sample?.legality, figures, state.circuit);
      const own = view?.exactValue === undefined ? state.figures : null;
      drawRest(problem, figures ?? own, before, !figures);
    },
  );
}

/**
 * The options are under the figures, and must not jump as one netlist gives way to another. The
 * height is taken before any other watcher empties the figures.
 * @param {App} app
 */
function keepHeightWhileReading({ store }) {
  const figures = byId("figures");
  store.watch(["designId", "source", "problem", "isFaulty"], (state) => {
    const height = isBeingRead(state) && figures.getBoundingClientRect().height;
    figures.style.minHeight = height ? `${height}px` : "";
  });
}

/** What is said instead of a verdict, if anything is. @param {State} state */
function remark({ problem, progress, isFaulty, isPlaced, view }) {
  if (progress?.sample) return "";
  if (progress) return progress.best === undefined ? "No result yet" : "The best legal layout yet";
  if (isFaulty) return "Errors in the netlist or its options";
  if (!problem) return "They appear once a netlist is read";
  if (view?.missing?.length) return `Not legal: ${counted(view.missing.length, "gate")} missing`;
  if (view?.exactValue !== undefined) return "Not legal: some cells are between sites";
  return isPlaced || view ? "" : "Not placed yet: gates in input order";
}

/** A layout that was legal may break a limit that has been set since. @param {LayoutFigures} figures */
function faultOf({ overlaps, violationCount, balance }) {
  if (balance?.is_even === false) return ", which was unbalanced";
  if (overlaps.length) return ", which had overlaps";
  return violationCount ? ", a layout outside the present limits" : "";
}

/** @param {Term} name */
const badge = (name, tone = "plain") => term(name, name, `badge ${tone}`);

/**
 * @param {string} remark @param {Legality | undefined} legality That of a running search's layout.
 * @param {LayoutFigures | null} figures @param {State["circuit"]} circuit @returns {Child[]}
 */
function verdict(remark, legality, figures, circuit) {
  if (legality) return [badge(IN_PROGRESS[legality][0]), ` ${IN_PROGRESS[legality][1]}`];
  if (remark || !figures) return [remark];
  const { violationCount, isOptimal, lowerBound, gap, balance } = figures;
  if (violationCount) return [badge("Not legal", "worse"), ` ${counted(violationCount, "fault")}`];
  if (balance && !balance.is_even)
    return [badge("Unbalanced", "worse"), " Each side needs half of the gates"];
  const locked = circuit?.fixed.filter((gate) => !isPad(circuit, gate)).length;
  const proviso = locked ? `, with ${counted(locked, "gate")} locked` : "";
  if (isOptimal) return [badge("Optimal", "better"), ` No layout does better${proviso}`];
  // A bound of 0 holds for any circuit, so it says nothing.
  const bound = lowerBound ? [" ", term("Lower bound"), ` ${number(lowerBound)}`] : [];
  const saving = gap <= MAX_TELLING_GAP ? [", ", term("Gap", "gap"), `\u00a0${percent(gap)}`] : [];
  return [badge(balance ? "Balanced" : "Legal"), ...bound, ...saving];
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

/** @param {ProblemFacts} problem @param {LayoutFigures} now @param {LayoutFigures | undefined} before @param {boolean} hasWires @param {string} heading */
function comparison(problem, now, before, hasWires, heading) {
  /** @param {Child} label @param {(figures: LayoutFigures) => string} text @param {Child} [change] */
  const line = (label, text, change) =>
    row(label, ...(before ? [text(before)] : []), [text(now), change]);
  /** @param {Child} label @param {(figures: LayoutFigures) => number} value */
  const measure = (label, value) => {
    const change = before ? value(now) - value(before) : 0;
    return line(
      label,
      (figures) => number(value(figures)),
      change !== 0 && h("small", { class: change < 0 ? "better" : "worse" }, signed(change)),
    );
  };
  /** A detail of the row above. @param {Child} label @param {(figures: LayoutFigures) => number} value */
  const minor = (label, value) =>
    Object.assign(
      line(label, (figures) => number(value(figures))),
      { className: "minor" },
    );
  const rules = /** @type {NetRule[]} */ (Object.keys(RULES));
  const doRulesDiffer = rules.some((rule) => now.wireLengths[rule] !== now.wireLengths.source);
  const otherRules = doRulesDiffer ? rules.filter((rule) => rule !== problem.rule) : [];
  /** How the gates use the room. */
  function roomRows() {
    const [{ utilisation }, { balance }] = [problem, now];
    // The rows fix the box, so in them only how full they are is of interest.
    if (utilisation !== undefined) return [line(term("Utilisation"), () => percent(utilisation))];
    if (!balance)
      return [
        measure(term("Area"), (figures) => figures.area),
        minor(term("Box", "width"), (figures) => figures.width),
        minor(term("Box", "height"), (figures) => figures.height),
        line(term("Dead space"), (figures) => percent(figures.deadSpace)),
      ];
    /** @param {string} label @param {"left" | "right" | "on_cut"} side */
    const count = (label, side) =>
      line(term("Balance", label), (figures) => number(figures.balance?.[side] ?? 0));
    return [
      count(`Left of x\u00a0=\u00a0${number(balance.cut)}`, "left"),
      count("Right of it", "right"),
      Boolean(balance.on_cut || before?.balance?.on_cut) && count("On the line", "on_cut"),
    ];
  }
  const rows = [
    now.delay !== undefined &&
      measure(term("Critical path delay", "Delay"), (figures) => figures.delay ?? 0),
    hasWires && measure(term("Wire length"), (figures) => figures.wireLengths[problem.rule]),
    ...otherRules.map((rule) =>
      minor(term(RULES[rule], `${rule} nets`), (figures) => figures.wireLengths[rule]),
    ),
    ...roomRows(),
  ];
  return table(
    "Figures",
    before ? ["", "Before", heading] : ["", heading],
    rows.flatMap((each) => each || []),
  );
}
