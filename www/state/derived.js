// All that follows from the design: its circuit, problem, layout, figures, layout file and link.

import { computed, signal } from "@preact/signals";
import { remembered, sleep } from "../lib/async.js";
import { boxAround } from "../lib/geometry.js";
import { derived, until, whenChanged } from "../lib/signals.js";
import { shifted } from "../lib/snapping.js";
import { arriving } from "./arrival.js";
import { amend, design, files, isBlank, lastAction, lengthOf, lineage, story } from "./design.js";
import { reportFailures, tell } from "./notices.js";
import { catalogue, engine } from "./workers.js";

/** @import { FlatCircuit, FlatDesign, FlatLab, FlatLayout, NetlistFile, Options } from "#bindings" */
/** @import { Arrangement } from "./design.js" */

const TYPING_PAUSE_MS = 150;
/** Above this, compressing a link after every change would be slow, and no browser would hold it. */
const MAX_LINKED_LENGTH = 4_000_000;

/** The circuit of some files, if they have one, and their diagnostics. */
export const read = remembered((/** @type {NetlistFile[]} */ source) =>
  engine.borrow(async (load) => (await load({ source })).netlist.describe()),
);

const posed = derived(
  () => !isBlank(design.value) && [lineage.value, files.value, design.value.goal],
  async ([, source, goal], signal) => {
    if (lastAction.value === "typing") await sleep(TYPING_PAUSE_MS, signal);
    const { circuit, diagnostics } = await read(source);
    const built = await (circuit &&
      engine.borrow(
        async (load) => (await load({ source })).netlist.describeProblem(goal),
        signal,
      ));
    const problem = built?.problem;
    return {
      diagnostics: [...(built?.diagnostics ?? []), ...diagnostics],
      isUntimed: Boolean(built?.isUntimed),
      sound: circuit && problem && { circuit, problem, spec: { source, goal } },
    };
  },
);

/** No answer about another design, or about text that has been deleted, is shown. */
const subject = computed(() => (isBlank(design.value) ? null : lineage.value));

const reading = computed(() => posed.latestAbout(subject.value));
export const diagnostics = computed(() => reading.value?.diagnostics ?? []);
/** The netlist or its rules have errors, so the circuit on screen is from before they were made. */
export const isFaulty = computed(() => Boolean(reading.value && !reading.value.sound));
/** The error is that there is no critical path, so another objective would do. */
export const isUntimed = computed(() => Boolean(reading.value?.isUntimed));

/** The layout while it is being dragged. It is no step of the history until it is let go. */
const dragged = signal(/** @type {Arrangement | null} */ (null));
const arrangement = computed(() => dragged.value ?? design.value.arrangement);
const optimum = computed(() =>
  story.value?.result?.isOptimal ? story.value.result.value : undefined,
);

/** @param {Arrangement | null} trial */
export function preview(trial) {
  dragged.value = trial;
}

const staged = derived(
  () =>
    posed.now.value?.sound && [
      lineage.value,
      posed.now.value.sound,
      arrangement.value,
      optimum.value,
    ],
  // It is never aborted, so that figures keep coming however fast a gate is dragged.
  ([, sound, arranged, optimum]) =>
    engine.evaluate(sound.spec, async (it) => {
      const isAsRead = arranged?.names === sound.circuit.names;
      const kept = isAsRead
        ? arranged.layout
        : arranged && (await it.carryOver(arranged.names, arranged.sizes, arranged.layout));
      const layout = kept ?? sound.problem.unplacedLayout;
      const figures = await it.measure(layout, optimum);
      return { ...sound, layout, isPlaced: Boolean(kept), figures };
    }),
);

const stage = computed(() => staged.latestAbout(subject.value));
export const circuit = computed(() => stage.value?.circuit);
export const problem = computed(() => stage.value?.problem);
export const spec = computed(() => stage.value?.spec);
/** Whether there is a netlist, but as yet neither its circuit nor its errors. */
export const isBeingRead = computed(
  () => Boolean(subject.value) && !stage.value && !isFaulty.value,
);
/** Why the engine could not answer, as when a worker has crashed. */
export const breakdown = computed(() => posed.error.value ?? staged.error.value);
export const figures = computed(() => (breakdown.value ? undefined : stage.value?.figures));
/** A move needs no answer from the engine to be drawn, or to be followed by another. */
const asArranged = computed(() =>
  arrangement.value?.names === circuit.value?.names ? arrangement.value?.layout : undefined,
);
export const layout = computed(() => asArranged.value ?? stage.value?.layout);
/** Whether the layout on screen is the design's, with no edit still to be carried over to it. */
export const isLayoutCurrent = computed(() => Boolean(asArranged.value ?? staged.now.value));
/** Otherwise the gates stand in input order. */
export const isPlaced = computed(() => Boolean(asArranged.value || stage.value?.isPlaced));
export const baseline = computed(() => (dragged.value ? dragged.value.story : story.value)?.before);

/** The point that the layout file calls (0, 0). A layout that nothing anchors is written from its own corner. */
export const origin = computed(() => {
  const [whole, at] = [circuit.value, layout.value];
  const box =
    whole && at && !problem.value?.isAnchored ? boxAround(whole, at, whole.names.keys()) : null;
  return { x: box?.left ?? 0, y: box?.bottom ?? 0 };
});

/** The corner of a layout that a fixed gate or a pad keeps from starting at (0, 0). */
const anchoredCorner = computed(() => {
  const { problem, figures } = staged.now.value ?? {};
  const isFree = problem?.isAnchored && problem.region.kind === "plane";
  return isFree && !dragged.value ? figures?.box : undefined;
});
const hasNegatives = computed(() => {
  const { left = 0, bottom = 0 } = anchoredCorner.value ?? {};
  return left < 0 || bottom < 0;
});

