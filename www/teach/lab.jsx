// A teacher's lab, as the student sees it.

import { OBJECTIVE_NAMES, explained, number } from "../lib/format.js";
import { copyLink, saveProject } from "../panels/exports.js";
import { reopen, when } from "../panels/recent.jsx";
import { problem } from "../state/derived.js";
import { isByHand } from "../state/design.js";
import { labVerdict, returnToLab, savedWork } from "../state/labs.js";
import { isRunning } from "../state/run.js";
import { hasVisitor } from "../state/visitor.js";
import { Button } from "../ui/controls.jsx";
import { Card } from "./card.jsx";

/** @import { CheckRow, FlatLab } from "#bindings" */
/** @import { Standing } from "./card.jsx" */

const RESTART = "Back to the design as it was handed out. Undo brings your layout back.";

/** @param {{ lab: FlatLab }} props */
export function LabCard({ lab: { title, instructions, goalValue, byHand } }) {
  const { objective = problem.value?.objective, rows: [row] = [] } = labVerdict.value ?? {};
  const figure = objective ? OBJECTIVE_NAMES[objective].toLowerCase() : "value";
  const whyNot = isRunning.value && "Stop the run first.";
  // A student comes back by the teacher's link, which holds only the start.
  const [work, earlier] = savedWork.value ?? [];
  return (
    <Card
      name="lab"
      title={title}
      folds={["netlist"]}
      isOtherOnShow={hasVisitor.value}
      caption={byHand ? "Lab, to be solved by hand" : "Lab"}
      goal={`Get the ${figure} to ${number(goalValue)} or less`}
      standing={row && standingOf(row)}
    >
      <div class="card-body">
        {work && (
          <div id="lab-saved" role="status">
            <p>
              This browser has saved work on this lab, from {when(work)}.
              {earlier && " Your earlier tries are under Open, in Recent."}
            </p>
            <Button label="Go on with it" class="primary" onClick={() => reopen(work)} />
          </div>
        )}
        <p id="lab-instructions">{instructions}</p>
      </div>
      <div class="card-buttons">
        {row?.status === "changed" && (
          <Button
            label="Put back the netlist and rules"
            class="primary"
            whyNot={whyNot}
            onClick={() => returnToLab(false)}
          />
        )}
        <div class="hand-in" role="group" aria-label="Hand in">
          <b>To hand in</b>
          <Button label="Copy my link" onClick={copyLink} />
          <Button label="Save my file" onClick={saveProject} />
        </div>
        <Button
          label="Restart"
          class="quiet"
          title={RESTART}
          whyNot={whyNot}
          onClick={() => returnToLab(true)}
        />
      </div>
    </Card>
  );
}

/** @param {CheckRow} row @returns {Standing} */
function standingOf({ status, value, goalMet, faults }) {
  if (status === "changed") {
    const remark = `${explained(faults[0])} It would be refused like this.`;
    return { tone: "worse", verdict: "Changed", remark };
  }
  if (isRunning.value) return { tone: "plain", verdict: "Placing", remark: "" };
  if (value === undefined) {
    const remark = isByHand.value ? "Drag a gate to begin." : "Press Place, or drag a gate.";
    return { tone: "plain", verdict: "Not started", remark };
  }
  if (status === "illegal") return { tone: "worse", verdict: "Not legal", remark: `${faults[0]}.` };
  const remark = `You have ${number(value)}.`;
  return goalMet
    ? { tone: "better", verdict: "Goal met", remark }
    : { tone: "plain", verdict: "Not yet", remark };
}
