// The links to placemat.html. It is the one part that is too large to fetch in advance, so the page
// fetches it on a click, and can then say why if that fails.

import { download } from "../lib/files.js";

/** @import { App } from "../main.js" */

const NAME = "placemat.html";
const UNREACHABLE =
  "the offline copy has to come from this page's server, which did not send it. " +
  "Everything else here still works";

/** @param {App} app */
export function connectOfflineCopy({ notices }) {
  addEventListener("click", async (event) => {
    const link = event.target instanceof Element && event.target.closest(`a[href="${NAME}"]`);
    if (!link) return;
    event.preventDefault();
    // An open dialog would hide the notices.
    link.closest("dialog")?.close();
    const response = await fetch(NAME).catch(() => null);
    if (response?.ok) notices.confirm("Fetching the offline copy…");
    const page = (await response?.text().catch(() => "")) ?? "";
    // A server may answer with an error page, or a login form.
    if (page.includes(`id="asset:engine.wasm" type=`)) download(NAME, page, "text/html");
    else notices.fail(UNREACHABLE);
  });
}
