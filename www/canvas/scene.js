// What the page's canvas is to show.

import { computed, signal } from "@preact/signals";
import { derived } from "../lib/signals.js";
import { circuit, problem, spec } from "../state/derived.js";
import { isPaused, isRunning } from "../state/run.js";
import { layers, shown, shownFigures, tracedPath } from "../state/view.js";
import { engine } from "../state/workers.js";

/** @import { Scene } from "./draw.js" */

/** Where no more than this share of the wires can be drawn, their density is shown as well. */
const CROWDED_SHARE = 1 / 8;

const drawnShare = signal(1);
/** The share of the wires that the last frame drew. */
export const wireShare = computed(() => drawnShare.value);

/** @param {number} share */
export function noteWireShare(share) {
  drawnShare.value = share;
}

export const hasCongestion = computed(
  () =>
    Boolean(shownFigures.value) && (layers.value.congestion || drawnShare.value <= CROWDED_SHARE),
);
const congestion = derived(
  () => hasCongestion.value && spec.value && shown.value && [spec.value, shown.value.layout],
  ([spec, layout]) => engine.evaluate(spec, (it) => it.congestion(layout)),
);

export const scene = computed(
  /** @returns {Scene | undefined} */ () => {
    if (!circuit.value || !shown.value) return undefined;
    return {
      ...shown.value,
      circuit: circuit.value,
      region: problem.value?.region,
      // At full speed the last move of each frame would only flicker.
      move: isRunning.value && !isPaused.value ? undefined : shown.value.move,
      tracedPath: tracedPath.value,
      congestion: hasCongestion.value ? congestion.latestAbout(spec.value) : null,
    };
  },
);
