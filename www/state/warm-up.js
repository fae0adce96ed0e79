// Starts two workers, and rehearses each design once, so that a run is at full speed at once.

import { effect } from "@preact/signals";
import { rehearse } from "../engine/rehearsal.js";
import { spec } from "./derived.js";
import { lengthOf, lineage } from "./design.js";
import { isBusy } from "./unfinished.js";
import { runWorkers } from "./workers.js";

/** A longer netlist has a longer run, in which the browser's optimising hardly shows. */
const MAX_REHEARSED_LENGTH = 300_000;

/** Someone who only looks at a link is spared this work, so it waits for the first action. */
export async function warmUp() {
  await new Promise((act) => {
    for (const type of ["pointerdown", "keydown", "change", "drop", "paste"])
      addEventListener(type, act, { capture: true, once: true });
  });
  const startWorker = () => runWorkers.borrow((load) => load({}));
  await Promise.allSettled([startWorker(), startWorker()]);
  const rehearsed = new WeakSet();
  effect(() => {
    const problem = spec.value;
    if (!problem || rehearsed.has(lineage.value)) return undefined;
    rehearsed.add(lineage.value);
    // Trials are timed, so it gives way to them as well as to a run.
    if (isBusy.value || lengthOf({ files: problem.source }) > MAX_REHEARSED_LENGTH)
      return undefined;
    const stop = new AbortController();
    rehearse(runWorkers, problem, stop.signal);
    return () => stop.abort();
  });
}
