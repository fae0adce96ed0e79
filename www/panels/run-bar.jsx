// The bar under the canvas: how a run is going, and the buttons that steer it.

import { computed } from "@preact/signals";
import { capitalised, roughly, seconds, significant } from "../lib/format.js";
import { diagnostics, isOwnAlgorithm, isPlaced, problem } from "../state/derived.js";
import { design, isByHand } from "../state/design.js";
import { pageState } from "../state/page-state.js";
import {
  isLed,
  isPaused,
  isRunning,
  place,
  progress,
  resultOnShow,
  step,
  stopRun,
  togglePause,
} from "../state/run.js";
import { hasVisitor } from "../state/visitor.js";
import { openDrawer } from "../state/workspace.js";
import { Button } from "../ui/controls.jsx";
import { whyNoPicture } from "./exports.js";

const share = computed(() => progress.value?.share);

const isHalted = computed(() => isPaused.value && !isLed.value);

const status = computed(() => {
  if (progress.value) {
    const { phase, share, sample } = progress.value;
    const doing = isHalted.value ? "Paused" : capitalised(phase || "placing");
    // A course's annealer is there to be watched as it cools. Paused, its step's notes say this.
    const temperature = !isOwnAlgorithm.value && !isPaused.value && sample?.temperature;
    const heat = temperature ? ` · temperature ${significant(temperature)}` : "";
    return `${doing} · ${Math.floor(100 * share)}%${heat}`;
  }
  const hasErrors =
    pageState.value === "error" || diagnostics.value.some((it) => it.severity === "error");
  if (hasErrors || !problem.value || hasVisitor.value) return "";
  if (!isPlaced.value) return isByHand.value ? "Ready. Drag the gates." : "Ready. Press Place.";
  const result = resultOnShow.value;
  if (!result) return "";
  const ending = result.isNoBetter ? "Nothing better in" : "Placed in";
  const hasCharts = openDrawer.value === "progress";
  // The charts are of the chain that won, so the moves are too.
  const chains = result.samples.length;
  const { effort } = result.options;
  const isOtherEffort = effort && effort !== design.value.options.effort && !result.wasStopped;
  const timing = [
    `${result.wasStopped ? "Stopped after" : ending} ${seconds(result.seconds)}`,
    result.wasSlowed && "slowed to be watched",
  ];
  const parts = [
    ...(isOtherEffort ? [`Placed at ${effort} effort`] : timing),
    hasCharts && chains > 1 && `best of ${chains} searches`,
    hasCharts && result.chainMoves > 0 && `${roughly(result.chainMoves)} moves`,
  ];
  return parts.filter(Boolean).join(" · ");
});

export function RunBar() {
  const mayRun = Boolean(problem.value) && !isByHand.value;
  // The course algorithms are there to be stepped through, so for them it is offered at once.
  const hasStep = isHalted.value || (mayRun && !isOwnAlgorithm.value);
  const hasImprove = mayRun && !isRunning.value && (isPlaced.value || hasVisitor.value);
  const improve = () => place({ improve: true });
  return (
    <div id="run-bar" class="bar">
      {isRunning.value && <progress id="progress" value={share} aria-label="Progress" />}
      <span id="status">{status}</span>
      {hasImprove && (
        <Button
          label="Improve"
          id="improve"
          title="Go on from the layout on screen"
          whyNot={whyNoPicture.value}
          onClick={improve}
        />
      )}
      {hasStep && <Button label="Step" id="step" title="Pause, and make one move" onClick={step} />}
      {isRunning.value && (
        <Button label={isHalted.value ? "Resume" : "Pause"} onClick={togglePause} />
      )}
      {isRunning.value && <Button label="Stop" onClick={stopRun} />}
    </div>
  );
}
