// Which lesson is on, at which page, and how the student stands with its goal.
//
// A lesson is on whenever its design is, so it comes back from a link or a saved copy.

import { computed, effect } from "@preact/signals";
import { drawOver } from "../../canvas/viewport.js";
import { number } from "../../lib/format.js";
import { derived, whenChanged } from "../../lib/signals.js";
import { figures, isLayoutCurrent, layout, spec } from "../../state/derived.js";
import { amend, design, hasSameText, lab, lineage } from "../../state/design.js";
import { loadExample } from "../../state/examples.js";
import { isRunning } from "../../state/run.js";
import { layers, showLayer } from "../../state/view.js";
import { engine } from "../../state/workers.js";
import { LESSONS, figureOf, isStart, startOf } from "./course.js";
import { entryOf, record } from "./record.js";

/** @import { LayoutFigures } from "#bindings" */
/** @import { Standing } from "../card.jsx" */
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
const author = computed(() => design.value.arrangement?.by ?? "");
export const isOwnOnScreen = computed(() => !author.value && !isRunning.value);

/** The student's layout as it was last recorded, unless it is damaged. @param {Lesson} lesson */
export function recordedLayout(lesson) {
  const { setAside, layout = setAside?.layout } = entryOf(lesson.name);
  const isSound =
    Array.isArray(layout) &&
    layout.length === startOf(lesson).length &&
    layout.every(Number.isInteger);
  return isSound ? Float64Array.from(layout) : undefined;
}

export const ownLayout = computed(() => {
  if (!lesson.value || !isAsSet.value) return undefined;
  return author.value ? (recordedLayout(lesson.value) ?? startOf(lesson.value)) : layout.value;
});
const measured = derived(
  () =>
    spec.value &&
    ownLayout.value &&
    isLayoutCurrent.value && [lineage.value, spec.value, ownLayout.value],
  ([, spec, layout]) => engine.evaluate(spec, (it) => it.measure(layout)),
);
const ownFigures = computed(() => measured.latestAbout(lineage.value));

export const isMet = computed(() => {
  const [on, own] = [lesson.value, ownFigures.value];
  return Boolean(on && own && !own.violationCount && figureOf(own, on.objective) < on.under);
});

export const standing = computed(
  /** @returns {Standing | undefined} */ () => {
    const on = lesson.value;
    const own = ownFigures.value;
    const { nets = "source" } = design.value.goal;
    if (isAsSet.value === false)
      return {
        tone: "plain",
        verdict: "Off",
        remark: "The netlist or its rules have been changed. Restart puts them back.",
      };
    if (!on || !own) return undefined;
    const value = (/** @type {LayoutFigures} */ of) => number(figureOf(of, on.objective));
    const yours = own.violationCount
      ? `Your ${isOwnOnScreen.value ? "marked " : ""}gates overlap or are out of place.`
      : `You have ${value(own)}${on.objective === "wire" && nets !== "source" ? " by the source rule" : ""}.`;
    const other = author.value && !isRunning.value && figures.value;
    const remark = other ? `${yours} On screen: ${value(other)}, from ${author.value}.` : yours;
    if (own.violationCount) return { tone: "worse", verdict: "Not legal", remark };
    return isMet.value
      ? { tone: "better", verdict: "Goal met", remark }
      : { tone: "plain", verdict: "Not yet", remark };
  },
);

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
  const own = isAsSet.value && !author.value && arrangement;
  record(on.name, {
    step: page.value,
    ...(!step.value && { isRead: true }),
    ...(isMet.value && { isMet: true }),
    ...(own && { layout: [...own.layout], setAside: null }),
  });
}

export function startLessons() {
  lineage.subscribe(followArrival);
  effect(recordProgress);
  effect(() => {
    const [on, marks = []] = [lesson.value, step.value?.marks];
    const isDrawn = (/** @type {(typeof marks)[0]} */ mark) =>
      !isRunning.value && (!mark.isOfStart || (on && isStart(on, layout.value)));
    drawOver({ annotations: marks.filter(isDrawn) });
  });
  // Only a box that a lesson has hidden is brought back.
  let hasHiddenBox = false;
  whenChanged(
    () => lesson.value?.hidesBox,
    (hides) => {
      if (hides ? !layers.value.box : !hasHiddenBox) return;
      hasHiddenBox = Boolean(hides);
      showLayer("box", !hides);
    },
  );
}
