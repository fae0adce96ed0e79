// Counts values in equal bins.

/** @typedef {{ above: number, upTo: number, count: number }} Bin */

const MAX_BINS = 12;
const ROUND_STEPS = [1, 2, 5, 10];
/** Figures have three decimals, and are exact as whole numbers of this. */
const THOUSANDTHS = 1000;

/**
 * Bins of a round width. One ends at `edge`, so that no bin has values on both sides of it.
 * @param {number[]} values At least one. @param {number} [edge] @returns {Bin[]}
 */
export function histogram(values, edge = 0) {
  const [end, ...exact] = [edge, ...values].map((value) => Math.round(value * THOUSANDTHS));
  const finest = values.every(Number.isInteger) ? THOUSANDTHS : 1;
  const wanted = Math.max((Math.max(...exact) - Math.min(...exact)) / (MAX_BINS - 1), finest);
  const power = 10 ** Math.floor(Math.log10(wanted));
  const width = power * (ROUND_STEPS.find((step) => step * power >= wanted) ?? 1);
  const origin = Math.floor(end / finest) * finest;
  const places = exact.map((value) => Math.ceil((value - origin) / width));
  const first = Math.min(...places);
  return Array.from({ length: Math.max(...places) - first + 1 }, (_, at) => ({
    above: (origin + (first + at - 1) * width) / THOUSANDTHS,
    upTo: (origin + (first + at) * width) / THOUSANDTHS,
    count: places.filter((place) => place === first + at).length,
  }));
}
