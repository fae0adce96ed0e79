// Learn, in the header: the lessons in order, and which of them this browser has finished.

import { fail } from "../../state/notices.js";
import { MenuGroup, MenuItem } from "../../ui/menu.jsx";
import { resumeLesson } from "./actions.js";
import { LESSONS } from "./course.js";
import { entryOf, isFinished } from "./record.js";

export function LearnMenu() {
  const finished = LESSONS.filter(({ name }) => isFinished(name)).length;
  return [
    <p class="hint">
      A short course in placement. {finished} of {LESSONS.length} lessons finished.
    </p>,
    [...new Set(LESSONS.map(({ part }) => part))].map((part) => (
      <MenuGroup heading={part}>
        {LESSONS.filter((it) => it.part === part).map((it) => (
          <Item lesson={it} />
        ))}
      </MenuGroup>
    )),
  ];
}

/** @param {{ lesson: import("./course.js").Lesson }} props */
function Item({ lesson }) {
  const isDone = isFinished(lesson.name);
  const { step, isMet } = entryOf(lesson.name);
  const state = isDone ? "Finished" : step || isMet ? "Begun" : "";
  return (
    <MenuItem
      label={[lesson.title, state && [" ", <small>{state}</small>]]}
      note={lesson.description}
      class={isDone ? "finished" : ""}
      data-number={isDone ? "✓" : LESSONS.indexOf(lesson) + 1}
      onClick={() => resumeLesson(lesson).catch(fail)}
    />
  );
}
