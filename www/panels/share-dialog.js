// The Share dialog: the link, the code that embeds it, a QR code for a room to scan, and the lab.

import { encode } from "uqr";
import { copyText } from "../lib/clipboard.js";
import { button, byId, fill, h, hint } from "../lib/dom.js";
import { isSingleFile } from "../lib/files.js";
import { number } from "../lib/format.js";
import { isByHand, isOtherOnShow } from "../state/store.js";
import { MAX_LINK, addressOf } from "./address.js";
import { labForm } from "./lab-form.js";
import { drawbackOf } from "./sharing.js";

/** @import { App } from "../main.js" */

/** What the largest QR code holds, with the least error correction. A link is all ASCII. */
const MAX_QR_LENGTH = 2953;
/** The white margin that scanners need, in modules. */
const QUIET_ZONE = 4;
const COPIED_MS = 2000;

/** @param {App} app */
export function connectShareDialog(app) {
  const { store, design, engine, exportWorker, sharing, notices } = app;
  const dialog = /** @type {HTMLDialogElement} */ (byId("share-dialog"));

  async function show() {
    const fragment = await sharing.fragment();
    const { source, lab } = store.state;
    const { name } = source;
    const link = addressOf(fragment);
    const handout =
      lab && addressOf(await engine.call((it) => it.writeLink({ ...lab.handedOut, lab })));
    const start =
      lab &&
      (await exportWorker.evaluate(lab.handedOut, (it) =>
        it.checkDesign({ ...lab.handedOut, lab }),
      ));
    const contents = lab
      ? "the lab, and the layout as it is now"
      : "the netlist, the options and the layout";
    const drawback = drawbackOf(link);
    const canOpen = link.length <= MAX_LINK;
    // A file on this disk can be neither embedded in a site nor opened on a phone.
    const isOnWeb = canOpen && !(isSingleFile && location.protocol === "file:");
    const hasCode = isOnWeb && link.length <= MAX_QR_LENGTH;
    // A teacher who projects the code must know that it has a solution in it.
    const scanned = handout && handout !== link ? "the lab, with your work so far," : "this design";
    const ways = [
      start?.rows[0].goalMet &&
        h(
          "section",
          { role: "alert" },
          h("h3", { class: "doubtful" }, "The lab's start already meets its goal"),
          hint(
            "Students would pass without a move. Press Edit, and lower the goal value or choose another start.",
          ),
        ),
      isOtherOnShow(store.state) &&
        way(
          "Another layout is on show",
          "What you share here holds your own. To share the other, press Keep it first.",
        ),
      way(
        "Link",
        drawback ? `It ${drawback}.` : `It holds ${contents}.`,
        canOpen ? copyable("link", link) : [],
      ),
      isOnWeb &&
        way(
          "Embed code",
          `For a course page: the layout${isByHand(store.state) ? " and its main figure" : ", its main figure and Place"}.`,
          copyable("embed code", embedCode(addressOf(fragment, "?embed"), name)),
        ),
      way("Project file", "The same as the link, at any size.", [
        button("Save a project file", () => (dialog.close(), sharing.saveProject())),
      ]),
      handout ? labWay(handout, handout === link) : newLabWay(),
      isOnWeb &&
        !hasCode &&
        way(
          "QR code",
          `A QR code holds ${number(MAX_QR_LENGTH)} characters, which is too few for this link.`,
        ),
    ];
    byId("share-title").textContent = `Share ${name}`;
    fill(byId("share-ways"), hasCode && qrCode(link, scanned), h("div", {}, ways));
    if (dialog.open) byId("edit-lab").focus();
    else dialog.showModal();
  }

  const open = () => show().catch((error) => (dialog.close(), notices.fail(error)));

  /** @param {string} label */
  function formButton(label) {
    const { isFaulty, status, lab } = store.state;
    const onclick = () => {
      byId("share-title").textContent = lab ? "Edit the lab" : "Make a lab";
      fill(byId("share-ways"), labForm(app, open));
      byId("share-ways").querySelector("input")?.focus();
    };
    const disabled = isFaulty || status === "running";
    return h("button", { type: "button", id: "edit-lab", onclick, disabled }, label);
  }

  const newLabWay = () =>
    way("Lab", "For teachers: add a title, instructions and a goal, and mark what comes back.", [
      formButton("Make a lab"),
    ]);

  /** @param {string} handout The link to the lab as it was set. @param {boolean} isUntouched */
  function labWay(handout, isUntouched) {
    const canOpen = handout.length <= MAX_LINK;
    const preview = () => window.open(handout, "_blank", "noopener");
    const note = isUntouched
      ? "It is ready to hand out, by the link or the project file."
      : "The design has been worked on since. This link holds the lab as it was set, to hand out.";
    return way("Lab", canOpen || isUntouched ? note : "Press Restart before you hand it out.", [
      ...(canOpen && !isUntouched ? copyable("link to hand out", handout) : []),
      h(
        "div",
        { class: "buttons" },
        canOpen && button("Preview as a student", preview),
        formButton("Edit"),
        button("Remove", removeLab, "quiet"),
      ),
    ]);
  }

  function removeLab() {
    const { lab } = store.state;
    dialog.close();
    design.setLab(null);
    notices.ask("Removed the lab from this design.", { "Bring it back": () => design.setLab(lab) });
  }

  byId("share").addEventListener("click", open);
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

/** One pixel a module, and black on white in either theme, as scanners expect. @param {string} link @param {string} what */
function qrCode(link, what) {
  const { size, data } = encode(link, { ecc: "L", boostEcc: true, border: QUIET_ZONE });
  const canvas = h("canvas", { width: size, height: size, role: "img", "aria-label": "QR code" });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.fillStyle = "white";
  context.fillRect(0, 0, size, size);
  context.fillStyle = "black";
  for (const [y, modules] of data.entries()) {
    for (const [x, isDark] of modules.entries()) if (isDark) context.fillRect(x, y, 1, 1);
  }
  return h("figure", {}, canvas, h("figcaption", {}, `Scan to open ${what} on a phone.`));
}
