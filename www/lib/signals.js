// What signals lack: values that take time to compute, waiting for a state, and remembering one.

import { computed, effect, signal } from "@preact/signals";
import { coalesced } from "./async.js";

/** @param {unknown[] | undefined} one @param {unknown[] | undefined} other */
const isSame = (one, other) => Boolean(one && other?.every((input, at) => input === one[at]));

/**
 * A value that follows from some signals, but takes time. One computation runs at a time, and its
 * `AbortSignal` ends it when the inputs change. An answer is kept with the inputs that it is for,
 * so a late one is never taken for the present one.
 * @template {unknown[]} Inputs @template Answer
 * @param {() => [...Inputs] | false | null | undefined} inputsOf Gives nothing while there is nothing to ask.
 * @param {(inputs: Inputs, signal: AbortSignal) => Promise<Answer>} compute
 */
export function derived(inputsOf, compute) {
  /** @type {Inputs | undefined} */
  let asked;
  const question = computed(() => {
    const inputs = inputsOf() || undefined;
    return (asked = isSame(inputs, asked) ? asked : inputs);
  });
  /** The last attempt, and the last answer with its subject, which is the first of its inputs. */
  const last = signal(
    /** @type {{ inputs?: Inputs, error?: unknown, answer?: Answer, subject?: unknown }} */ ({}),
  );
  const isAnswered = computed(() => isSame(question.value, last.value.inputs));
  const isPending = computed(() => Boolean(question.value) && !isAnswered.value);
  const error = computed(() => (isAnswered.value ? last.value.error : undefined));

  let controller = new AbortController();
  const work = coalesced(async () => {
    const [inputs, { signal }] = [question.value, controller];
    if (!inputs || isAnswered.value) return;
    const outcome = await compute(inputs, signal).then(
      (answer) => ({ answer, subject: inputs[0] }),
      (error) => (signal.aborted ? null : { ...last.value, error }),
    );
    if (outcome) last.value = { ...outcome, inputs };
  });
  effect(() => {
    controller = new AbortController();
    if (question.value) work();
    return () => controller.abort();
  });

  return {
    /** The answer for the inputs as they are, once it has come. */
    now: computed(() => (isAnswered.value && !error.value ? last.value.answer : undefined)),
    /** The last answer, if it is about this subject. Its other inputs may have changed since. @param {unknown} subject */
    latestAbout: (subject) => (last.value.subject === subject ? last.value.answer : undefined),
    isPending,
    error,
    /** Asks again, if the last attempt failed. */
    retry() {
      if (!error.peek()) return;
      last.value = { ...last.peek(), inputs: undefined, error: undefined };
      work();
    },
  };
}

/**
 * Resolves once a condition on some signals holds.
 * @param {() => unknown} condition @param {AbortSignal} [signal] @returns {Promise<void>}
 */
export function until(condition, signal) {
  let dispose = () => {};
  const holding = new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    signal?.addEventListener("abort", () => reject(signal.reason));
    dispose = effect(() => void (condition() && resolve(undefined)));
  });
  return holding.finally(dispose).then(() => signal?.throwIfAborted());
}

/**
 * Calls a function whenever a value changes, without tracking what the function reads.
 * @template T @param {() => T} value @param {(value: T) => unknown} act
 */
export const whenChanged = (value, act) => computed(value).subscribe((now) => void act(now));
