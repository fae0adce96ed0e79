// The course: which lesson is on, and which of its pages its card shows.

import { button, fill, h } from "../lib/dom.js";
import { assetBytes } from "../lib/files.js";
import { isReload } from "../lib/navigation.js";
import { firstWord } from "../panels/naming.js";
import { shown } from "../state/store.js";
import { Card } from "./card.js";
import { Actions } from "./lessons/actions.js";
import { Attempt } from "./lessons/attempt.js";
import { LESSONS, goalOf, isStart, startOf } from "./lessons/course.js";
import { connectLearnMenu } from "./lessons/menu.js";
import { drawMarks, figureList, prose, questionElement } from "./lessons/page.js";
import { entryOf, isFinished, record } from "./lessons/record.js";

/** @import { App } from "../main.js" */
/** @import { State } from "../state/store.js" */
/** @import { Action, Lesson, Step } from "./lessons/course.js" */

/** @typedef {{ lesson: Lesson, attempt: Attempt, page: number, isAnswered: boolean }} Sitting */

/** @param {App} app */
export function connectLessons(app) {
  const { store, design, examples, viewport } = app;
  const card = new Card(app, "lesson", close);
  const actions = new Actions(app);
  /** @type {Sitting | null} */
  let sitting = null;
  /** Netlists that were opened to begin their lesson. @type {WeakSet<State["source"]>} */
  const begun = new WeakSet();
  /** Those that were opened to go on with it. @type {WeakSet<State["source"]>} */
  const resumed = new WeakSet();
  /** Until a design is on screen: whether the page was come back to, and not sent somewhere. */
  let isComingBack = isReload || !(location.search || location.hash);
  let hasHiddenBox = false;

  const figures = h("dl", { class: "lesson-figures" });
  const mine = button("Back to my layout", () => turnBackToOwn(), "lesson-mine");
  const restart = button("Restart", () => sitting && begin(sitting.lesson), "quiet lesson-restart");
  const back = button("Back", () => sitting && turnTo(sitting, sitting.page - 1), "quiet");
  const next = button("Next", () => sitting && goOn(sitting), "lesson-next");
  fill(card.buttons, restart, mine, back, next);

  /** @param {Lesson} lesson @param {Float64Array} [left] The layout to go on from. */
  function begin(lesson, left) {
    const loading = examples.load({ files: [`${lesson.name}.txt`] });
    return design.open(
      loading.then((example) => {
        (left ? resumed : begun).add(example.source);
        return { ...example, layout: left ?? startOf(lesson) };
      }),
    );
  }

  /** A lesson is on whenever its design is, so it comes back from a link or a saved copy. @param {State} state */
  async function followDesign({ source, designId, lab }) {
    const lesson = !lab && LESSONS.find(({ name }) => name === firstWord(source.name));
    const isBack = isComingBack;
    isComingBack &&= !source.text;
    sitting = null;
    hideBox(false);
    if (!lesson || (isBack && entryOf(lesson.name).isClosed)) return card.hide();
    const bytes = await assetBytes(`${lesson.name}.txt`).catch(() => null);
    await design.upToDate();
    const attempt = bytes && new Attempt(app, lesson, new TextDecoder().decode(bytes));
    const { setAside } = entryOf(lesson.name);
    if (setAside && isBack && !begun.has(source)) await attempt?.recover(setAside);
    if (designId !== store.state.designId || store.state.lab) return;
    if (!attempt) return card.hide();

    const page = begun.has(source) && !isBack ? 0 : pageLeftAt(lesson);
    sitting = { lesson, attempt, page, isAnswered: false };
    record(lesson.name, { isClosed: false });
    hideBox(Boolean(lesson.hidesBox));
    if (resumed.has(source)) turnTo(sitting, page);
    else showPage(sitting);
  }

  function close() {
    if (sitting) record(sitting.lesson.name, { isClosed: true });
    sitting = null;
    hideBox(false);
    viewport.fit();
  }

  /** Only a box that a lesson has hidden is brought back. @param {boolean} isWanted */
  function hideBox(isWanted) {
    const { layers } = store.state;
    if (isWanted ? !layers.box : !hasHiddenBox) return;
    hasHiddenBox = isWanted;
    store.set({ layers: { ...layers, box: !isWanted } });
  }

  async function turnBackToOwn() {
    const attempt = sitting?.attempt;
    await actions.reset();
    if (attempt === sitting?.attempt) await attempt?.showOwn();
    showStanding();
  }

  /** @param {Sitting} from */
  function goOn(from) {
    const { lesson, page } = from;
    const following = LESSONS[LESSONS.indexOf(lesson) + 1];
    if (page < lesson.steps.length) turnTo(from, page + 1);
    else if (lesson.onward) examples.open(lesson.onward.example);
    else begin(following);
  }

  /** Sets up the layout and the options that a page describes. @param {Sitting} from @param {number} page */
  async function turnTo(from, page) {
    const to = (sitting = { ...from, page, isAnswered: false });
    showPage(to);
    await actions.reset();
    if (sitting !== to) return;
    const { shows, showsStart } = stepOf(to) ?? {};
    if (shows) await to.attempt.showExample(shows);
    else await (showsStart ? to.attempt.showStart() : to.attempt.showOwn());
    showStanding();
  }

  /** @param {Sitting} now */
  function showPage(now) {
    const { lesson, page } = now;
    const step = stepOf(now);
    const place = `Lesson ${LESSONS.indexOf(lesson) + 1} of ${LESSONS.length}`;
    const caption = `${place} · page ${page + 1} of ${lesson.steps.length + 1}`;
    card.show({ caption, title: lesson.title, fold: ["netlist", "side", "drawer"] });
    record(lesson.name, { step: page, ...(!step && { isRead: true }) });
    const hadFocus = card.body.contains(document.activeElement) || document.activeElement === back;
    fill(card.body, step ? stepElements(now, step) : summary(lesson));
    back.hidden = page === 0;
    if (hadFocus && (page === 0 || document.activeElement !== back)) next.focus();
    card.scrollToTop();
    const gate = store.state.circuit?.names.indexOf(step?.select ?? "") ?? -1;
    store.set({ selection: gate < 0 ? [] : [gate], pinned: null });
    showStanding();
  }

  /** @param {Sitting} now @param {Step} step */
  function stepElements(now, { text, hint, question, actions: offered = [] }) {
    const outcome = h("p", { class: "lesson-answer", role: "status" });
    /** @param {Action} action */
    function perform(action) {
      fill(outcome);
      actions.perform(now.lesson, action, () => {
        fill(outcome, prose(action.outcome ?? ""));
        card.scrollToEnd();
      });
    }
    const buttons = offered.map((action) => button(action.label, () => perform(action)));
    const row = h("div", { class: "card-buttons", hidden: Boolean(question) }, buttons);
    function onAnswer() {
      [now.isAnswered, row.hidden] = [true, false];
      card.scrollToEnd();
      showStanding();
    }
    return [
      ...text.map((paragraph) => h("p", {}, prose(paragraph))),
      hint && h("details", {}, h("summary", {}, "Hint"), h("p", {}, prose(hint))),
      question && questionElement(question, onAnswer),
      row,
      figures,
      outcome,
    ];
  }

  function showStanding() {
    if (!sitting) return;
    const { lesson, attempt, isAnswered } = sitting;
    const step = stepOf(sitting);
    attempt.follow(store.state);
    const { setAside, ownLayout: layout, isMet } = attempt;
    record(lesson.name, { setAside, ...(layout && { layout }), ...(isMet && { isMet }) });
    const goal = goalOf(lesson);
    card.showGoal(goal, attempt.standing, attempt.isAsSet && !attempt.isOwnOnScreen);
    fill(figures, figureList(step?.figures ?? [], shown(store.state).figures));

    if (attempt.isOwnOnScreen && document.activeElement === mine) next.focus();
    mine.hidden = attempt.isOwnOnScreen || !attempt.isAsSet;
    restart.hidden = !mine.hidden;
    const isWaiting = step?.isTask ? !attempt.isMet : step?.question && !isAnswered;
    const onward = lesson.onward?.label ?? "Next lesson";
    next.textContent = step ? (isWaiting ? "Skip" : "Next") : onward;
    next.classList.toggle("primary", !isWaiting);
  }

  connectLearnMenu((lesson) => ((isComingBack = false), begin(lesson, layoutLeftIn(lesson))));
  for (const lesson of LESSONS) examples.register(lesson.name, () => begin(lesson));
  store.watch(["designId", "lab"], followDesign);
  store.watch(["figures", "status", "source", "goal"], showStanding);
  viewport.overlay = (pen) => {
    const { status, layout, theme } = store.state;
    if (!sitting || status === "running") return;
    const { lesson } = sitting;
    const marks = stepOf(sitting)?.marks?.filter((it) => !it.isOfStart || isStart(lesson, layout));
    if (marks) drawMarks(pen, marks, theme);
  };
}

