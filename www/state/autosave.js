// Saves every design that has been worked on, as it changes.
//
// A tab writes only to a record that it made, and a design that is merely looked at is not written
// at all. So two tabs never overwrite each other, and nothing that is opened displaces a draft.

import { coalesced, sleep } from "../lib/async.js";
import { isEmbedded, isReload } from "../lib/navigation.js";
import { NO_DESIGN, design, isBlank, lengthOf } from "./design.js";
import { warn } from "./notices.js";
import { load, put, remove, removeOldest, summaryIn, transact } from "./records.js";
import { newId, savedFrom } from "./saved.js";
import { stash, stashHistory, stashedHistory } from "./stash.js";

/** @import { Design, Lineage } from "./design.js" */
/** @import { Entry, Summary } from "./saved.js" */

/**
 * Where one design stands with the store.
 * @typedef {object} Slot
 * @property {Design} last Its version that was last on screen.
 * @property {string} [id] The record that this tab writes it to, once it has changed.
 * @property {Summary} [summary] What this tab last wrote there.
 * @property {boolean} [isDraft] Whether it was written here, and so may exist nowhere else.
 */

/** After a save, the next waits a millisecond for this many characters. */
const CHARACTERS_A_MILLISECOND = 5000;
/** Under a longer address, any change to the history takes the browser many milliseconds. */
const MAX_QUICK_ADDRESS = 100_000;
const NOT_SAVED =
  "This browser's storage is full or blocked, so your work is not being saved. Keep it with Share or Download.";

/** @type {WeakMap<Lineage, Slot>} */
const slots = new WeakMap();
/** A design's last change is saved even if another has been opened since. @type {Map<Slot, Design>} */
const unsaved = new Map();
const said = { hasWarned: false, hasAskedToPersist: false };
/** @type {ReturnType<typeof setTimeout> | undefined} */
let remembering;

export function startAutosave() {
  if (isEmbedded) return;
  design.subscribe(follow);
  addEventListener("pagehide", flushAtOnce);
  addEventListener("pagehide", stashHistory);
}

/** Saves a design that is new or has changed, and notes in the tab's history which record it is. @param {Design} now */
function follow(now) {
  if (now === NO_DESIGN) return;
  const { origin, record, isOwnRecord } = now.lineage;
  const known = slots.get(now.lineage);
  const summary = isOwnRecord ? record : undefined;
  const slot = known ?? { last: now, summary, isDraft: origin === "typed" || record?.isDraft };
  slots.set(now.lineage, slot);
  const { last } = slot;
  // Text, a lab and work on one may exist nowhere else. A run's layout can be made again.
  const isLabWork = now.lab !== last.lab || (now.lab && now.arrangement !== last.arrangement);
  if (now.files !== last.files || isLabWork) slot.isDraft = true;
  slot.last = now;
  // An example or a record can be had again, and so is not saved until it changes.
  const isNew = known ? now !== last : origin === "typed" || origin === "opened";
  if (isNew && !isBlank(now)) save(slot);
  else remember(slot.id ?? record?.id, Boolean(slot.id ?? slot.summary));
}

/** @param {Slot} slot */
function save(slot) {
  remember((slot.id ??= slot.summary?.id ?? newId()), true);
  unsaved.set(slot, slot.last);
  flush();
}

/** Saves the design on screen though it is only an example, so that a reload brings it back. */
export function keepDesign() {
  const { lineage } = design.peek();
  const slot = slots.get(lineage);
  if (slot && !slot.id && !lineage.record && !isBlank(slot.last)) save(slot);
}

/**
 * Deletes records, once all that is waiting has been written. If the design on screen is one of
 * them, it is saved again only when it next changes.
 * @param {() => Promise<string[]>} find
 */
export async function forgetRecords(find) {
  await flush();
  const ids = await find();
  if (ids.length) await remove(ids);
  const slot = slots.get(design.peek().lineage);
  if (slot?.id && ids.includes(slot.id)) Object.assign(slot, { id: undefined, summary: undefined });
  if (ids.includes(history.state?.design)) remember(undefined, false);
}

/** The tab's history outlasts a reload, and no other tab shares it. @param {string | undefined} design @param {boolean} isOwn */
function remember(design, isOwn) {
  clearTimeout(remembering);
  if (history.state?.design === design && history.state?.isOwn === isOwn) return;
  const write = () => history.replaceState({ design, isOwn }, "");
  if (location.href.length <= MAX_QUICK_ADDRESS) write();
  else remembering = setTimeout(write);
}

/** What this entry of the tab's history last showed, if that is saved. @param {boolean} isFirst Whether the page has just loaded. */
export async function lastShownHere(isFirst) {
  if (isEmbedded) return undefined;
  const wasReloaded = isFirst && isReload;
  const state = history.state ?? (wasReloaded ? stashedHistory() : null);
  await flush();
  return state?.design
    ? load(state.design, state.isOwn && wasReloaded).catch(() => undefined)
    : undefined;
}

/** @param {Slot} slot @param {Design} version @param {number} savedAt @returns {Entry} */
function entryFor({ id = newId(), isDraft }, version, savedAt) {
  const { lab, student, isTeaching } = version;
  const whose = isTeaching ? "teacher's copy" : student?.name || student?.id;
  const name = lab ? [lab.title, whose].filter(Boolean).join(" · ") : version.name;
  return { saved: savedFrom(version), summary: { id, revision: newId(), name, savedAt, isDraft } };
}

const flush = coalesced(async () => {
  for (const [slot, version] of [...unsaved]) {
    try {
      await write(slot, version);
      if (unsaved.get(slot) === version) unsaved.delete(slot);
    } catch {
      // What fails to be written stays unsaved, to be tried again.
      if (!said.hasWarned) warn(NOT_SAVED);
      said.hasWarned = true;
    }
    await sleep(lengthOf(version) / CHARACTERS_A_MILLISECOND);
  }
});

/** A closing page gets no answers from the store, so this asks nothing before it writes. */
function flushAtOnce() {
  for (const [slot, version] of unsaved) {
    const entry = entryFor(slot, version, Date.now());
    if (stash(entry)) continue;
    slot.summary = entry.summary;
    // It is too late to tell the user of a failure.
    transact((records) => {
      put(records, entry);
      records.transaction.commit();
    }).catch(() => {});
  }
}

/** @param {Slot} slot @param {Design} version */
async function write(slot, version) {
  // The time is taken now, so that a slow write never seems newer than a closing page's.
  const [known, savedAt] = [slot.summary, Date.now()];
  const summary = await transact(async (records) => {
    const stored = known && (await summaryIn(records, known.id));
    // If anyone else has written to the record, it is theirs.
    if (stored && stored.revision !== slot.summary?.revision) slot.id = newId();
    const entry = entryFor(slot, version, savedAt);
    put(records, entry);
    return entry.summary;
  });
  slot.summary = summary;
  // Otherwise a browser that is short of room may clear the drafts. Firefox asks the user first.
  if (summary.isDraft && !said.hasAskedToPersist) navigator.storage?.persist?.().catch(() => {});
  said.hasAskedToPersist ||= Boolean(summary.isDraft);
  if (summary.id === known?.id) return;
  if (version.lineage === design.peek().lineage) remember(summary.id, true);
  await removeOldest();
}
