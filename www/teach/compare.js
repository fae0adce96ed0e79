// The Compare tab: every algorithm that applies, with a picture of each result.

import { draw } from "../canvas/draw.js";
import { button, h, row, table } from "../lib/dom.js";
import { capitalised, number } from "../lib/format.js";
import { addExperimentTab } from "./experiment.js";

/** @import { App } from "../main.js" */
/** @import { Layout } from "../engine/types.js" */
/** @import { Finding } from "./finding.js" */
/** @import { Measurement } from "./trials.js" */

const THUMBNAIL = { width: 72, height: 44 };
const BARE = { names: false, pins: false, wires: false };

/** @param {App} app */
export function addCompareTab(app) {
  const { store, desk, pool, viewport, notices } = app;
  /** The rows on show. @type {{ layout: Layout, line: HTMLElement, canvas: HTMLCanvasElement }[]} */
  let entries = [];

  /** @param {string} algorithm @param {Layout} layout */
  async function inspect(algorithm, layout) {
    const { spec, status } = store.state;
    if (status === "running") return notices.confirm("Stop the run first.");
    const figures =
      spec && (await desk.measure(spec, layout).catch((error) => notices.fail(error)));
    if (!figures || spec !== store.state.spec) return;
    store.set({ view: { layout, figures, title: `Placed by ${algorithm}` }, selection: [] });
    viewport.fit();
  }

  /** @param {Finding} finding @param {Measurement[]} measurements */
  function illustrated({ title, table: { columns, rows } }, measurements) {
    entries = [];
    const lines = rows.map(([algorithm, said, ...rest]) => {
      const { layout, value = 0 } =
        measurements.find(({ trial }) => trial.options.algorithm === algorithm) ?? {};
      if (!layout) return row(algorithm, said, ...rest, "");
      const canvas = h("canvas", { role: "img", "aria-label": `The layout of ${algorithm}` });
      const line = row(
        button(algorithm, () => {}, "link"),
        number(value),
        ...rest,
        canvas,
      );
      line.addEventListener("click", () => inspect(algorithm, layout));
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
      if (context && circuit) draw(context, { circuit, layout, outline: problem?.outline }, look);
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
    order: 30,
    purpose: "Places this netlist with every algorithm that applies. Click a result to see it.",
    fields: [],
    needsNetlist: true,
    plan: (options, spec) =>
      pool.lend((worker) =>
        worker.call({ spec: spec ?? undefined }, "bench", "compareTrials", options),
      ),
    table: illustrated,
  });
  store.watch(["spec"], () => (entries = []));
  store.watch(["theme"], drawThumbnails);
  store.watch(["view"], markCurrent);
}
