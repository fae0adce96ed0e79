// The recent designs, in the Open menu.
//
// Each visit saves to a record of its own, so one design may have many. They are gathered here
// into one entry. That changes only what is listed.

import { useState } from "preact/hooks";
import { counted } from "../lib/format.js";
import { forgetRecords } from "../state/autosave.js";
import { ask, fail } from "../state/notices.js";
import { open } from "../state/opening.js";
import { TIME_UNKNOWN, entriesOf, load, peek, put, recent, transact } from "../state/records.js";
import { removeTriesOf } from "../state/student.js";
import { IconButton } from "../ui/controls.jsx";
import { useAnswer } from "../ui/hooks.js";
import { MenuItem } from "../ui/menu.jsx";

/** @import { Saved, Summary } from "../state/saved.js" */

/**
 * The records of one name and one netlist.
 * @typedef {object} Entry
 * @property {string} name
 * @property {string} [text] It is read only where the name is not enough to tell entries apart.
 * @property {(Summary & { content?: string })[]} versions The newest first, and no two the same.
 * @property {string[]} ids Those of all its records, repeats included.
 */

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
const EXACTLY_WHEN = new Intl.DateTimeFormat(undefined, {
  dateStyle: "medium",
  timeStyle: "medium",
});
const MAX_QUOTED = 32;

/** @param {Pick<Summary, "savedAt">} summary */
export const when = ({ savedAt }, format = WHEN) =>
  savedAt === TIME_UNKNOWN ? "Date unknown" : format.format(savedAt);

/** @param {Summary} summary */
export const reopen = ({ id }) => open(() => load(id));

export function Recent() {
  const [deletions, setDeletions] = useState(0);
  const entries = useAnswer(
    () => gather().catch(() => []),
    [deletions],
    () => {},
  );
  if (entries?.length === 0) return <p class="hint">Designs that you work on are kept here.</p>;
  return entries?.map((entry) => {
    const [newest, ...earlier] = entry.versions;
    const note = [when(newest), tellingLine(entry, entries)].filter(Boolean).join(" · ");
    return [
      <div class="recent-entry">
        <MenuItem label={entry.name} note={note} onClick={() => reopen(newest)} />
        <IconButton
          icon="close"
          label={`Delete ${entry.name}`}
          title="Delete from this browser"
          onClick={() => deleteEntry(entry).then(() => setDeletions((count) => count + 1), fail)}
        />
      </div>,
      earlier.length > 0 && (
        <details>
          <summary>{counted(earlier.length, "earlier version")}</summary>
          {earlier.map((it) => (
            <MenuItem label={when(it, EXACTLY_WHEN)} onClick={() => reopen(it)} />
          ))}
        </details>
      ),
    ];
  });
}

/** A lab's tries go with it, so that a shared computer keeps nothing of a student's. @param {Entry} entry */
async function deleteEntry({ name, ids }) {
  const entries = await entriesOf(ids);
  const saved = await peek(ids[0]);
  const putBackTries = saved && (await removeTriesOf(saved));
  await forgetRecords(async () => ids);
  function putBack() {
    putBackTries?.();
    transact((records) => entries.forEach((entry) => put(records, entry))).catch(fail);
  }
  ask(`Deleted ${name} from this browser.`, { "Bring it back": putBack });
}

async function gather() {
  const summaries = await recent();
  /** @type {Entry[]} */
  const entries = [];
  for (const summary of summaries) {
    const { id, name } = summary;
    const hasNamesake = summaries.some((other) => other.name === name && other.id !== id);
    const saved = hasNamesake ? await peek(id) : undefined;
    // A student's own circuit and the sample before it are one piece of work.
    const text = saved?.lab?.ownCircuits ? "" : saved?.files.map((file) => file.text).join("");
    const content = saved && contentOf(saved);
    const entry = saved && entries.find((each) => each.name === name && each.text === text);
    entry?.ids.push(id);
    if (!entry) entries.push({ name, text, ids: [id], versions: [{ ...summary, content }] });
    else if (entry.versions.every((version) => version.content !== content))
      entry.versions.push({ ...summary, content });
  }
  return entries;
}

/** All that two records of one netlist can differ in. @param {Saved} saved */
const contentOf = ({ goal, options, arrangement, lab }) =>
  JSON.stringify([goal, options, arrangement?.layout.join(), lab ?? null]);

/** Quotes the line where a netlist parts from the most similar one of its name. @param {Entry} entry @param {Entry[]} entries */
function tellingLine({ name, text }, entries) {
  if (!text) return "";
  const partings = entries.flatMap((other) =>
    other.name === name && other.text && other.text !== text ? sharedLength(text, other.text) : [],
  );
  if (!partings.length) return "";
  const at = Math.max(...partings);
  const lines = text.slice(0, at).split("\n");
  const line = (lines.at(-1) + text.slice(at, at + MAX_QUOTED).split("\n")[0]).trim();
  if (!line)
    return at < text.length ? `line ${lines.length} is blank` : counted(lines.length - 1, "line");
  return `line ${lines.length}: ${line.slice(0, MAX_QUOTED)}${line.length > MAX_QUOTED ? "…" : ""}`;
}

/** How many characters two texts start with in common. @param {string} a @param {string} b */
function sharedLength(a, b) {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}
