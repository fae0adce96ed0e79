// How things stand, in the one word that `<body data-state>` gives to tests from outside.

import { computed } from "@preact/signals";
import { arriving, hasOpeningFailed } from "./arrival.js";
import { breakdown, isFaulty, isPlaced, isWritten } from "./derived.js";
import { story } from "./design.js";
import { hasRunFailed, isRunning } from "./run.js";

export const pageState = computed(() => {
  if (isRunning.value) return "running";
  if (arriving.value) return "idle";
  if (isFaulty.value || breakdown.value || hasRunFailed.value || hasOpeningFailed.value)
    return "error";
  return isPlaced.value && isWritten.value && story.value ? "done" : "idle";
});
