// What this browser has done of each lesson. Where storage is blocked, it lasts for the visit.

import { signal } from "@preact/signals";
import { withStorage } from "../../lib/storage.js";

/**
 * @typedef {object} Entry
 * @property {number} [step] The page that was last on show, from 0.
 * @property {boolean} [isMet] Whether its goal has ever been met.
 * @property {boolean} [isRead] Whether its last page has ever been reached.
 * @property {boolean} [isClosed] Whether its card was closed, and has not been opened since.
 * @property {number[]} [layout] The student's own, as it last stood.
 * @property {SetAside | null} [setAside] Only read, for an autosave that does not say whose its layout is.
 */

/** The student's own layout, and what has put another on screen. @typedef {{ layout: number[], by: string }} SetAside */

/** Each lesson has a key of its own, so that two tabs never undo each other's progress. */
const PREFIX = "placemat:lesson-1:";

/** What has been recorded in this visit. */
const changed = signal(/** @type {Record<string, Entry>} */ ({}));

/** One that is damaged counts as empty. @param {string} name @returns {Entry} */
const stored = (name) =>
  withStorage((storage) => JSON.parse(storage.getItem(PREFIX + name) ?? "{}"));

/** @param {string} name @returns {Entry} */
export const entryOf = (name) => ({ ...stored(name), ...changed.value[name] });

/** @param {string} name @param {Entry} changes */
export function record(name, changes) {
  const old = changed.peek();
  const entry = { ...old[name], ...changes };
  if (JSON.stringify(entry) === JSON.stringify(old[name])) return;
  withStorage((storage) =>
    storage.setItem(PREFIX + name, JSON.stringify({ ...stored(name), ...changes })),
  );
  changed.value = { ...old, [name]: entry };
}

/** @param {string} name */
export function isFinished(name) {
  const { isMet, isRead } = entryOf(name);
  return isMet === true && isRead === true;
}
