// On a narrow page the card stands over the layout, and can push it off the screen.

import { byId } from "../../lib/dom.js";

/**
 * Scrolls until the whole layout is on screen, but never past a part of the card that is to be read.
 * @param {Element | null | undefined} part
 */
export function showWithLayout(part) {
  if (!part) return;
  // A bar may lie over the bottom of the screen.
  const covered = parseFloat(getComputedStyle(document.documentElement).scrollPaddingBottom) || 0;
  const cutOff = byId("viewport").getBoundingClientRect().bottom + covered - innerHeight;
  scrollBy(0, Math.min(Math.ceil(Math.max(cutOff, 0)), part.getBoundingClientRect().top));
}
