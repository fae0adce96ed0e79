// What the card's goal box says: the lesson's goal or the page's exercise, and how the student stands.

import { computed } from "@preact/signals";
import { number } from "../../lib/format.js";
import { figures } from "../../state/derived.js";
import { design } from "../../state/design.js";
import { isRunning } from "../../state/run.js";
import { THE_LESSON, figureOf } from "./course.js";
import { mismatch, movement } from "./readings.js";
import { author, isAsSet, isMet, isOwnOnScreen, lesson, ownScore, step } from "./sitting.js";

/** @import { Standing } from "../card.jsx" */
/** @import { Lesson } from "./course.js" */

/** @type {Standing} */
const OFF = {
  tone: "plain",
  verdict: "Off",
  remark: "The netlist or its rules have been changed. Restart puts them back.",
};

export const standing = computed(() => {
  if (isAsSet.value === false) return OFF;
  if (step.value?.exercise) return inExercise();
  return lesson.value && withGoal(lesson.value);
});

/** @returns {Standing | undefined} */
function inExercise() {
  // The student's own layout is for the lesson's goal, and must not be spent on this.
  if (author.value !== THE_LESSON)
    return { tone: "plain", verdict: "Not yet", remark: "Start again sets the blocks out." };
  if (mismatch.value === undefined) return undefined;
  return mismatch.value
    ? { tone: "plain", verdict: "Not yet", remark: mismatch.value }
    : { tone: "better", verdict: "Right", remark: "Every block stands as it says." };
}

/** @param {Lesson} lesson @returns {Standing | undefined} */
function withGoal({ objective }) {
  if (!ownScore.value) return undefined;
  const { isLegal, value } = ownScore.value;
  const isOtherRule = objective === "wire" && (design.value.goal.nets ?? "source") !== "source";
  const yours = isLegal
    ? `You have ${number(value)}${isOtherRule ? " by the source rule" : ""}.`
    : isOwnOnScreen.value
      ? "Mend the marked gates."
      : "It needs mending.";
  const shown =
    objective === "movement"
      ? movement.value?.total
      : figures.value && figureOf(figures.value, objective);
  // Under another net rule, the page's own figures say what is on screen.
  const isOtherTold = author.value && !isRunning.value && !isOtherRule && shown !== undefined;
  const remark = isOtherTold ? `${yours} Shown: ${number(shown)}, from ${author.value}.` : yours;
  if (!isLegal) return { tone: "worse", verdict: "Not legal", remark };
  return isMet.value
    ? { tone: "better", verdict: "Goal met", remark }
    : { tone: "plain", verdict: "Not yet", remark };
}
