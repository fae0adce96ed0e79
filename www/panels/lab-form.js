// The form in the Share dialog with which a teacher makes a lab of the design, or edits one.

import { button, h, hint } from "../lib/dom.js";
import { OBJECTIVE_NAMES, explained, number } from "../lib/format.js";

/** @import { FlatLab } from "#bindings" */
/** @import { App } from "../main.js" */
/** @import { State } from "../state/store.js" */

/** @typedef {Partial<Omit<FlatLab, "handedOut">>} Draft */

/** What was typed into a form that was closed, perhaps by a slip. @type {{ designId: symbol, draft: Draft } | null} */
let unsaved = null;

/** @param {App} app @param {() => unknown} onDone Called once the lab is saved, or the form is cancelled. */
export function labForm({ store, design, engine }, onDone) {
  const { lab, designId, problem, figures, isPlaced } = store.state;
  const valueNow = isPlaced && !figures?.violationCount ? figures?.value : undefined;
  /** @type {Draft} */
  const given = unsaved?.designId === designId ? unsaved.draft : (lab ?? { goalValue: valueNow });

  const title = h("input", { type: "text", required: true, value: given.title });
  const instructions = h("textarea", { rows: 7 }, given.instructions);
  const limits = { min: 0, step: "any", required: true };
  const goalValue = h("input", { type: "number", ...limits, value: given.goalValue });
  const byHand = h("input", { type: "checkbox", checked: given.byHand });
  const start = startChoice(store.state);
  const failure = h("p", { class: "worse", role: "alert", hidden: true });

  const typed = () => ({
    title: title.value,
    instructions: instructions.value,
    goalValue: goalValue.valueAsNumber,
    byHand: byHand.checked,
  });
  const close = () => ((unsaved = null), onDone());

  async function save() {
    const { source, goal, options, layout, unitsPerUserUnit } = design.current();
    const placed = start.value === "shown" && { layout, unitsPerUserUnit };
    const kept = start.value === "same" ? lab?.handedOut : undefined;
    const handedOut = kept ?? { source, goal: goal ?? {}, options: options ?? {}, ...placed };
    await design.setLab(await engine.call((it) => it.validateLab({ ...typed(), handedOut })));
    // What is shared next must be the start, and not the teacher's solution.
    if (!kept) await design.restartLab();
    close();
  }

  /** @param {Event} event */
  function onsubmit(event) {
    event.preventDefault();
    save().catch((error) => ([failure.textContent, failure.hidden] = [explained(error), false]));
  }

  const figure = problem ? OBJECTIVE_NAMES[problem.objective].toLowerCase() : "value";
  const now = valueNow === undefined ? "" : ` The layout on screen has ${number(valueNow)}.`;
  return h(
    "form",
    { id: "lab-form", onsubmit, oninput: () => (unsaved = { designId, draft: typed() }) },
    labelled("Title", title),
    labelled("Instructions", instructions, "Plain text. Line breaks are kept."),
    labelled("Goal value", goalValue, `A legal layout with this ${figure} or less passes.${now}`),
    labelled("Students start from", start, "Gates that are locked now are fixed for them."),
    h("label", { class: "switch" }, byHand, "Hide Place, so that it is solved by hand"),
    failure,
    h(
      "div",
      { class: "buttons" },
      h("button", { type: "submit", class: "primary" }, "Save the lab"),
      button("Cancel", close, "quiet"),
    ),
  );
}

/** The layout on screen is often a solution, so it is never the default. @param {State} state */
function startChoice({ lab, isPlaced, source, goal }) {
  const set = lab?.handedOut;
  const isAsSet =
    set?.source.text === source.text && JSON.stringify(set.goal) === JSON.stringify(goal);
  return h(
    "select",
    {},
    h("option", { value: "unplaced" }, "The gates in input order"),
    isPlaced && h("option", { value: "shown" }, "The layout on screen"),
    lab && h("option", { value: "same", selected: isAsSet }, "The same design as before"),
  );
}

/** @param {string} label @param {HTMLElement} control @param {string} [note] */
function labelled(label, control, note) {
  control.id = `lab-form-${label.toLowerCase().replaceAll(" ", "-")}`;
  const noted = note && Object.assign(hint(note), { id: `${control.id}-note` });
  if (noted) control.setAttribute("aria-describedby", noted.id);
  return h("div", {}, h("label", { for: control.id }, label), control, noted);
}
