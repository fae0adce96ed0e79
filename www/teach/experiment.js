// What the Compare, Sweep and Scaling tabs share: a form, Run and Stop, progress, and the findings.

import { coalesced } from "../lib/async.js";
import { fill, h } from "../lib/dom.js";
import { counted, explained, number, trialSeconds } from "../lib/format.js";
import { form, statusLine } from "./fields.js";
import { findingView } from "./finding.js";
import { runTrials } from "./trials.js";

/** @import { App } from "../main.js" */
/** @import { ExperimentKind, Options, RenderedFinding, Trial } from "#bindings" */
/** @import { RemoteApi, Spec } from "../engine/client.js" */
/** @import { Measurement } from "./trials.js" */

/**
 * @typedef {object} Experiment
 * @property {ExperimentKind} id The name of its subcommand too.
 * @property {string} label
 * @property {string} purpose Shown until it has been run.
 * @property {HTMLElement[]} fields
 * @property {boolean} needsNetlist
 * @property {(worker: RemoteApi, options: Options) => Promise<Trial[]>} plan Lists its trials.
 * @property {(finding: RenderedFinding, measurements: Measurement[]) => HTMLElement} [table] In place of the plain one.
 * @property {(finding: RenderedFinding, measurements: Measurement[]) => string} [caption] What a chart shows.
 */

/** The page puts two things side by side from this width on; see teach.css. */
const TWO_COLUMNS = 690;
const GAP = 24;
const MIN_CHART_WIDTH = 300;

/** @param {App} app @param {Experiment} experiment */
export function addExperimentTab({ store, design, experimentWorkers, tabs, notices }, experiment) {
  const { id, label, purpose, fields, needsNetlist } = experiment;
  /** @type {AbortController | null} */
  let running = null;
  /** @type {Measurement[]} */
  let measurements = [];
  /** The problem that they are of. @type {Spec | null} */
  let basis = null;
  let chartWidth = MIN_CHART_WIDTH;

  const action = h("button", { type: "submit", onclick: stopIfRunning }, `Run ${id}`);
  const bar = h("progress", { max: 1, hidden: true, "aria-label": `Progress of ${id}` });
  const [status, say] = statusLine(purpose);
  const results = h("div", { class: "findings" });
  const content = h(
    "div",
    { class: "experiment" },
    form(run, [...fields, action, bar, status]),
    results,
  );
  tabs.add({ id, label, content });

  /** @param {Event} event */
  function stopIfRunning(event) {
    if (running) event.preventDefault();
    running?.abort();
  }

  async function run() {
    const stop = (running = new AbortController());
    [action.textContent, bar.value, bar.hidden] = ["Stop", 0, false];
    content.dataset.state = "running";
    try {
      say(await measureAll(stop.signal));
    } catch (error) {
      stop.abort();
      say(explained(error), true);
    }
    await render();
    [running, action.textContent, bar.hidden] = [null, `Run ${id}`, true];
    content.dataset.state = "done";
  }

  /** @param {AbortSignal} signal @returns {Promise<string>} How it ended. */
  async function measureAll(signal) {
    if (needsNetlist) await design.upToDate();
    const { spec, options, isFaulty } = store.state;
    if (needsNetlist && (isFaulty || !spec)) throw new Error("this needs a netlist with no errors");
    const given = needsNetlist ? spec : null;
    basis = given;
    const trials = await experimentWorkers.borrow(async (load) =>
      experiment.plan(await load({ spec: given ?? undefined }), options),
    );
    const tally = () => `${number(measurements.length)} of ${counted(trials.length, "run")}`;
    measurements = [];
    render();
    say("");
    await runTrials(experimentWorkers, trials, given, {
      signal,
      onProgress: (share) => (bar.value = share),
      onMeasured: (measurement) => (measurements.push(measurement), render()),
    });
    if (given && given !== basis) return purpose;
    return signal.aborted ? `Stopped after ${tally()}.` : `${counted(trials.length, "run")} done.`;
  }

  const render = coalesced(async () => {
    const [shown, objective] = [[...measurements], store.state.problem?.objective ?? "wire"];
    const findings = shown.length
      ? await experimentWorkers
          .call((it) => it.findings(id, objective, shown, chartWidth))
          .catch((e) => notices.fail(e))
      : [];
    const name = needsNetlist ? store.state.source.name : "placemat";
    const view = (/** @type {RenderedFinding} */ finding) =>
      findingView(finding, name, {
        ownTable: experiment.table?.(finding, shown),
        caption: experiment.caption?.(finding, shown),
      });
    fill(results, measurements.length ? (findings ?? []).map(withMeasuredDigits).map(view) : []);
  });

  new ResizeObserver(([{ contentRect }]) => {
    const { width } = contentRect;
    const fitted = Math.floor(width < TWO_COLUMNS ? width : (width - GAP) / 2);
    if (!width || Math.max(fitted, MIN_CHART_WIDTH) === chartWidth) return;
    chartWidth = Math.max(fitted, MIN_CHART_WIDTH);
    render();
  }).observe(results);

  // Findings about another problem would mislead.
  store.watch(["spec"], ({ spec }) => {
    if (!basis || spec === basis) return;
    running?.abort();
    [basis, measurements] = [null, []];
    fill(results);
    say(purpose);
  });
}

/** The engine writes times to five decimals, which is finer than a browser's clock. @param {RenderedFinding} finding */
function withMeasuredDigits(finding) {
  const { columns, rows } = finding.table;
  const shown = rows.map((cells) =>
    cells.map((cell, at) => (columns[at] === "seconds" ? trialSeconds(Number(cell)) : cell)),
  );
  return { ...finding, table: { ...finding.table, rows: shown } };
}
