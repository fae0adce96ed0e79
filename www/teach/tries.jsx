// The parts of a lab's card that are the student's own: their name, and the work that is saved.
//
// On a phone they stand over the canvas, so no move may change their height.

import { computed } from "@preact/signals";
import { number } from "../lib/format.js";
import { reopen, when } from "../panels/recent.jsx";
import { design, isStudying } from "../state/design.js";
import { ask, fail, tell } from "../state/notices.js";
import { isRunning } from "../state/run.js";
import {
  goOnWith,
  offeredRecord,
  offers,
  openTry,
  ownTries,
  removeWork,
  sign,
} from "../state/student.js";
import { cannotSave } from "../state/tries.js";
import { Button } from "../ui/controls.jsx";

/** @import { Author, Try } from "../state/tries.js" */

/** The engine keeps no more of either. */
const MAX_TYPED = 100;
const NOT_SAVED =
  "Your work cannot be saved here. Copy your link or save your file before you leave.";

export const whyNotNow = computed(() => isRunning.value && "Stop the run first.");

/** @param {{ isIdNeeded: boolean }} props */
export function NameFields({ isIdNeeded }) {
  const { name = "", id = "" } = design.value.student ?? {};
  /** @param {Event & { currentTarget: HTMLElement }} event */
  function onChange({ currentTarget }) {
    const [name, id] = [...currentTarget.querySelectorAll("input")].map(({ value }) => value);
    sign({ name, id });
  }
  // What is being typed in one box stays when the other is taken.
  return (
    <div id="lab-student" onChange={onChange}>
      <label>
        Your name{" "}
        <input
          type="text"
          key={name}
          defaultValue={name}
          maxLength={MAX_TYPED}
          autocomplete="off"
        />
      </label>
      <label>
        {isIdNeeded ? "Your ID" : "ID, if you have one"}{" "}
        <input
          type="text"
          key={id}
          defaultValue={id}
          maxLength={MAX_TYPED}
          autocomplete="off"
          autocapitalize="off"
        />
      </label>
    </div>
  );
}

/** @param {Try} one */
const scoreOf = ({ value, isLegal }) => (isLegal ? number(value) : `${number(value)}, not legal`);

/** @param {Author} author @param {string} whose */
function askToRemove(author, whose) {
  const remove = () => removeWork(author).then(() => tell("Removed it from this browser."), fail);
  ask(
    `Remove ${whose} on this lab from this browser? That cannot be undone, so hand it in first.`,
    {
      "Remove it": remove,
    },
  );
}

/** The work that this browser had when the lab was opened. */
export function Offers() {
  const record = offeredRecord.value;
  return [
    offers.value.map((tries) => {
      const who = tries.student?.name || tries.student?.id;
      const score = tries.best ? `best try ${scoreOf(tries.best)}` : "no legal try yet";
      return (
        <div class="lab-saved" role="status">
          <p>
            {who ? <b>{who}</b> : "Someone"} has saved work here: {score}.
          </p>
          <Button
            label="Go on with it"
            class="primary"
            onClick={() => goOnWith(tries).catch(fail)}
          />
          <Button
            label="Remove"
            class="quiet"
            onClick={() => askToRemove(tries, who ? `the work of ${who}` : "that work")}
          />
        </div>
      );
    }),
    record && (
      <div class="lab-saved" role="status">
        <p>This browser has saved work on this lab, from {when(record)}.</p>
        <Button label="Go on with it" class="primary" onClick={() => reopen(record)} />
      </div>
    ),
  ];
}

/** @param {{ children: import("preact").ComponentChildren }} props */
export function OwnTries({ children }) {
  const { best, latest } = ownTries.value ?? {};
  const removal = (
    <Button
      label="Remove my work"
      class="link"
      onClick={() => askToRemove(design.value, "your name and your work")}
    />
  );
  return (
    <div id="lab-tries">
      <div class="lab-row" role="group" aria-label="Your tries">
        <TryButton name="Best try" one={best} whenNone="There is no legal try yet." />
        <TryButton name="Latest" one={latest} whenNone="No gate has been moved yet." />
        {children}
      </div>
      {cannotSave.value ? (
        <p class="hint doubtful" role="status">
          {NOT_SAVED}
        </p>
      ) : (
        isStudying.value && <p class="hint">Saved in this browser. {removal}</p>
      )}
    </div>
  );
}

/** @param {{ name: string, one?: Try, whenNone: string }} props */
const TryButton = ({ name, one, whenNone }) => (
  <Button
    class={one?.isLegal === false ? "try worse" : "try"}
    aria-label={`${name}: ${one ? scoreOf(one) : "none"}`}
    title={one && `Go back to this try: ${scoreOf(one)}`}
    whyNot={one ? whyNotNow.value : whenNone}
    onClick={() => one && openTry(one).catch(fail)}
  >
    {name} <b>{one ? number(one.value) : "–"}</b>
  </Button>
);
