// Layouts from any program, and students' links and project files, judged against the design.

import { computed, signal } from "@preact/signals";
import { isEmbedded } from "../lib/navigation.js";
import { derived, whenChanged } from "../lib/signals.js";
import { keepDesign } from "./autosave.js";
import { isFaulty, isPlaced, layout, spec } from "./derived.js";
import { design, hasSameText, isByHand, lab } from "./design.js";
import { loadHandIns, saveHandIns } from "./hand-ins.js";
import { labSpec } from "./labs.js";
import { ask, reportFailures } from "./notices.js";
import { maxFileBytes, readEach } from "./opening.js";
import { place } from "./run.js";
import { showOwn } from "./visitor.js";
import { exportWorker } from "./workers.js";
import { currentPlace } from "./workspace.js";

/** @import { RawFile } from "#bindings" */

/** The engine's name for the row of the page's own layout. */
export const OWN_ROW = "Placemat";
const NOT_KEPT = "This browser would not store these layouts, so a reload will lose them.";

const taken = signal(/** @type {RawFile[]} */ ([]));
const isOwnWanted = signal(false);

export const handIns = computed(() => taken.value);
/** Whether a hand-in's layout suits the circuit on screen. */
export const hasNetlistAsSet = computed(
  () => !lab.value || hasSameText(lab.value.handedOut, design.value),
);
export const canAddOwn = computed(() => !isByHand.value && hasNetlistAsSet.value);
export const isOwnAdded = computed(() => isOwnWanted.value && canAddOwn.value);

/** A lab is marked as it was handed out, whatever has been tried on it here. */
const marked = computed(() =>
  taken.value.length > 0 && !isFaulty.value ? (labSpec.value ?? spec.value) : undefined,
);

const judged = derived(
  () => {
    const own = isOwnAdded.value && isPlaced.value ? layout.value : undefined;
    const isWanted = currentPlace.value === "marking";
    return isWanted && marked.value && [marked.value, taken.value, own, lab.value ?? undefined];
  },
  ([problem, files, own, lab], signal) =>
    exportWorker.evaluate(problem, (it) => it.check(files, own, lab), signal),
);
reportFailures(judged);

export const isMarking = judged.isPending;
export const marks = computed(() => judged.latestAbout(marked.value));
// After a reload they must be checked against this netlist, even if it is only an example.
whenChanged(
  () => marks.value,
  (table) => table && keepDesign(),
);

/** @param {RawFile[]} files */
function take(files) {
  taken.value = files;
  if (!isEmbedded) saveHandIns(files).catch(() => files.length && ask(NOT_KEPT));
}

/** Files of one name, as a class hands them in, are numbered. @param {File[] | Promise<File[]>} given */
export async function addHandIns(given) {
  const files = await given;
  const read = await readEach(files, await maxFileBytes());
  const names = new Set([OWN_ROW, ...taken.value.map(({ name }) => name)]);
  const numbered = read.map((file) => {
    let { name } = file;
    // Pasted text has no name, so that the engine can name each link in it.
    for (let copy = 2; name && names.has(name); copy++) name = `${file.name} (${copy})`;
    names.add(name);
    return { ...file, name };
  });
  take([...taken.value, ...numbered]);
}

export function clearHandIns() {
  take([]);
  showOwn();
}

/** @param {boolean} isWanted */
export function addOwn(isWanted) {
  isOwnWanted.value = isWanted;
  if (isWanted && !isPlaced.value) place();
}

export async function restoreHandIns() {
  const saved = isEmbedded ? [] : await loadHandIns().catch(() => []);
  taken.value = [...saved, ...taken.value];
}
