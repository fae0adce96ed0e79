// Making a layout the design's own.

import { batch, computed, signal } from "@preact/signals";
import { shifted } from "../lib/snapping.js";
import { whenChanged } from "../lib/signals.js";
import {
  baseline,
  circuit,
  figures,
  isPlaced,
  layout,
  lockOn,
  lockedByPage,
  needsShift,
  origin,
  settled,
  spec,
} from "./derived.js";
import { amend, change, design, story, whileUnchanged } from "./design.js";
import { fail, tell } from "./notices.js";
import { engine } from "./workers.js";

/** @import { FlatCircuit, FlatLayout } from "#bindings" */
/** @import { Shift } from "../lib/site-types.js" */
/** @import { Arrangement, Baseline, Design, Story } from "./design.js" */

const shiftMade = signal({ right: 0, up: 0 });
/** The last shift of the whole layout. The camera follows it, so that nothing seems to move. */
export const lastShift = computed(() => shiftMade.value);

/**
 * @param {FlatCircuit} circuit @param {FlatLayout} layout @param {Story} story
 * @param {Pick<Arrangement, "by" | "seconds">} [source] @returns {Arrangement}
 */
export const arrangementOf = ({ names, sizes }, layout, story, { by = "", seconds } = {}) => ({
  names,
  sizes,
  layout,
  by,
  seconds,
  story,
});

/** The user's layout as it stands before some action. @param {string} action @returns {Baseline | null} */
export function baselineBefore(action) {
  const name = isPlaced.value ? `the layout before ${action}` : "the gates in input order";
  return figures.value ? { figures: figures.value, name } : null;
}

/**
 * Takes a layout from elsewhere, as one step that can be undone.
 * @param {string} action @param {FlatLayout} layout @param {{ by?: string, before?: Baseline | null }} details
 */
export function adopt(action, layout, { by, before }) {
  const { files, goal } = design.value;
  if (circuit.value)
    change(action, {
      arrangement: arrangementOf(circuit.value, layout, { files, goal, before }, { by }),
    });
}

/**
 * Shifts the whole layout, and writes or removes some gates' `fixed` lines.
 * @param {{ shift: Shift, gates: number[] | Uint32Array, isFixed: boolean, own: number[] }} how
 *   `own` are the gates whose lines are then the page's.
 * @param {(changes: Pick<Design, "files" | "locks"> & { arrangement: Arrangement }) => void} commit
 */
async function refix({ shift, gates, isFixed, own }, commit) {
  const { files: old, goal, arrangement } = design.value;
  const before = baseline.value;
  if (!spec.value || !circuit.value || !layout.value) return;
  const [whole, ids] = [circuit.value, Uint32Array.from(gates)];
  const moved = shifted(layout.value, whole.names.keys(), shift);
  const files = await engine.evaluate(
    spec.value,
    (it) => it.withFixed(old, ids, isFixed ? moved : undefined),
    whileUnchanged(),
  );
  const story = { files, goal, before };
  const locks = own.map((gate) => lockOn(whole, moved, gate));
  batch(() => {
    commit({ files, locks, arrangement: arrangementOf(whole, moved, story, arrangement ?? {}) });
    shiftMade.value = shift;
  });
}

/** Fixes gates where they stand, or frees them. @param {number[]} gates @param {boolean} isFixed */
export async function setLocked(gates, isFixed) {
  await settled();
  // The layout file starts at (0, 0), and a lock must not change what that says.
  const { x, y } = origin.value;
  const chosen = new Set(gates);
  const others = lockedByPage.value.filter((gate) => !chosen.has(gate));
  const own = isFixed ? [...others, ...gates] : others;
  await refix({ shift: { right: -x, up: -y }, gates, isFixed, own }, (changes) =>
    change(isFixed ? "lock" : "unlock", changes),
  );
}

/** Shifts the layout, with its fixed gates, so that it starts at (0, 0). @param {(changes: Partial<Design>) => void} commit */
export async function shiftToOrigin(commit) {
  if (!figures.value || !circuit.value) return;
  const { left, bottom } = figures.value.box;
  const old = story.value?.result;
  const isResult = old?.layout === design.value.arrangement?.layout;
  const shift = { right: -left, up: -bottom };
  const how = { shift, gates: circuit.value.fixed, isFixed: true, own: lockedByPage.value };
  await refix(how, ({ files, locks, arrangement }) => {
    const result = old && isResult ? { ...old, layout: arrangement.layout } : old;
    const story = { ...arrangement.story, files, goal: design.value.goal, result };
    commit({ files, locks, arrangement: { ...arrangement, story } });
    tell("Shifted the whole layout, locked gates too, so that it starts at (0, 0).");
  });
}

whenChanged(
  () => needsShift.value && design.value,
  (now) =>
    now &&
    shiftToOrigin(amend).catch((error) => {
      // With no locks of the page's own, the layout is left as it is and gets a warning.
      if (design.value === now) amend({ locks: [] });
      fail(error);
    }),
);
