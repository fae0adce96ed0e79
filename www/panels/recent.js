// The Recent menu.
//
// Each visit saves to a record of its own, so one design may have many. They are gathered here
// into one entry. That changes only what is listed: nothing is deleted.

import { byId, h, hint } from "../lib/dom.js";
import { counted } from "../lib/format.js";
import { TIME_UNKNOWN } from "../state/autosave.js";
import { connectMenu, menuItem } from "./menu.js";

/** @import { App } from "../main.js" */
/** @import { Autosave, Saved, Summary } from "../state/autosave.js" */

/**
 * The records of one name and one netlist.
 * @typedef {object} Entry
 * @property {string} name
 * @property {string} [text] It is read only where the name is not enough to tell entries apart.
 * @property {(Summary & { content?: string })[]} versions The newest first, and no two the same.
 */

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
const EXACTLY_WHEN = new Intl.DateTimeFormat(undefined, {
  dateStyle: "medium",
  timeStyle: "medium",
});
const MAX_QUOTED = 32;

/** @param {Summary} summary */
export const when = ({ savedAt }, format = WHEN) =>
  savedAt === TIME_UNKNOWN ? "Date unknown" : format.format(savedAt);

/** @param {App} app */
export function connectRecent({ design, autosave }) {
  if (!autosave) return;
  /** @param {Summary} summary */
  const opener = (summary) => () => design.open(autosave.load(summary.id));

  /** @param {Entry} entry @param {number} _index @param {Entry[]} entries */
  function items(entry, _index, entries) {
    const [newest, ...earlier] = entry.versions;
    const note = [when(newest), tellingLine(entry, entries)].filter(Boolean).join(" · ");
    return [
      menuItem(entry.name, note, opener(newest)),
      earlier.length > 0 &&
        h(
          "details",
          {},
          h("summary", {}, counted(earlier.length, "earlier version")),
          earlier.map((version) => menuItem(when(version, EXACTLY_WHEN), "", opener(version))),
        ),
    ];
  }

  connectMenu(byId("recent"), async () => {
    const entries = await gather(autosave).catch(() => []);
    return entries.length
      ? entries.flatMap(items)
      : [hint("Designs that you work on are kept here.")];
  });
}

/** @param {Autosave} autosave */
async function gather(autosave) {
  const summaries = await autosave.recent();
  /** @type {Entry[]} */
  const entries = [];
  for (const summary of summaries) {
    const { id, name } = summary;
    const hasNamesake = summaries.some((other) => other.name === name && other.id !== id);
    const saved = hasNamesake ? await autosave.peek(id) : undefined;
    const [text, content] = [saved?.source.text, saved && contentOf(saved)];
    const entry = saved && entries.find((each) => each.name === name && each.text === text);
    if (!entry) entries.push({ name, text, versions: [{ ...summary, content }] });
    else if (entry.versions.every((version) => version.content !== content))
      entry.versions.push({ ...summary, content });
  }
  return entries;
}

/** All that two records of one netlist can differ in. @param {Saved} saved */
const contentOf = ({ goal, options, arrangement, lab }) =>
  JSON.stringify([goal, options, arrangement?.layout.join(), lab]);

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
