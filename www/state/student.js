// A student's work on a lab: their name, their tries, and removing both from a shared computer.

import { computed } from "@preact/signals";
import { isEmbedded } from "../lib/navigation.js";
import { derived, whenChanged } from "../lib/signals.js";
import { arrive } from "./arrival.js";
import { forgetRecords } from "./autosave.js";
import { amendLineage, design, forgetOthers, isStudying, lab, lineage } from "./design.js";
import { hasWork, keyOfLab, labKey, lastJudged, returnToLab, whenJudged } from "./labs.js";
import { ask } from "./notices.js";
import { prepared } from "./opening.js";
import { peek, recent } from "./records.js";
import { addTries, authorKey, removeTries, triesAt } from "./tries.js";
import { engine } from "./workers.js";

/** @import { CheckRow, Student } from "#bindings" */
/** @import { Design, Lineage } from "./design.js" */
/** @import { Saved, Summary } from "./saved.js" */
/** @import { Author, Tries, Try } from "./tries.js" */

/** Whether the lab gives each student a circuit, and this one has yet to say who they are. */
export const needsId = computed(
  () => isStudying.value && Boolean(lab.value?.ownCircuits) && !design.value.student?.id,
);

const allTries = computed(() => (labKey.value ? triesAt(labKey.value) : []));
export const ownTries = computed(() =>
  allTries.value.find((tries) => authorKey(tries) === authorKey(design.value)),
);

/** The designs in which a try has been made in this visit. @type {WeakSet<Lineage>} */
const workedOn = new WeakSet();
/**
 * The layout that a link or a file came with. It may be someone else's, such as a hand-in that a
 * teacher is looking at, so it becomes a try only once the design is worked on.
 * @type {WeakMap<Lineage, { arrangement: unknown, one?: Try }>}
 */
const arrivals = new WeakMap();

/** @param {CheckRow} row @returns {Try | undefined} */
const tryOf = ({ layout, value, rank }) =>
  // Only a legal layout has a rank.
  layout && value !== undefined
    ? { layout: [...layout], value, isLegal: rank !== undefined }
    : undefined;

/** @param {string} key @param {{ of: Design, row: CheckRow }} judged */
function recordTry(key, { of, row }) {
  const { lineage, arrangement } = of;
  const one = hasWork(of) ? tryOf(row) : undefined;
  const arrival = arrivals.get(lineage) ?? { arrangement, one };
  arrivals.set(lineage, arrival);
  const isAsItCame = !workedOn.has(lineage) && arrival.arrangement === arrangement;
  if (
    lineage !== design.value.lineage ||
    needsId.value ||
    (isAsItCame && lineage.origin === "opened" && !of.isTeaching)
  )
    return;
  for (const latest of [!workedOn.has(lineage) && arrival.one, one]) {
    // The name may have been typed since the move.
    if (latest) addTries(key, design.value, { latest, best: latest.isLegal ? latest : undefined });
  }
  if (arrival.one ?? one) workedOn.add(lineage);
}

whenChanged(
  () => labKey.value && lastJudged.value,
  (judged) => judged && labKey.value && recordTry(labKey.value, judged),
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

/** Once a student has said who they are, no other student's work is offered. */
export const offers = computed(() => {
  const isOffered = (/** @type {string} */ author) =>
    found.value?.authors.includes(author) &&
    (!design.value.student || [design.value, {}].some((it) => authorKey(it) === author));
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

/** @param {Author} from @param {Author} to */
function moveTries(from, to) {
  const moved = labKey.value && removeTries(labKey.value, from);
  if (moved && labKey.value) addTries(labKey.value, to, moved);
}

/** Work with no name on it becomes that of whoever goes on with it. @param {Tries} tries */
export async function goOnWith(tries) {
  await whenJudged();
  const student = tries.student ?? design.value.student;
  moveTries(tries, { student });
  await reopenFor(student, tries.best ?? tries.latest);
}

/** Whether they have the same name or the same ID, so that the rest may be a slip. @param {Author} one @param {Author} other */
const areAlike = ({ student: one }, { student: other }) =>
  Boolean((one?.name && one.name === other?.name) || (one?.id && one.id === other?.id));

/** @param {Student} typed */
export function sign(typed) {
  const { lab, student: old, lineage } = design.value;
  const [name, id] = [typed.name.trim(), typed.id.trim()];
  const student = name || id ? { name, id } : null;
  const idOf = (/** @type {typeof old} */ of) =>
    authorKey({ student: { name: "", id: of?.id ?? "" } });
  if (lab?.ownCircuits && idOf(student) !== idOf(old)) {
    const kept =
      ownTries.value &&
      `This ID has another circuit. To go back to your work, type ${old?.id} again.`;
    return void reopenFor(student).then((hasCome) => hasCome && kept && ask(kept));
  }
  // Tries follow a name that is corrected, but not one that the next student at this computer types.
  const isCorrection =
    areAlike({ student: old }, { student }) ||
    workedOn.has(lineage) ||
    (!old && lineage.origin === "saved");
  if (isCorrection && (student || !old)) moveTries({ student: old }, { student });
  amendLineage({ student });
}

/** Removes the tries that are someone's, and takes their work off the screen. @param {string} key @param {Author} author */
async function removeAllTries(key, author) {
  const isTheirs = (/** @type {Author} */ it) =>
    authorKey(it) === authorKey(author) || areAlike(it, author);
  if (key === labKey.value && isStudying.value && isTheirs(design.value)) await reopenFor(null);
  return triesAt(key).flatMap((tries) => (isTheirs(tries) && removeTries(key, tries)) || []);
}

/** Removes all that this browser holds of someone's work on the lab. @param {Author} author */
export async function removeWork(author) {
  await whenJudged();
  const key = labKey.value;
  if (!key) return;
  await removeAllTries(key, author);
  forgetOthers();
  // A draft with no name may be from before they typed it.
  const isTheirs = (/** @type {Saved} */ it) =>
    !it.isTeaching && (!it.student || areAlike(it, author) || authorKey(it) === authorKey(author));
  await forgetRecords(async () =>
    (await recordsOf(key)).flatMap(({ summary, saved }) => (isTheirs(saved) ? summary.id : [])),
  );
}

/** Removes the tries that go with a saved design. @param {Saved} saved @returns {Promise<() => void>} What puts them back. */
export async function removeTriesOf(saved) {
  const key = saved.lab ? await keyOfLab(saved.lab) : "";
  const removed = key ? await removeAllTries(key, saved) : [];
  return () => removed.forEach((tries) => addTries(key, tries, tries));
}
