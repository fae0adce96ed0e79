// A student's work on a lab: their name, their tries, and removing both from a shared computer.

import { computed } from "@preact/signals";
import { isEmbedded } from "../lib/navigation.js";
import { derived, whenChanged } from "../lib/signals.js";
import { arrive } from "./arrival.js";
import { forgetRecords } from "./autosave.js";
import { handoutOf } from "./derived.js";
import { amendLineage, design, forgetOthers, isStudying, lab, lineage } from "./design.js";
import { hasWork, lastJudged, returnToLab, whenJudged } from "./labs.js";
import { problemKeyOf } from "./markings.js";
import { prepared } from "./opening.js";
import { peek, recent } from "./records.js";
import { addTries, authorKey, removeTries, triesAt } from "./tries.js";
import { engine } from "./workers.js";

/** @import { FlatLab, Student } from "#bindings" */
/** @import { Saved, Summary } from "./saved.js" */
/** @import { Author, Tries, Try } from "./tries.js" */

/** @param {FlatLab} lab */
const keyOfLab = (lab) => problemKeyOf(handoutOf(lab));

const labKey = derived(
  () => lab.value && [lab.value],
  ([lab]) => keyOfLab(lab),
).now;

/** Whether the lab gives each student a circuit, and this one has yet to say who they are. */
export const needsId = computed(
  () => isStudying.value && Boolean(lab.value?.ownCircuits) && !design.value.student?.id,
);

const allTries = computed(() => (labKey.value ? triesAt(labKey.value) : []));
export const ownTries = computed(() =>
  allTries.value.find((tries) => authorKey(tries) === authorKey(design.value)),
);

whenChanged(
  () => labKey.value && lastJudged.value,
  (judged) => {
    if (!judged || !labKey.value || !hasWork(judged.of) || needsId.value) return;
    const { layout, value, rank } = judged.row;
    if (!layout || value === undefined) return;
    // Only a legal layout has a rank. The name may have been typed since the move.
    const latest = { layout: [...layout], value, isLegal: rank !== undefined };
    addTries(labKey.value, design.value, { latest, best: latest.isLegal ? latest : undefined });
  },
);

/** The autosave's records of a lab, the newest first. @param {string} key */
async function recordsOf(key) {
  /** @type {{ summary: Summary, saved: Saved }[]} */
  const found = [];
  for (const summary of isEmbedded ? [] : await recent().catch(() => [])) {
    const saved = await peek(summary.id);
    if (saved?.lab && (await keyOfLab(saved.lab)) === key) found.push({ summary, saved });
  }
  return found;
}

/** An autosave with work in it, from a release that kept no tries. @param {string} key */
const earlierWork = async (key) =>
  (await recordsOf(key)).find(({ saved }) => hasWork(saved) && !saved.isTeaching && !saved.student)
    ?.summary;

/**
 * What there was to go on with when the lab was opened. A student comes back by the teacher's
 * link, which holds only the start. It stays through their moves, so that the canvas does not shift.
 */
const found = derived(
  () => isStudying.value && labKey.value !== undefined && [lineage.value, labKey.value],
  /** @returns {Promise<{ authors: string[], record?: Summary }>} */
  async ([, key]) => {
    if (hasWork(design.value)) return { authors: [] };
    const authors = triesAt(key)
      .filter((it) => !it.isTeaching)
      .map(authorKey);
    return { authors, record: authors.length ? undefined : await earlierWork(key) };
  },
).now;

/** Once a student has said who they are, only their own work is offered. */
export const offers = computed(() => {
  const isOffered = (/** @type {string} */ author) =>
    found.value?.authors.includes(author) &&
    (!design.value.student || author === authorKey(design.value));
  return allTries.value.filter((tries) => isOffered(authorKey(tries)));
});
export const offeredRecord = computed(() => found.value?.record);

/** @param {Try} one */
export const openTry = (one) => returnToLab("opening of a try", Float64Array.from(one.layout));

/** Opens the lab afresh, as it is for a student. @param {Student | null | undefined} student @param {Try} [from] */
function reopenFor(student, from) {
  const old = lab.value;
  if (!old) return Promise.resolve(false);
  return arrive(async (signal) => {
    const lab = await engine.call((it) => it.labFor(old, student?.id ?? ""), signal);
    const start = from && { layout: Float64Array.from(from.layout) };
    // As an example is, it is saved only once it changes.
    const origin = student || from ? "opened" : "example";
    return prepared({ ...lab.handedOut, ...start, lab, student, lineage: { origin } });
  });
}

/** @param {Tries} tries */
export async function goOnWith({ student, best, latest }) {
  await whenJudged();
  await reopenFor(student, best ?? latest);
}

/** @param {Author["student"]} part @param {Author["student"]} whole */
const isCompletedBy = (part, whole) =>
  (!part?.name || part.name === whole?.name) && (!part?.id || part.id === whole?.id);

/** @param {Student} typed */
export function sign(typed) {
  const { lab, student: old } = design.value;
  const [name, id] = [typed.name.trim(), typed.id.trim()];
  const student = name || id ? { name, id } : null;
  const idOf = (/** @type {typeof old} */ of) =>
    authorKey({ student: { name: "", id: of?.id ?? "" } });
  if (lab?.ownCircuits && idOf(student) !== idOf(old)) return void reopenFor(student);
  // Tries follow a name that is only being completed. Another name may be another student's.
  const moved =
    isCompletedBy(old, student) && labKey.value && removeTries(labKey.value, { student: old });
  if (moved && labKey.value) addTries(labKey.value, { student }, moved);
  amendLineage({ student });
}

/** Whether a saved design is someone's, perhaps from before they had typed all of their name and ID. @param {Author} saved @param {Author} author */
const isWorkOf = ({ student, isTeaching }, author) =>
  !isTeaching &&
  (isCompletedBy(student, author.student) || authorKey({ student }) === authorKey(author));

/** Removes all that this browser holds of someone's work on the lab. @param {Author} author */
export async function removeWork(author) {
  await whenJudged();
  const key = labKey.value;
  if (!key) return;
  if (authorKey(design.value) === authorKey(author) && (await reopenFor(null))) forgetOthers();
  removeTries(key, author);
  await forgetRecords(async () =>
    (await recordsOf(key)).flatMap(({ summary, saved }) =>
      isWorkOf(saved, author) ? summary.id : [],
    ),
  );
}

/** Removes the tries that go with a saved design. @param {Saved} saved @returns {Promise<() => void>} What puts them back. */
export async function removeTriesOf(saved) {
  const key = saved.lab && (await keyOfLab(saved.lab));
  const tries = key && removeTries(key, saved);
  return () => void (key && tries && addTries(key, saved, tries));
}
