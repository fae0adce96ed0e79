// The place for experiments: the choice of one, its settings, its progress and its findings.

import { design, isByHand } from "../state/design.js";
import { catalogue } from "../state/workers.js";
import { Button } from "../ui/controls.jsx";
import { Form } from "../ui/fields.jsx";
import { Comparison } from "./compare.jsx";
import {
  EXPERIMENTS,
  runCompare,
  runScaling,
  runSweep,
  shownExperiment,
  sweepSettings,
} from "./experiments.js";
import { Family, NumberList, WholeNumber, numbersIn } from "./fields.jsx";
import { Findings } from "./finding.jsx";
import { readSizes } from "./size-list.js";

/** @import { ComponentChildren as Children } from "preact" */
/** @import { RenderedFinding, Scaling } from "#bindings" */
/** @import { Experiment } from "./experiments.js" */
/** @import { Measurement } from "./trials.js" */

const SIZES = [25, 50, 100, 250, 500, 1000];
const FORMS = { Compare: CompareForm, Sweep: SweepForm, Scaling: ScalingForm };

export function Experiments() {
  // No placer may be run on a lab that is solved by hand.
  const offered = Object.entries(FORMS).filter(([label]) => !isByHand.value || label === "Scaling");
  const [current] =
    offered.find(([label]) => label.toLowerCase() === shownExperiment.value) ?? offered[0];
  return (
    <>
      <div class="tabs">
        {offered.map(([label]) => (
          <Button
            label={label}
            aria-pressed={label === current}
            onClick={() => shownExperiment.choose(label.toLowerCase())}
          />
        ))}
      </div>
      {offered.map(([label, Settings]) => (
        <div key={label} id={`panel-${label.toLowerCase()}`} hidden={label !== current}>
          <Settings />
        </div>
      ))}
    </>
  );
}

/**
 * @param {{ experiment: Experiment, purpose: string, onSend: (values: Record<string, string>) => unknown,
 *   findings: Children, children?: Children }} props
 */
function Trials({ experiment: { id, standing, stop }, purpose, onSend, findings, children }) {
  const { status, share, ending, hasFailed } = standing.value;
  const isRunning = status === "running";
  return (
    <div class="experiment" data-state={status}>
      <p class="hint">{purpose}</p>
      <Form class="controls" onSend={(values) => isRunning || onSend(values)}>
        {children}
        <button
          type="submit"
          onClick={(event) => {
            if (!isRunning) return;
            event.preventDefault();
            stop();
          }}
        >
          {isRunning ? "Stop" : `Run ${id}`}
        </button>
        {isRunning && <progress value={share} aria-label={`Progress of ${id}`} />}
        <p class={hasFailed ? "hint worse" : "hint"} role="status">
          {ending}
        </p>
      </Form>
      {findings}
    </div>
  );
}

function CompareForm() {
  const purpose = `Places ${design.value.name} with every algorithm that applies. Click a result to see it.`;
  const findings = <Findings experiment={EXPERIMENTS.compare} Numbers={Comparison} />;
  return (
    <Trials
      experiment={EXPERIMENTS.compare}
      purpose={purpose}
      onSend={runCompare}
      findings={findings}
    />
  );
}

function SweepForm() {
  const { rates, seeds } = sweepSettings.value;
  return (
    <Trials
      experiment={EXPERIMENTS.sweep}
      purpose={`Anneals ${design.value.name} at each rate: with textbook on a grid, and otherwise envelope.`}
      onSend={({ rates, seeds }) => runSweep({ rates: numbersIn(rates), seeds: Number(seeds) })}
      findings={<Findings experiment={EXPERIMENTS.sweep} captionOf={sweepCaption} />}
    >
      <NumberList
        key={rates.join()}
        label="Cooling rates"
        name="rates"
        values={rates}
        one={/\d*\.?\d+/}
      />
      <WholeNumber key={seeds} label="Seeds" name="seeds" min={1} value={seeds} />
    </Trials>
  );
}

function ScalingForm() {
  /** @param {Record<string, string>} values */
  const send = ({ gates, algorithm, ...family }) =>
    runScaling(
      /** @type {Scaling} */ ({
        ...family,
        gates: readSizes(gates).sizes,
        algorithms: algorithm ? [algorithm] : [],
      }),
    );
  const findings = <Findings experiment={EXPERIMENTS.scaling} />;
  return (
    <Trials
      experiment={EXPERIMENTS.scaling}
      purpose="Times the algorithms on generated circuits of each size."
      onSend={send}
      findings={findings}
    >
      <Family />
      <NumberList
        label="Gates"
        name="gates"
        values={SIZES}
        one={/\d{1,9}/}
        doubtAbout={(text) => readSizes(text).doubt}
      />
      <label class="setting">
        Algorithms
        <select name="algorithm">
          <option value="">All that apply</option>
          {catalogue.value?.algorithms.map(({ name }) => (
            <option>{name}</option>
          ))}
        </select>
      </label>
    </Trials>
  );
}

/** Says why the two charts end on different values. @param {RenderedFinding} finding @param {Measurement[]} runs */
function sweepCaption({ name }, runs) {
  const { seed, algorithm } = runs[0].trial.options;
  const hasManySeeds = runs.some((run) => run.trial.options.seed !== seed);
  if (name === "sweep")
    return hasManySeeds
      ? "The mean of all the seeds' results. Each bar runs from the least to the most."
      : "Each run's result. With one seed, much of the difference between rates is chance.";
  const reasons = [
    hasManySeeds && "follow the first seed alone",
    algorithm === "envelope" && "stop before envelope closes the gaps between gates",
  ].filter(Boolean);
  return reasons.length
    ? `These lines ${reasons.join(", and ")}, so they end on other values than the first chart's.`
    : "Each line ends on its rate's result.";
}
