// Keeps every design that has been worked on in IndexedDB.
//
// A tab writes only to a record that it made, and a design that is merely looked at is not written
// at all. So two tabs never overwrite each other, and nothing that is opened displaces a draft.

import { createStore, delMany, get, keys, promisifyRequest } from "idb-keyval";
import { coalesced, sleep } from "../lib/async.js";
import { isReload } from "../lib/navigation.js";
import { hasNetlist, isSoundSummary, isWhole, offerRemains } from "./damage.js";
import { stash, stashHistory, stashedHistory, unstash } from "./stash.js";

/** @import { FlatLab, Goal, NetlistText, Options } from "#bindings" */
/** @import { Ask } from "./damage.js" */
/** @import { Entry } from "./stash.js" */
/** @import { Arrangement, State, Store } from "./store.js" */

/** @typedef {{ id: string, revision: string, name: string, savedAt: number, isDraft?: boolean }} Summary */
/** @typedef {{ version: number, source: NetlistText, goal: Goal, options: Options, arrangement: Arrangement | null, lab?: FlatLab }} Saved */

/**
 * Where one design stands with the store.
 * @typedef {object} Slot
 * @property {string} [id] The record that this tab writes it to, once it has changed.
 * @property {Summary} [summary] What this tab last wrote there.
 * @property {string} [origin] The record that it was opened from.
 * @property {boolean} [isDraft] Whether its text was typed here, and so may exist nowhere else.
 */

/** Only a lab is saved in the newest version, which an older page refuses and so cannot drop the lab from. */
const VERSION = 2;
const VERSION_WITHOUT_LAB = 1;
/** Drafts are counted apart, so that no number of links or examples can push one out. */
const MAX_KEPT = { drafts: 50, others: 20 };
/** After a save, the next waits a millisecond for this many characters. */
const CHARACTERS_A_MILLISECOND = 5000;
/** Under a longer address, any change to the history takes the browser many milliseconds. */
const MAX_QUICK_ADDRESS = 100_000;

/** In place of the time of a draft whose summary is damaged. */
export const TIME_UNKNOWN = 0;

/** @param {string} id */
const keysOf = (id) => [`design:${id}`, `summary:${id}`];

/** Otherwise a browser that is short of room may clear the drafts. Firefox asks the user first. */
const askToPersist = () => navigator.storage?.persist?.().catch(() => {});

const newId = () => crypto.getRandomValues(new Uint32Array(3)).join("-");

/** @param {Slot} slot @param {State} state @param {number} savedAt @returns {Entry} */
function entryFor({ id = newId(), isDraft }, { source, goal, options, arrangement, lab }, savedAt) {
  const summary = { id, revision: newId(), name: lab?.title ?? source.name, savedAt, isDraft };
  const saved = { version: VERSION_WITHOUT_LAB, source, goal, options, arrangement };
  return { saved: lab ? { ...saved, version: VERSION, lab } : saved, summary };
}

/** Whether a lab's gates have been moved from where they were handed out. @param {Pick<Saved | State, "lab" | "arrangement">} design */
export const hasLabWork = ({ lab, arrangement }) =>
  Boolean(arrangement) && arrangement?.layout.join() !== lab?.handedOut.layout?.join();

/** @param {IDBObjectStore} records @param {Entry} entry */
function put(records, { saved, summary }) {
  records.put(saved, `design:${summary.id}`);
  records.put(summary, `summary:${summary.id}`);
  return summary;
}

export class Autosave {
  /** @type {import("idb-keyval").UseStore | undefined} */
  #database;
  /** @type {Slot} */
  #slot = {};
  /** A design's last change is saved even if another has been opened since. @type {Map<Slot, State>} */
  #unsaved = new Map();
  /** Sources that can be had again, and so are not saved until they change. @type {WeakMap<NetlistText, Slot>} */
  #pristine = new WeakMap();
  #onFailure;
  #ask;
  #hasAskedToPersist = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #remembering;
  #recovered;

