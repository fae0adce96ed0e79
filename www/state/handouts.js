// Netlists that a link names by their addresses, with ?src.

import { noteOpenedByAddress } from "./address.js";
import { arrive } from "./arrival.js";
import { UNNAMED } from "./design.js";
import { ask } from "./notices.js";
import { maxFileBytes, preparedFiles } from "./opening.js";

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
  const prepare = (signal) =>
    preparedFiles(Promise.all(urls.map((url) => fetchFile(url, signal))), [], signal);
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

/** @param {URL} url @param {AbortSignal} signal */
async function fetchFile(url, signal) {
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
  if (!response.ok || !response.body)
    throw new Error(`could not fetch ${url}: the server answered ${response.status}`);
  if (response.redirected && response.headers.get("content-type")?.startsWith("text/html"))
    throw new Error(`${url} leads to a web page, not a netlist. You may need to log in first`);

  const chunks = [];
  const reader = response.body.getReader();
  for (let size = 0, read; !(read = await reader.read()).done;) {
    size += read.value.length;
    if (Math.max(size, Number(response.headers.get("content-length"))) > fileBytes)
      throw new Error(`${url} is past the limit of ${fileBytes >> 20} MB`);
    chunks.push(read.value);
  }
  return new File(chunks, url.pathname.split("/").at(-1) || UNNAMED);
}
