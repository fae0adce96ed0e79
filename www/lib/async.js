/** @param {number} milliseconds @returns {Promise<void>} */
export const sleep = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));

/**
 * Wraps a task so that one copy runs at a time. However many calls come meanwhile, it then runs
 * once more. Each call resolves when no run is left.
 * @param {() => Promise<unknown>} task
 */
export function coalesced(task) {
  /** @type {Promise<void> | null} */
  let running = null;
  let isWanted = false;
  async function drain() {
    try {
      while (isWanted) {
        isWanted = false;
        await task();
      }
    } finally {
      running = null;
    }
  }
  return () => {
    isWanted = true;
    return (running ??= Promise.resolve().then(drain));
  };
}

/**
 * Remembers the last result, for as long as the arguments are the same objects.
 * @template {unknown[]} Arguments
 * @template Result
 * @param {(...values: Arguments) => Promise<Result>} compute
 * @returns {(...values: Arguments) => Promise<Result>}
 */
export function remembered(compute) {
  /** @type {{ values: Arguments, result: Result } | undefined} */
  let last;
  return async (...values) => {
    if (!last?.values.every((value, index) => value === values[index])) {
      last = { values, result: await compute(...values) };
    }
    return last.result;
  };
}

/**
 * Skips a call whose arguments are the same as the last one's.
 * @template {unknown[]} Arguments
 * @param {(...values: Arguments) => void} act
 * @returns {(...values: Arguments) => void}
 */
export function whenChanged(act) {
  /** @type {Arguments | undefined} */
  let last;
  return (...values) => {
    if (!last?.every((value, index) => value === values[index])) act(...values);
    last = values;
  };
}
