// The lessons, as lessons.json gives them. tests/teach/lessons.rs holds what they say to be true.

import { number } from "../../lib/format.js";
import data from "../lessons.json";

/** @import { FloorplanCode, Goal, Layers, LayoutFigures, Options, Rect, Sweep } from "#bindings" */

/**
 * @typedef {object} Lesson
 * @property {string} name Its circuit is the example file of this name.
 * @property {string} part The heading that it stands under in Learn.
 * @property {string} title
 * @property {string} description
 * @property {"area" | "wire" | "timing" | "movement"} objective Movement is the sum of the squares of the gates' moves from the start.
 * @property {number} under The goal is a legal layout whose value is less than this.
 * @property {string} [goal] The goal in words, where the usual sentence would not do.
 * @property {number[][]} start Where each gate stands at first.
 * @property {number[][]} [formerStart] One that a browser may still have on record, and that the words do not fit.
 * @property {(keyof Layers)[]} [hides] The layers that would distract from it, or mislead.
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
 * @property {{ goal: string, code: FloorplanCode }} [exercise] The student drags the layout that it `shows` to fit this code.
 * @property {Rect} [room] Space that is kept in view, for gates to be dragged into.
 * @property {string} [select] The name of a gate, whose nets are then drawn.
 * @property {Mark[]} [marks]
 * @property {FigureName[]} [figures] These are shown, and follow the layout.
 * @property {boolean} [showsDelays] Whether the delays along the critical path are labelled and added up.
 * @property {Question} [question]
 * @property {Action[]} [actions] They are offered once any question has been answered.
 */

/** @typedef {"source" | "merged" | "pairwise" | "wire" | "movement" | "temperature" | "acceptance"} FigureName */
/**
 * One that `isPrediction` is not marked until a button of its page has shown the answer.
 * @typedef {{ ask: string, choices: Choice[], isPrediction?: boolean }} Question
 */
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
 * @property {boolean} [isByGate] Whether it rests as each gate is placed.
 * @property {number} [seconds] How long it is slowed to take, where the usual time is too short.
 * @property {string} [through] It pauses at the end of this phase.
 * @property {Required<Sweep>} [sweep] Runs this sweep, under Experiments.
 * @property {string} [outcome] What is said once it has been done, for as long as its result is on screen.
 */

export const LESSONS = /** @type {Lesson[]} */ (data);

/** In place of an algorithm's name, for a layout that a page sets out. It never becomes the student's own. */
export const THE_LESSON = "the lesson";

const GOAL_NAMES = { area: "area", wire: "wire length", timing: "delay", movement: "cost" };

/** @param {Pick<Lesson, "start">} lesson */
export const startOf = ({ start }) => Float64Array.from(start.flatMap(([x, y]) => [x, y, 0]));

/** @param {LayoutFigures} figures @param {"area" | "timing" | "wire" | keyof LayoutFigures["wireLengths"]} name */
export function figureOf({ area, delay = NaN, wireLengths }, name) {
  return { area, timing: delay, wire: wireLengths.source, ...wireLengths }[name];
}

/** The goal in words. @param {Lesson} lesson */
export const goalOf = ({ goal, objective, under }) =>
  goal ?? `Get the ${GOAL_NAMES[objective]} under ${number(under)}`;

/** @param {Pick<Lesson, "start">} lesson @param {ArrayLike<number>} [layout] */
export const isStart = (lesson, layout) =>
  startOf(lesson).every((value, index) => value === layout?.[index]);
