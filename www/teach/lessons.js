// The guided labs. Each has a circuit, a few steps, and a par value to beat by dragging.

import { button, byId, fill, h } from "../lib/dom.js";
import { assetBytes } from "../lib/files.js";
import { number } from "../lib/format.js";
import { firstWord } from "../panels/naming.js";
import index from "./lessons.json";

/** @import { App } from "../main.js" */
/** @import { Goal, NetRule, Objective, Options } from "#bindings" */
/** @import { State } from "../state/store.js" */

/** @typedef {{ label: string, goal?: Goal, place?: Options, tab?: string }} Action */
/**
 * @typedef {object} Lesson
 * @property {string} name Its circuit is the example file of this name.
 * @property {string} title
 * @property {string} description
 * @property {Objective} objective
 * @property {number} par
 * @property {number[][]} start Where each gate stands at first.
 * @property {{ text: string, actions?: Action[] }[]} steps
 */

const LESSONS = /** @type {Lesson[]} */ (index);
/** @type {NetRule} */
const RULE_OF_PAR = "source";

/** @param {App} app */
export function connectLessons({ store, design, examples, runs, tabs }) {
  const card = h("section", { "aria-labelledby": "lesson-title", hidden: true });
  const score = h("p", { id: "lesson-score", role: "status" });
  byId("lesson").append(card);
  /** The lesson on show, and its circuit as it was set. @type {{ lesson: Lesson, text: string } | null} */
  let current = null;

  /** @param {Lesson} lesson */
  async function begin({ name, start }) {
    const layout = Float64Array.from(start.flatMap(([x, y]) => [x, y, 0]));
    const loading = examples.load({ files: [`${name}.txt`] });
    return design.open(loading.then((example) => ({ ...example, layout })));
  }

  /** @param {Action} action */
  async function act({ goal, place, tab }) {
    if (tab) tabs.show(tab);
    // On a phone the tabs are far down the page, and a run is watched in the layout.
    if (tab && !place) byId("drawer").scrollIntoView({ block: "nearest" });
    if (goal) await design.setGoal(goal);
    if (!place || store.state.status === "running") return;
    await design.setOptions({ parameters: {}, ...place });
    runs.place();
  }

  /** @param {Lesson} lesson */
  function build(lesson) {
    const { title, steps } = lesson;
    let at = 0;
    const body = h("div", { class: "step", "aria-live": "polite" });
    const count = h("span", { class: "hint" });
    const back = button("Back", () => turnTo(at - 1, next), "quiet");
    const next = button("Next", () => turnTo(at + 1, back));
    /** @param {number} step @param {HTMLElement} [fallback] Takes the focus from a button that is disabled. */
    function turnTo(step, fallback) {
      const { text, actions = [] } = steps[(at = step)];
      const buttons = actions.map((action) => button(action.label, () => act(action)));
      fill(body, h("p", {}, text), buttons.length > 0 && h("div", { class: "controls" }, buttons));
      count.textContent = `${at + 1} of ${steps.length}`;
      [back.disabled, next.disabled] = [at === 0, at === steps.length - 1];
      if (back.disabled || next.disabled) fallback?.focus();
    }
    turnTo(0);
    const again = button("Restart", () => begin(lesson), "quiet");
    const heading = h(
      "h2",
      { id: "lesson-title" },
      `Lesson ${LESSONS.indexOf(lesson) + 1}: ${title}`,
    );
    fill(
      card,
      heading,
      score,
      body,
      h("div", { class: "controls paging" }, again, back, count, next),
    );
  }

  /** @param {State} state */
  function showScore(state) {
    if (!current) return;
    const [tone, verdict, remark] = scored(current.lesson, current.text, state);
    const par = `Par ${number(current.lesson.par)}`;
    if (score.textContent === `${par} ${verdict} ${remark}`) return;
    fill(score, h("b", {}, par), " ", h("b", { class: `badge ${tone}` }, verdict), " ", remark);
  }

  for (const lesson of LESSONS)
    examples.add({ ...lesson, group: "Lessons", open: () => begin(lesson) });
  store.watch(["designId"], async ({ source, designId }) => {
    const lesson = LESSONS.find(({ name }) => name === firstWord(source.name));
    if (lesson !== current?.lesson) [current, card.hidden] = [null, true];
    const bytes = lesson && (await assetBytes(`${lesson.name}.txt`).catch(() => undefined));
    if (!lesson || !bytes || designId !== store.state.designId) return;
    const hadFocus = card.contains(document.activeElement);
    [current, card.hidden] = [{ lesson, text: new TextDecoder().decode(bytes) }, false];
    build(lesson);
    showScore(store.state);
    if (hadFocus) byId("canvas").focus();
  });
  store.watch(["figures", "status", "source"], showScore);
}

/**
 * @param {Lesson} lesson @param {string} text Its circuit as it was set. @param {State} state
 * @returns {[tone: string, verdict: string, remark: string]}
 */
function scored({ par, objective }, text, state) {
  const { figures, problem, source, goal, lastRun, arrangement, status } = state;
  if (!figures || !problem || status === "running") return ["plain", "Waiting", ""];
  const isAsSet = problem.objective === objective && problem.rule === RULE_OF_PAR && !goal.rotate;
  if (source.text.trim() !== text.trim()) return ["plain", "Off", "The netlist has been edited."];
  if (!isAsSet) return ["plain", "Off", "The goal has been changed."];
  if (figures.violationCount) return ["worse", "Not legal", "Clear the marked gates."];
  const value = number(figures.value);
  if (lastRun && lastRun.layout === arrangement?.layout) {
    return ["plain", "Not by hand", `The algorithm has ${value}.`];
  }
  if (figures.value < par) return ["better", "Beaten", `You have ${value}.`];
  return ["plain", "Not yet", `You have ${value}. Get below par.`];
}
