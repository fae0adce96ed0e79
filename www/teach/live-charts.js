// Cost, temperature and acceptance rate against the moves made, as a run goes.

import uPlot from "uplot";
import { PALETTES } from "../canvas/palette.js";
import { h, hint } from "../lib/dom.js";
import { OBJECTIVE_NAMES, number, percent, roughly } from "../lib/format.js";

/** @import { Sample } from "#bindings" */
/** @import { Store } from "../state/store.js" */
/** @typedef {{ key: "cost" | "temperature" | "acceptance", title: string, colour: "wire" | "path" | "guide", format: (value: number) => string, tick: (value: number) => string, scale: uPlot.Scale }} Measure */

/** Three figures, however large or small. @param {number} value */
export const significant = (value) =>
  value && (value < 1e-3 || value >= 1e6)
    ? value.toExponential(2).replace("+", "")
    : Number(value.toPrecision(3)).toLocaleString("en", { maximumFractionDigits: 6 });

/** @type {Measure[]} */
const MEASURES = [
  { key: "cost", title: "Cost", colour: "wire", format: number, tick: roughly, scale: {} },
  {
    key: "temperature",
    title: "Temperature",
    colour: "path",
    format: significant,
    tick: (value) => (value < 0.01 ? value.toExponential(0) : roughly(value)),
    scale: { distr: 3 },
  },
  {
    key: "acceptance",
    title: "Moves accepted",
    colour: "guide",
    format: percent,
    tick: percent,
    scale: { range: [0, 1] },
  },
];

/** The last sample at or before a move. @param {Sample[]} samples @param {number} moves */
export const sampleAt = (samples, moves) =>
  samples.findLast((sample) => sample.moves <= moves) ?? samples.at(0);

/** One chart for each measure. @param {Store} store */
export const liveCharts = (store) => MEASURES.map((measure) => new LiveChart(measure, store));

export class LiveChart {
  #measure;
  #store;
  #title = h("span");
  #value = h("b");
  #note = hint();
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
    const caption = h("figcaption", {}, this.#title, this.#value);
    this.element = h("figure", {}, caption, this.#area, this.#note);
    new ResizeObserver(([{ contentRect }]) => {
      this.#size = { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) };
      if (this.#size.width) this.#plot?.setSize(this.#size);
      this.#draw();
    }).observe(this.#area);
    store.watch(["theme"], () => this.#draw());
    store.watch(["problem"], ({ problem }) => {
      const isCost = measure.key === "cost" && problem;
      const title = isCost ? OBJECTIVE_NAMES[problem.objective] : measure.title;
      this.#title.textContent = title;
      this.#area.setAttribute("aria-label", `Chart of ${title.toLowerCase()} against moves`);
    });
  }

  /** @param {Sample[]} samples */
  show(samples) {
    this.#samples = samples.filter((sample) => this.#isPlotted(sample[this.#measure.key]));
    this.#note.textContent = samples.length ? "None in this run so far." : "Drawn during a run.";
    this.mark(undefined);
  }

  /** Marks a moment of the run, or none. @param {number | undefined} moves */
  mark(moves) {
    this.#marked = moves;
    this.#draw();
  }

  /** @param {number | undefined} value */
  #isPlotted(value) {
    return value !== undefined && (value > 0 || this.#measure.key !== "temperature");
  }

  #draw() {
    const samples = this.#samples;
    this.#note.hidden = samples.length > 0;
    this.#area.classList.toggle("empty", !samples.length);
    this.#quote();
    if (!this.#size.width || !samples.length) return;
    this.#plot ??= this.#build();
    const values = samples.map((sample) => sample[this.#measure.key]);
    this.#plot.setData([samples.map((sample) => sample.moves), values]);
  }

  /** The figure in the caption is the one under the pointer, or at the mark, or the latest. */
  #quote() {
    const pointed = this.#samples[this.#plot?.cursor.idx ?? -1];
    const sample = pointed ?? sampleAt(this.#samples, this.#marked ?? Infinity);
    const value = sample?.[this.#measure.key];
    this.#value.textContent = value === undefined ? "" : this.#measure.format(value);
  }

  #build() {
    const { colour, tick, scale } = this.#measure;
    const font = `11px ${getComputedStyle(this.#area).fontFamily}`;
    const palette = () => PALETTES[this.#store.state.theme];
    /** @param {(value: number) => string} format @returns {uPlot.Axis} */
    const axis = (format) => ({
      font,
      stroke: () => palette().faintText,
      grid: { stroke: () => palette().grid, width: 1 },
      ticks: { show: false },
      values: (_, ticks) => ticks.map((value) => (value == null ? "" : format(value))),
    });
    const moves = { label: "Moves", labelFont: font, labelSize: 14, size: 18, space: 56 };
    const decades = scale.distr ? { splits: powersOfTen, filter: keepAll } : {};
    /** @type {uPlot.Options} */
    const options = {
      ...this.#size,
      padding: [8, 14, 0, 0],
      legend: { show: false },
      cursor: { y: false, drag: { x: false, y: false }, sync: { key: "progress" } },
      scales: { x: { time: false, range: (_, __, max) => [0, Math.max(max, 1)] }, y: scale },
      axes: [
        { ...axis((value) => (value % 1 ? "" : roughly(value))), ...moves },
        { ...axis(tick), size: 44, space: 24, ...decades },
      ],
      series: [{}, { stroke: () => palette()[colour], width: 1.5 }],
      hooks: { setCursor: [() => this.#quote()], draw: [(plot) => this.#drawMark(plot)] },
    };
    return new uPlot(options, [[], []], this.#area);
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

/**
 * A few evenly spaced powers of ten. A schedule spans too many for a line at each.
 * @param {uPlot} _plot @param {number} _axis @param {number} min @param {number} max
 */
function powersOfTen(_plot, _axis, min, max) {
  const [low, high] = [Math.ceil(Math.log10(min)), Math.floor(Math.log10(max))];
  if (high <= low) return [min, max];
  const stride = Math.ceil((high - low) / 4);
  const count = Math.floor((high - low) / stride) + 1;
  return Array.from({ length: count }, (_, index) => 10 ** (low + index * stride));
}

/** @param {uPlot} _plot @param {number[]} ticks */
const keepAll = (_plot, ticks) => ticks;
