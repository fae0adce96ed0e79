// A lesson's card: the text of its page, any question and buttons, and the way on.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { fit } from "../../canvas/viewport.js";
import { number } from "../../lib/format.js";
import { circuit } from "../../state/derived.js";
import { lineage } from "../../state/design.js";
import { EXAMPLES, openExample } from "../../state/examples.js";
import { fail } from "../../state/notices.js";
import { select, shownFigures } from "../../state/view.js";
import { Button, prose } from "../../ui/controls.jsx";
import { Card } from "../card.jsx";
import { backToOwn, beginLesson, perform, turnTo } from "./actions.js";
import { LESSONS, figureOf, goalOf } from "./course.js";
import { entryOf, record } from "./record.js";
import { isAsSet, isMet, isOwnOnScreen, page, standing, step } from "./sitting.js";

/** @import { Action, Choice, FigureName, Lesson, Step } from "./course.js" */

/** @type {Record<FigureName, string>} */
const FIGURE_LABELS = {
  source: "Source",
  merged: "Merged",
  pairwise: "Pairwise",
  wire: "Wire length",
  timing: "Delay",
};

/** @param {{ lesson: Lesson }} props */
export function LessonCard({ lesson }) {
  const [index, now] = [LESSONS.indexOf(lesson), step.value];
  const [said, setSaid] = useState(/** @type {{ choice?: Choice, outcome?: string }} */ ({}));
  const body = useRef(/** @type {HTMLDivElement | null} */ (null));
  useLayoutEffect(() => {
    setSaid({});
    body.current?.scrollTo(0, 0);
    const card = body.current?.parentElement;
    if (card && card.getBoundingClientRect().top < 0) card.scrollIntoView();
  }, [lineage.value, now]);
  useLayoutEffect(() => {
    const gate = circuit.value?.names.indexOf(now?.select ?? "") ?? -1;
    select(gate < 0 ? [] : [gate]);
  }, [now, now?.select && circuit.value]);
  // What has been added to a long page is brought into view.
  useLayoutEffect(
    () =>
      void ((said.choice || said.outcome) && body.current?.scrollTo(0, body.current.scrollHeight)),
    [said],
  );

  /** @param {Action} action */
  async function act(action) {
    setSaid({ choice: said.choice });
    if (await perform(lesson, action).catch(fail))
      setSaid((old) => ({ ...old, outcome: action.outcome }));
  }
  function goOn() {
    const example = EXAMPLES.find(({ name }) => name === lesson.onward?.example);
    if (now) turnTo(page.value + 1).catch(fail);
    else if (example) openExample(example);
    else beginLesson(LESSONS[index + 1]);
  }
  const isAside = Boolean(isAsSet.value) && !isOwnOnScreen.value;
  const isWaiting = now?.isTask ? !isMet.value : now?.question && !said.choice;
  return (
    <Card
      name="lesson"
      title={lesson.title}
      goal={goalOf(lesson)}
      folds={["netlist", "side"]}
      isOtherOnShow={isAside}
      caption={`Lesson ${index + 1} of ${LESSONS.length} · page ${page.value + 1} of ${lesson.steps.length + 1}`}
      standing={standing.value}
      onClose={() => {
        record(lesson.name, { isClosed: true });
        fit();
      }}
    >
      <div class="card-body" ref={body}>
        {now ? (
          <Page
            key={now}
            step={now}
            {...said}
            onChoose={(choice) => setSaid({ choice })}
            onAct={act}
          />
        ) : (
          <Summary lesson={lesson} />
        )}
      </div>
      <div class="card-buttons">
        <Button
          label={isAside ? "Back to my layout" : "Restart"}
          class={isAside ? "lesson-mine" : "quiet lesson-restart"}
          onClick={() => (isAside ? backToOwn().catch(fail) : beginLesson(lesson))}
        />
        {page.value > 0 && (
          <Button label="Back" class="quiet" onClick={() => turnTo(page.value - 1).catch(fail)} />
        )}
        <Button
          label={now ? (isWaiting ? "Skip" : "Next") : (lesson.onward?.label ?? "Next lesson")}
          class={isWaiting ? "lesson-next" : "lesson-next primary"}
          onClick={goOn}
        />
      </div>
    </Card>
  );
}

/**
 * Any choice can be tried, and each has its own answer.
 * @param {{ step: Step, choice?: Choice, outcome?: string, onChoose: (choice: Choice) => void, onAct: (action: Action) => void }} props
 */
function Page({
  step: { text, hint, question, actions = [], figures = [] },
  choice,
  outcome = "",
  onChoose,
  onAct,
}) {
  const verdict = choice?.isRight ? (
    <b class="better">Right.</b>
  ) : (
    <b class="doubtful">Not quite.</b>
  );
  return (
    <>
      {text.map((paragraph) => (
        <p>{prose(paragraph)}</p>
      ))}
      {hint && (
        <details>
          <summary>Hint</summary>
          <p>{prose(hint)}</p>
        </details>
      )}
      {question && (
        <div class="lesson-question" role="group" aria-labelledby="lesson-question">
          <p id="lesson-question">{question.ask}</p>
          <div class="card-buttons">
            {question.choices.map((it) => (
              <Button label={it.label} aria-pressed={it === choice} onClick={() => onChoose(it)} />
            ))}
          </div>
          <p class="lesson-answer" role="status">
            {choice && [verdict, " ", prose(choice.feedback)]}
          </p>
        </div>
      )}
      <div class="card-buttons">
        {(choice || !question) &&
          actions.map((it) => <Button label={it.label} onClick={() => onAct(it)} />)}
      </div>
      <dl class="lesson-figures">
        {figures.map((name) => (
          <Figure name={name} />
        ))}
      </dl>
      <p class="lesson-answer" role="status">
        {outcome ? prose(outcome) : null}
      </p>
    </>
  );
}

/** @param {{ name: FigureName }} props */
const Figure = ({ name }) => (
  <div>
    <dt>{FIGURE_LABELS[name]}</dt>
    <dd>{shownFigures.value ? number(figureOf(shownFigures.value, name)) : "–"}</dd>
  </div>
);

/** @param {{ lesson: Lesson }} props */
function Summary({ lesson }) {
  const following = LESSONS[LESSONS.indexOf(lesson) + 1];
  return [
    <h3>What you have learnt</h3>,
    <ul class="lesson-learnt">
      {lesson.learnt.map((point) => (
        <li>{prose(point)}</li>
      ))}
    </ul>,
    !entryOf(lesson.name).isMet && (
      <p>Meet the goal too, and Learn will show this lesson as finished.</p>
    ),
    following && (
      <p class="hint">
        Next: {following.title}. {following.description}
      </p>
    ),
  ];
}
