// The Progress tab: live charts, one move at a time, and the replay of a finished run.

import { button, fill, h } from "../lib/dom.js";
import { capitalised, number, percent, signed } from "../lib/format.js";
import { liveCharts, significant } from "./live-charts.js";
import { replayControls } from "./replay.js";

/** @import { App } from "../main.js" */
/** @import { AnimationFrame, Sample } from "#bindings" */

const INVITATION = "Pauses, and makes one move at a time.";

/** @param {App} app */
export function addProgressTab(app) {
  const { store, runs, tabs } = app;
  const charts = liveCharts(store);
  /** @param {Sample[]} samples */
  const plot = (samples) => charts.forEach((chart) => chart.show(samples));
  const readout = h("p", { id: "move", class: "hint", role: "status" }, INVITATION);
  const replay = replayControls(app, charts);
  const step = button("Step", () => runs.step());
  const controls = h("div", { class: "controls" }, step, readout, replay);
  const figures = h("div", { class: "live-charts" }, ...charts.map((chart) => chart.element));
  const content = h("div", { class: "progress" }, controls, figures);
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
  store.watch(["designId"], forget);
  runs.on("samples", plot);
  runs.on("frame", (frame) => {
    const { progress, circuit } = store.state;
    if (progress?.isPaused && circuit) fill(readout, described(frame, previous, circuit.names));
    else invite();
    if (frame.phase === "placing") previous = frame;
  });
  runs.on("end", (result) => {
    invite();
    // The replay is of the first chain, so the charts go back to that one.
    if (result) plot(result.samples[0]);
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
