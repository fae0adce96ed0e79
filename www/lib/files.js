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

/** @param {string} name */
export async function assetBytes(name) {
  const element = assetElement(name);
  if (element instanceof HTMLLinkElement) {
    const response = await fetch(element.href).catch(() => null);
    if (!response?.ok) throw new Error(`could not load ${name}; check the connection and reload`);
    return new Uint8Array(await response.arrayBuffer());
  }
  const text = atob(element.textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** @param {string} name */
export async function scriptUrl(name) {
  const element = assetElement(name);
  if (element instanceof HTMLLinkElement) return element.href;
  return URL.createObjectURL(new Blob([await assetBytes(name)], { type: "text/javascript" }));
}

/** Some browsers read a download's URL well after the click. */
const DOWNLOAD_GRACE_MS = 60_000;

/** @param {string} name @param {BlobPart} content @param {string} [type] */
export function download(name, content, type = "text/plain") {
  const url = URL.createObjectURL(new Blob([content], { type }));
  h("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), DOWNLOAD_GRACE_MS);
}

/** @param {string} name */
export const withoutExtension = (name) => name.replace(/(?<=.)\.[^.]*$/, "");
