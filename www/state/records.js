// The saved designs in IndexedDB. None that is damaged is deleted without the user's word.

import { createStore, delMany, get, keys, promisifyRequest } from "idb-keyval";
import { download } from "../lib/files.js";
import { isEmbedded } from "../lib/navigation.js";
import { warn } from "./notices.js";
import { VERSION, hasNetlist, isSoundSummary, isWhole, upgraded } from "./saved.js";
import { unstash } from "./stash.js";

/** @import { Opening } from "./opening.js" */
/** @import { Entry, Saved, Summary } from "./saved.js" */

/** Drafts are counted apart, so that no number of links or examples can push one out. */
const MAX_KEPT = { drafts: 50, others: 20 };
/** In place of the time of a draft whose summary is damaged. */
export const TIME_UNKNOWN = 0;

/** @type {import("idb-keyval").UseStore | undefined} */
let opened;
const database = () => (opened ??= createStore("placemat", "designs"));

/** @param {string[]} ids */
export const remove = (ids) =>
  delMany(
    ids.flatMap((id) => [`design:${id}`, `summary:${id}`]),
    database(),
  );

/** Each record is read by itself, so that an unreadable one costs no other. @param {string} key */
const read = (key) => get(key, database()).catch(() => undefined);

/** @param {IDBObjectStore} records @param {Entry} entry */
export function put(records, { saved, summary }) {
  records.put(saved, `design:${summary.id}`);
  records.put(summary, `summary:${summary.id}`);
}

/** @template T @param {(records: IDBObjectStore) => T | Promise<T>} write */
export const transact = async (write) =>
  database()("readwrite", async (records) => {
    const result = await write(records);
    await promisifyRequest(records.transaction);
    return result;
  });

/** @param {IDBObjectStore} records @param {string} id */
export const summaryIn = (records, id) => promisifyRequest(records.get(`summary:${id}`));

/** @param {unknown} remains Nothing, if it cannot be read. @param {() => unknown} discard */
function offerRemains(remains, discard) {
  const text = typeof remains === "string" ? remains : JSON.stringify(remains);
  warn("A saved draft is damaged and cannot be opened. It is kept until you delete it.", {
    ...(text && { "Save what is left": () => download("damaged-draft.txt", text) }),
    "Delete it": discard,
  });
}

/** Keeps what a closed page left, unless the record has been written since. @param {Entry} entry */
const recover = (entry) =>
  transact(async (records) => {
    const stored = await summaryIn(records, entry.summary.id);
    if (!isSoundSummary(stored) || stored.savedAt <= entry.summary.savedAt) put(records, entry);
  });

// Blocked storage is reported when there is something to save, not here.
const recovered = isEmbedded || unstash(recover, offerRemains).catch(() => {});

/** A damaged summary is made up from its design. @param {string} id @returns {Promise<Summary>} */
async function summaryOf(id) {
  const summary = await read(`summary:${id}`);
  if (isSoundSummary(summary) && summary.id === id) return summary;
  const saved = upgraded(await read(`design:${id}`));
  const name = hasNetlist(saved) ? saved.name : "A damaged draft";
  return { id, revision: "", name, savedAt: TIME_UNKNOWN, isDraft: true };
}

/** The newest first. */
export async function recent() {
  await recovered;
  const names = await keys(database());
  const ids = new Set(
    names.flatMap((key) => /^(?:design|summary):(.*)/.exec(String(key))?.[1] ?? []),
  );
  const summaries = await Promise.all([...ids].map(summaryOf));
  return summaries.sort((a, b) => b.savedAt - a.savedAt);
}

/** Records just as they are stored. @param {string[]} ids @returns {Promise<Entry[]>} */
export const entriesOf = (ids) =>
  Promise.all(
    ids.map(async (id) => ({ saved: await read(`design:${id}`), summary: await summaryOf(id) })),
  );

/** A record, or nothing if it is damaged. @param {string} id @returns {Promise<Saved | undefined>} */
export async function peek(id) {
  const saved = upgraded(await read(`design:${id}`));
  return hasNetlist(saved) && isWhole(saved) ? saved : undefined;
}

/** @param {string} id @param {boolean} [isOwnRecord] @returns {Promise<Opening>} */
export async function load(id, isOwnRecord = false) {
  await recovered;
  const stored = await read(`design:${id}`);
  const [saved, record] = [upgraded(stored), await summaryOf(id)];
  if (!stored && !(await recent()).some((each) => each.id === id))
    throw new Error("that design is no longer saved in this browser");
  if (stored?.version > VERSION)
    throw new Error("that design was saved by a newer Placemat; reload the page");
  if (!hasNetlist(saved)) {
    offerRemains(stored, () => remove([id]));
    throw new Error("that design could not be opened");
  }
  if (isWhole(saved))
    return {
      ...saved,
      lab: saved.lab ?? undefined,
      lineage: { origin: "saved", record, isOwnRecord },
    };
  const { name, files } = saved;
  warn(`The saved layout or options of ${name} are damaged, so only its netlist is back.`);
  // Changes go to a new record, and leave this one as it is.
  return { name, files, goal: {}, options: {}, lineage: { origin: "saved", record } };
}

/** The newest design that can be opened. */
export async function latest() {
  for (const { id } of await recent().catch(() => [])) {
    const saved = await load(id).catch(() => undefined);
    if (saved) return saved;
  }
  return undefined;
}

export async function removeOldest() {
  // A draft of unknown age is never taken for the oldest.
  const all = (await recent()).filter(({ savedAt }) => savedAt !== TIME_UNKNOWN);
  const stale = [
    ...all.filter((each) => each.isDraft).slice(MAX_KEPT.drafts),
    ...all.filter((each) => !each.isDraft).slice(MAX_KEPT.others),
  ];
  await remove(stale.map(({ id }) => id));
}
