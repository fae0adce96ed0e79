// Notes in the tab's own storage what is under way, so that after a reload the page can say that it
// was dropped. The note is made at the start, since a tab that crashes gets no last word.

import { isReload } from "../lib/navigation.js";

const KEY = "placemat:unfinished";

/** @type {string[]} */
const underWay = [];
/** An embedded page stores nothing. */
let isNoting = false;

function write() {
  try {
    if (isNoting) sessionStorage.setItem(KEY, underWay[0] ?? "");
  } catch {
    // Where storage is blocked, the next page is not told.
  }
}

/** @param {"run" | "experiment"} work @returns {() => void} To be called once, when it ends. */
export function noteStart(work) {
  underWay.push(work);
  write();
  return () => {
    underWay.splice(underWay.indexOf(work), 1);
    write();
  };
}

/** Starts taking notes, and says what a reload cut short, if anything. */
export function takeDropped() {
  try {
    // A duplicated tab gets a copy of the note, but its original is still at work.
    return isReload ? sessionStorage.getItem(KEY) : null;
  } catch {
    return null;
  } finally {
    isNoting = true;
    write();
  }
}
