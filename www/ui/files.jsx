// Taking files from the user: by a chooser, or by a drop.

import { useState } from "preact/hooks";
import { chosenFiles, droppedFiles } from "../lib/dropped.js";

/** @typedef {(files: Promise<File[]>) => unknown} Take */

/** A hidden input. `choose` opens it. @param {{ id: string, label: string, take: Take, isFolder?: boolean }} props */
export function Chooser({ id, label, take, isFolder }) {
  /** @param {HTMLInputElement} input */
  function onChange(input) {
    const files = [...(input.files ?? [])];
    // Otherwise choosing the same file again, once it is mended, would do nothing.
    input.value = "";
    if (files.length) take(chosenFiles(files));
  }
  const kind = isFolder ? { webkitdirectory: true } : { multiple: true };
  return (
    <input
      type="file"
      id={id}
      aria-label={label}
      hidden
      {...kind}
      onChange={(event) => onChange(event.currentTarget)}
    />
  );
}

/** Takes a paste as files. Text comes as a file with no name. @param {ClipboardEvent} event */
export function pastedFiles(event) {
  event.preventDefault();
  const text = event.clipboardData?.getData("text/plain");
  return text ? [new File([text], "")] : [...(event.clipboardData?.files ?? [])];
}

/** @param {string} id That of a `Chooser`. */
export const choose = (id) => document.getElementById(id)?.click();

/** The props that make an element take dropped files. @param {Take} take */
export function useDrops(take) {
  const [isOver, setOver] = useState(false);
  /** @param {DragEvent} event */
  function listener(event) {
    const { dataTransfer, type } = event;
    if (!dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    setOver(type === "dragover");
    if (type === "drop" && dataTransfer.files.length) take(droppedFiles(dataTransfer));
  }
  // Capturing gets in before the editor, which would insert the file's text.
  return {
    "data-dropping": isOver || undefined,
    onDragOverCapture: listener,
    onDragLeaveCapture: listener,
    onDropCapture: listener,
  };
}
