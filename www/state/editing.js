// Changing the netlist's text: by typing, by pasting, and by dropping files on the page.

import { arrive, endArrival } from "./arrival.js";
import { circuit, isFaulty, settled } from "./derived.js";
import {
  beforeLastEdit,
  begin,
  change,
  design,
  isBlank,
  lastAction,
  ofText,
  stepBack,
  whileUnchanged,
} from "./design.js";
import { isExample } from "./examples.js";
import { isAnotherNetlist, isSameNetlist } from "./lineage.js";
import { ask, fail, tell } from "./notices.js";
import { open, preparedFiles } from "./opening.js";
import { engine, exportWorker } from "./workers.js";
import { goTo } from "./workspace.js";

/** @import { Design } from "./design.js" */

/** A longer file is shown by its beginning, and cannot be edited in the page. */
export const MAX_EDITED_LENGTH = 4_000_000;
const REPLACE = "Replace it with what I pasted";
const LINK = /^\S*#v\d+\.\S+$/;

/** @type {Promise<unknown>} */
let lastDrop = Promise.resolve();

/** Files wait for those that were dropped before them, which they may belong with. @param {File[] | Promise<File[]>} given */
export function openFiles(given) {
  // A failure to list them is reported when their turn comes.
  Promise.resolve(given).catch(() => {});
  const present = () => (isExample.value || isBlank(design.value) ? [] : design.value.files);
  lastDrop = lastDrop.then(() => arrive((signal) => preparedFiles(given, present(), signal)));
}

/** Text that is put in wins over a design that is still on its way. @param {string} action @param {Partial<Design>} parts */
const beginTyped = (action, parts) => endArrival(() => begin(action, { origin: "typed" }, parts));

/** @param {string} action @param {string} text */
function fillBlank(action, text) {
  const { name, goal, options } = design.value;
  const emptied = beforeLastEdit();
  // A netlist that is cut and pasted back is the same design.
  if (
    lastAction.value === "deletion" &&
    emptied &&
    isSameNetlist(emptied.files[0].text, text, true)
  )
    return change(action, { ...emptied, files: [{ ...emptied.files[0], text }] });
  beginTyped(action, { ...ofText(text, name), goal, options });
}

/**
 * @param {number} index That of the file. @param {string} text
 * @param {{ kept: number, pasted?: string }} edit How many characters it left alone, and what it pasted.
 */
export function editFile(index, text, { kept, pasted }) {
  const [old, wasExample, before] = [design.value, isExample.value, beforeLastEdit()];
  const action = pasted ? "paste" : "typing";
  const isWhole = old.files.length === 1;
  if (isBlank(old) && text.trim()) return fillBlank(action, text);
  const earlier = before?.lineage === old.lineage ? before.files[0].text : undefined;
  if (isWhole && !isBlank(old) && isAnotherNetlist({ earlier, old: old.files[0].text, text, kept }))
    return beginTyped(text.trim() ? action : "deletion", ofText(text));

  change(action, { files: old.files.with(index, { ...old.files[index], text }) });
  if (pasted && (kept || !isWhole)) offerIfWhole(pasted, old, wasExample).catch(fail);
}

/** @param {Design} design @param {string} text */
const isPartOf = ({ files }, text) => files.some((file) => file.text.includes(text.trim()));

/** @param {string} text */
function replaceWith(text) {
  const wasExample = isExample.value;
  const [first, ...others] = design.value.files;
  const isNewVersion = !wasExample && !others.length && isSameNetlist(first.text, text, true);
  if (isBlank(design.value)) fillBlank("paste", text);
  else if (isNewVersion) change("paste", { files: [{ ...first, text }] });
  else beginTyped("paste", ofText(text));
  goTo("design");
  if (wasExample) tell("Your netlist has replaced the example.");
}

/**
 * A whole netlist that was pasted into another was most likely meant to replace it.
 * @param {string} pasted @param {Design} old The design before the paste. @param {boolean} wasExample
 */
async function offerIfWhole(pasted, old, wasExample) {
  const [signal, source] = [whileUnchanged(), ofText(pasted).files];
  const { circuit: alone } = await exportWorker.borrow(
    async (load) => (await load({ source })).netlist.describe(),
    signal,
  );
  await settled(signal);
  const isOneMoreGate =
    alone?.names.length === 1 && !isFaulty.value && circuit.value?.names.length !== 1;
  if (!alone || isOneMoreGate) return;
  function replace() {
    if (lastAction.value === "paste") stepBack();
    else change("paste", { files: old.files });
    replaceWith(pasted);
  }
  if (wasExample && !isPartOf(old, pasted)) replace();
  else
    ask(`You pasted a whole netlist into ${old.name}.`, {
      [REPLACE]: replace,
    });
}

/**
 * Takes a paste as a design of its own, where that is clearly what it is for.
 * @param {string} text @returns {boolean} Whether it did.
 */
export function takePaste(text) {
  const trimmed = text.trim();
  // A single line, or some of its own, is pasted into an example to try a change.
  const isForExample = () => !trimmed.includes("\n") || isPartOf(design.value, trimmed);
  if (LINK.test(trimmed))
    open((signal) => engine.call((it) => it.readLink(trimmed.replace(/.*#/, "")), signal));
  else if (text.length > MAX_EDITED_LENGTH || (isExample.value && !isForExample()))
    replaceWith(text);
  else return false;
  return true;
}

/** A paste that is aimed at no text: on the canvas, or with nothing in focus. @param {string} text */
export function pasteAnywhere(text) {
  if (!text.trim()) return tell("There is no text on the clipboard.");
  if (takePaste(text)) return;
  if (isExample.value || isBlank(design.value)) return replaceWith(text);
  ask(
    `Replace ${design.value.name} with what you pasted? It stays under Open, among your recent designs.`,
    { [REPLACE]: () => replaceWith(text) },
  );
}