  /** @param {Store} store @param {() => void} onFailure It is called at most once. @param {Ask} ask */
  constructor(store, onFailure, ask) {
    this.#ask = ask;
    // Blocked storage is reported when there is something to save, not here.
    this.#recovered = unstash(
      (entry) => this.#recover(entry),
      (text, forget) => offerRemains(ask, text, forget),
    ).catch(() => {});
    this.#onFailure = () => {
      onFailure();
      this.#onFailure = () => {};
    };
    let last = store.state;
    store.watch(["designId", "source", "goal", "options", "arrangement", "lab"], (state) => {
      const [isOpening, isEdit] = [state.designId !== last.designId, state.source !== last.source];
      const pristine = isOpening ? this.#pristine.get(state.source) : undefined;
      // A lab that was written or worked on here may exist nowhere else.
      const isWork = Boolean(state.lab) && state.arrangement !== last.arrangement;
      const isWritten = isEdit || isWork || state.lab !== last.lab;
      last = state;
      if (isOpening) this.#slot = pristine ?? { isDraft: state.isTyped };
      else if (isWritten) this.#slot.isDraft = true;
      if (pristine || !state.source.text) {
        if (isOpening) this.#remember(this.#slot.origin, Boolean(this.#slot.summary));
        return;
      }
      this.#slot.id ??= this.#slot.summary?.id ?? newId();
      this.#remember(this.#slot.id, true);
      this.#unsaved.set(this.#slot, state);
      this.#flush();
    });
    addEventListener("pagehide", () => this.#flushAtOnce());
    addEventListener("pagehide", stashHistory);
  }

  /** Marks an example, so that opening it does not put it among the recent designs. @param {NetlistText} source */
  skip(source) {
    this.#pristine.set(source, {});
  }

  /** Saves the design on screen though it has not changed, so that a reload brings it back. @param {State} state */
  keep(state) {
    if (this.#slot.id || this.#slot.origin) return;
    this.#remember((this.#slot.id = newId()), true);
    this.#unsaved.set(this.#slot, state);
    this.#flush();
  }

  /** A record as it is stored, or nothing if it is damaged. @param {string} id @returns {Promise<Saved | undefined>} */
  async peek(id) {
    const saved = await this.#read(`design:${id}`);
    return hasNetlist(saved) && isWhole(saved) ? saved : undefined;
  }

  /** The newest first. @returns {Promise<Summary[]>} */
  async recent() {
    await this.#recovered;
    const names = await keys(this.#open());
    const ids = new Set(
      names.flatMap((key) => /^(?:design|summary):(.*)/.exec(String(key))?.[1] ?? []),
    );
    const summaries = await Promise.all([...ids].map((id) => this.#summary(id)));
    return summaries.sort((a, b) => b.savedAt - a.savedAt);
  }

  /** Each record is read by itself, so that an unreadable one costs no other. @param {string} key */
  #read(key) {
    return get(key, this.#open()).catch(() => undefined);
  }

  /** A damaged summary is made up from its design. @param {string} id @returns {Promise<Summary>} */
  async #summary(id) {
    const summary = await this.#read(`summary:${id}`);
    if (isSoundSummary(summary) && summary.id === id) return summary;
    const saved = await this.#read(`design:${id}`);
    const name = hasNetlist(saved) ? saved.source.name : "A damaged draft";
    return { id, revision: "", name, savedAt: TIME_UNKNOWN, isDraft: true };
  }

  /**
   * A saved design, ready to be opened.
   * @param {string} id @param {boolean} [isOwn] Whether this tab wrote it, before a reload.
   * @returns {Promise<Saved>}
   */
  async load(id, isOwn = false) {
    await this.#recovered;
    let saved = await this.#read(`design:${id}`);
    const summary = await this.#summary(id);
    if (!saved && !(await this.recent()).some((each) => each.id === id))
      throw new Error("that design is no longer saved in this browser");
    if (saved?.version > VERSION)
      throw new Error("that design was saved by a newer Placemat; reload the page");
    if (!hasNetlist(saved)) {
      offerRemains(this.#ask, saved, () => delMany(keysOf(id), this.#open()));
      throw new Error("that design could not be opened");
    }
    if (!isWhole(saved)) {
      this.#ask(
        `The saved layout or options of ${saved.source.name} are damaged, so only its netlist is back.`,
      );
      saved = { ...saved, goal: {}, options: {}, arrangement: null, lab: undefined };
      // Changes go to a new record, and leave this one as it is.
      isOwn = false;
    }
    this.#pristine.set(saved.source, {
      origin: id,
      isDraft: summary.isDraft,
      summary: isOwn ? summary : undefined,
    });
    return saved;
  }

  /** The newest design that can be opened. */
  async latest() {
    for (const { id } of await this.recent().catch(() => [])) {
      const saved = await this.load(id).catch(() => null);
      if (saved) return saved;
    }
    return null;
  }

  /** The records that hold work on a lab, the newest first. @param {FlatLab} lab */
  async workOn(lab) {
    const work = [];
    for (const summary of await this.recent().catch(() => [])) {
      const saved = summary.name === lab.title && (await this.peek(summary.id));
      if (saved && hasLabWork(saved) && JSON.stringify(saved.lab) === JSON.stringify(lab))
        work.push(summary);
    }
    return work;
  }

  /** What this tab showed before it was reloaded, if that is saved. */
  async beforeReload() {
    const state = history.state ?? (isReload ? await stashedHistory().catch(() => null) : null);
    const { design, isOwn } = state ?? {};
    return design ? this.load(design, isOwn && isReload).catch(() => null) : null;
  }

  #open() {
    return (this.#database ??= createStore("placemat", "designs"));
  }

  /** The tab's history outlasts a reload, and no other tab shares it. @param {string | undefined} design @param {boolean} isOwn */
  #remember(design, isOwn) {
    clearTimeout(this.#remembering);
    if (history.state?.design === design && history.state?.isOwn === isOwn) return;
    const write = () => history.replaceState({ design, isOwn }, "");
    if (location.href.length <= MAX_QUICK_ADDRESS) write();
    else this.#remembering = setTimeout(write);
  }

  #flush = coalesced(async () => {
    for (const [slot, state] of [...this.#unsaved]) {
      // What fails to be written stays unsaved, to be tried again.
      const forget = () => this.#unsaved.get(slot) === state && this.#unsaved.delete(slot);
      await this.#write(slot, state).then(forget, this.#onFailure);
      await sleep(state.source.text.length / CHARACTERS_A_MILLISECOND);
    }
  });

  /** A closing page gets no answers from the store, so this asks nothing before it writes. */
  #flushAtOnce() {
    for (const [slot, state] of this.#unsaved) {
      const entry = entryFor(slot, state, Date.now());
      if (stash(entry)) continue;
      const write = (/** @type {IDBObjectStore} */ records) => {
        slot.summary = put(records, entry);
        records.transaction.commit();
      };
      // It is too late to tell the user of a failure.
      Promise.resolve()
        .then(() => this.#open()("readwrite", write))
        .catch(() => {});
    }
  }

  /** Keeps what a closed page left, unless the record has been written since. @param {Entry} entry */
  #recover(entry) {
    return this.#open()("readwrite", async (records) => {
      const stored = await promisifyRequest(records.get(`summary:${entry.summary.id}`));
      if (!isSoundSummary(stored) || stored.savedAt <= entry.summary.savedAt) put(records, entry);
      await promisifyRequest(records.transaction);
    });
  }

  /** @param {Slot} slot @param {State} state */
  async #write(slot, state) {
    // The time is taken now, so that a slow write never seems newer than a closing page's.
    const [known, savedAt] = [slot.summary, Date.now()];
    const summary = await this.#open()("readwrite", async (records) => {
      const stored = known && (await promisifyRequest(records.get(`summary:${known.id}`)));
      // If anyone else has written to the record, it is theirs.
      if (stored && stored.revision !== slot.summary?.revision) slot.id = newId();
      const written = put(records, entryFor(slot, state, savedAt));
      await promisifyRequest(records.transaction);
      return written;
    });
    slot.summary = summary;
    if (summary.isDraft && !this.#hasAskedToPersist) {
      this.#hasAskedToPersist = true;
      askToPersist();
    }
    if (summary.id === known?.id) return;
    if (slot === this.#slot) this.#remember(summary.id, true);
    // A draft of unknown age is never taken for the oldest.
    const all = (await this.recent()).filter(({ savedAt }) => savedAt !== TIME_UNKNOWN);
    const stale = [
      ...all.filter((each) => each.isDraft).slice(MAX_KEPT.drafts),
      ...all.filter((each) => !each.isDraft).slice(MAX_KEPT.others),
    ];
    await delMany(
      stale.flatMap(({ id }) => keysOf(id)),
      this.#open(),
    );
  }
}
