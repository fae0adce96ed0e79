// The inputs that the forms of the experiments and the generator are made of.

import { useState } from "preact/hooks";
import { PROBLEM_NAMES, capitalised } from "../lib/format.js";

const PROBLEMS = ["wire", "timing", "pack", "grid", "rows"];
const SHAPES = ["random", "clustered", "chain", "tree", "mesh"];
const MAX_WHOLE = 2 ** 31;

/** What family of circuits to generate. @param {{ onChange?: (problem: string) => void }} props */
export function Family({ onChange }) {
  const [problem, setProblem] = useState(PROBLEMS[0]);
  return [
    <label class="setting">
      Problem
      <select
        name="problem"
        onChange={({ currentTarget: { value } }) => {
          setProblem(value);
          onChange?.(value);
        }}
      >
        {PROBLEMS.map((value) => (
          <option value={value}>{PROBLEM_NAMES[value]}</option>
        ))}
      </select>
    </label>,
    problem !== "pack" && problem !== "rows" && (
      <label class="setting">
        Shape
        <select name="shape">
          {SHAPES.map((value) => (
            <option value={value}>{capitalised(value)}</option>
          ))}
        </select>
      </label>
    ),
  ];
}

/** Without a value, it may be left empty. @param {{ label: string, name: string, min: number, value?: number }} props */
export const WholeNumber = ({ label, value, ...rest }) => (
  <label class="setting">
    {label}
    <input
      type="number"
      {...rest}
      max={MAX_WHOLE}
      defaultValue={String(value ?? "")}
      required={value !== undefined}
      placeholder="auto"
    />
  </label>
);

/**
 * @param {{ label: string, name: string, values: number[], one: RegExp, doubtAbout?: (text: string) => string }} props
 *   `one` is what a single number looks like. A doubt is shown at the field, and stops the form.
 */
export const NumberList = ({ label, name, values, one: { source }, doubtAbout }) => (
  <label class="setting">
    {label}
    <input
      type="text"
      class="list"
      name={name}
      required
      defaultValue={values.join(", ")}
      pattern={`[,\\s]*(?:${source})(?:[,\\s]+(?:${source}))*[,\\s]*`}
      title={`Numbers with commas between them, such as ${values.slice(0, 2).join(", ")}`}
      onInput={({ currentTarget: field }) =>
        field.setCustomValidity(doubtAbout?.(field.value) ?? "")
      }
    />
  </label>
);

/** @param {string} list */
export const numbersIn = (list) => (list.match(/[^,\s]+/g) ?? []).map(Number);
