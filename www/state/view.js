// What is only on view: the layout on screen, its layers, and the gates, nets and path of interest.
//
// A choice is kept with the circuit or the figures that it is about, so it cannot outlast them.

import { computed, signal } from "@preact/signals";
import { DEFAULT_LAYERS } from "../lib/layers.js";
import { derived } from "../lib/signals.js";
import { circuit, figures, isFaulty, layout, spec } from "./derived.js";
import { lineage } from "./design.js";
import { frame } from "./run.js";
import { visitor } from "./visitor.js";
import { engine } from "./workers.js";
import { openDrawer } from "./workspace.js";

/** @import { FlatCircuit, Layers } from "#bindings" */
/** @import { View } from "./visitor.js" */

/**
 * A gate, or one of its pins with that pin's nets. With `isNet` the pin only stands for its net.
 * @typedef {{ gate: number, pin?: number, isNet?: boolean }} Target
 */

const WORST_PATHS = 10;
/** @type {never[]} */
const NONE = [];

/** A run's frame, a visitor, or else the user's own layout. */
export const shown = computed(
  /** @returns {View | undefined} */ () => {
    if (frame.value?.layout) return { ...frame.value, layout: frame.value.layout };
    return visitor.value ?? (layout.value && { layout: layout.value, figures: figures.value });
  },
);
export const shownFigures = computed(() => shown.value?.figures);
/** The layout on screen, unless it is changing with every frame. */
const stillLayout = computed(() => shownFigures.value && shown.value?.layout);

const layersOn = signal(DEFAULT_LAYERS);
export const layers = computed(() => layersOn.value);

/** @param {keyof Layers} layer @param {boolean} isOn */
export function showLayer(layer, isOn) {
  layersOn.value = { ...layersOn.peek(), [layer]: isOn };
}

/** @typedef {{ lineage?: unknown, circuit?: FlatCircuit, gates: number[], pinned?: Target }} Picked */
const picked = signal(/** @type {Picked} */ ({ gates: [] }));
const pointed = signal(/** @type {{ circuit?: FlatCircuit, target?: Target | null }} */ ({}));

/** The selected gates. They go by name, so that they outlast an edit. */
export const selection = computed(() => {
  const { circuit: old, gates } = picked.value;
  if (!circuit.value || !gates.length || picked.value.lineage !== lineage.value) return NONE;
  if (old === circuit.value) return gates;
  const wanted = new Set(gates.map((gate) => old?.names[gate]));
  return circuit.value.names.flatMap((name, gate) => (wanted.has(name) ? gate : []));
});
/** The pin or net that was clicked. */
export const pinned = computed(() =>
  picked.value.circuit === circuit.value ? picked.value.pinned : undefined,
);
const hovered = computed(() =>
  pointed.value.circuit === circuit.value ? pointed.value.target : undefined,
);
/** The one gate, pin or net that was clicked. */
export const clicked = computed(
  /** @returns {Target | undefined} */ () =>
    pinned.value ?? (selection.value.length === 1 ? { gate: selection.value[0] } : undefined),
);
/** What the details are about. */
export const inspected = computed(() => hovered.value ?? clicked.value);

/** @param {number[]} gates @param {Target} [pinned] */
export function select(gates, pinned) {
  picked.value = { lineage: lineage.peek(), circuit: circuit.peek(), gates, pinned };
}

/** @param {Target | null} target */
export function hover(target) {
  const old = hovered.peek();
  const isSame =
    target?.gate === old?.gate && target?.pin === old?.pin && target?.isNet === old?.isNet;
  if (!isSame) pointed.value = { circuit: circuit.peek(), target };
}

const netsAsked = derived(
  () =>
    spec.value &&
    stillLayout.value &&
    inspected.value && [spec.value, stillLayout.value, inspected.value],
  ([spec, layout, { gate, pin }]) => engine.evaluate(spec, (it) => it.nets(layout, gate, pin)),
);
/** Those of what is being inspected. */
export const nets = computed(
  () => (inspected.value && stillLayout.value && netsAsked.latestAbout(spec.value)) || NONE,
);

const hasPaths = computed(
  () =>
    openDrawer.value === "timing" && !isFaulty.value && Boolean(shownFigures.value?.slack.length),
);
const pathsAsked = derived(
  () => hasPaths.value && spec.value && stillLayout.value && [spec.value, stillLayout.value],
  ([spec, layout]) => engine.evaluate(spec, (it) => it.worstPaths(layout, WORST_PATHS)),
);
/** The slowest paths, while the Timing panel is there to list them. */
export const worstPaths = computed(
  () => (hasPaths.value && pathsAsked.latestAbout(spec.value)) || NONE,
);

const traced = signal(/** @type {{ among?: unknown, index: number }} */ ({ index: 0 }));
export const pathIndex = computed(() =>
  traced.value.among === worstPaths.value ? traced.value.index : 0,
);
/** The pins of a path that is drawn in place of the critical one. */
export const tracedPath = computed(() =>
  pathIndex.value ? worstPaths.value[pathIndex.value].pins : null,
);

/** @param {number} index */
export function tracePath(index) {
  traced.value = { among: worstPaths.peek(), index };
}

export function deselect() {
  select([]);
  tracePath(0);
}

/** The engine numbers lines through all the files. This gives the file, and the line within it. @param {number | undefined} line */
function placeOfLine(line) {
  const starts = circuit.value?.fileLines;
  if (!line || !starts) return undefined;
  const file = starts.findLastIndex((first) => first <= line);
  return { file, name: spec.value?.source[file].name ?? "", line: line + 1 - starts[file] };
}

/** The file and line that give a gate, a pin or a net. @param {Target} target */
export function sourceOf({ gate, pin, isNet }) {
  if (pin === undefined) return placeOfLine(circuit.value?.gateLines[gate]);
  const net = isNet ? nets.value.find(({ pins }) => pins.includes(pin)) : undefined;
  return placeOfLine(net?.line || circuit.value?.pinLines[pin]);
}
