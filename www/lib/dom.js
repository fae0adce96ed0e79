// Building and finding elements. Text always goes in as text, never as markup.

/** @typedef {Node | string | null | undefined | false} Child */

/**
 * Makes an element. An attribute such as `onclick` is a listener; `false` or `null` leaves one out.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} attributes
 * @param {(Child | Child[])[]} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value === true) element.setAttribute(name, "");
    else if (value !== false && value != null) element.setAttribute(name, String(value));
  }
  fill(element, ...children);
  return element;
}

/**
 * Replaces an element's children.
 * @param {Element} element
 * @param {(Child | Child[])[]} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat().flatMap((child) => child || []));
}

/** @param {string} id An id from index.html. */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const buttonById = (id) => /** @type {HTMLButtonElement} */ (byId(id));

/** @param {string} id */
export const inputById = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @param {string} label @param {() => unknown} onclick @param {string} [className] */
export const button = (label, onclick, className) =>
  h("button", { type: "button", class: className, onclick }, label);

/** A line of quiet text. @param {Child[]} children */
export const hint = (...children) => h("p", { class: "hint" }, children);

/** A patch of colour. The page's security policy allows no style attribute. @param {string} colour */
export function swatch(colour, shape = "") {
  const element = h("i", { class: shape });
  element.style.background = colour;
  return element;
}

/**
 * @param {string} caption For screen readers.
 * @param {string[]} headings
 * @param {HTMLElement[]} rows
 * @param {HTMLElement} [footer]
 */
export function table(caption, headings, rows, footer) {
  const heads = headings.map((text) => (text ? h("th", { scope: "col" }, text) : h("td")));
  return h(
    "table",
    { "aria-label": caption },
    h("thead", {}, h("tr", {}, heads)),
    h("tbody", {}, rows),
    footer && h("tfoot", {}, footer),
  );
}

/** A table row whose first cell is its heading. @param {(Child | Child[])[]} cells */
export const row = (...cells) =>
  h(
    "tr",
    {},
    cells.map((cell, index) => (index ? h("td", {}, cell) : h("th", { scope: "row" }, cell))),
  );

/**
 * A table row that is clicked as a whole. Its heading is a button, so that the keyboard reaches it.
 * @param {() => unknown} onclick @param {string} heading @param {(Child | Child[])[]} cells
 */
export function linkRow(onclick, heading, ...cells) {
  const line = row(h("button", { type: "button", class: "link" }, heading), ...cells);
  line.addEventListener("click", onclick);
  return line;
}

/** Whether an event comes from somewhere that takes typing. @param {Event} event */
export function isTyping(event) {
  const [target] = event.composedPath();
  if (!(target instanceof HTMLElement)) return false;
  return (
    target.isContentEditable ||
    target.matches("textarea, [type=text], [type=number], [type=search]")
  );
}
