// Which lesson is on, at which page, and how the student stands with its goal.
//
// A lesson is on whenever its design is, so it comes back from a link or a saved copy.

import { computed, effect } from "@preact/signals";
import { derived } from "../../lib/signals.js";
import { isLayoutCurrent, layout, spec } from "../../state/derived.js";
import { amend, design, hasSameText, lab, lineage } from "../../state/design.js";
import { loadExample } from "../../state/examples.js";
import { isRunning } from "../../state/run.js";
import { engine } from "../../state/workers.js";
import { LESSONS, THE_LESSON, figureOf, isStart, startOf } from "./course.js";
import { entryOf, record } from "./record.js";

/** @import { Lesson } from "./course.js" */

/** A layout's figures hold every objective under every net rule, so these leave the goal on. */
const HARMLESS_OPTIONS = ["objective", "nets"];

/** @param {string} name */
const firstWord = (name) => name.split(/[. ]/)[0];

const ofDesign = computed(() =>
  lab.value ? undefined : LESSONS.find(({ name }) => name === firstWord(design.value.name)),
);
const entry = computed(() => (ofDesign.value ? entryOf(ofDesign.value.name) : {}));
export const lesson = computed(() => (entry.value.isClosed ? undefined : ofDesign.value));

/** A layout from elsewhere, such as a student's link, opens at the goal. */
export const page = computed(() => {
  const [{ step = -1 }, steps] = [entry.value, ofDesign.value?.steps ?? []];
  const isSound = Number.isInteger(step) && step >= 0 && step <= steps.length;
  return isSound ? step : steps.findIndex(({ isTask }) => isTask);
});
/** There is none on the last page, which says what was learnt. */
export const step = computed(() => lesson.value?.steps[page.value]);

/** A lesson keeps its own name as the first word of a new one. @param {string} name */
export const keepingLesson = (name) =>
  lesson.value && firstWord(name) !== lesson.value.name ? `${lesson.value.name} ${name}` : name;

const asSet = derived(
  () => lesson.value && [lesson.value],
  ([{ name }]) => loadExample({ files: [`${name}.txt`] }),
).now;

/** Whether the netlist and the rules are still the lesson's, once that is known. */
export const isAsSet = computed(() => {
  const isChanged = Object.entries(design.value.goal).some(
    ([option, value]) => value != null && value !== false && !HARMLESS_OPTIONS.includes(option),
  );
  return asSet.value && !isChanged && hasSameText(asSet.value, design.value);
});

/** Where the layout on screen came from, unless it is the student's. To move a gate of it does not change that. */
export const author = computed(() => design.value.arrangement?.by ?? "");
export const isOwnOnScreen = computed(() => !author.value && !isRunning.value);

/** The student's layout as it was last recorded, unless it is damaged or out of date. @param {Lesson} lesson */
export function recordedLayout(lesson) {
  const { setAside, layout = setAside?.layout } = entryOf(lesson.name);
  const isSound =
    Array.isArray(layout) &&
    layout.length === startOf(lesson).length &&
    layout.every(Number.isInteger);
  const isOutOfDate = lesson.formerStart && isStart({ start: lesson.formerStart }, layout);
  return isSound && !isOutOfDate ? Float64Array.from(layout) : undefined;
}

export const ownLayout = computed(() => {
  if (!lesson.value || !isAsSet.value) return undefined;
  return author.value ? (recordedLayout(lesson.value) ?? startOf(lesson.value)) : layout.value;
});
const scored = derived(
  () =>
    lesson.value &&
    spec.value &&
    ownLayout.value &&
    isLayoutCurrent.value && [lineage.value, lesson.value, spec.value, ownLayout.value],
  ([, lesson, spec, layout]) =>
    engine.evaluate(spec, async (it) => {
      const figures = await it.measure(layout);
      const value =
        lesson.objective === "movement"
          ? (await it.movement(startOf(lesson), layout)).total
          : figureOf(figures, lesson.objective);
      return { value, isLegal: !figures.violationCount };
    }),
);
/** The student's layout by the lesson's objective. */
export const ownScore = computed(() => scored.latestAbout(lineage.value));

export const isMet = computed(() => {
  const [on, own] = [lesson.value, ownScore.value];
  return Boolean(on && own?.isLegal && own.value < on.under);
});

/** A closed lesson stays closed only when the page is come back to. */
function followArrival() {
  const [on, { arrangement }] = [ofDesign.value, design.value];
  if (on && lineage.value.origin !== "saved") record(on.name, { isClosed: false });
  const by = arrangement?.by === undefined && entry.value.setAside?.by;
  if (arrangement && by) amend({ arrangement: { ...arrangement, by: String(by) } });
}

function recordProgress() {
  const [on, { arrangement }] = [lesson.value, design.value];
  if (!on) return;
  const own = isAsSet.value && !author.value && !step.value?.exercise && arrangement;
  record(on.name, {
    step: page.value,
    ...(!step.value && { isRead: true }),
    ...(isMet.value && { isMet: true }),
    ...(own && { layout: [...own.layout], setAside: null }),
  });
}

/** Undo, or a link, may put the student's own layout on an exercise's page. What is dragged there is not theirs. */
function keepExerciseApart() {
  const { arrangement } = design.value;
  if (step.value?.exercise && arrangement && !author.value)
    amend({ arrangement: { ...arrangement, by: THE_LESSON } });
}

export function startLessons() {
  lineage.subscribe(followArrival);
  effect(keepExerciseApart);
  effect(recordProgress);
}
