// Each student's best and latest try at a lab, as this browser keeps them.
//
// They are in localStorage, which is written at once, and which an embedded page may use too.
// Version 1 of the record is read for good.

import { computed, signal } from "@preact/signals";
import { withStorage } from "../lib/storage.js";

/** @import { Student } from "#bindings" */

/** @typedef {{ layout: number[], value: number, isLegal: boolean }} Try Its gates are in the order of the lab's netlist. */
/** @typedef {{ student?: Student | null, isTeaching?: boolean }} Author */
/** @typedef {Author & { best?: Try, latest?: Try, savedAt: number }} Tries */

const PREFIX = "placemat:tries-1:";

/** It counts the changes, here and in other tabs. */
const revision = signal(0);
const touch = () => void (revision.value = revision.peek() + 1);
addEventListener("storage", touch);
/** What the browser would not store. It lasts for the visit. @type {Map<string, Tries>} */
const unsaved = new Map();

const isBlocked = !withStorage((storage) => storage.length >= 0);
/** Whether a reload would lose some tries. */
export const cannotSave = computed(() => revision.value >= 0 && (isBlocked || unsaved.size > 0));

/** An ID is the surer of the two, and makes the same circuit whatever its case. @param {Author} author */
export function authorKey({ student, isTeaching }) {
  const typed = student?.id.replaceAll(" ", "") || student?.name || "";
  return isTeaching ? "teacher" : `student:${typed.toLowerCase()}`;
}

/** @param {string} lab Its problem's key. @param {Author} author */
const keyOf = (lab, author) => `${PREFIX}${lab}:${authorKey(author)}`;

/** @param {any} one @returns {Try | undefined} */
const ifSound = (one) =>
  Array.isArray(one?.layout) && one.layout.every(Number.isFinite) && Number.isFinite(one.value)
    ? one
    : undefined;

/** @param {string} key @returns {Tries | undefined} */
function stored(key) {
  const found = unsaved.get(key) ?? withStorage((it) => JSON.parse(it.getItem(key) ?? "null"));
  const [best, latest] = [ifSound(found?.best), ifSound(found?.latest)];
  const { name, id } = found?.student ?? {};
  const student = typeof name === "string" && typeof id === "string" ? { name, id } : null;
  return (
    (best ?? latest) && {
      student,
      isTeaching: found.isTeaching,
      best,
      latest,
      savedAt: Number(found.savedAt) || 0,
    }
  );
}

/** Everyone's, the newest first. @param {string} lab */
export function triesAt(lab) {
  void revision.value;
  const keys = new Set([...(withStorage(Object.keys) ?? []), ...unsaved.keys()]);
  const all = [...keys].flatMap((key) => (key.startsWith(`${PREFIX}${lab}:`) && stored(key)) || []);
  return all.sort((a, b) => b.savedAt - a.savedAt);
}

/** Adds to an author's tries. The best gives way only to a lower value. @param {string} lab @param {Author} author @param {Pick<Tries, "best" | "latest">} added */
export function addTries(lab, { student, isTeaching }, added) {
  const key = keyOf(lab, { student, isTeaching });
  const old = stored(key);
  const best =
    added.best && added.best.value < (old?.best?.value ?? Infinity) ? added.best : old?.best;
  const tries = {
    student,
    isTeaching,
    best,
    latest: added.latest ?? old?.latest,
    savedAt: Date.now(),
  };
  const isSaved = withStorage((storage) => {
    storage.setItem(key, JSON.stringify(tries));
    return true;
  });
  if (isSaved) unsaved.delete(key);
  else unsaved.set(key, tries);
  touch();
}

/** @param {string} lab @param {Author} author @returns {Tries | undefined} What was removed. */
export function removeTries(lab, author) {
  const key = keyOf(lab, author);
  const old = stored(key);
  unsaved.delete(key);
  withStorage((storage) => storage.removeItem(key));
  touch();
  return old;
}
