// The one way to load a part of the site: the engine, its worker, an example, or a heavy part that
// is optional. scripts/bundle.js lists the parts in the page, as links to files or inline.

/** @typedef {(share: number) => void} OnProgress Takes a share, from 0 to 1. */

/** A server may answer with an error page or a login form, which is far shorter than the part. */
const MIN_SHARE_OF_SIZE = 0.5;

/** Whether this is placemat.html, which holds all its parts inline. */
export const isSingleFile =
  document.getElementById("asset:engine.wasm") instanceof HTMLScriptElement;

/** @param {string} name */
function assetElement(name) {
  const element = document.getElementById(`asset:${name}`);
  if (!element) throw new Error(`this site has no file named ${name}`);
  return element;
}

/**
 * What has been fetched is kept, since the server may go, or be given a new version.
 * @type {Map<HTMLLinkElement, Download>}
 */
const downloads = new Map();

/** @param {HTMLLinkElement} link */
function downloadOf(link) {
  const download = downloads.get(link) ?? new Download(link);
  downloads.set(link, download);
  return download;
}

/** @param {HTMLLinkElement} link */
const isOptional = (link) => "optional" in link.dataset;

/** One part's download, which all who want the part share. */
class Download {
  #link;
  #bytes;
  #share = 0;
  #stop = new AbortController();
  /** @type {Set<{ onProgress?: OnProgress }>} */
  #waiters = new Set();

  /** @param {HTMLLinkElement} link */
  constructor(link) {
    this.#link = link;
    this.#bytes = this.#fetch().catch((cause) => {
      this.#forget();
      const name = link.id.replace("asset:", "");
      throw new Error(`could not load ${name}; check the connection and reload`, { cause });
    });
    this.#bytes.catch(() => {});
  }

  /**
   * @param {AbortSignal} [signal] @param {OnProgress} [onProgress]
   * @returns {Promise<Uint8Array<ArrayBuffer>>}
   */
  wait(signal, onProgress) {
    return new Promise((resolve, reject) => {
      const waiter = { onProgress };
      const leave = () => {
        this.#waiters.delete(waiter);
        signal?.removeEventListener("abort", giveUp);
      };
      const giveUp = () => {
        leave();
        reject(signal?.reason);
        if (isOptional(this.#link) && !this.#waiters.size && this.#share < 1) this.#forget();
      };
      this.#waiters.add(waiter);
      signal?.addEventListener("abort", giveUp);
      this.#bytes.finally(leave).then(resolve, reject);
      onProgress?.(this.#share);
    });
  }

  /** The next call starts afresh. */
  #forget() {
    this.#stop.abort();
    if (downloads.get(this.#link) === this) downloads.delete(this.#link);
  }

  async #fetch() {
    const size = Number(this.#link.dataset.size);
    // A redirect must not lead to another site. A sandboxed frame has no origin to hold it to.
    const mode = origin === location.origin ? "same-origin" : "cors";
    const response = await fetch(this.#link.href, { mode, signal: this.#stop.signal });
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
    const reader = response.body.getReader();
    const chunks = [];
    let length = 0;
    for (let read; !(read = await reader.read()).done;) {
      chunks.push(read.value);
      length += read.value.length;
      if (length < size) this.#report(length / size);
    }
    if (length < MIN_SHARE_OF_SIZE * size) throw new Error("the server sent something else");
    const bytes = new Uint8Array(length);
    let at = 0;
    for (const chunk of chunks) {
      bytes.set(chunk, at);
      at += chunk.length;
    }
    this.#report(1);
    return bytes;
  }

  /** @param {number} share */
  #report(share) {
    this.#share = share;
    for (const { onProgress } of this.#waiters) onProgress?.(share);
  }
}

/** Fetches every part but the optional ones now, so that the page needs its server no more. */
export function keepAssets() {
  for (const link of document.querySelectorAll("link"))
    if (link.id.startsWith("asset:") && !isOptional(link)) downloadOf(link);
}

/**
 * A part's bytes, which every caller shares and none may change. A download that fails is tried
 * again at the next call. That of an optional part ends once all who wait for it have aborted.
 * @param {string} name @param {{ signal?: AbortSignal, onProgress?: OnProgress }} [how]
 */
export async function assetBytes(name, { signal, onProgress } = {}) {
  signal?.throwIfAborted();
  const element = assetElement(name);
  if (element instanceof HTMLLinkElement) return downloadOf(element).wait(signal, onProgress);
  const text = atob(element.textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  onProgress?.(1);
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
