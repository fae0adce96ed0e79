// The parts of a lesson's page: its text, its question, its figures and its marks on the layout.

import { PALETTES } from "../../canvas/palette.js";
import { button, fill, h } from "../../lib/dom.js";
import { number } from "../../lib/format.js";
import { figureOf } from "./attempt.js";

/** @import { LayoutFigures } from "#bindings" */
/** @import { Pen } from "../../canvas/pen.js" */
/** @import { Choice, FigureName, Mark, Step } from "./course.js" */

/** @type {Record<FigureName, string>} */
const FIGURE_LABELS = {
  source: "Source",
  merged: "Merged",
  pairwise: "Pairwise",
  wire: "Wire length",
  timing: "Delay",
};
const LABEL_SIZE = 15;

/** Text in which each `*term*` is bold. @param {string} text */
export const prose = (text) =>
  text.split("*").map((part, index) => (index % 2 ? h("b", {}, part) : part));

/**
 * Any choice can be tried, and each has its own answer.
 * @param {NonNullable<Step["question"]>} question @param {() => void} onAnswer
 */
export function questionElement({ ask, choices }, onAnswer) {
  const answer = h("p", { class: "lesson-answer", role: "status" });
  /** @param {Choice} choice */
  function choose(choice) {
    const [verdict, tone] = choice.isRight ? ["Right.", "better"] : ["Not quite.", "doubtful"];
    buttons.forEach((each, index) => (each.ariaPressed = String(choices[index] === choice)));
    fill(answer, h("b", { class: tone }, verdict), " ", prose(choice.feedback));
    onAnswer();
  }
  const buttons = choices.map((choice) => button(choice.label, () => choose(choice)));
  return h(
    "div",
    { class: "lesson-question", role: "group", "aria-labelledby": "lesson-question" },
    h("p", { id: "lesson-question" }, ask),
    h("div", { class: "card-buttons" }, buttons),
    answer,
  );
}

/** @param {FigureName[]} names @param {LayoutFigures | null} figures */
export const figureList = (names, figures) =>
  names.map((name) => {
    const value = figures ? number(figureOf(figures, name)) : "–";
    return h("div", {}, h("dt", {}, FIGURE_LABELS[name]), h("dd", {}, value));
  });

/** @param {Pen} pen @param {Mark[]} marks @param {keyof PALETTES} theme */
export function drawMarks(pen, marks, theme) {
  const colour = PALETTES[theme].tones.focus;
  for (const { at, label } of marks) {
    const points = at.map(([x, y]) => ({ x, y }));
    if (!label) {
      pen.trace([points], colour, 3);
      continue;
    }
    pen.setFont(LABEL_SIZE);
    pen.context.fillStyle = colour;
    pen.context.fillText(label, pen.x(points[0].x), pen.y(points[0].y));
  }
}
