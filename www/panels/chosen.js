// Beside Place: every option that is not the default, each as a button that clears it.

import { byId, fill, h } from "../lib/dom.js";
import { OBJECTIVE_NAMES, capitalised, number } from "../lib/format.js";
import { algorithmOf, isByHand } from "../state/store.js";
import { FORMS } from "./course.js";
import { parameterLabel, speedOf, SPEEDS } from "./options.js";

/** @import { App } from "../main.js" */
/** @import { State } from "../state/store.js" */
/** @typedef {[label: string | false, clear: () => unknown]} Choice */

/** @param {App} app */
export function connectChosen(app) {
  const list = byId("chosen");
  app.store.watch(
    ["goal", "options", "catalogue", "minSeconds", "isAnimated", "lab", "problem"],
    (state) => {
      const hadFocus = list.contains(document.activeElement);
      const choices = [
        ...goalChoices(app, state),
        ...(isByHand(state) ? [] : searchChoices(app, state)),
      ];
      const chips = choices.flatMap(([label, onclick]) => {
        const names = { "aria-label": `Clear: ${label}`, title: "Back to the default" };
        return label ? h("button", { type: "button", onclick, ...names }, label) : [];
      });
      fill(list, chips);
      if (hadFocus) (chips[0] ?? byId("place")).focus();
    },
  );
}

/** @param {App} app @param {State} state @returns {Choice[]} */
function goalChoices({ design }, { goal }) {
  const { objective, nets = "source", rotate, outline, whitespace, max_aspect } = goal;
  /** @param {keyof State["goal"]} key */
  const clear = (key) => () => design.setGoal({ [key]: undefined });
  const sides = outline && [outline.width, outline.height].flatMap((it) => (it ? number(it) : []));
  const { course, alpha, centres, row_pitch, form } = goal;
  return [
    [!!course && `${course.toUpperCase()}'s rules`, clear("course")],
    [alpha != null && `Alpha ${alpha}`, clear("alpha")],
    [!!centres && `${capitalised(centres)} centres`, clear("centres")],
    [row_pitch != null && `Rows ${row_pitch} apart`, clear("row_pitch")],
    [!!form && `Written as ${FORMS[form]}`, clear("form")],
    [!!objective && `For ${OBJECTIVE_NAMES[objective].toLowerCase()}`, clear("objective")],
    [nets !== "source" && `${capitalised(nets)} nets`, clear("nets")],
    [!!rotate && "Rotation", clear("rotate")],
    [!!sides && `${outline.height ? "Outline" : "Strip"} ${sides.join(" × ")}`, clear("outline")],
    [whitespace != null && `${number(whitespace)}% white space`, clear("whitespace")],
    [max_aspect != null && `Max aspect ${number(max_aspect)}`, clear("max_aspect")],
  ];
}

/** @param {App} app @param {State} state @returns {Choice[]} */
function searchChoices({ design, store }, state) {
  const { options, catalogue } = state;
  if (!catalogue) return [];
  const { effort, seed, parameters = {} } = { ...catalogue.defaults, ...options };
  const { defaults } = catalogue;
  const [algorithm, speed] = [algorithmOf(state), speedOf(state)];
  return [
    [
      effort !== defaults.effort && `${capitalised(effort ?? "")} effort`,
      () => design.setOptions({ effort: undefined }),
    ],
    [
      algorithm !== algorithmOf({ ...state, options: {} }) && `${algorithm}`,
      () => design.dropAlgorithm(),
    ],
    ...Object.entries(parameters).map(
      /** @returns {Choice} */ ([name, value]) => [
        `${parameterLabel(name)} ${value}`,
        () => design.dropParameter(name),
      ],
    ),
    [seed !== defaults.seed && `Seed ${seed}`, () => design.setOptions({ seed: undefined })],
    [speed !== "" && SPEEDS[speed], () => store.set({ minSeconds: null, isAnimated: true })],
  ];
}
