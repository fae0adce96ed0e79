// A button that opens a list of buttons or switches.

import { fill, h } from "../lib/dom.js";

/** @import { Child } from "../lib/dom.js" */

const EDGE = 8;
const REACHABLE = "summary, :is(a, :enabled):not(details:not([open]) *)";

/**
 * @param {HTMLElement} opener
 * @param {() => Child[] | Promise<Child[]>} contents Asked for each time the menu opens.
 */
export function connectMenu(opener, contents) {
  const list = h("div", { class: "menu-list", id: `${opener.id}-menu`, hidden: true });
  const menu = /** @type {HTMLElement} */ (opener.parentElement);
  menu.append(list);
  opener.setAttribute("aria-controls", list.id);

  /** @param {boolean} isOpen */
  function show(isOpen) {
    if (!isOpen && list.contains(document.activeElement)) opener.focus();
    list.hidden = !isOpen;
    opener.setAttribute("aria-expanded", String(isOpen));
    if (!isOpen) return;
    const room = document.documentElement.clientWidth - EDGE - menu.getBoundingClientRect().left;
    list.style.left = `${Math.min(0, room - list.offsetWidth)}px`;
  }
  show(false);

  opener.addEventListener("click", async () => {
    if (list.hidden) fill(list, await contents());
    show(Boolean(list.hidden));
  });
  list.addEventListener("click", ({ target }) => {
    if (target instanceof Element && target.closest("button, a")) show(false);
  });
  menu.addEventListener("keydown", (event) => {
    if (event.key === "Escape") return show(false);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || list.hidden) return;
    event.preventDefault();
    const items = /** @type {HTMLElement[]} */ ([...list.querySelectorAll(REACHABLE)]);
    const at = items.findIndex((item) => item === document.activeElement);
    items.at((at < 0 && step < 0 ? -1 : at + step) % items.length)?.focus();
  });
  for (const type of ["pointerdown", "focusin"]) {
    addEventListener(
      type,
      (event) => list.hidden || event.composedPath().includes(menu) || show(false),
      true,
    );
  }
}

/** @param {string} label @param {string} note @param {() => unknown} onclick @param {boolean} [disabled] */
export const menuItem = (label, note, onclick, disabled = false) =>
  h(
    "button",
    { type: "button", onclick, disabled },
    h("span", {}, label),
    note && h("small", {}, note),
  );

/** @param {string} text */
export const menuHeading = (text) => h("p", { class: "menu-heading" }, text);
