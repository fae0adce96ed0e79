// The card beside the layout, in which a lesson or a teacher's lab is shown. See styles/card.css.

import { byId, fill, h } from "../lib/dom.js";

/** @import { App } from "../main.js" */
/** @import { PaneName } from "../panels/panes.js" */

/**
 * Where the student stands, such as "Not yet" and "You have 24."
 * @typedef {{ tone: "plain" | "better" | "worse", verdict: string, remark: string }} Standing
 */

export class Card {
  /** The card on show. There is room for one. @type {Card | null} */
  static #shown = null;

  body = h("div", { class: "card-body" });
  buttons = h("div", { class: "card-buttons" });
  #caption = h("p", { class: "card-caption" });
  #title;
  #goal;
  #section;
  #panes;

  /**
   * @param {App} app
   * @param {string} name The ids `NAME-card`, `NAME-title` and `NAME-goal` are made from it.
   * @param {() => void} [onClose] Told when the user has closed the card. Without it there is no Close.
   */
  constructor({ panes }, name, onClose) {
    this.#panes = panes;
    this.#title = h("h2", { id: `${name}-title` });
    this.#goal = h("p", { id: `${name}-goal`, class: "card-goal", role: "status", hidden: true });
    const onclick = () => (this.hide(), onClose?.());
    const label = `Close the ${name}`;
    const close = h("button", { type: "button", class: "quiet", "aria-label": label, onclick });
    close.append("Close");
    this.#section = h(
      "section",
      { id: `${name}-card`, class: "card", "aria-labelledby": this.#title.id, hidden: true },
      h("div", { class: "card-head" }, this.#caption, this.#title, onClose && close),
      this.#goal,
      this.body,
      this.buttons,
    );
    byId("cards").append(this.#section);
  }

  get isShown() {
    return Card.#shown === this;
  }

  /**
   * Shows the card, in place of any other.
   * @param {{ caption: string, title: string, fold?: PaneName[] }} heading
   *   The caption is a small line over the title. The panes to fold give way until the card goes.
   */
  show({ caption, title, fold = ["netlist"] }) {
    this.#caption.textContent = caption;
    this.#title.textContent = title;
    if (this.isShown) return;
    Card.#shown?.hide();
    Card.#shown = this;
    this.#section.hidden = false;
    document.body.classList.add("has-card");
    this.#panes.fold(fold);
  }

  hide() {
    if (!this.isShown) return;
    // The keyboard's focus must not be left on a button that has gone.
    if (this.#section.contains(document.activeElement))
      byId("canvas").focus({ preventScroll: true });
    Card.#shown = null;
    this.#section.hidden = true;
    document.body.classList.remove("has-card");
    this.#panes.unfold();
  }

  /** Brings the start of the body into view, in the card and on a page that scrolls. */
  scrollToTop() {
    this.body.scrollTop = 0;
    if (this.#section.getBoundingClientRect().top < 0) this.#section.scrollIntoView();
  }

  /** Brings what has been added to a long body into view. */
  scrollToEnd() {
    this.body.scrollTop = this.body.scrollHeight;
  }

  /**
   * @param {string} goal With none, the line is hidden. @param {Standing} [standing]
   * @param {boolean} [isOtherOnShow] Whether the layout on screen is not the one that it is about.
   */
  showGoal(goal, standing, isOtherOnShow) {
    const parts = [
      h("b", {}, goal),
      ...(standing
        ? [
            " ",
            isOtherOnShow && h("small", {}, "Your own layout, not the one on show: "),
            h("b", { class: `badge ${standing.tone}` }, standing.verdict),
            ` ${standing.remark}`,
          ]
        : []),
    ];
    this.#goal.hidden = !goal;
    // A screen reader would read the line out again, though it is the same.
    if (h("p", {}, parts).textContent !== this.#goal.textContent) fill(this.#goal, parts);
  }
}
