// One measure of a run against the moves made, drawn by uPlot.

import uPlot from "uplot";
import { capitalised, number, percent, roughly, significant } from "../lib/format.js";

/** @import { Legality, Sample } from "#bindings" */
/** @import { Palette } from "../canvas/palette.js" */

/**
 * @typedef {object} Measure
 * @property {"cost" | "temperature" | "acceptance"} key
 * @property {(palette: Palette) => string} colour
 * @property {(value: number) => string} format
 * @property {(value: number) => string} tick
 * @property {uPlot.Scale} scale
 */

/**
 * @typedef {object} PlotSettings
 * @property {() => Palette} palette
 * @property {() => Sample[]} samples Those on show.
 * @property {uPlot.Options["hooks"]} [hooks]
 */

/** The phase of the sample that stands for a run's result. */
export const RESULT = "result";
const FONT_SIZE = 11;
/** The cost chart has the phases' names above it. */
const PHASE_ROW = 16;
const DASHES = [4, 2];
const DOT_RADIUS = 3.5;

/** @type {Measure[]} */
export const MEASURES = [
  { key: "cost", colour: (it) => it.wire, format: number, tick: roughly, scale: {} },
  {
    key: "temperature",
    colour: (it) => it.path,
    format: significant,
    tick: (value) => (value < 0.01 ? value.toExponential(0) : roughly(value)),
    scale: { distr: 3 },
  },
  {
    key: "acceptance",
    colour: (it) => it.tones.guide,
    format: percent,
    tick: percent,
    scale: { range: [0, 1] },
  },
];

/** The samples that have a measure. A logarithmic scale has no 0. @param {Measure} measure @param {Sample[]} samples */
export const plotted = ({ key, scale }, samples) =>
  samples.filter((sample) => (scale.distr ? sample[key] : sample[key] !== undefined));

/**
 * The moves, and two series: legal layouts, and others. Only the cost tells them apart.
 * @param {Measure} measure @param {Sample[]} samples @returns {uPlot.AlignedData}
 */
export function columns({ key }, samples) {
  const isSolid = (/** @type {Sample | undefined} */ it) =>
    key !== "cost" || it?.legality === "legal";
  return [
    samples.map((sample) => sample.moves),
    samples.map((sample) => (isSolid(sample) ? sample[key] : null)),
    // The dashed line runs on to the legal layout that it leads to.
    samples.map((sample, index) =>
      !isSolid(sample) || (index && !isSolid(samples[index - 1])) ? sample[key] : null,
    ),
  ];
}

/** What the dashed line stands for, if there is one. @param {Sample[]} samples @returns {Legality | undefined} */
export const dashedKind = (samples) => samples.find((it) => it.legality !== "legal")?.legality;

/**
 * @param {Measure} measure @param {{ width: number, height: number }} size
 * @param {HTMLElement} parent @param {PlotSettings} settings
 */
export function buildPlot(measure, size, parent, { palette, samples, hooks = {} }) {
  const { colour, tick, scale, key } = measure;
  const family = getComputedStyle(document.body).fontFamily;
  const font = `${FONT_SIZE}px ${family}`;
  /** @param {(value: number) => string} format @returns {uPlot.Axis} */
  const axis = (format) => ({
    font,
    stroke: () => palette().faintText,
    grid: { stroke: () => palette().grid, width: 1 },
    ticks: { show: false },
    // Over a narrow range, neighbouring ticks can round to the same label.
    values: (_, ticks) =>
      ticks
        .map((value) => (value == null ? "" : format(value)))
        .map((label, index, labels) => (label === labels[index - 1] ? "" : label)),
  });
  const moves = { label: "Moves", labelFont: font, labelSize: 14, size: 18, space: 56 };
  const decades = scale.distr ? { splits: powersOfTen, filter: keepAll } : {};
  const [ink, noPoints] = [() => colour(palette()), { show: false }];
  const phases = (/** @type {uPlot} */ plot) => drawPhases(plot, samples(), palette(), family);
  /** @type {uPlot.Options} */
  const options = {
    ...size,
    padding: [key === "cost" ? PHASE_ROW : 8, 14, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: noPoints, drag: { x: false, y: false }, sync: { key: "progress" } },
    scales: { x: { time: false, range: (_, __, max) => [0, Math.max(max, 1)] }, y: scale },
    axes: [
      { ...axis((value) => (value % 1 ? "" : roughly(value))), ...moves },
      { ...axis(tick), size: 44, space: 18, ...decades },
    ],
    series: [
      {},
      { stroke: ink, width: 1.5, points: noPoints },
      { stroke: () => palette().faintText, width: 1.25, dash: DASHES, points: noPoints },
    ],
    hooks: {
      ...hooks,
      drawAxes: key === "cost" ? [phases] : [],
      draw: [(plot) => drawResult(plot, samples().at(-1), ink()), ...(hooks.draw ?? [])],
    },
  };
  return new uPlot(options, columns(measure, samples()), parent);
}

/** @param {uPlot} plot @param {Sample | undefined} last @param {string} colour */
function drawResult(plot, last, colour) {
  if (last?.phase !== RESULT) return;
  const [x, y] = [plot.valToPos(last.moves, "x", true), plot.valToPos(last.cost, "y", true)];
  const dot = new Path2D();
  dot.arc(x, y, DOT_RADIUS * devicePixelRatio, 0, 2 * Math.PI);
  plot.ctx.save();
  plot.ctx.fillStyle = colour;
  plot.ctx.fill(dot);
  plot.ctx.restore();
}

/**
 * Names each stretch of one phase, where there is room. A search of many short runs has none.
 * @param {uPlot} plot @param {Sample[]} samples @param {Palette} palette @param {string} family
 */
function drawPhases(plot, samples, palette, family) {
  const { ctx: context, bbox } = plot;
  const ratio = devicePixelRatio;
  context.save();
  context.font = `${(FONT_SIZE - 1) * ratio}px ${family}`;
  [context.textAlign, context.textBaseline] = ["left", "bottom"];
  let [left, free] = [bbox.left, 0];
  const stretches = samples.filter(({ phase }, index) => phase !== samples[index + 1]?.phase);
  const isRepeating = new Set(stretches.map(({ phase }) => phase)).size < stretches.length / 2;
  for (const { phase, moves } of stretches) {
    const [name, right] = [capitalised(phase), plot.valToPos(moves, "x", true)];
    const width = context.measureText(name).width;
    const isNamed = phase !== RESULT && (!isRepeating || right - left > width);
    const start = Math.min(Math.max(left, free), context.canvas.width - width);
    if (isNamed && free <= start && start < right) {
      context.fillStyle = palette.faintText;
      context.fillText(name, start, bbox.top - 3 * ratio);
      context.fillStyle = palette.rowEdge;
      context.fillRect(Math.round(left), bbox.top, Math.round(ratio), bbox.height);
      free = start + width + FONT_SIZE * ratio;
    }
    left = right;
  }
  if (isRepeating && !free) {
    context.fillStyle = palette.faintText;
    context.fillText("Many short runs of annealing", bbox.left, bbox.top - 3 * ratio);
  }
  context.restore();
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