/** There is none on the last page, which says what was learnt. @param {Sitting} sitting @returns {Step | undefined} */
const stepOf = ({ lesson, page }) => lesson.steps[page];

/** The student's layout in a lesson that was left unfinished, unless it is damaged. @param {Lesson} lesson */
function layoutLeftIn(lesson) {
  const { layout } = entryOf(lesson.name);
  if (isFinished(lesson.name) || !Array.isArray(layout)) return undefined;
  const isSound = layout.length === startOf(lesson).length && layout.every(Number.isInteger);
  return isSound ? Float64Array.from(layout) : undefined;
}

/** A layout from elsewhere, such as a student's link, opens at the goal. @param {Lesson} lesson */
function pageLeftAt({ name, steps }) {
  const { step = -1 } = entryOf(name);
  const isSound = Number.isInteger(step) && step >= 0 && step <= steps.length;
  return isSound ? step : steps.findIndex(({ isTask }) => isTask);
}

/** @param {Lesson} lesson */
function summary(lesson) {
  const following = LESSONS[LESSONS.indexOf(lesson) + 1];
  const points = lesson.learnt.map((point) => h("li", {}, prose(point)));
  return [
    h("h3", {}, "What you have learnt"),
    h("ul", { class: "lesson-learnt" }, points),
    !entryOf(lesson.name).isMet &&
      h("p", {}, "Meet the goal too, and Learn will show this lesson as finished."),
    following && h("p", { class: "hint" }, `Next: ${following.title}. ${following.description}`),
  ];
}
