// A past and a future of steps, as an immutable value.

/**
 * @template Value
 * @typedef {object} Step
 * @property {Value} value
 * @property {string} action What led to it, such as "move".
 * @property {number} bytes What it holds that the step before it does not.
 */

/** @template Value @typedef {{ past: Step<Value>[], present: Step<Value>, future: Step<Value>[] }} History */

/** The past holds as many steps as fit in this, and always a few. */
const MAX_BYTES = 64 << 20;
const MIN_STEPS = 10;
const MAX_STEPS = 1000;

/** @template Value @param {History<Value>} history @param {Step<Value>} step @returns {History<Value>} */
export function advanced({ past, present }, step) {
  const steps = [...past, present].slice(-MAX_STEPS);
  let bytes = steps.reduce((sum, each) => sum + each.bytes, 0);
  while (bytes > MAX_BYTES && steps.length > MIN_STEPS) bytes -= steps.shift()?.bytes ?? 0;
  return { past: steps, present: step, future: [] };
}

/** @template Value @param {History<Value>} history @returns {History<Value>} */
export function undone(history) {
  const { past, present, future } = history;
  if (!past.length) return history;
  return { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] };
}

/** @template Value @param {History<Value>} history @returns {History<Value>} */
export function redone(history) {
  const { past, present, future } = history;
  if (!future.length) return history;
  return { past: [...past, present], present: future[0], future: future.slice(1) };
}