/** What a course's checker may hold against the layout file's coordinates, if anything. */
export const originCaveat = computed(() => {
  if (hasNegatives.value)
    return "Some coordinates are negative, which a course's checker may refuse.";
  const { left = 0, bottom = 0 } = anchoredCorner.value ?? {};
  const statesBox = isPlaced.value && !problem.value?.form && !circuit.value?.padCount;
  return statesBox && (left > 0 || bottom > 0)
    ? "The bounding box does not start at (0, 0), which a course's checker may expect."
    : "";
});

/**
 * A lock as a design records it. Once the user has edited its `fixed` line it no longer matches, and is theirs.
 * @param {FlatCircuit} circuit @param {FlatLayout} layout @param {number} gate
 */
export const lockOn = ({ names }, layout, gate) =>
  `${names[gate]} ${layout[3 * gate]} ${layout[3 * gate + 1]}`;

/** The gates that are fixed by a line that the page wrote. */
export const lockedByPage = computed(() => {
  const [now, locks] = [staged.now.value, new Set(design.value.locks)];
  if (!now) return [];
  return [...now.circuit.fixed].filter((gate) => locks.has(lockOn(now.circuit, now.layout, gate)));
});

/** Where only the page's own locks hold such a layout there, the page shifts it, locks and all. */
export const needsShift = computed(
  () => hasNegatives.value && lockedByPage.value.length === circuit.value?.fixed.length,
);

/** What a link or a project file holds. @returns {FlatDesign} */
export function snapshot() {
  const { name, files, goal, options, lab, isTeaching } = design.value;
  // If it is ever handed out by a slip, its card and its row say what it is.
  const student = isTeaching ? { name: "Teacher's solution", id: "" } : design.value.student;
  const { names = [], unitsPerUserUnit } = circuit.value ?? {};
  // Whoever reads the link with the command gets no negative coordinate either.
  const shift = { right: Math.max(-origin.value.x, 0), up: Math.max(-origin.value.y, 0) };
  const at = isPlaced.value && !isFaulty.value && layout.value;
  const placed = at && { layout: shifted(at, names.keys(), shift), unitsPerUserUnit };
  return {
    name,
    files,
    goal,
    options,
    lab: lab ?? undefined,
    student: student ?? undefined,
    ...placed,
  };
}

/** What is given to a class: the lab as it was set, with no solution in it. @param {FlatLab} lab @returns {FlatDesign} */
export const handoutOf = (lab) => ({ ...lab.handedOut, lab });

const written = derived(
  () =>
    !dragged.value &&
    !needsShift.value &&
    staged.now.value && [lineage.value, staged.now.value, design.value],
  async ([, { spec, layout, isPlaced, figures }, now], signal) => {
    // The address bar cannot say what it holds, so a teacher's never has their solution.
    const whole = now.lab && now.isTeaching ? handoutOf(now.lab) : snapshot();
    const seconds = now.arrangement?.seconds;
    const isLegal = isPlaced && !figures.violationCount;
    const isLinked = (isPlaced || now.lab) && lengthOf(now) < MAX_LINKED_LENGTH;
    const output = isLegal && engine.evaluate(spec, (it) => it.layoutFile(layout, seconds), signal);
    const link = isLinked && engine.call((it) => it.writeLink(whole), signal);
    const texts = await Promise.all([output, link]);
    return { output: texts[0] || "", link: texts[1] || "" };
  },
);

const texts = computed(() =>
  isFaulty.value || breakdown.value || written.error.value
    ? undefined
    : written.latestAbout(subject.value),
);
export const isWritten = computed(() => Boolean(texts.value));
/** The layout file. */
export const output = computed(() => texts.value?.output ?? "");
/** The fragment of the link in the address bar. */
export const link = computed(() => texts.value?.link ?? "");

const DERIVATIONS = [posed, staged, written];

/** Whether all of the above has caught up with the design. */
export const isSettled = computed(
  () => !arriving.value && !needsShift.value && DERIVATIONS.every((it) => !it.isPending.value),
);

/** Resolves once it has, trying again whatever has failed. @param {AbortSignal} [signal] */
export async function settled(signal) {
  for (const derivation of DERIVATIONS) derivation.retry();
  await until(() => isSettled.value, signal);
  if (breakdown.value) throw breakdown.value;
}

for (const derivation of DERIVATIONS) reportFailures(derivation);

/** The algorithm that some options name. A problem that Placemat's own refuses has another default. @param {Options} options */
export function algorithmOf(options) {
  const usual = catalogue.value?.defaults.algorithm;
  const named = options.algorithm ?? usual;
  return named === usual ? (problem.value?.algorithms[0] ?? usual) : named;
}

/** The one that Place runs. */
export const algorithm = computed(() => algorithmOf(design.value.options));
/** Whether that is Placemat's own, and not a course's. */
export const isOwnAlgorithm = computed(
  () => algorithm.value === catalogue.value?.defaults.algorithm,
);

// An edit or a change of rule can rule out the algorithm that was chosen.
whenChanged(
  () =>
    staged.now.value?.problem.algorithms.includes(algorithm.value ?? "") === false &&
    algorithm.value,
  (name) => {
    if (!name) return;
    const { effort, seed } = design.value.options;
    amend({ options: { ...(effort && { effort }), ...(seed !== undefined && { seed }) } });
    tell(`${name} cannot place this, so the algorithm is back to the default.`);
  },
);
