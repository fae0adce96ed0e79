// What the user is told when a worker fails.

/** How browsers word a failed allocation. */
const NO_MEMORY = /out of memory|allocation failed|could not allocate/i;
const REASSURANCE = "Your work is safe, and you can try again";

/** A worker is lost, or never started. */
export class Crash extends Error {
  name = "Crash";
}

/**
 * Whether the engine declined on purpose, as when no layout fits. It does so with plain errors.
 * @param {unknown} error
 */
export const isRefusal = (error) => error instanceof Error && error.name === "Error";

/**
 * Whether a worker threw this by accident. Comlink rebuilds each error from a worker as a plain
 * `Error` with the old name, whereas the page's own errors keep their classes.
 * @param {unknown} error
 */
export const isWorkerFault = (error) =>
  !(error instanceof Error) || (error.constructor === Error && !isRefusal(error));

/** @param {unknown} cause What the worker threw. @param {string} [panic] What Rust said first. */
export function crashFrom(cause, panic) {
  const text = (panic ?? String(cause)).replace(/^Uncaught /, "").replace(/\.$/, "");
  // Rust aborts for two reasons: a panic, which says why, or a failed allocation, which cannot.
  const isSilentAbort = !panic && /^RuntimeError: unreachable/i.test(text);
  const what = isSilentAbort || NO_MEMORY.test(text) ? "ran out of memory" : `crashed: ${text}`;
  return new Crash(`the engine ${what}. ${REASSURANCE}`, { cause });
}

/** Browsers end a worker that takes too much memory, and give no reason. */
export const vanished = () =>
  new Crash(`the engine crashed, perhaps for lack of memory. ${REASSURANCE}`);

export const notStarted = () =>
  new Crash(
    "the engine could not start a worker. Check the connection and try again; " +
      "if that fails, this site's security policy may forbid workers",
  );
