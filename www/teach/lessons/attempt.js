// A student's attempt at a lesson's goal. It keeps their own layout while another is on screen.

import { number } from "../../lib/format.js";
import { isStart, startOf } from "./course.js";

/** @import { FlatLayout, LayoutFigures } from "#bindings" */
/** @import { App } from "../../main.js" */
/** @import { State } from "../../state/store.js" */
/** @import { Standing } from "../card.js" */
/** @import { FigureName, Lesson } from "./course.js" */
/** @import { SetAside } from "./record.js" */

const START = "the start";
/** A layout's figures hold every objective under every net rule, so these leave the goal on. */
const HARMLESS_OPTIONS = ["objective", "nets"];

/** @param {LayoutFigures} figures @param {FigureName | "area"} name */
export function figureOf({ area, delay = NaN, wireLengths }, name) {
  return { area, timing: delay, wire: wireLengths.source, ...wireLengths }[name];
}

export class Attempt {
  #app;
  #lesson;
  #text;
  /** Where layouts came from: an algorithm, the start, or "" for the student. @type {WeakMap<FlatLayout, string>} */
  #origins = new WeakMap();
  /** That of the layout on screen. */
  #origin = "";
  /** @type {{ layout: FlatLayout, figures: LayoutFigures } | undefined} */
  #own;

  /** @param {App} app @param {Lesson} lesson @param {string} text Its netlist as it was set. */
  constructor(app, lesson, text) {
    this.#app = app;
    this.#lesson = lesson;
    this.#text = text.trim();
  }

  /** Whether the netlist and the rules are still the lesson's. */
  get isAsSet() {
    const { source, goal } = this.#app.store.state;
    const isChanged = Object.entries(goal).some(
      ([option, value]) => value != null && value !== false && !HARMLESS_OPTIONS.includes(option),
    );
    return !isChanged && source.text.trim() === this.#text;
  }

  get isOwnOnScreen() {
    return !this.#origin && this.#app.store.state.status !== "running";
  }

  get isMet() {
    const { objective, under } = this.#lesson;
    const figures = this.#own?.figures;
    return Boolean(figures && !figures.violationCount && figureOf(figures, objective) < under);
  }

  /** Takes note of the layout on screen, whose figures have just come. @param {State} state */
  follow({ layout, figures, lastRun, options, catalogue, isPlaced }) {
    if (!layout || !figures || !isPlaced || !this.isAsSet) return;
    const algorithm = options.algorithm ?? catalogue?.defaults.algorithm;
    // To move a gate of an algorithm's layout does not make the layout one's own.
    const inherited = this.#origin === START ? "" : this.#origin;
    this.#origin =
      this.#origins.get(layout) ?? ((lastRun?.layout === layout && algorithm) || inherited);
    this.#origins.set(layout, this.#origin);
    if (!this.#origin) this.#own = { layout, figures };
  }

  get ownLayout() {
    return this.#own && [...this.#own.layout];
  }

  /** The student's layout, while another stands in its place. @returns {SetAside | null} */
  get setAside() {
    const layout = this.#origin && this.ownLayout;
    return layout ? { layout, by: this.#origin } : null;
  }

  /** After a reload, which brings back only the layout that was on screen. @param {SetAside} setAside */
  async recover({ layout: numbers, by }) {
    const { store, engine } = this.#app;
    const { spec, layout: onScreen } = store.state;
    if (!spec || !onScreen || !this.isAsSet || numbers?.length !== onScreen.length) return;
    const layout = Float64Array.from(numbers);
    const figures = await engine.evaluate(spec, (it) => it.measure(layout)).catch(() => null);
    if (!figures) return;
    this.#own = { layout, figures };
    this.#origins.set(layout, "").set(onScreen, String(by));
  }

  showOwn() {
    return this.#show(this.#own?.layout);
  }

  showStart() {
    if (isStart(this.#lesson, this.#own?.layout)) return this.showOwn();
    const start = startOf(this.#lesson);
    this.#origins.set(start, START);
    return this.#show(start);
  }

  /** @param {number[][]} corners A layout that a page describes. */
  showExample(corners) {
    const layout = startOf({ start: corners });
    this.#origins.set(layout, "the lesson");
    return this.#show(layout);
  }

  /** @param {FlatLayout | undefined} layout */
  async #show(layout) {
    const { store, design, viewport } = this.#app;
    if (!layout || layout === store.state.layout || !this.isAsSet) return;
    await design.commit(layout, { before: null });
    viewport.fit();
  }

  /** @returns {Standing | undefined} */
  get standing() {
    const { figures, status, goal } = this.#app.store.state;
    const { objective } = this.#lesson;
    if (!this.isAsSet) {
      const remark = "The netlist or its rules have been changed. Restart puts them back.";
      return { tone: "plain", verdict: "Off", remark };
    }
    if (!this.#own) return undefined;
    const value = (/** @type {LayoutFigures} */ of) => number(figureOf(of, objective));
    const isLegal = !this.#own.figures.violationCount;
    const rule = objective === "wire" && goal.nets && goal.nets !== "source";
    const own = isLegal
      ? `You have ${value(this.#own.figures)}${rule ? " by the source rule" : ""}.`
      : `Your ${this.isOwnOnScreen ? "marked " : ""}gates overlap or are out of place.`;
    const other = figures && this.#origin && status !== "running";
    const remark = other ? `${own} On screen: ${value(figures)}, from ${this.#origin}.` : own;
    if (!isLegal) return { tone: "worse", verdict: "Not legal", remark };
    if (this.isMet) return { tone: "better", verdict: "Goal met", remark };
    return { tone: "plain", verdict: "Not yet", remark };
  }
}
