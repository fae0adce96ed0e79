// Making a lab of the design, going back to its start, and judging it as a hand-in.

import { computed } from "@preact/signals";
import { isEmbedded } from "../lib/navigation.js";
import { derived } from "../lib/signals.js";
import { arrangementOf } from "./arranging.js";
import { isSettled, read, snapshot } from "./derived.js";
import { change, design, hasSameText, lab, whileUnchanged } from "./design.js";
import { ask, fail, reportFailures } from "./notices.js";
import { peek, recent } from "./records.js";
import { engine, exportWorker } from "./workers.js";

/** @import { FlatLab } from "#bindings" */
/** @import { Design } from "./design.js" */

/** The problem as it was handed out. */
export const labSpec = computed(() => {
  const set = lab.value?.handedOut;
  return set && { source: set.files, goal: set.goal };
});

/** The lab's netlist and rules and, for a restart, its layout. @param {FlatLab} lab @param {boolean} isRestart @returns {Promise<Partial<Design>>} */
async function asHandedOut({ handedOut }, isRestart) {
  const old = design.value;
  const signal = whileUnchanged();
  const { goal, layout } = handedOut;
  const { files } = hasSameText(old, handedOut) ? old : handedOut;
  const { circuit } = await read(files);
  signal.throwIfAborted();
  const start = layout && circuit ? arrangementOf(circuit, layout, { files, goal }) : null;
  return { files, goal, locks: [], arrangement: isRestart ? start : old.arrangement };
}

/** Puts back the lab's netlist and rules and, for a restart, its layout too. @param {boolean} isRestart */
export function returnToLab(isRestart) {
  if (lab.value) asHandedOut(lab.value, isRestart).then((parts) => change("restart", parts), fail);
}

/**
 * It rejects if the lab is past a limit.
 * @param {Omit<FlatLab, "handedOut">} words @param {"unplaced" | "shown" | "same"} start
 */
export async function saveLab(words, start) {
  const { name, files, goal, options } = design.value;
  const { layout, unitsPerUserUnit } = start === "shown" ? snapshot() : {};
  const kept = start === "same" ? lab.value?.handedOut : undefined;
  const handedOut = kept ?? { name, files, goal, options, layout, unitsPerUserUnit };
  const saved = await engine.call(
    (it) => it.validateLab({ ...words, handedOut }),
    whileUnchanged(),
  );
  // What is shared next must be the start, and not the teacher's solution.
  change("saving of the lab", { lab: saved, ...(!kept && (await asHandedOut(saved, true))) });
}

export function removeLab() {
  const old = lab.value;
  change("removal of the lab", { lab: null });
  ask("Removed the lab from this design.", { "Bring it back": () => change("lab", { lab: old }) });
}

const judged = derived(
  () => labSpec.value && isSettled.value && [labSpec.value, design.value],
  ([problem], signal) => {
    const whole = snapshot();
    return exportWorker.evaluate(problem, (it) => it.checkDesign(whole), signal);
  },
);
reportFailures(judged);
/** The checker judges the design as it would a hand-in, so the lab's card and the marks agree. */
export const labVerdict = computed(() => judged.latestAbout(labSpec.value));

/** Whether a lab's gates have been moved from where they were handed out. @param {Pick<Design, "lab" | "arrangement">} design */
const hasWork = ({ lab, arrangement }) =>
  Boolean(arrangement) && arrangement?.layout.join() !== lab?.handedOut.layout?.join();

/** All that tells one lab from another, however its netlist is cut into files. @param {FlatLab} lab */
const identityOf = ({
  title,
  instructions,
  goalValue,
  byHand,
  handedOut: { files, goal, layout },
}) =>
  JSON.stringify([
    title,
    instructions,
    goalValue,
    byHand,
    goal,
    layout,
    files.map((it) => it.text).join(""),
  ]);

/** The records that hold work on the lab, the newest first, if it was opened with none. */
export const savedWork = derived(
  () => !isEmbedded && lab.value && [lab.value],
  async ([lab]) => {
    const work = [];
    for (const summary of hasWork(design.value) ? [] : await recent()) {
      const saved = summary.name === lab.title ? await peek(summary.id) : undefined;
      if (saved?.lab && hasWork(saved) && identityOf(saved.lab) === identityOf(lab))
        work.push(summary);
    }
    return work;
  },
).now;
