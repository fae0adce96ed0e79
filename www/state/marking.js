// The marking that is on show: its table, and what a teacher does to it.

import { computed, signal } from "@preact/signals";
import { remembered } from "../lib/async.js";
import { derived, whenChanged } from "../lib/signals.js";
import { preference } from "../lib/storage.js";
import { keepDesign } from "./autosave.js";
import { isFaulty, settled, snapshot } from "./derived.js";
import { NO_DESIGN, design, files, hasSameText, isBlank, isStudying, lab } from "./design.js";
import {
  changedElsewhere,
  isBegun,
  keepMarking,
  markingFor,
  markingOf,
  markings,
  newMarking,
  problemKeyOf,
  subjectOf,
} from "./marking-store.js";
import { isStudentsCopy } from "./labs.js";
import { ask, fail, reportFailures } from "./notices.js";
import { readFile } from "./opening.js";
import { showOwn } from "./visitor.js";
import { engine, exportWorker } from "./workers.js";
import { currentPlace } from "./workspace.js";

/** @import { CheckRow, FlatDesign, RawFile, Student } from "#bindings" */
/** @import { KeptFile, Marking } from "./marking-store.js" */

/** A folder's files are all held in memory, as a zip's are. */
const MAX_BYTES_AT_ONCE = 1 << 30;

const isOpen = computed(() => currentPlace.value === "marking");
const keyOnScreen = derived(
  () => isOpen.value && [files.value, lab.value],
  ([files, lab]) => problemKeyOf({ name: "", files, lab: lab ?? undefined }),
);

/** One that was picked from the list. It stands until another design or lab is on screen. */
const picked = preference("placemat:marking-1", "sessionStorage");
let lastDesign = design.peek();
design.subscribe((now) => {
  const isAnother = now.lineage !== lastDesign.lineage || now.lab !== lastDesign.lab;
  if (isAnother && lastDesign !== NO_DESIGN) picked.choose("");
  lastDesign = now;
});

/** The one that was picked, or else that of the design on screen, if it has one. */
export const marking = computed(
  () =>
    markings.value.find(({ id }) => id === picked.value) ??
    (keyOnScreen.now.value ? markingOf(keyOnScreen.now.value, lab.value) : undefined),
);
export const isFindingMarking = keyOnScreen.isPending;
export const otherMarkings = computed(() =>
  markings.value.filter((it) => it !== marking.value && isBegun(it)),
);
/** A student has no use for Marking, but a teacher may be looking at a student's copy. */
export const offersMarking = computed(() => !isStudying.value || markings.value.some(isBegun));

/** @param {string} id With none, it is that of the design on screen. */
export function pickMarking(id) {
  picked.choose(id);
  showOwn();
}

const subject = computed(() => marking.value?.subject);
export const isOfDesignOnScreen = computed(() => marking.value?.key === keyOnScreen.now.value);

/** @param {Pick<FlatDesign, "goal"> & { lab?: FlatDesign["lab"] | null }} design */
const termsOf = ({ goal, lab }) =>
  JSON.stringify(lab ? [lab.title, lab.goalValue, lab.byHand] : goal);

/** Whether the teacher's design now has another goal, or other rules, than the class is marked by. */
export const hasOtherTerms = computed(
  () =>
    isOfDesignOnScreen.value &&
    !isStudying.value &&
    !isFaulty.value &&
    termsOf(design.value) !== termsOf(subject.value ?? {}),
);

/** Whether the canvas can show a hand-in, since its circuit is the one on screen. */
export const suitsCanvas = computed(
  () =>
    Boolean(subject.value && hasSameText(subject.value, design.value)) &&
    !subject.value?.lab?.ownCircuits &&
    JSON.stringify(subject.value?.goal) === JSON.stringify(design.value.goal),
);

/** A worker reads a netlist again only if this is another object. */
const specOf = remembered((/** @type {FlatDesign} */ { files, goal = {} }) => ({
  source: files,
  goal,
}));

/** @param {KeptFile} file @returns {Promise<RawFile>} */
const rawFile = async ({ name, blob, fault }) => ({
  name,
  fault,
  bytes: new Uint8Array(await blob.arrayBuffer()),
});

const judged = derived(
  () =>
    isOpen.value && marking.value && isBegun(marking.value) && [marking.value.id, marking.value],
  async ([, { subject, corrections, ...kept }], signal) => {
    const roster = kept.roster && (await rawFile(kept.roster));
    const batches = await Promise.all(
      kept.batches.map(async ({ files, owner }) => ({
        owner,
        files: await Promise.all(files.map(rawFile)),
      })),
    );
    const given = { lab: subject.lab, batches, roster, corrections };
    return exportWorker.evaluate(specOf(subject), (it) => it.markClass(given), signal);
  },
);
reportFailures(judged);

export const isMarking = judged.isPending;
export const marks = computed(() =>
  marking.value && isBegun(marking.value) ? judged.latestAbout(marking.value.id) : undefined,
);
// A reload must come back to this netlist, even if it is only an example.
whenChanged(
  () => marks.value,
  (table) => table && keepDesign(),
);

const past = signal(/** @type {{ action: string, id: string, before?: Marking }[]} */ ([]));
/** Undo is for the marking on show alone. */
const lastEdit = computed(() => past.value.findLast(({ id }) => id === marking.value?.id));
export const undoableEdit = computed(() => lastEdit.value?.action ?? "");
// To go back past another tab's change would lose it.
changedElsewhere.subscribe((change) => {
  past.value = past.peek().filter(({ id }) => id !== change?.id);
});

