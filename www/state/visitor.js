// A layout that is shown in place of the user's, which it leaves untouched: a hand-in, an
// algorithm's result or a frame of a replay. It goes as soon as the user's own changes.

import { computed, signal } from "@preact/signals";
import { derived, whenChanged } from "../lib/signals.js";
import { spec } from "./derived.js";
import { design, files } from "./design.js";
import { reportFailures } from "./notices.js";
import { engine } from "./workers.js";

/** @import * as Engine from "#bindings" */

/**
 * @typedef {object} View
 * @property {Engine.FlatLayout} layout
 * @property {string} [title]
 * @property {string} [by] The algorithm that made it, if one is known to have.
 * @property {Engine.LayoutFigures} [figures] They bring the box, the critical path and overlaps.
 * @property {number} [exactValue] Where the layout is drawn rounded, the value that its file has.
 * @property {Uint32Array} [unplaced] Gates that are not drawn.
 * @property {number[]} [missing] Gates that are drawn as absent.
 * @property {Engine.Sketch} [sketch] What a placer draws of its idea.
 * @property {Engine.Move} [move]
 */

const wanted = signal(/** @type {View | null} */ (null));

const measured = derived(
  () => wanted.value && spec.value && [wanted.value, spec.value],
  /** @returns {Promise<View>} */
  async ([view, spec]) => {
    const hasFigures = view.exactValue === undefined && !view.unplaced?.length;
    if (!hasFigures) return view;
    return { ...view, figures: await engine.evaluate(spec, (it) => it.measure(view.layout)) };
  },
);
reportFailures(measured);

/** One visitor stays until the next has its figures. @type {View | undefined} */
let last;
export const visitor = computed(() => {
  last = wanted.value ? (measured.now.value ?? last) : undefined;
  return last;
});
export const hasVisitor = computed(() => Boolean(visitor.value));
/** The layout that was last asked for, whose figures may be yet to come. */
export const invited = computed(() => wanted.value?.layout);

/** @param {View} view */
export function showVisitor(view) {
  wanted.value = view;
}

export function showOwn() {
  wanted.value = null;
}

for (const part of [() => files.value, () => design.value.goal, () => design.value.arrangement])
  whenChanged(/** @type {() => unknown} */ (part), showOwn);
