// The site's own parts, and files that go to the user.

import { h } from "./dom.js";

/** Whether this is placemat.html, which holds all its parts inline. */
export const isSingleFile =
  document.getElementById("asset:engine.wasm") instanceof HTMLScriptElement;

/** @param {string} name The engine, its worker, or an example's file. */
function assetElement(name) {
  const element = document.getElementById(`asset:${name}`);
  if (!element) throw new Error(`this site has no file named ${name}`);
  return element;
}

/** What has been fetched is kept, since the server may go, or be given a new version. @type {Map<string, Promise<ArrayBuffer>>} */
const fetched = new Map();

/** A download that fails is tried again at the next call. @param {HTMLLinkElement} link */
function fetchOnce({ href }) {
  let coming = fetched.get(href);
  if (!coming) {
    coming = fetch(href).then((response) =>
      response.ok ? response.arrayBuffer() : Promise.reject(),
    );
    coming.catch(() => fetched.delete(href));
    fetched.set(href, coming);
  }
  return coming;
}

/** Fetches every part now, so that the page needs its server no more. */
export function keepAssets() {
  for (const link of document.querySelectorAll("link"))
    if (link.id.startsWith("asset:")) fetchOnce(link);
}

/** @param {string} name */
export async function assetBytes(name) {
  const element = assetElement(name);
  if (element instanceof HTMLLinkElement) {
    const buffer = await fetchOnce(element).catch(() => null);
    if (!buffer) throw new Error(`could not load ${name}; check the connection and reload`);
    return new Uint8Array(buffer);
  }
  const text = atob(element.textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/**
 * Addresses to try a script at. The copy in memory needs no server, but a host's own
 * Content-Security-Policy may allow only the file.
 * @param {string} name
 */
export async function scriptUrls(name) {
  const element = assetElement(name);
  const copy = URL.createObjectURL(new Blob([await assetBytes(name)], { type: "text/javascript" }));
  return element instanceof HTMLLinkElement ? [copy, element.href] : [copy];
}

/** Some browsers read a download's URL well after the click. */
const DOWNLOAD_GRACE_MS = 60_000;

/** @param {string} name @param {BlobPart} content @param {string} [type] */
export function download(name, content, type = "text/plain") {
  const url = URL.createObjectURL(new Blob([content], { type }));
  h("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), DOWNLOAD_GRACE_MS);
}

/** A name such as "Lab 3.2" has none. @param {string} name */
export const withoutExtension = (name) => name.replace(/(?<=.)\.[a-z]\w*$/i, "");
