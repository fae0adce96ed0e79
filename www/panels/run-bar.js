// Place and Improve, and the bar under the canvas that says how a run is going.

import { button, buttonById, byId } from "../lib/dom.js";
import { OBJECTIVE_NAMES, capitalised, number, roughly, seconds } from "../lib/format.js";
import { isByHand, isOwnAlgorithm, resultOnShow } from "../state/store.js";

/** @import { App } from "../main.js" */
/** @import { State } from "../state/store.js" */

/** @param {App} app */
export function connectRunBar({ store, runs, notices }) {
  const [place, improve, pause, stop] = ["place", "improve", "pause", "stop"].map(buttonById);
  const bar = /** @type {HTMLProgressElement} */ (byId("progress"));
  place.addEventListener("click", () => runs.place());
  improve.addEventListener("click", () => runs.place({ improve: true }));
  pause.addEventListener("click", () => runs.togglePause());
  stop.addEventListener("click", () => runs.stop());

  const step = Object.assign(
    button("Step", () => runs.step()),
    { id: "step", title: "Pause, and make one move" },
  );
  pause.before(step);
  store.watch(["status", "options", "problem", "catalogue", "lab"], (state) => {
    // The course algorithms are there to be stepped through, so for them it is offered at once.
    const isOffered = state.problem && !isOwnAlgorithm(state) && !isByHand(state);
    step.hidden = state.status !== "running" && !isOffered;
  });

  store.watch(["status", "isPlaced", "isFaulty"], ({ status, isPlaced, isFaulty }) => {
    const isRunning = status === "running";
    const focused = document.activeElement;
    document.body.dataset.state = status;
    place.disabled = isRunning;
    improve.disabled = isRunning || !isPlaced || isFaulty;
    bar.hidden = pause.hidden = stop.hidden = !isRunning;
    // The keyboard's focus must not be left on a button that has gone.
    if (isRunning && (focused === place || focused === improve))
      pause.focus({ preventScroll: true });
    if (!isRunning && (focused === pause || focused === stop)) place.focus({ preventScroll: true });
  });
  store.watch(["status"], ({ status }) => status !== "error" && notices.clearFailures());

  store.watch(
    [
      "progress",
      "lastRun",
      "arrangement",
      "isPlaced",
      "problem",
      "isFaulty",
      "view",
      "status",
      "lab",
    ],
    (state) => {
      const [text, action] = [statusText(state), state.progress?.isPaused ? "Resume" : "Pause"];
      if (byId("status").textContent !== text) byId("status").textContent = text;
      if (pause.textContent !== action) pause.textContent = action;
      const share = state.progress?.share ?? 0;
      if (bar.value !== share) bar.value = share;
    },
  );
  runs.on("end", (result) => {
    const { problem } = store.state;
    if (result && problem)
      notices.announce(`Done. ${OBJECTIVE_NAMES[problem.objective]} ${number(result.value)}.`);
  });
}

/** @param {State} state */
function statusText(state) {
  const { progress, isPlaced, problem, isFaulty, view } = state;
  if (progress) {
    const isStill = progress.isPaused && !progress.isLed;
    const doing = isStill ? "Paused" : capitalised(progress.phase || "placing");
    return `${doing} · ${Math.floor(100 * progress.share)}%`;
  }
  if (isFaulty || !problem || view) return "";
  if (!isPlaced) return isByHand(state) ? "Ready. Drag the gates." : "Ready. Press Place.";
  const result = resultOnShow(state);
  if (!result) return "";
  const ending = result.isNoBetter ? "Nothing better in" : "Placed in";
  // The charts are of the chain that won, so the moves are too.
  const chains = result.samples.length;
  return [
    `${result.wasStopped ? "Stopped after" : ending} ${seconds(result.seconds)}`,
    result.wasSlowed && "slowed to be watched",
    chains > 1 && `best of ${chains} searches`,
    result.chainMoves > 0 && `${roughly(result.chainMoves)} moves`,
  ]
    .filter(Boolean)
    .join(" · ");
}
