// The lessons, as lessons.json gives them. tests/teach/lessons.rs holds what they say to be true.

import { OBJECTIVE_NAMES, number } from "../../lib/format.js";
import data from "../lessons.json";

/** @import { Goal, LayoutFigures, Options, Sweep } from "#bindings" */

/**
 * @typedef {object} Lesson
 * @property {string} name Its circuit is the example file of this name.
 * @property {string} part The heading that it stands under in Learn.
 * @property {string} title
 * @property {string} description
 * @property {"area" | "wire" | "timing"} objective
 * @property {number} under The goal is a legal layout whose value is less than this.
 * @property {string} [goal] The goal in words, where the usual sentence would not do.
 * @property {number[][]} start Where each gate stands at first.
 * @property {boolean} [hidesBox] Whether the bounding box is left out, lest it be taken for a net's.
 * @property {Step[]} steps
 * @property {string[]} learnt
 * @property {{ label: string, example: string }} [onward] Where the last lesson leads.
 */

/**
 * One page of a lesson. In any of its texts, a `*term*` is set in bold.
 * @typedef {object} Step
 * @property {string[]} text Its paragraphs.
 * @property {boolean} [isTask] Whether the student works for the goal here.
 * @property {string} [hint]
 * @property {boolean} [showsStart] Whether it is about the starting layout, and not the student's.
 * @property {number[][]} [shows] Where each gate stands in another layout that it is about.
 * @property {string} [select] The name of a gate, whose nets are then drawn.
 * @property {Mark[]} [marks]
 * @property {FigureName[]} [figures] These are shown, and follow the layout.
 * @property {{ ask: string, choices: Choice[] }} [question]
 * @property {Action[]} [actions] They are offered once any question has been answered.
 */

/** @typedef {"source" | "merged" | "pairwise" | "wire" | "timing"} FigureName */
/** @typedef {{ label: string, feedback: string, isRight?: boolean }} Choice */
/**
 * Drawn over the layout: a line through some points, or a label at one. One that `isOfStart` goes when a gate moves.
 * @typedef {{ at: number[][], label?: string, isOfStart?: boolean }} Mark
 */

/**
 * A button. It starts from the lesson's own options, and changes only those that it names.
 * @typedef {object} Action
 * @property {string} label
 * @property {Goal} [goal]
 * @property {Options} [place] Runs an algorithm, or goes on with it if it is under way.
 * @property {boolean} [fromStart] Whether that improves the starting layout.
 * @property {boolean} [isStep] Whether it makes one step only.
 * @property {string} [through] It pauses at the end of this phase.
 * @property {Sweep} [sweep] Runs this sweep, under Experiments.
 * @property {string} [outcome] What is said once it has been done.
 */

export const LESSONS = /** @type {Lesson[]} */ (data);

/** @param {Pick<Lesson, "start">} lesson */
export const startOf = ({ start }) => Float64Array.from(start.flatMap(([x, y]) => [x, y, 0]));

/** @param {LayoutFigures} figures @param {FigureName | "area"} name */
export function figureOf({ area, delay = NaN, wireLengths }, name) {
  return { area, timing: delay, wire: wireLengths.source, ...wireLengths }[name];
}

/** The goal in words. @param {Lesson} lesson */
export const goalOf = ({ goal, objective, under }) =>
  goal ?? `Get the ${OBJECTIVE_NAMES[objective].toLowerCase()} under ${number(under)}`;

/** @param {Lesson} lesson @param {Float64Array} [layout] */
export const isStart = (lesson, layout) =>
  startOf(lesson).every((value, index) => value === layout?.[index]);
