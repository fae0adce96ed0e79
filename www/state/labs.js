// A teacher's work on a lab, and what both teacher and student ask of one: its start and its verdict.

import { computed } from "@preact/signals";
import { derived, until } from "../lib/signals.js";
import { arrangementOf } from "./arranging.js";
import { handoutOf, isSettled, read, settled, snapshot } from "./derived.js";
import {
  amendLineage,
  begin,
  change,
  design,
  hasSameText,
  isStudying,
  lab,
  whileUnchanged,
} from "./design.js";
import { markingFor, markingOf, prepareMarking, problemKeyOf } from "./marking-store.js";
import { ask, reportFailures, tell } from "./notices.js";
import { open } from "./opening.js";
import { engine, exportWorker } from "./workers.js";

/** @import { FlatLab, FlatLayout } from "#bindings" */
/** @import { Design } from "./design.js" */

/** The problem as it was handed out. */
export const labSpec = computed(() => {
  const set = lab.value?.handedOut;
  return set && { source: set.files, goal: set.goal };
});

/** What a lab's tries and marks are stored under. @param {FlatLab} lab */
export const keyOfLab = (lab) => problemKeyOf(handoutOf(lab));
export const labKey = derived(
  () => lab.value && [lab.value],
  ([lab]) => keyOfLab(lab),
).now;

/** Whether a lab's gates have been moved from where they were handed out. @param {Pick<Design, "lab" | "arrangement">} design */
export const hasWork = ({ lab, arrangement }) =>
  Boolean(arrangement) && arrangement?.layout.join() !== lab?.handedOut.layout?.join();

const judged = derived(
  () => labSpec.value && isSettled.value && [labSpec.value, design.value],
  async ([problem, of]) => {
    const whole = snapshot();
    // It is never aborted, so that a try is recorded however soon the next move comes.
    return { of, row: await exportWorker.evaluate(problem, (it) => it.checkDesign(whole)) };
  },
);
reportFailures(judged);
/** The last verdict, with the design that it is of. */
export const lastJudged = computed(() => judged.latestAbout(labSpec.value));
/** The checker judges the design as it would a hand-in, so the lab's card and the marks agree. */
export const labVerdict = computed(() => lastJudged.value?.row);

/** Resolves once the layout on screen has its verdict, and so is among the tries. */
export async function whenJudged() {
  await settled();
  await until(() => !judged.isPending.value);
}

/** A lab's netlist and rules, with a layout of them. @param {FlatLab} lab @param {FlatLayout | null} [layout] */
async function asHandedOut({ handedOut }, layout = handedOut.layout) {
  const [old, signal, { goal }] = [design.value, whileUnchanged(), handedOut];
  const { files } = hasSameText(old, handedOut) ? old : handedOut;
  const { circuit } = await read(files);
  signal.throwIfAborted();
  const arrangement = layout && circuit ? arrangementOf(circuit, layout, { files, goal }) : null;
  return { files, goal, locks: [], arrangement };
}

/** Goes back to the lab's netlist and rules, with its start or another layout. @param {string} action @param {FlatLayout} [layout] */
export async function returnToLab(action, layout) {
  await whenJudged();
  if (lab.value) change(action, await asHandedOut(lab.value, layout));
}

/** Puts back the lab's netlist and rules, and keeps the layout. */
export async function putBackRules() {
  const { lab, arrangement } = design.value;
  if (lab) change("putting back", { ...(await asHandedOut(lab)), arrangement });
}

/**
 * The layout on screen stays, as the teacher's solution. It rejects if the lab is past a limit.
 * @param {Omit<FlatLab, "handedOut">} words @param {"unplaced" | "shown" | "same"} start
 */
export async function saveLab(words, start) {
  const { name, files, goal, options, lab: old } = design.value;
  const { layout, unitsPerUserUnit } = start === "shown" ? snapshot() : {};
  const kept = start === "same" ? old?.handedOut : undefined;
  const handedOut = kept ?? { name, files, goal, options, layout, unitsPerUserUnit };
  const lab = await engine.call((it) => it.labFor({ ...words, handedOut }, ""), whileUnchanged());
  if (lab.ownCircuits && !hasSameText(lab.handedOut, design.value)) {
    // The sample is another netlist, so the one on screen keeps its own place under Recent.
    const { name, files, goal } = lab.handedOut;
    begin("saving of the lab", { origin: "typed" }, { name, files, goal, lab, isTeaching: true });
  } else change("saving of the lab", { lab, isTeaching: true, ...(!kept && { locks: [] }) });
  await prepareMarking(lab);
}

export function removeLab() {
  const old = lab.value;
  change("removal of the lab", { lab: null });
  ask("Removed the lab from this design.", { "Bring it back": () => change("lab", { lab: old }) });
}

/** A student may have edited the goal in their copy, so that is never taken for the teacher's. */
export const isStudentsCopy = computed(
  () => isStudying.value && (Boolean(design.value.student) || hasWork(design.value)),
);

/** Whether the lab is as it was handed out, or else this browser has its teacher's copy. */
export const canTeach = computed(
  () =>
    isStudying.value &&
    (!isStudentsCopy.value || Boolean(labKey.value && markingOf(labKey.value, lab.value))),
);

/** Shows a teacher's controls. */
export async function teach() {
  if (!isStudentsCopy.value) return amendLineage({ isTeaching: true });
  const own = (await markingFor(snapshot()))?.subject;
  if (own && (await open(async () => ({ ...own, isTeaching: true }))))
    tell("Opened your own copy of this lab.");
}
