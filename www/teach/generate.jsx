// The Generate dialog: a seeded circuit of any problem, size and shape.

import { useState } from "preact/hooks";
import { explained, number } from "../lib/format.js";
import { ofText } from "../state/design.js";
import { ask } from "../state/notices.js";
import { open } from "../state/opening.js";
import { experimentWorkers } from "../state/workers.js";
import { showDialog } from "../state/workspace.js";
import { Dialog } from "../ui/controls.jsx";
import { Form } from "../ui/fields.jsx";
import { Family, WholeNumber } from "./fields.jsx";

const PURPOSE = "Opens a new, valid circuit. The same settings always give the same one.";

/** Each has its name in a recipe, its least and usual values, and its labels in rows and elsewhere. */
const BOXES = [
  { name: "gates", min: 1, value: 100, inRows: "Cells", usual: "Gates" },
  { name: "minSide", min: 1, value: 2, inRows: "Least sites", usual: "Least side", notFor: "grid" },
  {
    name: "maxSide",
    min: 1,
    value: 20,
    inRows: "Most sites",
    usual: "Greatest side",
    notFor: "grid",
  },
  { name: "pins", min: 2, inRows: "Pins a net", usual: "Pins a gate", notFor: "pack" },
  { name: "wires", min: 0, inRows: "Nets", usual: "Wires", notFor: "pack" },
  { name: "utilisation", min: 10, value: 75, inRows: "Utilisation, %" },
  { name: "macros", min: 0, value: 0, inRows: "Macros" },
  { name: "blockages", min: 0, value: 0, inRows: "Blockages" },
  { name: "seed", min: 0, value: 1, inRows: "Circuit seed", usual: "Circuit seed" },
];

export function GenerateDialog() {
  const [problem, setProblem] = useState("wire");
  const [status, setStatus] = useState({ text: PURPOSE, class: "hint" });

  /** @param {Record<string, string>} values */
  async function generate({ problem, shape, ...boxes }) {
    const numbers = Object.entries(boxes).flatMap(([key, text]) =>
      text ? [[key, Number(text)]] : [],
    );
    const recipe = { problem, ...(shape && { shape }), ...Object.fromEntries(numbers) };
    const name = `${[problem, shape, recipe.gates].filter(Boolean).join("-")}.txt`;
    setStatus({ text: "Generating…", class: "hint" });
    const { text, optimum } = await experimentWorkers.call((it) => it.generate(recipe));
    const hasCome = await open(async () => ofText(text, name));
    if (hasCome && optimum !== undefined)
      ask(`Opened ${name}. Its least wire length is ${number(optimum)}.`);
  }
  const boxes = BOXES.map(({ name, min, value, inRows, usual, notFor }) => {
    const label = problem === "rows" ? inRows : usual;
    return (
      label &&
      notFor !== problem && (
        <WholeNumber key={name} label={label} name={name} min={min} value={value} />
      )
    );
  });
  return (
    <Dialog id="generate-dialog" title="Generate a circuit" onClose={() => showDialog("")}>
      <Form
        onSend={(values) =>
          generate(values).catch((error) => setStatus({ text: explained(error), class: "worse" }))
        }
      >
        <Family onChange={setProblem} />
        {boxes}
        <p class={status.class} role="status">
          {status.text}
        </p>
        <button type="submit" class="primary">
          Generate
        </button>
      </Form>
    </Dialog>
  );
}
