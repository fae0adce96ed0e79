// The page's four pools of workers. None holds up another.

import { computed, signal } from "@preact/signals";
import { EngineClient, MAX_WORKERS, onEngineProgress } from "../engine/client.js";
import { derived } from "../lib/signals.js";
import { files } from "./design.js";

/** Answers the quick questions that the screen waits for. */
export const engine = new EngineClient();
/** Writes exports and checks hand-ins. */
export const exportWorker = new EngineClient();
export const runWorkers = new EngineClient(MAX_WORKERS);
export const experimentWorkers = new EngineClient(MAX_WORKERS);

const share = signal(0);
onEngineProgress((fetched) => (share.value = fetched));
/** How much of the engine has been downloaded. */
export const engineShare = computed(() => share.value);

const asked = derived(
  () => [],
  () => engine.call((it) => it.catalogue()),
);
/** The algorithms, the default options and the limits, once the engine has come. */
export const catalogue = asked.now;
// If the engine fails to download, the next netlist is the cue to ask again.
files.subscribe(asked.retry);
