// The Progress tab: live charts, one move at a time, and the replay of a finished run.

import { button, fill, h, hint } from "../lib/dom.js";
import { download, withoutExtension } from "../lib/files.js";
import { capitalised, number, percent, signed } from "../lib/format.js";
import { chartsPng, samplesCsv } from "./chart-files.js";
import { saver } from "./fields.js";
import { liveCharts, samplesToResult } from "./live-charts.js";
import { significant } from "./plot.js";
import { replayControls } from "./replay.js";

/** @import { App } from "../main.js" */
/** @import { AnimationFrame, Sample } from "#bindings" */

const NO_CHARTS = "A run that makes moves is charted here as it goes.";
const INVITATION = "Pauses, and makes one move at a time.";

/** @param {App} app */
export function addProgressTab(app) {
  const { store, runs, tabs } = app;
  const charts = liveCharts(store);
  const figures = h("div", { class: "live-charts" }, ...charts.map((chart) => chart.element));
  const [blank, savers] = [hint(NO_CHARTS), h("div", { class: "savers" })];
  /** @type {Sample[]} */
  let plotted = [];
  /** @param {Sample[]} samples */
  function plot(samples) {
    plotted = samples;
    for (const chart of charts) chart.show(samples);
    const isBlank = charts.every((chart) => chart.element.hidden);
    [figures.hidden, blank.hidden] = [isBlank, !isBlank];
    savers.hidden = isBlank || store.state.status === "running";
  }
  const readout = h("p", { id: "move", class: "hint", role: "status" }, INVITATION);
  const replay = replayControls(app, charts, plot);
  const step = button("Step", () => runs.step());
  const controls = h("div", { class: "controls" }, step, readout, replay.element, savers);
  const content = h("div", { class: "progress" }, controls, blank, figures);
  const named = (/** @type {string} */ kind) =>
    `${withoutExtension(store.state.source.name)}-progress.${kind}`;
  const savePng = async () =>
    download(named("png"), await chartsPng(plotted, store.state), "image/png");
  const saveCsv = () => download(named("csv"), samplesCsv(plotted, store.state), "text/csv");
  fill(
    savers,
    h("span", { class: "hint" }, "Save"),
    saver("PNG", "the charts", () => savePng().catch((error) => app.notices.fail(error))),
    saver("CSV", "the charts' points", saveCsv),
    replay.gifSaver,
  );
  tabs.add({ id: "progress", label: "Progress", content });

  /** The last frame in which a gate was placed. @type {AnimationFrame | undefined} */
  let previous;
  const invite = () => {
    if (readout.textContent !== INVITATION) fill(readout, INVITATION);
  };
  const forget = () => {
    previous = undefined;
    plot([]);
    invite();
  };
  runs.on("start", forget);
  store.watch(["spec"], forget);
  runs.on("samples", plot);
  runs.on("frame", (frame) => {
    const { progress, circuit } = store.state;
    if (progress?.isPaused && circuit) fill(readout, described(frame, previous, circuit.names));
    else invite();
    if (frame.phase === "placing") previous = frame;
  });
  runs.on("end", (result) => {
    invite();
    const { lastRun, spec } = store.state;
    plot(result && lastRun?.spec === spec ? samplesToResult(result) : []);
  });
}

/**
 * What happened between two frames.
 * @param {AnimationFrame} frame @param {AnimationFrame | undefined} previous @param {string[]} names
 */
function described({ move, moves, phase, unplaced }, previous, names) {
  if (move) {
    const gates = move.gates.map((gate) => names[gate]).join(" and ");
    const [verdict, tone] = move.accepted ? ["Accepted", "better"] : ["Rejected", "worse"];
    return [
      fact(`Move ${number(moves)}`, `${move.kind} ${gates}`),
      fact("Change in cost", signed(move.cost_change)),
      fact("Temperature", significant(move.temperature)),
      fact("Probability", percent(move.probability)),
      h("b", { class: `badge ${tone}` }, verdict),
    ];
  }
  if (phase !== "placing") return [h("span", {}, capitalised(phase || "starting"))];
  const waiting = new Set(unplaced);
  const placed = [...(previous?.unplaced ?? names.keys())].filter((gate) => !waiting.has(gate));
  const count = `Gate ${number(names.length - unplaced.length)} of ${number(names.length)}`;
  return [fact(count, placed.length === 1 ? `place ${names[placed[0]]}` : "placed")];
}

/** @param {string} label @param {string} value */
const fact = (label, value) => h("span", {}, `${label} `, h("b", {}, value), " ");
