// The Progress tab: live charts, and the replay of a finished run.

import { fill, h, hint } from "../lib/dom.js";
import { download, withoutExtension } from "../lib/files.js";
import { chartsPng, samplesCsv } from "./chart-files.js";
import { saver } from "./fields.js";
import { liveCharts, samplesToResult } from "./live-charts.js";
import { replayControls } from "./replay.js";

/** @import { App } from "../main.js" */
/** @import { Sample } from "#bindings" */

const NO_CHARTS = "A run that makes moves is charted here as it goes.";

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
  const replay = replayControls(app, charts, plot);
  const controls = h("div", { class: "controls" }, replay.element, savers);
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

  runs.on("start", () => plot([]));
  store.watch(["spec"], () => plot([]));
  runs.on("samples", plot);
  runs.on("end", (result) => {
    const { lastRun, spec } = store.state;
    plot(result && lastRun?.spec === spec ? samplesToResult(result) : []);
  });
}
