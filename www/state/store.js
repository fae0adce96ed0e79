// All that the page shows, in one place. Values are replaced, never changed, so that watchers
// can tell what is new by identity.

/** @import * as Engine from "#bindings" */
/** @import { Spec } from "../engine/client.js" */
/** @import { Result } from "../engine/run.js" */

/**
 * Positions that a run or the user chose. They go by name, so that they outlast edits.
 * @typedef {object} Arrangement
 * @property {string[]} names
 * @property {Int32Array} sizes
 * @property {Engine.FlatLayout} layout
 */

/**
 * Something shown in place of the user's layout, which it leaves untouched: a run's frame, or a
 * layout under inspection. One with a title gets a banner, with a way back.
 * @typedef {object} View
 * @property {Engine.FlatLayout} layout
 * @property {string} [title]
 * @property {Engine.LayoutFigures | null} [figures] They bring the box, the critical path and overlaps.
 * @property {number} [exactValue] Where the layout is drawn rounded, the value that its file has.
 * @property {Uint32Array} [unplaced] Gates that are not drawn.
 * @property {number[]} [missing] Gates that are drawn as absent.
 * @property {Engine.Sketch} [sketch] What a placer draws of its idea.
 * @property {Engine.Move} [move]
 */

/**
 * A gate, or one of its pins with that pin's nets. With `isNet` the pin only stands for its net.
 * @typedef {{ gate: number, pin?: number, isNet?: boolean }} Target
 */

/**
 * What the figures are compared with: the layout that was last on screen.
 * @typedef {{ figures: Engine.LayoutFigures, name: string }} Baseline
 */

/**
 * @typedef {object} Progress
 * @property {number} share
 * @property {string} phase
 * @property {boolean} isPaused
 * @property {boolean} [isLed] Whether, though paused, it is being stepped on by a lesson.
 * @property {boolean} isImproving
 * @property {number} [best] The value of the best legal layout that has been handed in.
 * @property {Engine.Sample} [sample] The last point of the charts.
 */

export const UNNAMED = "netlist.txt";
/** A longer netlist is shown by its beginning, and cannot be edited in the page. */
export const MAX_EDITED_LENGTH = 4_000_000;

/** @param {string} text */
export const isBlank = (text) => !/\S/.test(text);

export const DEFAULT_LAYERS = {
  names: true,
  pins: true,
  wires: true,
  box: true,
  path: true,
  slack: false,
  congestion: false,
  deadSpace: false,
};

/**
 * @typedef {object} State
 *
 * @property {symbol} designId New whenever another design is opened.
 * @property {boolean} isTyped Whether the design began as text put into the editor.
 * @property {Engine.NetlistText} source
 * @property {Engine.Goal} goal
 * @property {Engine.Options} options
 * @property {Arrangement | null} arrangement
 * @property {Engine.FlatLab | null} lab The assignment that a teacher has made of the design.
 *
 * @property {Engine.Catalogue | null} catalogue
 * @property {Engine.Diagnostic[]} diagnostics
 * @property {boolean} isFaulty The netlist has errors, so what follows is from before they were made.
 * @property {boolean} isUntimed Its error is that it has no critical path, so another objective would do.
 * @property {Engine.FlatCircuit | null} circuit
 * @property {Engine.ProblemFacts | null} problem
 * @property {Spec | null} spec
 * @property {Engine.FlatLayout | null} layout
 * @property {boolean} isPlaced Whether the layout is the arrangement, and not the gates in input order.
 * @property {Engine.LayoutFigures | null} figures
 * @property {Baseline | null} before
 * @property {string} output The layout file.
 * @property {string} link The fragment of the share link.
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 *
 * @property {"idle" | "running" | "done" | "error"} status
 * @property {Progress | null} progress
 * @property {(Result & { spec: Spec, isNoBetter: boolean }) | null} lastRun
 * @property {number | null} minSeconds How long a run is slowed to take; null leaves it to the page.
 * @property {boolean} isAnimated Whether a run is drawn as it goes.
 *
 * @property {View | null} view
 * @property {number[]} selection
 * @property {Target | null} hover
 * @property {Target | null} pinned The pin or net that was clicked.
 * @property {Engine.NetDetails[]} nets Those of the gate or pin being inspected.
 * @property {number[] | null} tracedPath Pins of a path that is shown instead of the critical one.
 * @property {typeof DEFAULT_LAYERS} layers
 * @property {"light" | "dark"} theme
 */

