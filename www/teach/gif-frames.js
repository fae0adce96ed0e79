// Chooses which of a run's frames go into a GIF.
//
// An annealer is hot for about half of its run and frozen for a quarter, and neither is worth
// watching. So while it anneals, frames are spaced mostly by the fall in cost, and not by time.

/** @typedef {{ phase: string, cost?: number, temperature?: number }} Moment */

/** The share of an annealer's frames that are still spaced by time. */
const EVEN_SHARE = 0.1;

/**
 * At most `limit` frames, in order, with the first and the last.
 * @template {Moment} Frame @param {Frame[]} frames @param {number} limit
 */
export function chooseFrames(frames, limit) {
  const weights = stretchesOf(frames).flatMap(weightsOf);
  const total = weights.slice(1).reduce((sum, weight) => sum + weight, 0);
  // Even a run with few frames loses the dull ones: each that is kept is worth an ordinary frame.
  const spacing = total / Math.min(limit - 1, frames.length - 1);
  let [travelled, passed] = [0, 0];
  return frames.filter((_, index) => {
    if (index === 0 || index === frames.length - 1) return true;
    travelled += weights[index];
    const mark = Math.min(Math.floor(travelled / spacing), limit - 2);
    if (mark === passed) return false;
    passed = mark;
    return true;
  });
}

/** The frames of each phase in turn. @param {Moment[]} frames */
function stretchesOf(frames) {
  /** @type {Moment[][]} */
  const stretches = [];
  frames.forEach((frame, index) => {
    if (frame.phase === frames[index - 1]?.phase) stretches.at(-1)?.push(frame);
    else stretches.push([frame]);
  });
  return stretches;
}

/** How much each frame of one phase is worth. Their mean is 1. @param {Moment[]} frames */
function weightsOf(frames) {
  // The highest cost from each frame on. It only falls, and ignores the jitter of a hot run.
  const ceilings = frames.map(({ cost, temperature }) => (temperature && cost) || 0);
  const [first, last] = [ceilings.find(Boolean) ?? 0, ceilings.findLast(Boolean) ?? 0];
  for (let at = frames.length - 1; at >= 0; at--)
    ceilings[at] = Math.max(ceilings[at], ceilings[at + 1] ?? last);
  // Where gates start on top of each other, the cost rises as they settle.
  if (first <= last) return frames.map(() => 1);
  const meanFall = (ceilings[0] - last) / frames.length;
  return ceilings.map((ceiling, at) => {
    const fall = (ceilings[at - 1] ?? ceiling) - ceiling;
    return EVEN_SHARE + ((1 - EVEN_SHARE) * fall) / meanFall;
  });
}
