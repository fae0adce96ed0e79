// The files of a drop, with those inside any folder that is dropped.

import { number } from "./format.js";

/** @typedef {{ path: string, file: File }} Located */

/** Dot files, and what macOS and Windows leave in folders and archives. */
const HIDDEN = /\/(\.|(__MACOSX|Thumbs\.db|desktop\.ini)(\/|$))/;
/** More than any class hands in: the wrong folder has been dropped. */
const MAX_FILES = 5000;

/**
 * It must be called during the drop's event, after which the browser empties the transfer.
 * @param {DataTransfer} transfer
 * @param {(files: File[]) => File[]} choose Picks from the files of a folder.
 */
export async function droppedFiles(transfer, choose) {
  const items = [...transfer.items].filter((item) => item.kind === "file");
  const found = items.map(async (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (!entry?.isDirectory) return file ?? [];
    const chosen = choose(await filesIn(/** @type {FileSystemDirectoryEntry} */ (entry)));
    if (!chosen.length) throw new Error(`the folder ${entry.name} has no files of its own`);
    return chosen;
  });
  return (await Promise.all(found)).flat();
}

/** A folder's own files. @param {FileSystemDirectoryEntry} folder */
async function filesIn(folder) {
  const files = (await entriesOf(folder)).filter((entry) => entry.isFile);
  return Promise.all(files.map((entry) => fileOf(/** @type {FileSystemFileEntry} */ (entry))));
}

/**
 * Every file of a drop, however deep in its folders. It too must be called during the drop's event.
 * @param {DataTransfer} transfer
 */
export async function droppedTree(transfer) {
  const items = [...transfer.items].filter((item) => item.kind === "file");
  const tops = items.map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  /** @type {Located[]} */
  const found = [];
  /** @param {FileSystemEntry} entry */
  async function walk(entry) {
    if (found.length > MAX_FILES) return;
    if (entry.isFile) {
      const file = await fileOf(/** @type {FileSystemFileEntry} */ (entry));
      return void found.push({ path: entry.fullPath.slice(1), file });
    }
    for (const inner of await entriesOf(/** @type {FileSystemDirectoryEntry} */ (entry)))
      await walk(inner);
  }
  for (const { entry, file } of tops) {
    if (entry?.isDirectory) await walk(entry);
    else if (file) found.push({ path: file.name, file });
  }
  return namedByPath(found);
}

/**
 * Names files by their paths, such as alice/layout.txt, less any one folder that holds them all.
 * @param {Located[]} found
 */
export function namedByPath(found) {
  const shown = found.filter(({ path }) => !path.includes("/") || !HIDDEN.test(path));
  if (!shown.length) throw new Error("that folder has no files");
  if (shown.length > MAX_FILES) throw new Error(`that is more than ${number(MAX_FILES)} files`);
  const top = `${shown[0].path.split("/")[0]}/`;
  const start = shown.every(({ path }) => path.startsWith(top)) ? top.length : 0;
  return shown.map(({ path, file }) => new File([file], path.slice(start)));
}

/** What a folder holds, by name, without hidden things. @param {FileSystemDirectoryEntry} folder */
async function entriesOf(folder) {
  const reader = folder.createReader();
  /** @returns {Promise<FileSystemEntry[]>} */
  const nextBatch = () => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  const entries = [];
  for (let batch; (batch = await nextBatch()).length;) entries.push(...batch);
  return entries
    .filter((entry) => !HIDDEN.test(`/${entry.name}`))
    .sort((a, b) => a.name.localeCompare(b.name));
}

/** @param {FileSystemFileEntry} entry @returns {Promise<File>} */
const fileOf = (entry) => new Promise((resolve, reject) => entry.file(resolve, reject));
