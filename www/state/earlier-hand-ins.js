// An earlier release kept hand-ins for a day, for one tab, with no marking round them.

import { createStore, get } from "idb-keyval";
import { isEmbedded, isReload } from "../lib/navigation.js";
import { withStorage } from "../lib/storage.js";
import { addHandIns } from "./marking.js";

/** @import { RawFile } from "#bindings" */

const DATABASE = "placemat-hand-ins-1";
const POINTER = "placemat:hand-ins-1";

/** Moves this tab's into a marking, and deletes the rest, as that release would have. */
export async function moveEarlierHandIns() {
  if (isEmbedded) return;
  const key = isReload && withStorage((it) => it.getItem(POINTER), "sessionStorage");
  withStorage((it) => it.removeItem(POINTER), "sessionStorage");
  /** @type {RawFile[]} */
  const files = (key && (await get(key, createStore(DATABASE, "files")))) || [];
  const all = files.map(({ name, bytes }) => new File([/** @type {BlobPart} */ (bytes)], name));
  // Each paste came by itself, with no name.
  for (const pasted of all.filter(({ name }) => !name)) addHandIns([pasted]);
  if (all.some(({ name }) => name)) addHandIns(all.filter(({ name }) => name));
  indexedDB.deleteDatabase(DATABASE);
}
