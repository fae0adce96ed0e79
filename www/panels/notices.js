// Messages over the page, and what only screen readers hear.

import { button, byId, h } from "../lib/dom.js";
import { explained } from "../lib/format.js";

/** @import { Store } from "../state/store.js" */

const BRIEF_MS = 3000;

export class Notices {
  /** A notice is about the netlist on screen, and goes with it. @param {Store} store */
  constructor(store) {
    let last = store.state;
    store.watch(["designId", "source"], (state) => {
      const hasGone = state.designId !== last.designId || state.source.text !== last.source.text;
      // What was said while there was no netlist is about the one that has now come.
      if (hasGone && last.source.text) this.#clear(":not(.lasting)");
      if (hasGone) this.announce("");
      last = state;
    });
  }

  /** Says that something worked, and goes away. @param {string} text */
  confirm(text) {
    const notice = this.#show("brief", text);
    setTimeout(() => notice.remove(), BRIEF_MS);
  }

  /** Stays until it is answered or dismissed. @param {string} text @param {Record<string, () => unknown>} [actions] */
  ask(text, actions) {
    return this.#show("question", text, actions);
  }

  /** As `ask`, but about the browser, so it outlasts the design. @param {string} text @param {Record<string, () => unknown>} [actions] */
  warn(text, actions) {
    return this.#show("lasting", text, actions);
  }

  /** @param {unknown} error */
  fail(error) {
    this.#show("failure", explained(error));
  }

  clearFailures() {
    this.#clear(".failure");
  }

  /** @param {string} selector */
  #clear(selector) {
    for (const notice of byId("notices").querySelectorAll(`.notice${selector}`)) notice.remove();
  }

  /** @param {string} text */
  announce(text) {
    byId("announcer").textContent = text;
  }

  /** @param {string} kind @param {string} text @param {Record<string, () => unknown>} actions */
  #show(kind, text, actions = {}) {
    const list = byId("notices");
    for (const old of list.children) if (old.firstChild?.textContent === text) old.remove();
    const choices = Object.entries(kind === "brief" ? {} : { ...actions, Dismiss: () => {} });
    /** @type {HTMLElement} */
    const notice = h(
      "div",
      { class: `notice ${kind}`, role: kind === "brief" ? "status" : "alert" },
      h("p", {}, text),
      choices.map(([label, act]) =>
        button(label, () => (notice.remove(), act()), label === "Dismiss" ? "quiet" : undefined),
      ),
    );
    list.append(notice);
    return notice;
  }
}
