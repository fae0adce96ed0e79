// What a lesson's buttons do.

import { fit } from "../../canvas/viewport.js";
import { reveal } from "../../lib/dom.js";
import { until, whenChanged } from "../../lib/signals.js";
import { adopt } from "../../state/arranging.js";
import { apply, arrive } from "../../state/arrival.js";
import { layout, settled } from "../../state/derived.js";
import { design, lineage } from "../../state/design.js";
import { loadExample } from "../../state/examples.js";
import { fail } from "../../state/notices.js";
import { prepared } from "../../state/opening.js";
import {
  WATCHING_SECONDS,
  abandonRun,
  frame,
  isLed,
  isPaused,
  isRunning,
  leadByGate,
  leadThrough,
  place,
  progress,
  resultOnShow,
  step as stepRun,
  togglePause,
} from "../../state/run.js";
import { select } from "../../state/view.js";
import { showOwn } from "../../state/visitor.js";
import { goTo } from "../../state/workspace.js";
import { EXPERIMENTS, runSweep } from "../experiments.js";
import { THE_LESSON, isStart, startOf } from "./course.js";
import { isFinished, record } from "./record.js";
import { isAsSet, lesson, ownLayout, page, recordedLayout, step } from "./sitting.js";

/** @import { FlatLayout } from "#bindings" */
/** @import { Action, Lesson } from "./course.js" */

/** Each press ends the work of the one before, and so does another design. */
let press = new AbortController();
/** The action that began the run under way. @type {Action | undefined} */
let running;
lineage.subscribe(() => press.abort());
whenChanged(
  () => isRunning.value,
  (isOn) => isOn || (running = undefined),
);

function nextPress() {
  press.abort();
  return (press = new AbortController()).signal;
}

/** Gives the function that opens a lesson. @param {Lesson} lesson @param {{ left?: FlatLayout, keepsPage?: boolean }} how */
export async function preparedLesson(lesson, { left, keepsPage }) {
  const example = await loadExample({ files: [`${lesson.name}.txt`] });
  const show = await prepared({ ...example, layout: left ?? startOf(lesson) });
  return () => {
    show();
    if (!keepsPage) record(lesson.name, { step: 0 });
  };
}

/** @param {Lesson} lesson */
export const beginLesson = (lesson) => arrive(() => preparedLesson(lesson, {}));

/** Gives the function that goes on with a lesson that was left unfinished, or else begins it. @param {Lesson} lesson */
export async function preparedResumption(lesson) {
  const left = isFinished(lesson.name) ? undefined : recordedLayout(lesson);
  const show = await preparedLesson(lesson, { left, keepsPage: Boolean(left) });
  return () => {
    show();
    // The page is turned to once the arrival is over.
    if (left) queueMicrotask(() => turnTo(page.value).catch(fail));
  };
}

/** @param {Lesson} lesson */
export const resumeLesson = (lesson) => arrive(() => preparedResumption(lesson));

/** Drops any run, and goes back to a lesson's own options, or to those of an action. @param {AbortSignal} signal @param {Partial<Action>} [action] */
async function reset(signal, { goal = {}, place = {} } = {}) {
  abandonRun();
  showOwn();
  goTo("design");
  const unset = Object.fromEntries(
    Object.keys(design.value.options).map((key) => [key, undefined]),
  );
  apply({ goal: { objective: goal.objective, nets: goal.nets }, options: { ...unset, ...place } });
  await settled(signal);
  await until(() => isAsSet.value !== undefined, signal);
}

/** @param {FlatLayout | undefined} wanted @param {string} by */
function show(wanted, by) {
  if (!wanted || wanted === layout.value || !isAsSet.value) return;
  adopt("turn of the page", wanted, { by });
}

/** Puts on screen the layout that the page is about. @param {Lesson} lesson */
function showSubject(lesson) {
  const { shows, showsStart } = step.value ?? {};
  if (shows) show(startOf({ start: shows }), THE_LESSON);
  else if (!showsStart || isStart(lesson, ownLayout.value)) show(ownLayout.value, "");
  // A stray move must not put the start in place of the student's work.
  else show(startOf(lesson), THE_LESSON);
  fit();
}

/** A page's words would be wrong beside another layout than its own, so from there it turns to the task. @param {Lesson} lesson */
export function backToOwn(lesson) {
  const { shows, showsStart } = step.value ?? {};
  const isAboutOther = shows || (showsStart && !isStart(lesson, ownLayout.value));
  return turnTo(isAboutOther ? lesson.steps.findIndex(({ isTask }) => isTask) : page.value);
}

/** Sets up the layout and the options that a page describes. @param {number} page */
export async function turnTo(page) {
  const on = lesson.value;
  if (!on) return;
  record(on.name, { step: page });
  await reset(nextPress());
  showSubject(on);
}

/** @param {object | undefined} one @param {object | undefined} other */
const isSame = (one, other) => JSON.stringify(one) === JSON.stringify(other);

/** Whether an action takes the run under way further. @param {Action} action */
const goesOn = ({ place, goal, through = "" }) =>
  place &&
  isSame(running?.place, place) &&
  isSame(running?.goal, goal) &&
  !progress.value?.ended.includes(through);

/** @param {Lesson} lesson @param {Action} action @returns {Promise<boolean>} Whether it got as far as it says. */
export async function perform(lesson, action) {
  const { isStep, isByGate, through, sweep, fromStart, seconds = WATCHING_SECONDS } = action;
  const signal = nextPress();
  if (!goesOn(action)) await reset(signal, action);
  if (sweep) {
    await runSweep(sweep);
    reveal(".chart");
    const { length } = EXPERIMENTS.sweep.measurements.value;
    return !signal.aborted && length === sweep.rates.length * sweep.seeds;
  }
  // On a phone the card can push the layout off the screen.
  reveal("#run-bar");
  if (!action.place) {
    // A gate may have been moved since the page set out the layout that its outcome is about.
    if (step.value?.showsStart && !isStart(lesson, layout.value)) showSubject(lesson);
    return true;
  }

  if (!isRunning.value)
    place({ from: fromStart ? startOf(lesson) : undefined, minSeconds: seconds });
  running = action;
  select([]);
  const last = frame.value;
  if (isStep) {
    stepRun();
    await until(() => frame.value !== last, signal);
    // There a step's sentence and diagrams are under the layout. As much as fits is shown.
    for (const part of ["#diagrams", "#step-notes", "#viewport"]) reveal(part);
    return true;
  }
  if (through) leadThrough(through);
  else if (isByGate) leadByGate();
  else if (isPaused.value && !isLed.value) togglePause();
  await until(() => (through ? !progress.value?.leadingTo : !isRunning.value), signal);
  return through ? Boolean(frame.value?.isHeld) : resultOnShow.value?.wasStopped === false;
}
