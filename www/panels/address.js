// The address bar. Once there is a layout it holds its link, and never that of another design.
//
// A browser lists every address that a page sets in its history, even one that replaces another.
// So a run's result is put there at once, but changes by hand wait until the address may be wanted.

import { byId } from "../lib/dom.js";

/** @import { Store } from "../state/store.js" */

/** Firefox opens no link that is longer. */
export const MAX_LINK = 1_000_000;
/** Browsers limit how often the address may change. */
const SOON_MS = 300;
/** A longer pause ends a spell of moves. A phone's own Share gives no warning, so it cannot be long. */
const AT_REST_MS = 15_000;

/** This page's address, with a design's link in it. @param {string} fragment @param {string} [query] */
export const addressOf = (fragment, query = "") =>
  location.href.replace(/[?#].*/, "") + query + (fragment && `#${fragment}`);

export class AddressBar {
  #store;
  /** Set while the address is behind the design. @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  /** The state that the address was last set from. */
  #written;

  /** @param {Store} store */
  constructor(store) {
    this.#store = store;
    this.#written = store.state;
    // The address that the page was opened by stays until the design that it names has changed.
    const blank = store.state.source;
    let arrived = blank;
    store.watch(["link", "source"], ({ link, source, goal, options, lab }) => {
      if (arrived === blank) arrived = source;
      if (!link && source === arrived) return;
      const old = this.#written;
      const isOnlyMoved =
        source === old.source && goal === old.goal && options === old.options && lab === old.lab;
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#update(), link && isOnlyMoved ? AT_REST_MS : SOON_MS);
      if (link) this.#offerInFull();
    });
    store.watch(["status"], ({ status }) => status === "done" && this.#update());

    // On the way to the address bar, or to the browser's menu, the pointer or the focus leaves.
    addEventListener("blur", () => this.catchUp());
    document.addEventListener("visibilitychange", () => this.catchUp());
    document.documentElement.addEventListener("mouseleave", () => this.catchUp());

    const unembedded = location.href.replace(/(?<=[?&])embed(=[^&#]*)?&?/, "");
    byId("open-full").setAttribute("href", unembedded);
  }

  catchUp() {
    if (this.#timer !== undefined) this.#update();
  }

  get #fragment() {
    const { link } = this.#store.state;
    return link.length <= MAX_LINK ? link : "";
  }

  #update() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#written = this.#store.state;
    const query = document.body.classList.contains("embed") ? "?embed" : "";
    const address = addressOf(this.#fragment, query);
    // A large design's address takes the browser tens of milliseconds to set.
    if (address !== location.href) history.replaceState(history.state, "", address);
    this.#offerInFull();
  }

  #offerInFull() {
    if (document.body.classList.contains("embed"))
      byId("open-full").setAttribute("href", addressOf(this.#fragment));
  }
}
