// Browsers coarsen their clocks: to 0.1 ms in Chromium, and 1 ms in Firefox and Safari.

/** So many ticks make a time good to two significant digits. */
const TICKS = 100;
/** Some privacy settings make a tick so long that a hundred would be tedious. */
const MAX_MS = 250;

/** @type {number | undefined} */
let tick;

/** The least of a few steps, since the thread may be interrupted during any one. */
function measureTick() {
  const steps = Array.from({ length: 4 }, () => {
    const before = performance.now();
    let now = before;
    while (now === before) now = performance.now();
    return now - before;
  });
  return Math.min(...steps);
}

/** The shortest time that this browser can measure well. */
export function measurableMs() {
  return Math.min(TICKS * (tick ??= measureTick()), MAX_MS);
}
