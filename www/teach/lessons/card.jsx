// A lesson's card: the text of its page, any question and buttons, and the way on.

import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { fit } from "../../canvas/viewport.js";
import { circuit } from "../../state/derived.js";
import { design, lineage } from "../../state/design.js";
import { EXAMPLES, openExample } from "../../state/examples.js";
import { fail } from "../../state/notices.js";
import { isRunning } from "../../state/run.js";
import { select } from "../../state/view.js";
import { currentPlace } from "../../state/workspace.js";
import { Button, prose } from "../../ui/controls.jsx";
import { Card } from "../card.jsx";
import { backToOwn, beginLesson, perform, turnTo } from "./actions.js";
import { Code } from "./code.jsx";
import { LESSONS, goalOf } from "./course.js";
import { Delays, Figures } from "./figures.jsx";
import { entryOf, record } from "./record.js";
import { showWithLayout } from "./scrolling.js";
import { isAsSet, isOwnOnScreen, page, step } from "./sitting.js";
import { standing } from "./standing.js";

/** @import { Design } from "../../state/design.js" */
/** @import { Action, Choice, Lesson, Question, Step } from "./course.js" */

/**
 * What the student has done on a page.
 * @typedef {object} Said
 * @property {Choice} [choice]
 * @property {boolean} [hasActed] Whether a button has got as far as it says.
 * @property {{ text?: string, about: Design }} [outcome] Of the last button, with the design that it left.
 */

/** An outcome's figures hold only for the layout and the rules that its button left. @param {Said} said */
function outcomeOf({ outcome }) {
  const { arrangement, goal } = design.value;
  const holds = outcome?.about.arrangement === arrangement && outcome.about.goal === goal;
  return holds ? outcome.text : undefined;
}

/** @param {{ lesson: Lesson }} props */
export function LessonCard({ lesson }) {
  const [index, now] = [LESSONS.indexOf(lesson), step.value];
  const [said, setSaid] = useState(/** @type {Said} */ ({}));
  const body = useRef(/** @type {HTMLDivElement | null} */ (null));
  useLayoutEffect(() => {
    setSaid({});
    body.current?.scrollTo(0, 0);
  }, [lineage.value, now]);
  const isAside = Boolean(isAsSet.value) && !isOwnOnScreen.value && !now?.exercise;
  const hasStanding = Boolean(standing.value);
  const isUntouched = !said.choice && !said.hasActed;
  // The card has its full height only once the page's layout has been set out and scored.
  useEffect(() => {
    if (isUntouched && !isRunning.peek()) showWithLayout(body.current?.parentElement);
  }, [lineage.value, now, hasStanding, isAside, isUntouched]);
  useLayoutEffect(() => {
    const gate = circuit.value?.names.indexOf(now?.select ?? "") ?? -1;
    select(gate < 0 ? [] : [gate]);
  }, [now, now?.select && circuit.value]);
  // What has been added to a long page is brought into view.
  useLayoutEffect(() => {
    if (!said.choice && !said.outcome?.text) return;
    body.current?.scrollTo(0, body.current.scrollHeight);
    if (currentPlace.peek() === "design")
      showWithLayout(body.current?.querySelector(".lesson-answer:not(:empty)"));
  }, [said]);

  /** @param {Action} action */
  async function act(action) {
    setSaid((old) => ({ ...old, outcome: undefined }));
    if (!(await perform(lesson, action).catch(fail))) return;
    const outcome = { text: action.outcome, about: design.peek() };
    setSaid((old) => ({ ...old, hasActed: true, outcome }));
  }
  function goOn() {
    const example = EXAMPLES.find(({ name }) => name === lesson.onward?.example);
    if (now) turnTo(page.value + 1).catch(fail);
    else if (example) openExample(example);
    else beginLesson(LESSONS[index + 1]);
  }
  const hasGoal = now?.isTask || now?.exercise;
  const isWaiting = hasGoal ? standing.value?.tone !== "better" : now?.question && !said.choice;
  return (
    <Card
      name="lesson"
      title={lesson.title}
      goal={now?.exercise?.goal ?? goalOf(lesson)}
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
            said={said}
            onChoose={(choice) => setSaid((old) => ({ ...old, choice }))}
            onAct={act}
          />
        ) : (
          <Summary lesson={lesson} />
        )}
      </div>
      <div class="card-buttons">
        <Button {...wayBack(lesson, isAside)} />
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

/** The button that brings back a layout: the student's, an exercise's or the lesson's first. @param {Lesson} lesson @param {boolean} isAside */
function wayBack(lesson, isAside) {
  if (isAside) {
    const onClick = () => backToOwn(lesson).catch(fail);
    return { label: "Back to my layout", class: "lesson-mine", onClick };
  }
  const look = { class: "quiet lesson-restart" };
  return step.value?.exercise && isAsSet.value
    ? { ...look, label: "Start again", onClick: () => turnTo(page.value).catch(fail) }
    : { ...look, label: "Restart", onClick: () => beginLesson(lesson) };
}

/** @param {{ step: Step, said: Said, onChoose: (choice: Choice) => void, onAct: (action: Action) => void }} props */
function Page({ step, said, onChoose, onAct }) {
  const { text, hint, exercise, question, showsDelays, actions = [], figures = [] } = step;
  const outcome = outcomeOf(said);
  return (
    <>
      {text.map((paragraph) => (
        <p>{prose(paragraph)}</p>
      ))}
      {exercise && <Code code={exercise.code} />}
      {hint && (
        <details onToggle={({ currentTarget }) => showWithLayout(currentTarget)}>
          <summary>Hint</summary>
          <p>{prose(hint)}</p>
        </details>
      )}
      {question && <Choices question={question} said={said} onChoose={onChoose} />}
      <div class="card-buttons">
        {(said.choice || !question) &&
          actions.map((it) => <Button label={it.label} onClick={() => onAct(it)} />)}
      </div>
      {showsDelays && <Delays />}
      <Figures names={figures} />
      <p class="lesson-answer" role="status">
        {outcome ? prose(outcome) : null}
      </p>
    </>
  );
}

/**
 * Any choice can be tried, and each has its own answer.
 * @param {{ question: Question, said: Said, onChoose: (choice: Choice) => void }} props
 */
function Choices({ question, said: { choice, hasActed }, onChoose }) {
  const verdict = choice?.isRight ? (
    <b class="better">Right.</b>
  ) : (
    <b class="doubtful">Not quite.</b>
  );
  const isMarked = hasActed || !question.isPrediction;
  return (
    <div class="lesson-question" role="group" aria-labelledby="lesson-question">
      <p id="lesson-question">{question.ask}</p>
      <div class="card-buttons">
        {question.choices.map((it) => (
          <Button label={it.label} aria-pressed={it === choice} onClick={() => onChoose(it)} />
        ))}
      </div>
      <p class="lesson-answer" role="status">
        {choice && (isMarked ? [verdict, " ", prose(choice.feedback)] : "Now run it, and see.")}
      </p>
    </div>
  );
}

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
