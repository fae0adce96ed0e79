// The tabs under the canvas.

import { byId, h } from "../lib/dom.js";

/**
 * @typedef {object} Tab
 * @property {string} id
 * @property {string} label
 * @property {HTMLElement} content
 * @property {() => void} [onShow] Hidden tabs should do no work, and catch up here.
 */

export class Tabs {
  /** @type {(Tab & { button: HTMLElement, panel: HTMLElement })[]} */
  #tabs = [];
  /** The ids of those that hold results. @type {Set<string>} */
  #filled = new Set();
  /** The id of the tab on show. */
  current = "";
  /** Told whenever a tab is shown. */
  onShow = () => {};

  constructor() {
    byId("tabs").addEventListener("keydown", (event) => {
      const offered = this.#offered();
      const at = offered.findIndex((tab) => tab.id === this.current);
      const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
      const tab = to === undefined ? undefined : offered.at(to % offered.length);
      if (!tab) return;
      event.preventDefault();
      this.show(tab.id);
      tab.button.focus();
    });
  }

  /** @param {Tab} tab */
  add(tab) {
    const [buttonId, panelId] = [`tab-${tab.id}`, `panel-${tab.id}`];
    const onclick = () => this.show(tab.id);
    const button = h(
      "button",
      {
        type: "button",
        role: "tab",
        id: buttonId,
        "aria-controls": panelId,
        "aria-selected": "false",
        tabindex: -1,
        onclick,
      },
      tab.label,
    );
    const panel = h(
      "div",
      { role: "tabpanel", id: panelId, "aria-labelledby": buttonId, tabindex: 0, hidden: true },
      tab.content,
    );
    this.#tabs.push({ ...tab, button, panel });
    byId("tabs").append(button);
    byId("drawer").append(panel);
  }

  /** @param {string} [id] The first tab, if none is named. */
  show(id = this.#offered()[0].id) {
    this.current = id;
    for (const tab of this.#tabs) {
      tab.panel.hidden = tab.id !== id;
      tab.button.tabIndex = tab.id === id ? 0 : -1;
      tab.button.setAttribute("aria-selected", String(tab.id === id));
    }
    this.#markFilled();
    this.onShow();
    this.#tabs.find((tab) => tab.id === id)?.onShow?.();
  }

  /** Takes a tab out of reach, or brings it back. @param {string} id @param {boolean} isHidden */
  setHidden(id, isHidden) {
    for (const tab of this.#tabs) if (tab.id === id) tab.button.hidden = isHidden;
    if (isHidden && this.current === id) this.show();
  }

  #offered() {
    return this.#tabs.filter((tab) => !tab.button.hidden);
  }

  /** Results may need a taller pane, which the style sheets give. @param {string} id @param {boolean} isFilled */
  setFilled(id, isFilled) {
    if (isFilled) this.#filled.add(id);
    else this.#filled.delete(id);
    this.#markFilled();
  }

  /** A `:has()` on the body could tell this, but would restyle the whole page at each frame of a run. */
  #markFilled() {
    document.body.dataset.filledTab = this.#filled.has(this.current) ? this.current : "";
  }
}
