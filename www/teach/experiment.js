// What the Compare, Sweep and Scaling tabs share: a form, Run and Stop, progress, and the findings.

import { coalesced } from "../lib/async.js";
import { byId, fill, h } from "../lib/dom.js";
import { counted, explained, number } from "../lib/format.js";
import { isByHand } from "../state/store.js";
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
const TWO_COLUMNS = 660;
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
  let room = { width: MIN_CHART_WIDTH, height: Infinity };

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
    // The first chart makes the pane taller.
    await fitCharts();
    if (!stop.signal.aborted && panel.contains(document.activeElement)) bringChartIntoView(panel);
    [running, action.textContent, bar.hidden] = [null, `Run ${id}`, true];
    content.dataset.state = "done";
  }

  /** @param {AbortSignal} signal @returns {Promise<string>} How it ended. */
  async function measureAll(signal) {
    if (needsNetlist) await design.upToDate();
    const { spec, options, isFaulty } = store.state;
    if (needsNetlist && (isFaulty || !spec)) throw new Error("this needs a netlist with no errors");
    if (needsNetlist && isByHand(store.state)) throw new Error("this lab is to be solved by hand");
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
          .call((it) => it.findings(id, objective, shown, room.width, room.height))
          .catch((e) => notices.fail(e))
      : [];
    const name = needsNetlist ? store.state.source.name : "placemat";
    const view = (/** @type {RenderedFinding} */ finding) =>
      findingView(finding, name, {
        ownTable: experiment.table?.(finding, shown),
        caption: experiment.caption?.(finding, shown),
      });
    fill(results, measurements.length ? (findings ?? []).map(view) : []);
    tabs.setFilled(id, results.hasChildNodes());
  });

  const panel = byId(`panel-${id}`);
  function fitCharts() {
    const { width } = results.getBoundingClientRect();
    // Compare's bars take the height that they need.
    const fitted = chartRoom(Math.floor(width), id === "compare" ? Infinity : panel.clientHeight);
    if (!width || (fitted.width === room.width && fitted.height === room.height)) return;
    room = fitted;
    return render();
  }
  new ResizeObserver(fitCharts).observe(panel);

  // Findings about another problem would mislead.
  store.watch(["spec"], ({ spec }) => {
    if (!basis || spec === basis) return;
    running?.abort();
    [basis, measurements] = [null, []];
    render();
    say(purpose);
  });
}

/** A chart's share of a pane. In one column the pane scrolls anyway. @param {number} width @param {number} height */
function chartRoom(width, height) {
  if (width < TWO_COLUMNS) return { width: Math.max(width, MIN_CHART_WIDTH), height: Infinity };
  return { width: Math.floor((width - GAP) / 2), height };
}

/** Scrolls a short pane, and never the page, past the form to the first chart. @param {HTMLElement} panel */
function bringChartIntoView(panel) {
  const chart = panel.querySelector(".chart")?.getBoundingClientRect();
  const { top, bottom, height } = panel.getBoundingClientRect();
  if (chart && height < 2 * chart.height)
    panel.scrollBy(0, Math.max(Math.min(chart.bottom - bottom, chart.top - top), 0));
}
