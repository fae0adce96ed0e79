// Keeps the files that are being marked over a reload.
//
// They are other people's work, often on a shared machine. So only the tab that took them can
// bring them back, and the first visit a day later deletes them.

import { createStore, del, delMany, get, keys, set } from "idb-keyval";
import { isReload } from "../lib/navigation.js";

/** @import { RawFile } from "#bindings" */

/** In sessionStorage, which is the tab's own. It holds the key of the tab's record. */
const POINTER = "placemat:hand-ins-1";
const KEPT_MS = 24 * 60 * 60 * 1000;

/** @type {import("idb-keyval").UseStore | undefined} */
let database;
const open = () => (database ??= createStore("placemat-hand-ins-1", "files"));

/** A key starts with the time of saving, so that old records are found without being read. */
const newKey = () => `${Date.now()}:${crypto.getRandomValues(new Uint32Array(1))}`;

/** It rejects where storage is full or blocked. @param {RawFile[]} files */
export async function saveHandIns(files) {
  const [old, key] = [sessionStorage.getItem(POINTER), newKey()];
  sessionStorage.setItem(POINTER, key);
  await Promise.all([old && del(old, open()), files.length && set(key, files, open())]);
}

/** @returns {Promise<RawFile[]>} */
export async function loadHandIns() {
  // After any other way of arriving, the files are for another netlist or belong to another tab.
  if (!isReload) sessionStorage.removeItem(POINTER);
  const key = sessionStorage.getItem(POINTER);
  const isStale = (/** @type {IDBValidKey} */ other) =>
    Date.now() - parseInt(String(other)) > KEPT_MS;
  await delMany((await keys(open())).filter(isStale), open());
  return (key && (await get(key, open()))) || [];
}
