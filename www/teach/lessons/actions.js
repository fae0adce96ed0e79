// What a lesson's buttons do to the page.

import { byId } from "../../lib/dom.js";
import { startOf } from "./course.js";

/** @import { AnimationFrame, Options } from "#bindings" */
/** @import { App } from "../../main.js" */
/** @import { Action, Lesson } from "./course.js" */

/** Long enough to see what an algorithm does to a few gates. */
const WATCHING_SECONDS = 2.5;

export class Actions {
  #app;
  /** The action whose run is under way. @type {Action | null} */
  #running = null;
  /** That run's last frame. @type {AnimationFrame | undefined} */
  #frame;
  /** The phases that it has left behind. @type {Set<string>} */
  #ended = new Set();
  /** Told when it has got as far as its action says. */
  #onDone = () => {};
  #hasOpenedTab = false;
  /** Whether the next frame is the one that a lesson's Step asked for. */
  #isStepDue = false;
  /** Counts presses, so that one that is overtaken gives up. */
  #presses = 0;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    const { runs } = app;
    runs.on("frame", (frame) => this.#follow(frame));
    runs.on("end", (result) => {
      const action = this.#running;
      this.#running = null;
      holdStepNotes(false);
      if (action && result && !result.wasStopped && !action.through) this.#onDone();
    });
  }

  /** Drops any run, and goes back to a lesson's own options, or to those of an action. @param {Partial<Action>} [action] */
  async reset({ goal = {}, place = {} } = {}) {
    const { store, design, panes } = this.#app;
    this.#presses++;
    this.#running = null;
    if (store.state.status === "running") store.set({ status: "done", progress: null });
    store.set({ view: null });
    if (this.#hasOpenedTab) panes.fold(["drawer"]);
    this.#hasOpenedTab = false;
    const { objective, nets } = store.state.goal;
    if (objective !== goal.objective || nets !== goal.nets)
      design.setGoal({ objective: goal.objective, nets: goal.nets });
    if (!isSame(store.state.options, place))
      design.setOptions({ ...unset(store.state.options), ...place });
    await design.upToDate();
  }

  /** @param {Lesson} lesson @param {Action} action @param {() => void} onDone */
  async perform(lesson, action, onDone) {
    const { runs, store } = this.#app;
    const { place, isStep, through, experiment } = action;
    const goesOn = this.#goesOn(action);
    if (!goesOn) {
      const resetting = this.reset(action);
      const [press, { designId }] = [this.#presses, store.state];
      await resetting;
      if (press !== this.#presses || designId !== store.state.designId) return;
      this.#frame = undefined;
      this.#ended.clear();
    }
    if (experiment) this.#runExperiment(experiment);
    // On a phone the card can push the layout off the screen.
    else byId("run-bar").scrollIntoView({ block: "nearest" });
    if (!place || isStep) onDone();
    if (!place) return;

    [this.#running, this.#onDone] = [action, isStep ? () => {} : onDone];
    if (!goesOn) {
      // A run goes on from a titled view, which leaves the student's own layout as it is.
      if (action.fromStart) store.set({ view: { layout: startOf(lesson), title: "The start" } });
      runs.place({ improve: action.fromStart, minSeconds: WATCHING_SECONDS });
      store.set({ selection: [] });
    }
    this.#isStepDue = Boolean(isStep);
    if (isStep || through) runs.step();
    else if (store.state.progress?.isPaused) runs.togglePause();
  }

  /** Takes a paused run through a phase. @param {AnimationFrame & { before?: AnimationFrame }} frame */
  #follow(frame) {
    const { runs, store } = this.#app;
    const [last, through] = [frame.before ?? this.#frame, this.#running?.through];
    this.#frame = frame;
    if (this.#isStepDue) requestAnimationFrame(revealStep);
    this.#isStepDue = false;
    holdStepNotes(false);
    if (last && last.phase !== frame.phase) this.#ended.add(last.phase);
    const { progress } = store.state;
    const isLed = Boolean(through && progress?.isPaused && !this.#ended.has(through));
    if (progress && isLed !== Boolean(progress.isLed))
      store.set({ progress: { ...progress, isLed } });
    if (isLed) return runs.leap(frame.phase);
    if (!through || !progress?.isPaused || last?.phase !== through || !last.layout) return;
    // Only the frame after a phase's last tells that it was the last.
    store.set({ view: { ...last, layout: last.layout } });
    holdStepNotes(true);
    this.#onDone();
  }

  /** Whether an action takes the run under way further. @param {Action} action */
  #goesOn({ place, goal, through = "" }) {
    const running = this.#running;
    if (!running || !place || this.#ended.has(through)) return false;
    return isSame(running.place, place) && isSame(running.goal, goal);
  }

  /** @param {NonNullable<Action["experiment"]>} experiment */
  #runExperiment({ tab, fields }) {
    // Present has no tabs.
    if (document.body.classList.contains("present")) byId("present").click();
    this.#app.tabs.show(tab);
    this.#hasOpenedTab = true;
    const form = /** @type {HTMLFormElement} */ (byId(`panel-${tab}`).querySelector("form"));
    for (const label of form.querySelectorAll("label")) {
      const value = fields[label.textContent ?? ""];
      if (value && label.control instanceof HTMLInputElement) label.control.value = value;
    }
    if (!form.closest("[data-state=running]")) form.requestSubmit();
    byId("drawer").scrollIntoView({ block: "nearest" });
    // The chart has its size only once the experiment is done.
    const [content, press] = [/** @type {HTMLElement} */ (form.parentElement), this.#presses];
    const ending = new MutationObserver(() => {
      ending.disconnect();
      if (press === this.#presses)
        content.querySelector(".chart")?.scrollIntoView({ block: "nearest" });
    });
    ending.observe(content, { attributeFilter: ["data-state"] });
  }
}

/** On a phone a step's sentence and diagrams are under the layout. As much as fits is shown. */
function revealStep() {
  for (const id of ["step-notes", "viewport"]) byId(id).scrollIntoView({ block: "nearest" });
}

/** At the end of a phase the run is a frame ahead of the picture, and so are its notes. @param {boolean} isHeld */
const holdStepNotes = (isHeld) => byId("step-notes").classList.toggle("held", isHeld);

/** @param {object | undefined} one @param {object | undefined} other */
const isSame = (one, other) => JSON.stringify(one) === JSON.stringify(other);

/** The changes that take all of some options away. @param {Options} options */
const unset = (options) => Object.fromEntries(Object.keys(options).map((key) => [key, undefined]));
