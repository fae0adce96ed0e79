// The keys and the paste that work anywhere in the page, unless a dialog is in front of it.

import { byId, isDialogOpen, isInEditor, isInField } from "../lib/dom.js";
import { isEmbedded } from "../lib/navigation.js";
import { openFiles, pasteAnywhere } from "../state/editing.js";
import { addHandIns, undoEdit } from "../state/marking.js";
import { redo, undo } from "../state/moves.js";
import { place } from "../state/run.js";
import { deselect, pinned, selection, tracedPath } from "../state/view.js";
import { currentPlace, goTo, present } from "../state/workspace.js";
import { pastedFiles } from "../ui/files.jsx";

export function startShortcuts() {
  addEventListener("keydown", onKeyDown, { capture: true });
  // A menu that takes Escape does so first.
  addEventListener(
    "keydown",
    (event) => event.key === "Escape" && isForPage(event) && leaveOneThing(),
  );
  addEventListener("paste", onPaste);
  // The editor's context menu, and a phone's gestures, have an Undo too.
  addEventListener("beforeinput", (event) => {
    const action = { historyUndo: undo, historyRedo: redo }[event.inputType];
    if (action && isInEditor(event)) {
      event.preventDefault();
      action();
    }
  });
}

/** @param {Event} event */
const isForPage = (event) =>
  !event.defaultPrevented && !isDialogOpen() && !isInField(event) && !isInEditor(event);

function leaveOneThing() {
  if (selection.value.length || pinned.value || tracedPath.value) return deselect();
  present(false);
  goTo("design");
}

/** @param {KeyboardEvent} event */
function onKeyDown(event) {
  const action = isDialogOpen() ? undefined : actionFor(event);
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  action();
}

/** @param {KeyboardEvent} event @returns {(() => unknown) | undefined} */
function actionFor(event) {
  const { shiftKey, target } = event;
  const [key, isCommand] = [event.key?.toLowerCase(), event.ctrlKey || event.metaKey];
  if (isCommand && key === "enter")
    return () => {
      // A number that is still being typed takes effect when its box is left.
      if (target instanceof HTMLInputElement) target.blur();
      place({ improve: shiftKey });
    };
  if (isInField(event)) return undefined;
  if (isCommand && currentPlace.value === "marking")
    return key === "z" && !shiftKey ? undoEdit : undefined;
  if (isCommand) return { z: shiftKey ? redo : undo, y: redo }[key];
  return key === "/" && !isInEditor(event) ? () => byId("find").focus() : undefined;
}

/** @param {ClipboardEvent} event */
function onPaste(event) {
  if (isEmbedded || !isForPage(event) || !event.clipboardData) return;
  const { files } = event.clipboardData;
  const text = event.clipboardData.getData("text/plain");
  if (currentPlace.value === "marking") addHandIns(pastedFiles(event));
  else if (files.length && !text) openFiles([...files]);
  else pasteAnywhere(text);
}
