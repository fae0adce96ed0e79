// Getting a design in: New, Open, and dropping files.

import { byId, inputById } from "../lib/dom.js";
import { droppedFiles } from "../lib/dropped.js";
import { UNNAMED } from "../state/store.js";

/** @import { App } from "../main.js" */

const BOOKSHELF_FILE = /\.(aux|nodes|nets?|pl|scl|blocks?|hardblocks)$/i;
const MAX_FILES_NAMED = 5;

/** Refuses a file past the limit before reading it. @param {App} app @param {File} file */
export async function readFile({ engine }, file) {
  const { fileBytes } = await engine.call((it) => it.catalogue());
  if (file.size > fileBytes)
    throw new Error(`${file.name} is past the limit of ${fileBytes >> 20} MB`);
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Error(`${file.name} could not be read; it may be a folder`);
  });
  return { name: file.name, bytes: new Uint8Array(bytes) };
}

/** @param {HTMLInputElement} input @param {(files: File[]) => unknown} take */
export function onFilesChosen(input, take) {
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])];
    // Otherwise choosing the same file again, once it is mended, would do nothing.
    input.value = "";
    if (files.length) take(files);
  });
}

/**
 * @param {HTMLElement} zone
 * @param {(transfer: DataTransfer) => unknown} take Called during the drop, while its files can be had.
 */
export function onFilesDropped(zone, take) {
  zone.dataset.dropZone = "";
  /** @param {DragEvent} event */
  const listener = (event) => {
    const isOurs =
      event.target instanceof Element && event.target.closest("[data-drop-zone]") === zone;
    const isOffered = isOurs && Boolean(event.dataTransfer?.types.includes("Files"));
    zone.classList.toggle("dropping", isOffered && event.type === "dragover");
    if (!isOffered) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "drop" && event.dataTransfer?.files.length) take(event.dataTransfer);
  };
  // Capturing gets in before the editor, which would insert the file's text.
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"]))
    zone.addEventListener(type, listener, true);
}

/** A Bookshelf design's folder often holds notes and programs too. @param {File[]} files */
function withoutStrays(files) {
  const bookshelf = files.filter(({ name }) => BOOKSHELF_FILE.test(name));
  return bookshelf.length > 1 ? bookshelf : files;
}

/** @param {string} aux @param {string[]} names The files that it does not name. */
function leftOutNotice(aux, names) {
  const more = names.length - MAX_FILES_NAMED;
  const listed = names.slice(0, MAX_FILES_NAMED).join(", ") + (more > 0 ? ` and ${more} more` : "");
  const hasLayout = names.some((name) => /\.pl$/i.test(name));
  const advice = hasLayout ? " To see a layout, open it by itself, or in the Check tab." : "";
  return `Left out ${listed}, which ${aux} does not name.${advice}`;
}

/**
 * The checker's row for a lone file, if that places every gate of the design on screen. A faulty
 * version of the netlist may seem to, but it has lines that the checker must pass over.
 * @param {App} app @param {File[]} files
 */
async function layoutRow(app, files) {
  const { spec, isFaulty } = app.store.state;
  if (files.length > 1 || !spec || isFaulty) return;
  const file = await readFile(app, files[0]);
  const [row] = (await app.engine.evaluate(spec, (it) => it.check([file]))).rows;
  const isWhole = row?.layout && !row.missing.length && !row.diagnostics.length;
  return isWhole && spec === app.store.state.spec ? row : undefined;
}

/** @param {App} app */
export function connectOpening(app) {
  const { design, editor, notices } = app;
  /** @param {File[] | Promise<File[]>} files */
  const read = async (files) => design.readFiles((await files).map((file) => readFile(app, file)));
  /** @param {File[] | Promise<File[]>} files */
  const open = async (files) => {
    const reading = read(files);
    /** @type {import("#bindings").CheckRow | undefined} */
    let row;
    const asLayout = async () => (row = await layoutRow(app, await files))?.layout;
    if (!(await design.open(reading, asLayout))) return;
    const { source, leftOut } = await reading;
    if (row) {
      app.viewport.fit();
      const how = row.isRounded ? ", rounded" : "";
      notices.ask(`Opened ${row.file} as a layout of this design${how}. Undo takes it back.`, {
        "Open it as a netlist": () => design.open(reading),
      });
    }
    if (leftOut?.length) notices.ask(leftOutNotice(source.name, leftOut));
  };
  byId("open").addEventListener("click", () => byId("open-files").click());
  onFilesChosen(inputById("open-files"), open);
  onFilesDropped(document.body, (transfer) => open(droppedFiles(transfer, withoutStrays)));

  byId("new").addEventListener("click", async () => {
    await design.open({ source: { name: UNNAMED, text: "" } });
    editor.focus();
  });
}
