/** @param {string} id That of an element that is always in the page. */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** Where an event began, even inside the editor's shadow root. @param {Event} event */
function originOf(event) {
  const [origin] = event.composedPath();
  return origin instanceof HTMLElement ? origin : null;
}

/** Whether an event comes from a box that takes typing, and has an undo of its own. @param {Event} event */
export const isInField = (event) =>
  Boolean(originOf(event)?.matches("textarea, [type=text], [type=number], [type=search]"));

/** @param {Event} event */
export const isInEditor = (event) => Boolean(originOf(event)?.isContentEditable);

export const isDialogOpen = () => Boolean(document.querySelector("dialog[open]"));

export const pixelsPerRem = () => parseFloat(getComputedStyle(document.documentElement).fontSize);

/** Scrolls as little as will show a part of the page, once it has been drawn. @param {string} selector */
export const reveal = (selector) =>
  requestAnimationFrame(() =>
    document.querySelector(selector)?.scrollIntoView({ block: "nearest" }),
  );
