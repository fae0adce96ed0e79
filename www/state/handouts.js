// Netlists that a link names by their addresses, with ?src.

import { listed } from "../lib/format.js";
import { noteOpenedByAddress } from "./address.js";
import { arrive } from "./arrival.js";
import { UNNAMED } from "./design.js";
import { showingProgress } from "./fetching.js";
import { ask } from "./notices.js";
import { maxFileBytes, preparedFiles } from "./opening.js";

const LOGIN_STATUSES = [401, 403];
/** Some servers call any file HTML, so the start of the file must agree. */
const WEB_PAGE = /^\s*<[!?a-z]/i;
const SNIFFED_BYTES = 256;

/**
 * Another site is told of the visit only after a click that names it.
 * @param {string[]} addresses @param {AbortSignal} signal
 */
export async function preparedHandouts(addresses, signal) {
  const isSound = (/** @type {string} */ address) =>
    URL.canParse(address, location.href) &&
    /^https?:$/.test(new URL(address, location.href).protocol);
  if (!addresses.every(isSound))
    throw new Error("the src of a link must be an http or https address");
  const urls = addresses.map((address) => new URL(address, location.href));
  /** @param {AbortSignal} signal */
  const prepare = (signal) => preparedFiles(fetchAll(urls, signal), [], signal);
  const others = new Set(
    urls.filter((url) => url.origin !== location.origin).map((url) => url.host),
  );
  if (!others.size) return prepare(signal);
  const fetchThem = async () => (await arrive(prepare)) && noteOpenedByAddress();
  return () =>
    ask(`This link names a netlist on another site: ${urls.join(", ")}`, {
      [`Fetch from ${[...others].join(" and ")}`]: fetchThem,
    });
}

/** @param {URL} url */
const nameOf = (url) => url.pathname.split("/").at(-1) || UNNAMED;

/** @param {URL[]} urls @param {AbortSignal} signal */
const fetchAll = (urls, signal) =>
  showingProgress(listed(urls.map(nameOf)), (onProgress) => {
    const shares = urls.map(() => 0);
    /** @param {number} index @param {number} share */
    function report(index, share) {
      shares[index] = share;
      onProgress(shares.reduce((sum, each) => sum + each) / urls.length);
    }
    return Promise.all(
      urls.map((url, index) => fetchFile(url, signal, (share) => report(index, share))),
    );
  });

/** @param {URL} url @param {AbortSignal} signal @param {(share: number) => void} onProgress */
async function fetchFile(url, signal, onProgress) {
  const fileBytes = await maxFileBytes();
  const isOwn = url.origin === location.origin;
  // A redirect must not lead to a site that the user has not been asked about. Cookies go only to
  // the page's own, where a handout may be behind a course's login.
  const scope = /** @type {RequestInit} */ (
    isOwn
      ? { mode: "same-origin", credentials: "same-origin" }
      : { redirect: "error", credentials: "omit" }
  );
  const response = await fetch(url, { ...scope, signal }).catch(() => {
    throw new Error(
      `could not fetch ${url}. It may be down, ${isOwn ? "or redirect to another site, such as a login" : "redirect elsewhere, or not let other sites read it"}`,
    );
  });
  if (LOGIN_STATUSES.includes(response.status))
    throw new Error(
      `could not fetch ${url}: the server answered ${response.status}. You may need to log in first`,
    );
  if (!response.ok || !response.body)
    throw new Error(`could not fetch ${url}: the server answered ${response.status}`);

  const chunks = [];
  const reader = response.body.getReader();
  const length = Number(response.headers.get("content-length"));
  const next = () =>
    reader.read().catch(() => {
      throw new Error(
        `the connection was cut while ${url} was on its way. Reload the page to try again`,
      );
    });
  for (let size = 0, read; !(read = await next()).done;) {
    size += read.value.length;
    if (Math.max(size, length) > fileBytes)
      throw new Error(`${url} is past the limit of ${fileBytes >> 20} MB`);
    chunks.push(read.value);
    if (size < length) onProgress(size / length);
  }
  const file = new File(chunks, nameOf(url));
  const isHtml = response.headers.get("content-type")?.includes("html");
  if (isHtml && WEB_PAGE.test(await file.slice(0, SNIFFED_BYTES).text()))
    throw new Error(`${url} leads to a web page, not a netlist. You may need to log in first`);
  return file;
}
