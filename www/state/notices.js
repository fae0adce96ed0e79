// Messages over the page, and what only screen readers hear.

import { computed, signal } from "@preact/signals";
import { isAbort } from "../lib/async.js";
import { explained } from "../lib/format.js";
import { whenChanged } from "../lib/signals.js";
import { files, isBlank } from "./design.js";

/** @typedef {Record<string, () => unknown>} Answers By their buttons' labels. */
/**
 * @typedef {object} Notice
 * @property {"brief" | "question" | "lasting" | "failure"} kind
 * @property {string} text
 * @property {Answers} answers
 * @property {import("#bindings").NetlistFile[]} files Those that were on screen when it was given.
 */

const BRIEF_MS = 3000;

const list = signal(/** @type {Notice[]} */ ([]));
const spoken = signal("");
export const notices = computed(() => list.value);
export const announcement = computed(() => spoken.value);

/** @param {(notice: Notice) => boolean} isOver */
function remove(isOver) {
  if (list.peek().some(isOver)) list.value = list.peek().filter((notice) => !isOver(notice));
}

/** @param {Notice} notice */
export const dismiss = (notice) => remove((other) => other === notice);
export const clearFailures = () => remove(({ kind }) => kind === "failure");

/** @param {Notice["kind"]} kind @param {string} text @param {Answers} answers */
function show(kind, text, answers = {}) {
  const notice = { kind, text, answers, files: files.peek() };
  list.value = [...list.peek().filter((other) => other.text !== text), notice];
  return notice;
}

/** Says something that needs no answer, and goes away. @param {string} text */
export function tell(text) {
  const notice = show("brief", text);
  setTimeout(() => dismiss(notice), BRIEF_MS);
}

/** Stays until it is answered or dismissed. @param {string} text @param {Answers} [answers] */
export const ask = (text, answers) => show("question", text, answers);

/** As `ask`, but about the browser, so it outlasts the design. @param {string} text @param {Answers} [answers] */
export const warn = (text, answers) => show("lasting", text, answers);

/** Work that was only no longer wanted has not failed. @param {unknown} error */
export function fail(error) {
  if (!isAbort(error)) show("failure", explained(error));
}

/** Tells of each failure to derive a value. @param {{ error: import("@preact/signals").ReadonlySignal<unknown> }} derivation */
export function reportFailures({ error }) {
  error.subscribe((cause) => cause && fail(cause));
}

/** @param {string} text */
export function announce(text) {
  spoken.value = text;
}

// A notice goes with its netlist. One that was given while there was none is about the one to come.
whenChanged(
  () => files.value,
  (now) => {
    list.value = list.value.map((it) => (isBlank(it) ? { ...it, files: now } : it));
    remove((notice) => notice.kind !== "lasting" && notice.files !== now);
    announce("");
  },
);
