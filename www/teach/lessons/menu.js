// Learn, in the header: the lessons in order, and which of them this browser has finished.

import { byId, h } from "../../lib/dom.js";
import { connectMenu, menuHeading, menuItem } from "../../panels/menu.js";
import { LESSONS } from "./course.js";
import { entryOf, isFinished } from "./record.js";

/** @import { Lesson } from "./course.js" */

/** @param {(lesson: Lesson) => unknown} begin */
export function connectLearnMenu(begin) {
  /** @param {Lesson} lesson */
  function item(lesson) {
    const { name, title, description } = lesson;
    const entry = menuItem(title, description, () => begin(lesson));
    const isDone = isFinished(name);
    const state = isDone ? "Finished" : entryOf(name).step || entryOf(name).isMet ? "Begun" : "";
    entry.dataset.number = isDone ? "✓" : String(LESSONS.indexOf(lesson) + 1);
    entry.classList.toggle("finished", isDone);
    if (state) entry.firstElementChild?.append(" ", h("small", {}, state));
    return entry;
  }

  connectMenu(byId("learn"), () => {
    const finished = LESSONS.filter(({ name }) => isFinished(name)).length;
    const groups = [...new Set(LESSONS.map(({ part }) => part))].map((part) => {
      const items = LESSONS.filter((lesson) => lesson.part === part).map(item);
      return h("div", { role: "group", "aria-label": part }, menuHeading(part), items);
    });
    const tally = `A short course in placement. ${finished} of ${LESSONS.length} lessons finished.`;
    return [h("p", { class: "hint" }, tally), ...groups];
  });
}
