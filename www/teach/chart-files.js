// The progress charts as files, for a report.

import { PALETTES } from "../canvas/palette.js";
import { sleep } from "../lib/async.js";
import { titleOf } from "./live-charts.jsx";
import { MEASURES, buildPlot, dashedKind, plotted } from "./plot.js";

/** @import { Sample } from "#bindings" */

/** In CSS pixels. */
const CHART = { width: 900, height: 260 };
const [TITLE_HEIGHT, MARGIN] = [28, 12];

/** Nothing in it is the user's text, so nothing needs quoting. @param {Sample[]} samples */
export function samplesCsv(samples) {
  const titles = MEASURES.map((measure) => titleOf(measure).toLowerCase());
  const rows = samples.map((it) => [
    ...[it.moves, it.phase, it.legality],
    ...MEASURES.map(({ key }) => it[key] ?? ""),
  ]);
  return [["moves", "phase", "layout", ...titles], ...rows].map((row) => `${row}\n`).join("");
}

/** The charts one above another, on white. @param {Sample[]} samples */
export async function chartsPng(samples) {
  const [palette, ratio] = [PALETTES.light, devicePixelRatio];
  const measures = MEASURES.filter((measure) => plotted(measure, samples).length > 1);
  const pitch = TITLE_HEIGHT + CHART.height;
  const [width, height] = [CHART.width + 2 * MARGIN, measures.length * pitch + MARGIN];
  const canvas = new OffscreenCanvas(width * ratio, height * ratio);
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.scale(ratio, ratio);
  context.fillStyle = palette.paper;
  context.fillRect(0, 0, width, height);
  context.fillStyle = palette.text;
  context.font = `600 13px ${getComputedStyle(document.body).fontFamily}`;

  for (const [index, measure] of measures.entries()) {
    const settings = { palette: () => palette, samples: () => plotted(measure, samples) };
    const plot = buildPlot(measure, CHART, document.createElement("div"), settings);
    // uPlot draws once the present task is over.
    await sleep(0);
    const dashed = measure.key === "cost" && dashedKind(samples);
    const title = titleOf(measure) + (dashed ? ` (dashed: ${dashed})` : "");
    const top = index * pitch + TITLE_HEIGHT;
    context.fillText(title, MARGIN, top - MARGIN / 2);
    context.drawImage(plot.ctx.canvas, MARGIN, top, CHART.width, CHART.height);
    plot.destroy();
  }
  return canvas.convertToBlob();
}