/** @param {typeof lastEdit.value} [step] */
function takeBack(step) {
  if (!step) return;
  past.value = past.value.filter((other) => other !== step);
  keepMarking(step.id, step.before);
  pickMarking(step.id);
}

export const undoEdit = () => takeBack(lastEdit.value);

/** @param {string} action @param {Marking} old @param {Partial<Marking> | null} changes With none, it is deleted. */
function edit(action, old, changes) {
  const before = markings.value.find(({ id }) => id === old.id);
  past.value = [...past.value, { action, id: old.id, before }];
  keepMarking(old.id, changes ? { ...old, ...changes, savedAt: Date.now() } : undefined);
  picked.choose(changes ? old.id : "");
}

/** The marking on show, or else a new one of the design on screen. */
async function begun() {
  await settled();
  const found = marking.value ?? (await markingFor(snapshot()));
  if (found) return found;
  if (isBlank(design.value) || isFaulty.value)
    throw new Error(
      "open the lab first, or a netlist with no errors, so that there is something to mark by",
    );
  if (isStudentsCopy.value)
    throw new Error(
      "the lab on screen is a student's copy. Open the link that you handed out, and mark by that",
    );
  return newMarking(snapshot());
}

/** Reads files now, since they may be moved or changed on their disk. @param {File[]} files @returns {Promise<KeptFile[]>} */
async function kept(files) {
  const limits = await engine.call((it) => it.sizeLimits(files.map(({ name }) => name)));
  const bytes = files.reduce((sum, { size }, at) => sum + (size > limits[at] ? 0 : size), 0);
  if (bytes > MAX_BYTES_AT_ONCE)
    throw new Error(`those files come to more than the limit of ${MAX_BYTES_AT_ONCE >> 20} MB`);
  return Promise.all(
    files.map(async (file, at) => {
      const { name, bytes, fault } = await readFile(file, limits[at]);
      return { name, fault, blob: new Blob([/** @type {BlobPart} */ (bytes)]) };
    }),
  );
}

/** Each addition waits for the one before, which may be making the marking. @type {Promise<unknown>} */
let lastAddition = Promise.resolve();

/** @param {string} action @param {File[] | Promise<File[]>} given @param {(old: Marking, files: KeptFile[]) => Partial<Marking>} change @param {(files: KeptFile[]) => Promise<unknown>} [check] */
function add(action, given, change, check) {
  const reading = Promise.resolve(given).then(kept);
  lastAddition = Promise.all([reading, lastAddition])
    .then(async ([files]) => {
      if (!files.length) return;
      await check?.(files);
      const old = await begun();
      edit(action, old, change(old, files));
    })
    .catch(fail);
}

/** @param {File[] | Promise<File[]>} given */
export const addHandIns = (given) =>
  add("adding of hand-ins", given, ({ batches }, files) => ({ batches: [...batches, { files }] }));

/** @param {File[] | Promise<File[]>} given */
export const setRoster = (given) =>
  add(
    "adding of a roster",
    given,
    (_, [roster]) => ({ roster }),
    async ([file]) => {
      const roster = await rawFile(file);
      await engine.call((it) => it.countRoster(roster));
    },
  );

/** @param {Marking} marking @param {CheckRow} row */
const without = ({ corrections }, { keys }) => ({
  corrections: { ...corrections, removed: [...corrections.removed, ...keys] },
});

/** Puts other files in place of all that a student handed in. @param {CheckRow} row @param {File[] | Promise<File[]>} given */
export function replaceRow(row, given) {
  const owner = { name: row.label, id: row.owner?.id ?? "" };
  add("replacing", given, (old, files) => ({
    ...without(old, row),
    batches: [...old.batches, { files, owner }],
  }));
}

/** @param {string} action @param {(marking: Marking) => Partial<Marking> | null} change */
function editShown(action, change) {
  if (marking.value) edit(action, marking.value, change(marking.value));
  showOwn();
}

/** @param {CheckRow} row */
export const removeRow = (row) => editShown("removal", (old) => without(old, row));

export const restoreRows = () =>
  editShown("bringing back", ({ corrections }) => ({
    corrections: { ...corrections, removed: [] },
  }));

/** @param {CheckRow} row @param {Student} student */
export const renameRow = ({ keys }, student) =>
  editShown("renaming", ({ corrections }) => {
    const renamed = {
      ...corrections.renamed,
      ...Object.fromEntries(keys.map((key) => [key, student])),
    };
    return { corrections: { ...corrections, renamed } };
  });

export const removeRoster = () => editShown("removal of the roster", () => ({ roster: undefined }));
export const markByDesign = () =>
  editShown("change of goal", () => ({ subject: subjectOf(snapshot()) }));

export function deleteMarking() {
  editShown("deletion", () => null);
  const step = past.value.at(-1);
  ask("Deleted the marking, with its hand-ins, from this browser.", {
    "Bring it back": () => takeBack(step),
  });
}

/** Leaves the marking on show as it is, for another class or another lab on the same netlist. */
export async function beginAnotherMarking() {
  edit("new marking", await newMarking(snapshot()), {});
}

/** A hand-in's layout, drawn on the circuit that it is of. @param {CheckRow} row @param {import("#bindings").Layers} layers */
export async function pictureOf({ layout, circuitId }, layers) {
  const set = subject.value;
  if (!set || !layout) return undefined;
  const { lab } = set;
  const own = lab && circuitId && (await engine.call((it) => it.labFor(lab, circuitId))).handedOut;
  return exportWorker.evaluate(specOf(own || set), (it) => it.svg(layout, layers));
}
