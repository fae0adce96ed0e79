// The Compare tab: every algorithm that applies, with a picture of each result.

import { draw } from "../canvas/draw.js";
import { h, linkRow, row, table } from "../lib/dom.js";
import { capitalised, number } from "../lib/format.js";
import { addExperimentTab } from "./experiment.js";

/** @import { App } from "../main.js" */
/** @import { FlatLayout, RenderedFinding } from "#bindings" */
/** @import { Measurement } from "./trials.js" */

const THUMBNAIL = { width: 72, height: 44 };
const BARE = { names: false, pins: false, wires: false };

/** @param {App} app */
export function addCompareTab(app) {
  const { store, design, viewport, notices } = app;
  /** The rows on show. @type {{ layout: FlatLayout, line: HTMLElement, canvas: HTMLCanvasElement }[]} */
  let entries = [];

  /** @param {string} algorithm @param {FlatLayout} layout */
  async function inspect(algorithm, layout) {
    if (store.state.status === "running") return notices.confirm("Stop the run first.");
    if (await design.inspect({ layout, title: `Placed by ${algorithm}` })) viewport.fit();
  }

  /** @param {RenderedFinding} finding @param {Measurement[]} measurements */
  function illustrated({ title, table: { columns, rows } }, measurements) {
    entries = [];
    const lines = rows.map(([algorithm, said, ...rest]) => {
      const { layout, value = 0 } =
        measurements.find(({ trial }) => trial.options.algorithm === algorithm) ?? {};
      if (!layout) return row(algorithm, said, ...rest, "");
      const canvas = h("canvas", { role: "img", "aria-label": `The layout of ${algorithm}` });
      const line = linkRow(
        () => inspect(algorithm, layout),
        algorithm,
        number(value),
        ...rest,
        canvas,
      );
      canvas.addEventListener("contextrestored", drawThumbnails);
      entries.push({ layout, line, canvas });
      return line;
    });
    drawThumbnails();
    markCurrent();
    return table(title, [...columns, "layout"].map(capitalised), lines);
  }

  function drawThumbnails() {
    const { circuit, problem, theme } = store.state;
    for (const { canvas, layout } of entries) {
      canvas.width = THUMBNAIL.width * devicePixelRatio;
      canvas.height = THUMBNAIL.height * devicePixelRatio;
      const context = canvas.getContext("2d");
      const look = { theme, ratio: devicePixelRatio, layers: BARE };
      if (context && circuit) draw(context, { circuit, layout, region: problem?.region }, look);
    }
  }

  function markCurrent() {
    for (const { line, layout } of entries) {
      line.ariaCurrent = layout === store.state.view?.layout ? "true" : null;
    }
  }

  addExperimentTab(app, {
    id: "compare",
    label: "Compare",
    purpose: "Places this netlist with every algorithm that applies. Click a result to see it.",
    fields: [],
    needsNetlist: true,
    plan: (worker, options) => worker.evaluator.compareTrials(options),
    table: illustrated,
  });
  store.watch(["spec"], () => (entries = []));
  store.watch(["theme"], drawThumbnails);
  store.watch(["view"], markCurrent);
}
