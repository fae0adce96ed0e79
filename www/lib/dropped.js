// The files of a drop or of a chosen folder, each named by its path.

import { number } from "./format.js";

/** @typedef {{ path: string, file: File }} Located */

/** Dot files, and what macOS and Windows leave in folders and archives. */
const HIDDEN = /\/(\.|(__MACOSX|Thumbs\.db|desktop\.ini)(\/|$))/;
/** More than any class hands in: the wrong folder has been dropped. */
const MAX_FILES = 5000;

/**
 * Every file of a drop, however deep in its folders. It must be called during the drop's event,
 * after which the browser empties the transfer.
 * @param {DataTransfer} transfer
 */
export async function droppedFiles(transfer) {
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
    const inside = await entriesOf(/** @type {FileSystemDirectoryEntry} */ (entry));
    // A student who handed in nothing has an empty folder.
    if (!inside.length) found.push({ path: `${entry.fullPath.slice(1)}/`, file: new File([], "") });
    for (const inner of inside) await walk(inner);
  }
  for (const { entry, file } of tops) {
    if (entry?.isDirectory) await walk(entry);
    else if (file) found.push({ path: file.name, file });
  }
  return namedByPath(found);
}

/** @param {File[]} files Those of a file input, which may be a folder's. */
export const chosenFiles = async (files) =>
  namedByPath(files.map((file) => ({ path: file.webkitRelativePath || file.name, file })));

/** Names files by their paths, such as class/alice/layout.txt. @param {Located[]} found */
function namedByPath(found) {
  const shown = found.filter(({ path }) => !path.includes("/") || !HIDDEN.test(path));
  if (shown.every(({ path }) => path.endsWith("/"))) throw new Error("that folder has no files");
  if (shown.length > MAX_FILES) throw new Error(`that is more than ${number(MAX_FILES)} files`);
  return shown.map(({ path, file }) => new File([file], path));
}

/** Leaves out empty folders, and from each name any one folder that holds them all. @param {File[]} given */
export function withinTopFolder(given) {
  const files = given.filter(({ name }) => !name.endsWith("/"));
  const top = `${files[0]?.name.split("/")[0]}/`;
  const start = files.every(({ name }) => name.startsWith(top)) ? top.length : 0;
  return files.map((file) => new File([file], file.name.slice(start)));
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
