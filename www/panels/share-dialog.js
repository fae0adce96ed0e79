// The Share dialog: the link, the code that embeds it, and a QR code for a room to scan.

import { encode } from "uqr";
import { copyText } from "../lib/clipboard.js";
import { button, byId, fill, h, hint } from "../lib/dom.js";
import { isSingleFile } from "../lib/files.js";
import { number } from "../lib/format.js";
import { isOtherOnShow } from "../state/store.js";
import { MAX_LINK, addressOf } from "./address.js";
import { drawbackOf } from "./sharing.js";

/** @import { App } from "../main.js" */

/** What the largest QR code holds, with the least error correction. A link is all ASCII. */
const MAX_QR_LENGTH = 2953;
/** The white margin that scanners need, in modules. */
const QUIET_ZONE = 4;
const COPIED_MS = 2000;

/** @param {App} app */
export function connectShareDialog({ store, sharing, notices }) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("share-dialog"));

  /** @param {string} fragment */
  function show(fragment) {
    const { name } = store.state.source;
    const link = addressOf(fragment);
    const drawback = drawbackOf(link);
    const canOpen = link.length <= MAX_LINK;
    // A file on this disk can be neither embedded in a site nor opened on a phone.
    const isOnWeb = canOpen && !(isSingleFile && location.protocol === "file:");
    const hasCode = isOnWeb && link.length <= MAX_QR_LENGTH;
    const ways = [
      isOtherOnShow(store.state) &&
        way(
          "Another layout is on show",
          "What you share here holds your own. To share the other, press Keep it first.",
        ),
      way(
        "Link",
        drawback ? `It ${drawback}.` : "It holds the netlist, the options and the layout.",
        canOpen ? copyable("link", link) : [],
      ),
      isOnWeb &&
        way(
          "Embed code",
          "For a course page: the layout, its main figure and Place.",
          copyable("embed code", embedCode(addressOf(fragment, "?embed"), name)),
        ),
      way("Project file", "The same as the link, at any size.", [
        button("Save a project file", () => (dialog.close(), sharing.saveProject())),
      ]),
      isOnWeb &&
        !hasCode &&
        way(
          "QR code",
          `A QR code holds ${number(MAX_QR_LENGTH)} characters, which is too few for this link.`,
        ),
    ];
    byId("share-title").textContent = `Share ${name}`;
    fill(byId("share-ways"), hasCode && qrCode(link), h("div", {}, ways));
    dialog.showModal();
  }

  byId("share").addEventListener("click", () =>
    sharing.fragment().then(show, (error) => notices.fail(error)),
  );
  store.watch(["designId"], () => dialog.close());
}

/** @param {string} title @param {string} note @param {HTMLElement[]} controls */
const way = (title, note, controls = []) =>
  h("section", {}, h("h3", {}, title), hint(note), controls);

/** A box of text, and a button that copies it. @param {string} what @param {string} text */
function copyable(what, text) {
  const box = h("input", {
    type: "text",
    readonly: true,
    value: text,
    "aria-label": `The ${what}`,
  });
  box.addEventListener("focus", () => box.select());
  const copy = button("Copy", async () => {
    // Where the browser refuses, the text is left selected for Ctrl+C.
    if (!(await copyText(text))) return box.focus();
    copy.textContent = "Copied";
    notice.textContent = `Copied the ${what}.`;
    setTimeout(() => ([copy.textContent, notice.textContent] = ["Copy", ""]), COPIED_MS);
  });
  copy.ariaLabel = `Copy the ${what}`;
  const notice = h("span", { class: "visually-hidden", role: "status" });
  return [box, copy, notice];
}

/** @param {string} address @param {string} title */
function embedCode(address, title) {
  const escaped = (/** @type {string} */ text) =>
    text.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<iframe src="${escaped(address)}" width="640" height="480" title="${escaped(title)}"></iframe>`;
}

/** One pixel a module, and black on white in either theme, as scanners expect. @param {string} link */
function qrCode(link) {
  const { size, data } = encode(link, { ecc: "L", boostEcc: true, border: QUIET_ZONE });
  const canvas = h("canvas", { width: size, height: size, role: "img", "aria-label": "QR code" });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.fillStyle = "white";
  context.fillRect(0, 0, size, size);
  context.fillStyle = "black";
  for (const [y, modules] of data.entries()) {
    for (const [x, isDark] of modules.entries()) if (isDark) context.fillRect(x, y, 1, 1);
  }
  return h("figure", {}, canvas, h("figcaption", {}, "Scan to open this design on a phone."));
}
