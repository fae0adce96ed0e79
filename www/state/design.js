// The design being worked on: one immutable value, and the one history of it.

import { computed, effect, signal } from "@preact/signals";
import { advanced, redone, undone } from "./history.js";

/** @import { FlatLab, FlatLayout, Goal, LayoutFigures, NetlistFile, Options, Student } from "#bindings" */
/** @import { History } from "./history.js" */
/** @import { RunResult } from "./run.js" */
/** @import { Summary } from "./saved.js" */

/**
 * @typedef {object} Design
 * @property {Lineage} lineage
 * @property {string} name
 * @property {NetlistFile[]} files
 * @property {Goal} goal The rules.
 * @property {Options} options
 * @property {Arrangement | null} arrangement
 * @property {string[]} locks The `fixed` lines that the page wrote, and so may write again.
 * @property {FlatLab | null} lab The assignment that a teacher has made of it.
 * @property {Student | null} student Whose work on the lab it is, once they have said.
 * @property {boolean} isTeaching Whether it is the teacher's own copy of its lab. No link holds this.
 */

/**
 * What all versions of one design share, by identity. It says where the first came from.
 * @typedef {object} Lineage
 * @property {"typed" | "opened" | "example" | "saved"} origin
 * @property {Summary} [record] The autosave that it was opened from.
 * @property {boolean} [isOwnRecord] Whether this tab wrote that, before a reload.
 */

/**
 * Positions that a run or the user chose. They go by name, so that they outlast edits.
 * @typedef {object} Arrangement
 * @property {string[]} names
 * @property {Int32Array} sizes
 * @property {FlatLayout} layout
 * @property {string} [by] The algorithm that they began with, or "" if they are the user's own.
 * @property {number} [seconds] How long that took, which some hand-ins state.
 * @property {Story} [story]
 */

/**
 * How an arrangement came about. It holds only for the files and the goal that it names.
 * @typedef {Pick<Design, "files" | "goal"> & { before?: Baseline | null, result?: RunResult }} Story
 */

/** What the figures are compared with. @typedef {{ figures: LayoutFigures, name: string }} Baseline */

export const UNNAMED = "netlist.txt";
/** After a longer pause, typing is a new step. */
const TYPING_BURST_MS = 1000;

/** @param {string} text @returns {Pick<Design, "name" | "files">} */
export const ofText = (text, name = UNNAMED) => ({ name, files: [{ name, text }] });

/** @param {Pick<Design, "files">} design */
export const isBlank = ({ files }) => !files.some(({ text }) => /\S/.test(text));

/** @param {Pick<Design, "files">} design */
export const lengthOf = ({ files }) => files.reduce((sum, { text }) => sum + text.length, 0);

/** @param {Pick<Design, "files">} one @param {Pick<Design, "files">} other */
export const hasSameText = ({ files }, other) =>
  files.length === other.files.length &&
  files.every((it, at) => it.text.trim() === other.files[at].text.trim());

/** @param {Pick<Design, "files" | "goal">} one @param {Pick<Design, "files" | "goal">} other */
export const isSameProblem = (one, other) => one.files === other.files && one.goal === other.goal;

/** What the page has until its first design comes. @type {Design} */
export const NO_DESIGN = {
  lineage: { origin: "typed" },
  ...ofText(""),
  goal: {},
  options: {},
  arrangement: null,
  locks: [],
  lab: null,
  student: null,
  isTeaching: false,
};

const history = signal(
  /** @type {History<Design>} */ ({
    past: [],
    present: { value: NO_DESIGN, action: "", bytes: 0 },
    future: [],
  }),
);
let typedAt = 0;

export const design = computed(() => history.value.present.value);
export const lineage = computed(() => design.value.lineage);
export const files = computed(() => design.value.files);
export const lab = computed(() => design.value.lab);
/** Whether the design is a lab that no placer may be run on. */
export const isByHand = computed(() => Boolean(lab.value?.byHand));
/** Whether the design is a lab as a student has it. */
export const isStudying = computed(() => Boolean(lab.value) && !design.value.isTeaching);
export const lastAction = computed(() => history.value.present.action);
/** What Undo would take back, and Redo do again, if anything. */
export const undoable = computed(() => (history.value.past.length ? lastAction.value : ""));
export const redoable = computed(() => history.value.future[0]?.action ?? "");

/** The story of the layout, unless the netlist or the rules have changed since. */
export const story = computed(() => {
  const story = design.value.arrangement?.story;
  return story && isSameProblem(story, design.value) ? story : undefined;
});

/** The design as it was before its text last changed. */
export const beforeLastEdit = () =>
  history.value.past.findLast(({ value }) => value.files !== files.value)?.value;

let controller = new AbortController();
effect(() => {
  void design.value;
  controller = new AbortController();
  return () => controller.abort();
});

/** For work that makes sense only for the design as it is now. */
export const whileUnchanged = () => controller.signal;

/** Changes the design, as one step that can be undone. @param {string} action @param {Partial<Design>} changes */
export function change(action, changes) {
  const old = history.peek();
  const value = { ...old.present.value, ...changes };
  const fresh = value.files.filter((file) => !old.present.value.files.includes(file));
  const bytes = lengthOf({ files: fresh }) + (changes.arrangement?.layout.byteLength ?? 0);
  const isSameBurst =
    action === "typing" &&
    old.present.action === action &&
    !changes.lineage &&
    !old.future.length &&
    Date.now() - typedAt < TYPING_BURST_MS;
  if (action === "typing") typedAt = Date.now();
  const replaces = isSameBurst || (old.present.value === NO_DESIGN && Boolean(changes.lineage));
  const present = { value, action, bytes };
  history.value = replaces ? { ...old, present } : advanced(old, present);
}

/** Goes on with another design. Undo brings this one back. @param {string} action @param {Lineage} lineage @param {Partial<Design>} parts */
export const begin = (action, lineage, parts) =>
  change(action, { ...NO_DESIGN, ...parts, lineage });

/** Makes a change that only follows from the last step a part of that step. @param {Partial<Design>} changes */
export function amend(changes) {
  const old = history.peek();
  const value = { ...old.present.value, ...changes };
  history.value = { ...old, present: { ...old.present, value } };
}

/** Changes every version of the design, so that Undo does not take it back. @param {Partial<Design>} changes */
export function amendLineage(changes) {
  const { past, present, future } = history.peek();
  /** @param {typeof present} step */
  const amended = (step) =>
    step.value.lineage === present.value.lineage
      ? { ...step, value: { ...step.value, ...changes } }
      : step;
  history.value = {
    past: past.map(amended),
    present: amended(present),
    future: future.map(amended),
  };
}

/** Leaves nothing for Undo or Redo to bring back. */
export function forgetOthers() {
  history.value = { past: [], present: history.peek().present, future: [] };
}

export function stepBack() {
  typedAt = 0;
  history.value = undone(history.peek());
}

export function stepForward() {
  history.value = redone(history.peek());
}
