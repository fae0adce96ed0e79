// Holds the last changes of a closing page, until the next one moves them to IndexedDB.
//
// A browser may abort a closing page's IndexedDB writes, but localStorage is written at once.

import { withStorage } from "../lib/storage.js";
import { hasNetlist, isSoundSummary, upgraded } from "./saved.js";

/** @import { Entry } from "./saved.js" */

const PREFIX = "placemat:unsaved:";
const HISTORY_KEY = "placemat:history";

/** Chromium drops `history.state` if the address changes as a reload begins, so a copy is kept. */
export const stashHistory = () =>
  withStorage((it) => it.setItem(HISTORY_KEY, JSON.stringify(history.state)), "sessionStorage");

/** The `history.state` of the last page in this tab. */
export const stashedHistory = () =>
  withStorage((it) => JSON.parse(it.getItem(HISTORY_KEY) ?? "null"), "sessionStorage");

/** Says whether it worked: storage may be blocked, or too small for the design. @param {Entry} entry */
export function stash(entry) {
  const plain = (/** @type {string} */ _, /** @type {unknown} */ value) =>
    value instanceof Int32Array || value instanceof Float64Array ? [...value] : value;
  try {
    localStorage.setItem(PREFIX + entry.summary.id, JSON.stringify(entry, plain));
    return true;
  } catch {
    return false;
  }
}

/** Gives nothing if the text is damaged. @param {string} text @returns {Entry | undefined} */
function parsed(text) {
  try {
    const { saved, summary } = JSON.parse(text);
    if (!hasNetlist(upgraded(saved)) || !isSoundSummary(summary)) return undefined;
    const { arrangement } = saved;
    if (arrangement) {
      arrangement.sizes = Int32Array.from(arrangement.sizes);
      arrangement.layout = Float64Array.from(arrangement.layout);
    }
    const handedOut = saved.lab?.handedOut;
    if (handedOut?.layout) handedOut.layout = Float64Array.from(handedOut.layout);
    return { saved, summary };
  } catch {
    return undefined;
  }
}

/**
 * Hands over each entry, and forgets it once it is safe. One that fails stays for the next page.
 * @param {(entry: Entry) => Promise<unknown>} keep
 * @param {(text: string, forget: () => void) => void} onDamaged
 */
export async function unstash(keep, onDamaged) {
  for (const key of Object.keys(localStorage).filter((name) => name.startsWith(PREFIX))) {
    const text = localStorage.getItem(key);
    // Another tab has taken it meanwhile.
    if (text === null) continue;
    const [entry, forget] = [parsed(text), () => localStorage.removeItem(key)];
    if (entry) await keep(entry).then(forget, () => {});
    else onDamaged(text, forget);
  }
}
