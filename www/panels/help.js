// Help: the keys, the terms and the guide. They are all in the page, so they need no network.

import { byId, fill, h } from "../lib/dom.js";
import { TERMS } from "./terms.js";

export function connectHelp() {
  const dialog = /** @type {HTMLDialogElement} */ (byId("help-dialog"));
  byId("help").addEventListener("click", () => dialog.showModal());
  byId("help").addEventListener("click", fillOnce, { once: true });

  // A link to a heading must leave the address alone, since that is the design's own link.
  dialog.addEventListener("click", (event) => {
    const link = event.target instanceof Element && event.target.closest("a[href^='#']");
    if (!link) return;
    event.preventDefault();
    const target = byId(link.getAttribute("href")?.slice(1) ?? "");
    target.closest("details")?.setAttribute("open", "");
    target.scrollIntoView();
  });
}

/** The long parts wait in a template until they are wanted. */
function fillOnce() {
  const terms = Object.entries(TERMS).sort(([a], [b]) => a.localeCompare(b));
  fill(
    byId("help-terms"),
    ...terms.map(([name, meaning]) => [h("dt", {}, name), h("dd", {}, meaning)]),
  );
  const manual = /** @type {HTMLTemplateElement} */ (byId("help-manual"));
  manual.replaceWith(manual.content);
}