/** What is forgotten when another design is opened. @satisfies {Partial<State>} */
export const BLANK = {
  diagnostics: [],
  isFaulty: false,
  isUntimed: false,
  circuit: null,
  problem: null,
  spec: null,
  layout: null,
  isPlaced: false,
  figures: null,
  before: null,
  output: "",
  link: "",
  canUndo: false,
  canRedo: false,
  status: "idle",
  progress: null,
  lastRun: null,
  view: null,
  selection: [],
  hover: null,
  pinned: null,
  nets: [],
  tracedPath: null,
};

export class Store {
  /** @type {Readonly<State>} */
  state = {
    ...BLANK,
    designId: Symbol(),
    isTyped: false,
    source: { name: UNNAMED, text: "" },
    goal: {},
    options: {},
    arrangement: null,
    lab: null,
    catalogue: null,
    minSeconds: null,
    isAnimated: true,
    layers: DEFAULT_LAYERS,
    theme: "light",
  };
  /** @type {{ keys: (keyof State)[], listener: (state: State) => void }[]} */
  #watchers = [];

  /** @param {Partial<State>} changes */
  set(changes) {
    const old = this.state;
    const next = (this.state = { ...old, ...changes });
    for (const { keys, listener } of this.#watchers) {
      if (keys.some((key) => old[key] !== next[key])) listener(this.state);
    }
  }

  /**
   * Calls a listener now, and whenever one of some keys changes.
   * @param {(keyof State)[]} keys
   * @param {(state: State) => void} listener
   */
  watch(keys, listener) {
    this.#watchers.push({ keys, listener });
    listener(this.state);
  }
}

/** The layout on screen, with its figures where they are known. @param {State} state */
export function shown({ view, layout, figures }) {
  return view ? { layout: view.layout, figures: view.figures ?? null } : { layout, figures };
}

/** Whether a netlist has come, and nothing is yet known of it. @param {State} state */
export const isBeingRead = ({ problem, isFaulty, source }) =>
  !problem && !isFaulty && !isBlank(source.text);

/** Whether another layout stands in for the user's, under a banner. @param {State} state */
export const isOtherOnShow = ({ view }) => Boolean(view?.title);

/** The last run's result, until the layout or the problem changes. @param {State} state */
export function resultOnShow({ lastRun, arrangement, spec, status, view }) {
  const isCurrent = lastRun?.layout === arrangement?.layout && lastRun?.spec === spec;
  return isCurrent && status !== "running" && !view ? lastRun : null;
}

/** The algorithm that Place runs. A problem that Placemat's own refuses has another default. @param {State} state */
export function algorithmOf({ options, catalogue, problem }) {
  const usual = catalogue?.defaults.algorithm;
  const chosen = options.algorithm ?? usual;
  return chosen === usual ? (problem?.algorithms[0] ?? usual) : chosen;
}

/** Whether the algorithm is Placemat's own, and not a course's. @param {State} state */
export const isOwnAlgorithm = (state) => algorithmOf(state) === state.catalogue?.defaults.algorithm;

/** Whether the design is a lab that no placer may be run on. @param {State} state */
export const isByHand = ({ lab }) => Boolean(lab?.byHand);

/** What the details are about. @param {State} state @returns {Target | null} */
export function inspected({ hover, pinned, selection }) {
  return hover ?? pinned ?? (selection.length === 1 ? { gate: selection[0] } : null);
}
