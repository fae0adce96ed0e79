// Getting a design in: from files, a link or an empty editor.

import { listed } from "../lib/format.js";
import { adopt, arrangementOf, baselineBefore } from "./arranging.js";
import { arrive } from "./arrival.js";
import { isFaulty, read, spec } from "./derived.js";
import { NO_DESIGN, UNNAMED, begin, change, design, isBlank, ofText } from "./design.js";
import { isSameNetlist } from "./lineage.js";
import { ask, tell } from "./notices.js";
import { engine } from "./workers.js";
import { goTo } from "./workspace.js";

/** @import { FlatDesign, NetlistFile, RawFile } from "#bindings" */
/** @import { Arrangement, Design, Lineage } from "./design.js" */

/** @typedef {FlatDesign & { lineage?: Lineage, arrangement?: Arrangement | null, locks?: string[] }} Opening */

/** A folder may hold several designs, and so this many times the limit on one. */
const MAX_DESIGNS_AT_ONCE = 4;

/** @param {Pick<Design, "files">} design */
const wholeText = ({ files }) => files.map(({ text }) => text).join("\n");

/**
 * Gives the function that puts a design on screen. One that brings no options starts from the
 * defaults, unless it is a new version of the present netlist.
 * @param {Opening} opening
 */
export async function prepared(opening) {
  const { name, files, layout, locks = [], lab = null, lineage = { origin: "opened" } } = opening;
  const circuit = layout && (await read(files)).circuit;
  return () => {
    const old = design.value;
    const isNewVersion = () =>
      [name, UNNAMED].includes(old.name) &&
      isSameNetlist(wholeText(old), wholeText(opening), false);
    const kept = !opening.goal && (isBlank(old) || isNewVersion()) ? old : NO_DESIGN;
    const { goal = kept.goal, options = kept.options } = opening;
    const story = { files, goal };
    const arrangement = circuit
      ? arrangementOf(circuit, layout, story)
      : opening.arrangement && { ...opening.arrangement, story };
    begin("opening", lineage, {
      name,
      files,
      goal,
      options,
      locks,
      lab,
      arrangement: arrangement ?? null,
    });
    if (old !== NO_DESIGN) goTo("design");
  };
}

/** If it fails to come, the present design stays. @param {(signal: AbortSignal) => Promise<Opening>} load */
export const open = (load) => arrive(async (signal) => prepared(await load(signal)));

export const openBlank = () => open(async () => ({ ...ofText(""), goal: {}, options: {} }));

/** Refuses a file past the limit before reading it. @param {File} file @returns {Promise<RawFile>} */
export async function readFile(file) {
  const { fileBytes } = await engine.call((it) => it.catalogue());
  if (file.size > fileBytes)
    throw new Error(`${file.name} is past the limit of ${fileBytes >> 20} MB`);
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Error(`${file.name} could not be read; it may be a folder`);
  });
  return { name: file.name, bytes: new Uint8Array(bytes) };
}

/** @param {File[]} files */
async function readFiles(files) {
  const limit = MAX_DESIGNS_AT_ONCE * (await engine.call((it) => it.catalogue())).fileBytes;
  if (files.length > 1 && files.reduce((sum, { size }) => sum + size, 0) > limit)
    throw new Error(`those files come to more than ${limit >> 20} MB; choose one design's files`);
  return Promise.all(files.map(readFile));
}

/**
 * Files may be a design, several designs, more files of the present one, or a layout of it.
 * @param {File[] | Promise<File[]>} given @param {NetlistFile[]} present Those that they may join.
 * @param {AbortSignal} signal @returns {Promise<() => unknown>}
 */
export async function preparedFiles(given, present, signal) {
  const raw = await readFiles(await given);
  const { designs, leftOut, isAddition } = await engine.call(
    (it) => it.openFiles(raw, present),
    signal,
  );
  if (designs.length > 1) return () => askWhich(designs);
  const [found] = designs;
  if (isAddition) return () => takeFiles(found.files, raw);

  const row = raw.length === 1 && !found.goal ? await layoutRow(raw[0], found, signal) : undefined;
  const layout = row?.layout;
  if (layout)
    return () => {
      adopt("opening", layout, { before: baselineBefore("this file") });
      const how = row.isRounded ? ", rounded" : "";
      ask(`Opened ${row.file} as a layout of this design${how}. Undo takes it back.`, {
        "Open it as a netlist": () => open(async () => found),
      });
    };
  const show = await prepared(found);
  return () => {
    show();
    const hasLayout = leftOut.some((name) => /\.pl$/i.test(name));
    const advice = hasLayout ? " To see a layout, open it by itself, or under Marking." : "";
    if (leftOut.length) ask(`Left out ${listed(leftOut)}, as no part of ${found.name}.${advice}`);
  };
}

/** @param {FlatDesign[]} designs */
function askWhich(designs) {
  /** @param {FlatDesign} found */
  const opener = (found) => () =>
    open(async () => ({ ...found, name: found.name.replace(/.*\//, "") }));
  const answers = Object.fromEntries(designs.map((found) => [found.name, opener(found)]));
  ask(`Those files hold ${designs.length} designs. Which do you want?`, answers);
}

/**
 * The checker's row for a lone file that is no netlist, if it places every gate of the design on
 * screen. A faulty version of the netlist may seem to, but it has lines that the checker must pass over.
 * @param {RawFile} file @param {FlatDesign} asNetlist @param {AbortSignal} signal
 */
async function layoutRow(file, asNetlist, signal) {
  const problem = spec.value;
  if (!problem || isFaulty.value || (await read(asNetlist.files)).circuit) return undefined;
  const [row] = (await engine.evaluate(problem, (it) => it.check([file]), signal)).rows;
  const isWhole = row && !row.missing.length && !row.diagnostics.length;
  return isWhole && problem === spec.value ? row : undefined;
}

/** A design that still has its first file's name follows that. @param {string} action @param {NetlistFile[]} files */
function changeFiles(action, files) {
  const { name, files: old } = design.value;
  change(action, { files, name: name === old[0].name ? files[0].name : name });
}

/** @param {NetlistFile[]} files @param {{ name: string }[]} added */
function takeFiles(files, added) {
  changeFiles("added file", files);
  goTo("design");
  tell(`Added ${listed(added.map(({ name }) => name))} to this design.`);
}

/** Adds files to the design whatever they hold, in place of any of their names. @param {Promise<File[]>} given */
export const addFiles = (given) =>
  arrive(async (signal) => {
    const raw = await readFiles(await given);
    const added = await engine.call((it) => it.decodeFiles(raw), signal);
    const isKept = (/** @type {NetlistFile} */ old) =>
      old.text.trim() && added.every(({ name }) => name !== old.name);
    return () => takeFiles([...design.value.files.filter(isKept), ...added], added);
  });

/** @param {NetlistFile} file One of several. */
export const removeFile = (file) =>
  changeFiles(
    "removal of a file",
    design.value.files.filter((other) => other !== file),
  );
