// Files that go to the user.

/** Some browsers read a download's URL well after the click. */
const DOWNLOAD_GRACE_MS = 60_000;

/** @param {string} name @param {BlobPart} content @param {string} [type] */
export function download(name, content, type = "text/plain") {
  const url = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), DOWNLOAD_GRACE_MS);
}

/** What any system allows of some words in a file's name. @param {(string | undefined)[]} texts */
export const fileNameOf = (...texts) =>
  texts
    .join(" ")
    .match(/[\p{L}\p{M}\p{N}]+/gu)
    ?.join("-") ?? "lab";

/** A name such as "Lab 3.2" has none. @param {string} name */
export const withoutExtension = (name) => name.replace(/(?<=.)\.[a-z]\w*$/i, "");
