// A design takes a moment to arrive. The options that are chosen meanwhile are for it.

import { batch, computed, signal } from "@preact/signals";
import { amend, change, design } from "./design.js";
import { clearFailures, fail } from "./notices.js";

/** @import { Design } from "./design.js" */
/** @typedef {Partial<Pick<Design, "goal" | "options">>} Choices In which `undefined` takes a choice away. */

const arrival = signal(/** @type {(Choices & { stop: AbortController }) | null} */ (null));
const failedOver = signal(/** @type {Design | null} */ (null));

/** Stands for the arrival that is under way, if one is. */
export const arriving = computed(() => arrival.value?.stop.signal);
/** Whether the last thing that was opened failed to come, and nothing has been done since. */
export const hasOpeningFailed = computed(() => failedOver.value === design.value);
// Undo may lead back to that design, but not to the failure.
hasOpeningFailed.subscribe((hasFailed) => hasFailed || (failedOver.value = null));

/** @template {object} T @param {T} old @param {Partial<T> | undefined} changes @returns {T} */
export function merged(old, changes) {
  const entries = Object.entries({ ...old, ...changes }).filter(([, value]) => value !== undefined);
  const result = /** @type {T} */ (Object.fromEntries(entries));
  // What has not changed keeps its identity, and with it all that has been derived from it.
  return JSON.stringify(result) === JSON.stringify(old) ? old : result;
}

/** @param {Design} present @param {Choices | null} choices */
const withChoices = ({ goal, options }, choices) => ({
  goal: merged(goal, choices?.goal),
  options: merged(options, choices?.options),
});

/** @param {Choices} wanted */
const differs = ({ goal, options }) =>
  goal !== design.peek().goal || options !== design.peek().options;

/** The rules and options as their fields show them. */
export const chosen = computed(() => withChoices(design.value, arrival.value));

/** Changes the rules or options of the design on screen. @param {Choices} choices */
export function apply(choices) {
  const wanted = withChoices(design.peek(), choices);
  if (differs(wanted)) change("choice of option", wanted);
}

/** What is chosen in a field is for the design that is on its way, if one is. @param {Choices} choices */
export function choose(choices) {
  const old = arrival.peek();
  if (!old) return apply(choices);
  const goal = { ...old.goal, ...choices.goal };
  const options = { ...old.options, ...choices.options };
  arrival.value = { ...old, goal, options };
}

/**
 * Waits for something to be opened, in place of anything else that is on its way.
 * @param {(signal: AbortSignal) => Promise<() => unknown>} prepare Gives the function that puts it on screen.
 * @returns {Promise<boolean>} Whether it came.
 */
export async function arrive(prepare) {
  const stop = new AbortController();
  arrival.peek()?.stop.abort();
  batch(() => {
    [arrival.value, failedOver.value] = [{ ...arrival.peek(), stop }, null];
    clearFailures();
  });
  const show = await prepare(stop.signal).catch(
    (error) => void (stop.signal.aborted || fail(error)),
  );
  if (stop.signal.aborted) return false;
  batch(() => {
    endArrival(show);
    if (!show) failedOver.value = design.peek();
  });
  return Boolean(show);
}

/** Stops waiting. Whichever design is then on screen gets what was chosen. @param {() => unknown} [show] */
export function endArrival(show) {
  const [waiting, old] = [arrival.peek(), design.peek()];
  batch(() => {
    waiting?.stop.abort();
    arrival.value = null;
    show?.();
    const now = design.peek();
    if (!waiting) return;
    if (now.lineage === old.lineage) return apply(waiting);
    // A lab's rules are its teacher's.
    const choices = withChoices(now, now.lab ? { options: waiting.options } : waiting);
    if (differs(choices)) amend(choices);
  });
}
