// The Timing panel: a path's delays added up, the worst paths, and the spread of slack.

import { PALETTES, slackBand } from "../canvas/palette.js";
import { goToGates } from "../canvas/viewport.js";
import { counted, number } from "../lib/format.js";
import { pathLabels } from "../lib/paths.js";
import { circuit, isFaulty, problem } from "../state/derived.js";
import { hover, pathIndex, select, shownFigures, tracePath, worstPaths } from "../state/view.js";
import { theme } from "../state/workspace.js";
import { Button, Row, Table } from "../ui/controls.jsx";
import { LayerSwitch } from "./tools.jsx";

/** @import { LayoutFigures, PathTable } from "#bindings" */

const BINS = 20;

function whyNoPaths() {
  if (isFaulty.value) return "Paths are shown once the netlist has no errors.";
  if (problem.value?.hasTiming) return "Paths are shown once the layout stands still.";
  return "Timing needs gates with delays, a wire_delay line, and no loop. Try a timing example.";
}

export function Timing() {
  const [paths, chosen] = [worstPaths.value, pathIndex.value];
  if (!paths.length || !circuit.value || !shownFigures.value)
    return <p class="hint">{whyNoPaths()}</p>;
  const labels = pathLabels(circuit.value, paths);
  return (
    <div class="timing">
      <div>
        <h3>{chosen ? `Path ${chosen + 1}` : "Critical path"}</h3>
        <Delays path={paths[chosen]} />
      </div>
      <div>
        <h3>Worst paths</h3>
        <Table label="Worst paths" headings={["Path", "Gates", "Delay"]}>
          {paths.map(({ gateCount, delay }, index) => (
            <Row
              cells={[`${index + 1}. ${labels[index]}`, number(gateCount), number(delay)]}
              aria-current={index === chosen}
              onClick={() => tracePath(index)}
            />
          ))}
        </Table>
      </div>
      <div>
        <h3>Gates by slack</h3>
        <Histogram figures={shownFigures.value} />
        <LayerSwitch layer="slack" />
      </div>
    </div>
  );
}

/** @param {{ path: PathTable }} props */
function Delays({ path: { steps, gateCount, gateDelay, wireDelay, delay } }) {
  const headings = ["Gate and pins", "Gate delay", "Net length", "Wire delay", "Elapsed"];
  const total = <Row cells={["Total", number(gateDelay), "", number(wireDelay), number(delay)]} />;
  return (
    <Table label="Path delays" headings={headings} footer={total}>
      {steps.map(({ gate, pins, gateDelay, netLength, wireDelay, elapsed }) => (
        <Row
          cells={[pins, ...[gateDelay, netLength, wireDelay, elapsed].map(number)]}
          onClick={() => goToGates([gate])}
          onPointerEnter={() => hover({ gate })}
          onPointerLeave={() => hover(null)}
        />
      ))}
      {gateCount > steps.length && (
        <Row cells={[`and ${number(gateCount - steps.length)} more`, "", "", "", number(delay)]} />
      )}
    </Table>
  );
}

/** A click on a bar selects its gates. @param {{ figures: LayoutFigures }} props */
function Histogram({ figures: { slack, delay = 0 } }) {
  const max = slack.reduce((largest, each) => (each > largest ? each : largest), 0);
  const width = (max || 1) / BINS;
  /** @type {number[][]} */
  const bins = Array.from({ length: BINS }, () => []);
  slack.forEach((each, gate) => bins[Math.min(Math.floor(each / width), BINS - 1)]?.push(gate));
  const tallest = Math.max(...bins.map((gates) => gates.length));
  const bars = bins.map((gates, index) => {
    const label = `${counted(gates.length, "gate")} with slack from ${number(index * width)} to ${number((index + 1) * width)}`;
    const background = PALETTES[theme.value].slackRamp[slackBand(index * width, delay)];
    const bar = <i style={{ background, height: `${(100 * gates.length) / tallest}%` }} />;
    return gates.length ? (
      <Button label={bar} title={label} aria-label={label} onClick={() => select(gates)} />
    ) : (
      <span />
    );
  });
  return (
    <div class="histogram">
      <small>{counted(tallest, "gate")}</small>
      <div class="bars" role="group" aria-label="Slack histogram">
        {bars}
      </div>
      <div class="axis">
        {["0", "slack", number(max)].map((text) => (
          <small>{text}</small>
        ))}
      </div>
    </div>
  );
}
