// Reads a typed list of sizes, in which a comma may part two sizes or mark the thousands of one.

/** The generator makes no larger circuit, so "100,300" can only be two sizes. */
const MAX_SIZE = 100_000;
const WITH_THOUSANDS = /^[1-9]\d{0,2},\d{3}$/;
/** Nobody means 2,500 or 25,000 as a list. */
const SURELY_THOUSANDS = /^\d,|,0/;
/** In a list with no spaces, a size that may go on past its comma. */
const MAYBE_THOUSANDS = /(^|,)\d{1,2},\d{3}(,|$)/;

/**
 * "500, 1,500" is two sizes, and "100,300,1000" is three.
 * @param {string} text
 * @returns {{ sizes: number[], doubt: string }} A doubt says what could be read in two ways.
 */
export function readSizes(text) {
  const words = text.match(/\d+(?:,\d+)*/g) ?? [];
  const readings = words.map((word) => sizesIn(word, words.length > 1));
  const unclear = words[readings.indexOf(undefined)];
  const advice = "Put a space between sizes, and no comma inside one.";
  return {
    sizes: readings.flatMap((sizes) => sizes ?? []),
    doubt: unclear ? `${unclear} could be read in two ways. ${advice}` : "",
  };
}

/**
 * @param {string} word Digits and commas. @param {boolean} isSpaced Whether spaces part its list.
 * @returns {number[] | undefined} Nothing if it is unclear.
 */
function sizesIn(word, isSpaced) {
  const whole = Number(word.replaceAll(",", ""));
  if (WITH_THOUSANDS.test(word) && whole <= MAX_SIZE)
    return isSpaced || SURELY_THOUSANDS.test(word) ? [whole] : undefined;
  const sizes = word.split(",").map(Number);
  const isRising = sizes.every((size, at) => size > (sizes[at - 1] ?? 1));
  const isUnclear = word.includes(",0") || (MAYBE_THOUSANDS.test(word) && !isRising);
  return isUnclear ? undefined : sizes;
}
