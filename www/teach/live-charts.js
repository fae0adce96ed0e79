// Cost, temperature and acceptance rate against the moves made, as a run goes.

import { PALETTES } from "../canvas/palette.js";
import { fill, h } from "../lib/dom.js";
import { OBJECTIVE_NAMES } from "../lib/format.js";
import { IN_PROGRESS } from "../panels/figures.js";
import { term } from "../panels/terms.js";
import { MEASURES, RESULT, buildPlot, columns, dashedKind, plotted } from "./plot.js";

/** @import uPlot from "uplot" */
/** @import { Sample } from "#bindings" */
/** @import { Result } from "../engine/run.js" */
/** @import { State, Store } from "../state/store.js" */
/** @import { Measure } from "./plot.js" */

/** The last sample at or before a move. @param {Sample[]} samples @param {number} moves */
export const sampleAt = (samples, moves) =>
  samples.findLast((sample) => sample.moves <= moves) ?? samples.at(0);

/** Those of the chain that won, ending at the result. @param {Result} result @returns {Sample[]} */
export function samplesToResult({ samples, chain, chainMoves: moves, value: cost }) {
  const blank = { temperature: undefined, acceptance: undefined };
  return [...samples[chain], { moves, cost, phase: RESULT, legality: "legal", ...blank }];
}

/** @param {Measure} measure @param {State} state */
export function titleOf({ key }, { problem }) {
  if (key === "cost") return OBJECTIVE_NAMES[problem?.objective ?? "wire"];
  return key === "temperature" ? "Temperature" : "Moves accepted";
}

/** One chart for each measure. @param {Store} store */
export const liveCharts = (store) => MEASURES.map((measure) => new LiveChart(measure, store));

export class LiveChart {
  #measure;
  #store;
  #title = h("span");
  #value = h("b");
  #kind = h("span");
  #area = h("div", { class: "plot", role: "img" });
  /** @type {Sample[]} */
  #samples = [];
  /** @type {number | undefined} */
  #marked;
  /** @type {uPlot | undefined} */
  #plot;
  /** Nothing is drawn while the tab is hidden, when this is zero. */
  #size = { width: 0, height: 0 };

  /** @param {Measure} measure @param {Store} store */
  constructor(measure, store) {
    this.#measure = measure;
    this.#store = store;
    const caption = h("figcaption", {}, this.#title, this.#value, this.#kind);
    this.element = h("figure", { hidden: true }, caption, this.#area);
    new ResizeObserver(([{ contentRect }]) => {
      this.#size = { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) };
      if (this.#size.width) this.#plot?.setSize(this.#size);
      this.#draw();
    }).observe(this.#area);
    store.watch(["theme"], () => this.#draw());
    store.watch(["problem"], (state) => {
      const title = titleOf(measure, state);
      fill(this.#title, term(title));
      this.#area.setAttribute("aria-label", `Chart of ${title.toLowerCase()} against moves`);
    });
  }

  /** A chart with no line to draw is hidden. @param {Sample[]} samples */
  show(samples) {
    this.#samples = plotted(this.#measure, samples);
    const isEmpty = this.#samples.every(({ moves }) => moves === this.#samples[0].moves);
    if (this.element.hidden !== isEmpty) this.element.hidden = isEmpty;
    const dashed = this.#measure.key === "cost" && dashedKind(samples);
    const legend = dashed ? `dashed: ${dashed}` : "";
    if (this.#kind.textContent !== legend)
      fill(this.#kind, dashed && term(IN_PROGRESS[dashed][0], legend));
    this.mark(undefined);
  }

  /** Marks a moment of the run, or none. @param {number | undefined} moves */
  mark(moves) {
    this.#marked = moves;
    this.#draw();
  }

  #draw() {
    this.#quote();
    if (!this.#size.width || this.element.hidden) return;
    this.#plot?.setData(columns(this.#measure, this.#samples));
    this.#plot ??= buildPlot(this.#measure, this.#size, this.#area, {
      palette: () => PALETTES[this.#store.state.theme],
      samples: () => this.#samples,
      hooks: { setCursor: [() => this.#quote()], draw: [(plot) => this.#drawMark(plot)] },
    });
  }

  /** The figure in the caption is the one under the pointer, or at the mark, or the latest. */
  #quote() {
    const pointed = this.#samples[this.#plot?.cursor.idx ?? -1];
    const sample = pointed ?? sampleAt(this.#samples, this.#marked ?? Infinity);
    const value = sample?.[this.#measure.key];
    this.#value.textContent = value === undefined ? "" : this.#measure.format(value);
  }

  /** @param {uPlot} plot */
  #drawMark(plot) {
    if (this.#marked === undefined) return;
    const { left, top, width, height } = plot.bbox;
    const x = Math.min(plot.valToPos(this.#marked, "x", true), left + width);
    plot.ctx.fillStyle = PALETTES[this.#store.state.theme].text;
    plot.ctx.fillRect(Math.round(x), top, Math.round(devicePixelRatio), height);
  }
}
