// What a step of a run was: a sentence under the layout, and the placer's diagrams beside it.

import { computed } from "@preact/signals";
import { capitalised, number, percent, signed, significant } from "../lib/format.js";
import { frame, isPaused, isRunning, resultOnShow, skip } from "../state/run.js";
import { visitor } from "../state/visitor.js";
import { Button } from "../ui/controls.jsx";
import { Diagrams } from "./diagram.jsx";

/** @import { Frame } from "../state/run.js" */

/** At full speed nobody could read it. */
const step = computed(() => (isPaused.value ? frame.value : undefined));
/** A replay's frames keep their sketches. */
const sketch = computed(() => (isRunning.value ? step.value?.sketch : visitor.value?.sketch));

export function StepNotes() {
  const now = step.value;
  const text = sketch.value?.caption ?? resultOnShow.value?.remarks.join(" ");
  const diagrams = sketch.value?.diagrams ?? [];
  return [
    (text || now) && (
      // At the end of a phase the run is a move ahead of the picture, and so are its notes.
      <section
        id="step-notes"
        aria-label="This step"
        class={now?.isHeld ? "held" : sketch.value?.caption ? "steady" : ""}
      >
        <div role="status">
          <p id="caption">{text}</p>
          {sketch.value?.key && (
            <p id="sketch-key" class="hint">
              {sketch.value.key}
            </p>
          )}
          <p id="move" class="hint">
            {now && (now.move || !text) && described(now)}
          </p>
        </div>
        {now?.milestone && <Button onClick={skip}>Skip to {now.milestone}</Button>}
      </section>
    ),
    diagrams.length > 0 && <Diagrams diagrams={diagrams} />,
  ];
}

/** What happened since the frame before. @param {Frame} frame */
function described({ move, moves, phase, unplaced, unplacedBefore, sketch, circuit: { names } }) {
  if (move) {
    const gates = move.gates.map((gate) => names[gate]).join(" and ");
    return [
      sketch.caption
        ? fact("Move", number(moves))
        : fact(`Move ${number(moves)}`, `${move.kind} ${gates}`),
      fact("Change in cost", signed(Math.round(10 * move.cost_change) / 10)),
      fact("Temperature", significant(move.temperature)),
      fact("Probability", percent(move.probability)),
      move.accepted ? <b class="badge better">Accepted</b> : <b class="badge worse">Rejected</b>,
    ];
  }
  if (phase !== "placing") return <span>{capitalised(phase || "starting")}</span>;
  const waiting = new Set(unplaced);
  const placed = [...(unplacedBefore ?? names.keys())].filter((gate) => !waiting.has(gate));
  const count = `Gate ${number(names.length - unplaced.length)} of ${number(names.length)}`;
  return fact(count, placed.length === 1 ? `place ${names[placed[0]]}` : "placed");
}

/** @param {string} label @param {string} value */
const fact = (label, value) => (
  <span>
    {label} <b>{value}</b>{" "}
  </span>
);
