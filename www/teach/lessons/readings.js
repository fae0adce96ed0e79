// What a lesson asks the engine about the layout on screen, beyond its usual figures.

import { computed } from "@preact/signals";
import { derived } from "../../lib/signals.js";
import { spec } from "../../state/derived.js";
import { shown, shownFigures } from "../../state/view.js";
import { engine } from "../../state/workers.js";
import { startOf } from "./course.js";
import { isAsSet, lesson, step } from "./sitting.js";

/** @import { FlatLayout, PathTable } from "#bindings" */
/** @import { Lesson, Step } from "./course.js" */

/** A run's frames change too fast to be asked about. */
const stillLayout = computed(() => isAsSet.value && shownFigures.value && shown.value?.layout);

/**
 * While a gate is dragged, the last answer about this page stays until the next has come.
 * @template Answer
 * @param {(lesson: Lesson, step: Step) => unknown} isWanted
 * @param {(evaluator: import("../../engine/client.js").RemoteApi["evaluator"], about: { lesson: Lesson, step: Step, layout: FlatLayout }) => Promise<Answer>} ask
 */
function reading(isWanted, ask) {
  const asked = derived(
    () => {
      const [on, now, layout] = [lesson.value, step.value, stillLayout.value];
      if (!on || !now || !isWanted(on, now)) return undefined;
      return spec.value && layout && [now, on, spec.value, layout];
    },
    ([step, lesson, spec, layout]) =>
      engine.evaluate(spec, (it) => ask(it, { lesson, step, layout })),
  );
  return computed(() => (stillLayout.value ? asked.latestAbout(step.value) : undefined));
}

/** How far the gates are from the lesson's start. */
export const movement = reading(
  (lesson) => lesson.objective === "movement",
  (it, { lesson, layout }) => it.movement(startOf(lesson), layout),
);

export const criticalPath = reading(
  (_, step) => step.showsDelays,
  /** @returns {Promise<PathTable>} */
  async (it, { layout }) => (await it.worstPaths(layout, 1))[0],
);

/** Why the layout is not the one that the page's code stands for, or "" if it is. */
export const mismatch = reading(
  (_, step) => step.exercise,
  async (it, { step: { exercise }, layout }) =>
    (exercise && (await it.mismatch(exercise.code, layout))) ?? "",
);
