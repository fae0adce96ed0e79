// The numbers on a lesson's page, which follow the layout on screen.

import { number, percent, significant } from "../../lib/format.js";
import { circuit } from "../../state/derived.js";
import { design } from "../../state/design.js";
import { progress } from "../../state/run.js";
import { shownFigures } from "../../state/view.js";
import { figureOf } from "./course.js";
import { criticalPath, movement } from "./readings.js";

/** @import { FigureName } from "./course.js" */

const UNKNOWN = "–";

/** @type {Record<FigureName, string>} */
const LABELS = {
  source: "Source",
  merged: "Merged",
  pairwise: "Pairwise",
  wire: "Wire length",
  movement: "Cost",
  temperature: "Temperature",
  acceptance: "Swaps taken",
};

/** @param {number | undefined} value @param {(value: number) => string} format */
const written = (value, format) => (value === undefined ? UNKNOWN : format(value));

/** @param {FigureName} name */
function textOf(name) {
  const sample = progress.value?.sample;
  if (name === "temperature") return written(sample?.temperature, significant);
  if (name === "acceptance") return written(sample?.acceptance, percent);
  if (name === "movement") return written(movement.value?.total, number);
  return written(shownFigures.value && figureOf(shownFigures.value, name), number);
}

/** Of the net rules, the one in use stands out. @param {{ names: FigureName[] }} props */
export const Figures = ({ names }) => (
  <dl class="lesson-figures">
    {names.map((name) => (
      <div aria-current={name === (design.value.goal.nets ?? "source")}>
        <dt>{LABELS[name]}</dt>
        <dd>{textOf(name)}</dd>
      </div>
    ))}
  </dl>
);

/** The critical path's gates and wires, whose delays add up to the figure. It is two lines high for any path. */
export function Delays() {
  const [path, names = []] = [criticalPath.value, circuit.value?.names];
  const terms = (path?.steps ?? []).flatMap(({ gate, gateDelay, wireDelay }, index, steps) => [
    { name: names[gate], delay: gateDelay },
    ...(wireDelay || index + 1 < steps.length ? [{ name: "wire", delay: wireDelay }] : []),
  ]);
  return (
    <p class="lesson-delays">
      {terms.map(({ name, delay }, index) => [
        <Term name={name} value={number(delay)} />,
        index + 1 < terms.length ? " + " : " = ",
      ])}
      <Term name="delay" value={written(path?.delay, number)} />
    </p>
  );
}

/** @param {{ name: string, value: string }} props */
const Term = ({ name, value }) => (
  <span>
    <small>{name}</small> {value}
  </span>
);
