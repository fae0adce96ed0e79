// The choice of a course, and the rules that it sets, each of which can be chosen alone.

import { isGrid } from "../lib/geometry.js";
import { isBeingRead } from "../state/store.js";
import { field, numberBox, select, showNumber } from "./fields.js";

/** @import { App } from "../main.js" */
/** @import { Goal } from "#bindings" */

const COURSES = {
  "": "None",
  auc: "AUC: rows 1 apart",
  ubc: "UBC: rows 2 apart",
  ntu: "NTU: area and wire",
  nycu: "NYCU: area and wire",
  nthu: "NTHU: in a square",
};
const GRID_COURSES = ["auc", "ubc"];
export const CENTRES = { "": "Default", rounded: "Rounded down", exact: "Exact" };
export const FORMS = {
  "": "Default",
  pl: "Bookshelf .pl",
  rpt: ".rpt",
  "rpt-whole": ".rpt, whole cost",
  nthu: "NTHU since 2025",
  "nthu-blocks": "NTHU before 2025",
  "nthu-sizes": "NTHU with sizes",
};
const MAX_ROW_PITCH = 16;

/** The fields that a student needs, and those that are folded away. @param {App} app */
export function courseFields({ store, design }) {
  const chooseGoal = (/** @type {Goal} */ changes) => design.chooseGoal(changes);
  // An alpha that was for one course would give the next a cost that it does not have.
  const course = select(COURSES, (value) =>
    chooseGoal({
      course: value || undefined,
      ...(!["ntu", "nycu"].includes(value) && { alpha: undefined }),
    }),
  );
  const alpha = numberBox({ min: 0, max: 1, step: "any" }, (value) => chooseGoal({ alpha: value }));
  const centres = select(CENTRES, (value) => chooseGoal({ centres: value || undefined }));
  const form = select(FORMS, (value) => chooseGoal({ form: value || undefined }));
  const pitch = numberBox({ min: 1, max: MAX_ROW_PITCH }, (value) =>
    chooseGoal({ row_pitch: value }),
  );
  const main = { course: field("Course", course), alpha: field("Alpha", alpha) };
  const more = {
    centres: field("Centres", centres),
    form: field("Form", form),
    pitch: field("Row pitch", pitch),
  };
  alpha.title = "The cost is alpha × area + (1 − alpha) × wire length";

  store.watch(["circuit", "problem", "goal", "isFaulty"], (state) => {
    const { circuit, problem, goal } = state;
    [course.value, centres.value, form.value] = [
      goal.course ?? "",
      goal.centres ?? "",
      goal.form ?? "",
    ];
    showNumber(alpha, goal.alpha);
    showNumber(pitch, goal.row_pitch);
    alpha.placeholder = String(problem?.rules.alpha ?? "");
    pitch.placeholder = String(problem?.rules.row_pitch ?? "");

    // Fields that went and came back would move from under the pointer.
    if (isBeingRead(state)) return;
    // One that is set stays in view, so that it can be taken back.
    const [hasGrid, hasBlocks] = [
      Boolean(circuit && isGrid(circuit)),
      Boolean(circuit?.isFloorplan),
    ];
    main.course.hidden = !hasGrid && !hasBlocks && !goal.course;
    for (const option of course.options) {
      const applies = GRID_COURSES.includes(option.value) ? hasGrid : hasBlocks;
      option.disabled = Boolean(option.value) && circuit !== null && !applies;
    }
    main.alpha.hidden = problem?.rules.alpha === undefined && goal.alpha === undefined;
    more.centres.hidden = !hasBlocks && !goal.centres;
    more.form.hidden = !hasBlocks && !goal.form;
    more.pitch.hidden = !hasGrid && goal.row_pitch === undefined;
  });
  return { main: Object.values(main), more: Object.values(more) };
}
