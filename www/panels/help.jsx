// Help, whose text is in index.html. It is all in the page, so it needs no network.

import { render } from "preact";
import { isSingleFile } from "../lib/assets.js";
import { byId } from "../lib/dom.js";
import { TERMS } from "../ui/terms.jsx";
import { saveOfflineCopy } from "./exports.js";

const dialog = /** @type {HTMLDialogElement} */ (byId("help-dialog"));

export function showHelp() {
  // The long parts wait in a template until they are wanted.
  const manual = document.getElementById("help-manual");
  if (manual instanceof HTMLTemplateElement) {
    manual.replaceWith(manual.content);
    const terms = Object.entries(TERMS).sort(([a], [b]) => a.localeCompare(b));
    render(
      terms.map(([name, meaning]) => [<dt>{name}</dt>, <dd>{meaning}</dd>]),
      byId("help-terms"),
    );
    byId("offline-offer").hidden = isSingleFile;
    dialog.addEventListener("click", followLink);
  }
  dialog.showModal();
}

/** A link to a heading must leave the address alone, since that is the design's own link. @param {Event} event */
function followLink(event) {
  const href =
    event.target instanceof Element &&
    event.target.closest("a:not([target])")?.getAttribute("href");
  if (!href) return;
  event.preventDefault();
  if (!href.startsWith("#")) {
    dialog.close();
    saveOfflineCopy();
    return;
  }
  const heading = byId(href.slice(1));
  heading.closest("details")?.setAttribute("open", "");
  heading.scrollIntoView();
}
