// What the page opens with: a saved design, a link, an example, a handout, or a first visit's show.

import { UNNAMED } from "./store.js";
import { noteStart, takeDropped } from "./unfinished.js";

/** @import { App } from "../main.js" */

/** Long enough to see what placing is. */
const FIRST_VISIT_SECONDS = 3;

/** @param {App} app */
export async function openFirstDesign(app) {
  const { autosave, design, notices, store } = app;
  const dropped = autosave && takeDropped();
  /** @type {(() => void) | undefined} */
  let noteEnd;
  store.watch(["status"], ({ status }) => {
    noteEnd?.();
    noteEnd = status === "running" ? noteStart("run") : undefined;
  });

  await openWanted(app);
  // A first visit's show starts again by itself.
  if (!dropped || store.state.status === "running") return;
  await design.upToDate();
  const notice = notices.ask(
    `The reload dropped the ${dropped} that was under way. You can start it again.`,
  );
  store.watch(["status"], ({ status }) => status === "running" && notice.remove());
}

/** @param {App} app */
async function openWanted(app) {
  const { design, autosave, examples, runs, store } = app;
  const query = new URLSearchParams(location.search);
  const [fragment, example, handouts] = [
    location.hash.slice(1),
    query.get("example"),
    query.getAll("src"),
  ];
  addEventListener(
    "hashchange",
    () => location.hash.length > 1 && openLink(app, location.hash.slice(1)),
  );

  const reloaded = await autosave?.beforeReload();
  if (!design.isUntouched) return;
  if (reloaded) return void design.open(reloaded);
  if (handouts.length && !fragment) return openHandouts(app, handouts);
  if (fragment) return void openLink(app, fragment);
  if (example !== null) return void examples.open(example);

  const saved = await autosave?.latest();
  if (!design.isUntouched) return;
  if (saved) return void design.open(saved);
  examples.open(examples.first);
  if (store.state.status === "idle") runs.place({ minSeconds: FIRST_VISIT_SECONDS });
}

/** @param {App} app @param {string} fragment */
const openLink = ({ design, engine }, fragment) =>
  design.open(engine.call((it) => it.readLink(fragment)));

/** Safari 17 has no `URL.parse`. @param {string} address */
function parsedUrl(address) {
  try {
    return new URL(address, location.href);
  } catch {
    return null;
  }
}

/** Another site is told of the visit only after a click that names it. @param {App} app @param {string[]} addresses */
function openHandouts(app, addresses) {
  const { design } = app;
  const urls = addresses.map((address) => parsedUrl(address));
  if (!urls.every((url) => url !== null) || urls.some((url) => !/^https?:$/.test(url.protocol))) {
    return design.fail(new Error("the src of a link must be an http or https address"));
  }
  const open = () => design.open(design.readFiles(urls.map((url) => fetchFile(app, url))));
  const others = [
    ...new Set(urls.filter((url) => url.origin !== location.origin).map((url) => url.host)),
  ];
  if (!others.length) return void open();
  app.notices.ask(`This link names a netlist on another site: ${urls.join(", ")}`, {
    [`Fetch from ${others.join(" and ")}`]: open,
  });
}

/** @param {App} app @param {URL} url */
async function fetchFile({ engine }, url) {
  const { fileBytes } = await engine.call((it) => it.catalogue());
  const stop = new AbortController();
  const isOwn = url.origin === location.origin;
  // A redirect must not lead to a site that the user has not been asked about. Cookies go only to
  // the page's own, where a handout may be behind a course's login.
  const scope = /** @type {RequestInit} */ (
    isOwn
      ? { mode: "same-origin", credentials: "same-origin" }
      : { redirect: "error", credentials: "omit" }
  );
  const response = await fetch(url, { ...scope, signal: stop.signal }).catch(() => {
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
    if (Math.max(size, Number(response.headers.get("content-length"))) > fileBytes) {
      stop.abort();
      throw new Error(`${url} is past the limit of ${fileBytes >> 20} MB`);
    }
    chunks.push(read.value);
  }
  const name = url.pathname.split("/").at(-1) || UNNAMED;
  return { name, bytes: new Uint8Array(await new Blob(chunks).arrayBuffer()) };
}
