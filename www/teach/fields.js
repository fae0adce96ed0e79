// The inputs that the experiments' forms are made of.

import { h } from "../lib/dom.js";
import { capitalised } from "../lib/format.js";
import { PROBLEM_NAMES } from "../panels/examples.js";

/** @import { Kind, Recipe, Shape } from "#bindings" */

/** @type {Kind[]} */
const PROBLEMS = ["wire", "timing", "pack", "grid", "rows"];
/** @type {Shape[]} */
const SHAPES = ["random", "clustered", "chain", "tree", "mesh"];

/** @param {string | Text} label @param {HTMLElement} control */
export const labelled = (label, control) => h("label", { class: "setting" }, label, control);

/** @param {string[]} values @param {(value: string) => string} name */
const picker = (values, name) =>
  h("select", {}, ...values.map((value) => h("option", { value }, name(value))));

/** What family of circuits to generate. */
export function familyFields() {
  const problem = picker(PROBLEMS, (value) => PROBLEM_NAMES[value]);
  const shape = picker(SHAPES, capitalised);
  problem.addEventListener(
    "change",
    () => (shape.disabled = ["pack", "rows"].includes(problem.value)),
  );
  const family = () => /** @type {Recipe} */ ({ problem: problem.value, shape: shape.value });
  return {
    problem,
    shape,
    family,
    fields: [labelled("Problem", problem), labelled("Shape", shape)],
  };
}

/** Without a value, it may be left empty. @param {number} min @param {number} [value] */
export const wholeNumber = (min, value) =>
  h("input", {
    type: "number",
    min,
    max: 2 ** 31,
    value,
    required: value !== undefined,
    placeholder: value === undefined && "auto",
  });

/**
 * A box for several numbers, and a way to read them.
 * @param {number[]} values @param {RegExp} one What a single number looks like.
 * @returns {[HTMLInputElement, () => number[]]}
 */
export function numberList(values, one) {
  const box = h("input", {
    type: "text",
    class: "list",
    value: values.join(", "),
    required: true,
    pattern: `[,\\s]*(?:${one.source})(?:[,\\s]+(?:${one.source}))*[,\\s]*`,
    title: `Numbers with commas between them, such as ${values.slice(0, 2).join(", ")}`,
  });
  return [box, () => (box.value.match(/[^,\s]+/g) ?? []).map(Number)];
}

/** A row of settings, which the browser checks before `onSubmit`. @param {() => unknown} onSubmit @param {HTMLElement[]} parts */
export const form = (onSubmit, parts) =>
  h(
    "form",
    { class: "controls", onsubmit: (event) => (event.preventDefault(), onSubmit()) },
    parts,
  );

/**
 * A line that says how things stand, and a way to change it.
 * @param {string} first
 * @returns {[HTMLElement, (text: string, isFault?: boolean) => void]}
 */
export function statusLine(first) {
  const line = h("p", { class: "hint", role: "status" }, first);
  const say = (/** @type {string} */ text, isFault = false) => {
    line.textContent = text;
    line.classList.toggle("worse", isFault);
  };
  return [line, say];
}

/** A button that saves something as a kind of file. @param {string} kind @param {string} what @param {() => unknown} onclick */
export const saver = (kind, what, onclick) =>
  h("button", { type: "button", "aria-label": `Save ${kind}: ${what}`, onclick }, kind);
