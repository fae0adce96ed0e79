// The form in the Share dialog with which a teacher makes a lab of the design, or edits one.

import { useState } from "preact/hooks";
import { OBJECTIVE_NAMES, explained, number } from "../lib/format.js";
import { figures, isPlaced, problem } from "../state/derived.js";
import { design, hasSameText, lab, lineage } from "../state/design.js";
import { saveLab } from "../state/labs.js";
import { Button } from "../ui/controls.jsx";
import { Form, valuesOf } from "../ui/fields.jsx";

/** @typedef {Omit<import("#bindings").FlatLab, "handedOut">} Words */

/** What was typed into a form that was closed, perhaps by a slip. @type {WeakMap<object, Words>} */
const drafts = new WeakMap();

/** @param {HTMLElement | null} box */
const focus = (box) => box?.focus();

/** @param {Record<string, string>} values @returns {Words} */
const wordsOf = ({ title, instructions, goalValue, byHand }) => ({
  title,
  instructions: instructions.replaceAll("\r\n", "\n"),
  goalValue: parseFloat(goalValue),
  byHand: Boolean(byHand),
});

/** @param {{ onDone: () => void }} props It is called once the lab is saved, or the form is cancelled. */
export function LabForm({ onDone }) {
  const [failure, setFailure] = useState("");
  const valueNow =
    isPlaced.value && !figures.value?.violationCount ? figures.value?.value : undefined;
  /** @type {[Partial<Words>, unknown]} */
  const [given] = useState(drafts.get(lineage.value) ?? lab.value ?? { goalValue: valueNow });
  const set = lab.value?.handedOut;
  const isAsSet =
    set &&
    hasSameText(set, design.value) &&
    JSON.stringify(set.goal) === JSON.stringify(design.value.goal);
  const figure = OBJECTIVE_NAMES[problem.value?.objective ?? "wire"].toLowerCase();
  const now = valueNow === undefined ? "" : ` The layout on screen has ${number(valueNow)}.`;

  const close = () => {
    drafts.delete(lineage.value);
    onDone();
  };
  /** @param {Record<string, string>} values */
  const save = (values) =>
    saveLab(wordsOf(values), /** @type {"shown"} */ (values.start)).then(close, (error) =>
      setFailure(explained(error)),
    );
  return (
    <Form
      id="lab-form"
      onSend={save}
      onInput={(event) => drafts.set(lineage.value, wordsOf(valuesOf(event.currentTarget)))}
    >
      <label>
        Title <input type="text" name="title" required ref={focus} defaultValue={given.title} />
      </label>
      <label>
        Instructions <textarea name="instructions" rows={7} defaultValue={given.instructions} />
      </label>
      <p class="hint">Plain text. Line breaks are kept.</p>
      <label>
        Goal value{" "}
        <input
          type="number"
          name="goalValue"
          min={0}
          step="any"
          required
          defaultValue={String(given.goalValue ?? "")}
        />
      </label>
      <p class="hint">
        A legal layout with this {figure} or less passes.{now}
      </p>
      <label>
        Students start from
        {/* The layout on screen is often a solution, so it is never the default. */}
        <select name="start">
          {isAsSet && <option value="same">The same design as before</option>}
          <option value="unplaced">The gates in input order</option>
          {isPlaced.value && <option value="shown">The layout on screen</option>}
          {set && !isAsSet && <option value="same">The same design as before</option>}
        </select>
      </label>
      <p class="hint">Gates that are locked now are fixed for them.</p>
      <label class="switch">
        <input type="checkbox" name="byHand" defaultChecked={given.byHand} />
        Hide Place, so that it is solved by hand
      </label>
      {failure && (
        <p class="worse" role="alert">
          {failure}
        </p>
      )}
      <div class="buttons">
        <button type="submit" class="primary">
          Save the lab
        </button>
        <Button label="Cancel" class="quiet" onClick={close} />
      </div>
    </Form>
  );
}
