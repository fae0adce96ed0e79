/** It rejects if the signal is aborted first. @param {number} milliseconds @param {AbortSignal} [signal] @returns {Promise<void>} */
export const sleep = (milliseconds, signal) =>
  new Promise((done, reject) => {
    signal?.throwIfAborted();
    signal?.addEventListener("abort", () => reject(signal.reason));
    setTimeout(done, milliseconds);
  });

/** Whether work ended only because it was no longer wanted. @param {unknown} error */
export const isAbort = (error) => error instanceof DOMException && error.name === "AbortError";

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
 * Skips a call whose arguments are the same objects as the last one's, and gives that one's result.
 * A promise that fails is not remembered.
 * @template {unknown[]} Arguments
 * @template Result
 * @param {(...values: Arguments) => Result} compute
 * @returns {(...values: Arguments) => Result}
 */
export function remembered(compute) {
  /** @type {{ values: Arguments, result: Result } | undefined} */
  let last;
  return (...values) => {
    if (last?.values.every((value, index) => value === values[index])) return last.result;
    const call = (last = { values, result: compute(...values) });
    if (call.result instanceof Promise)
      call.result.catch(() => last === call && (last = undefined));
    return call.result;
  };
}
