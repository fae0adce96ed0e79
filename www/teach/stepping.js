// What a step of a run was: a sentence under the layout, and the placer's diagrams beside it.

import { button, byId, fill, h } from "../lib/dom.js";
import { capitalised, number, percent, signed } from "../lib/format.js";
import { inspected, resultOnShow } from "../state/store.js";
import { diagramFigure } from "./diagram.js";
import { significant } from "./plot.js";

/** @import { App } from "../main.js" */
/** @import { AnimationFrame, Diagram } from "#bindings" */
/** @import { State } from "../state/store.js" */

/** In rems. In a narrower pane the diagrams go under the layout. */
const WIDTH_FOR_BOTH = 34;
const USUAL_REM = 16;
/** A drawing may be this share of the layout's height, so that what follows it is seen too. */
const DRAWING_SHARE = 0.72;

/** @param {App} app */
export function connectStepping(app) {
  const { store, runs } = app;
  const caption = h("p", { id: "caption" });
  const facts = h("p", { id: "move", class: "hint" });
  const skip = button("", () => runs.skip());
  const words = h("div", { role: "status" }, caption, facts);
  const strip = h(
    "section",
    { id: "step-notes", "aria-label": "This step", hidden: true },
    words,
    skip,
  );
  byId("run-bar").before(strip);
  const showDiagrams = diagramPanel(app, strip);

  /** The run's last frame. @type {AnimationFrame | undefined} */
  let frame;
  /** The last one before it in which a gate was placed. @type {AnimationFrame | undefined} */
  let previous;

  /** @param {State} state */
  function show(state) {
    const { progress, view, circuit } = state;
    // At full speed nobody could read it. A replay's frames keep their sketches.
    const step = progress?.isPaused ? frame : undefined;
    const sketch = progress ? step?.sketch : view?.sketch;
    const text = sketch?.caption ?? resultOnShow(state)?.remarks.join(" ") ?? "";
    if (caption.textContent !== text) caption.textContent = text;
    const hasFacts = step && circuit && (step.move || !text);
    fill(facts, hasFacts && described(step, previous, circuit.names));
    [skip.hidden, skip.textContent] = [!step?.milestone, `Skip to ${step?.milestone}`];
    strip.hidden = !text && !step;
    strip.classList.toggle("steady", Boolean(sketch?.caption));
    showDiagrams(sketch?.diagrams);
  }

  runs.on("start", () => (frame = previous = undefined));
  runs.on("frame", (next) => {
    if (frame?.phase === "placing") previous = frame;
    frame = next;
    if (store.state.progress?.isPaused) show(store.state);
  });
  let wasQuiet = false;
  store.watch(["progress", "view", "lastRun", "arrangement", "spec", "status"], (state) => {
    const isQuiet = Boolean(state.progress && !state.progress.isPaused);
    if (!isQuiet || !wasQuiet) show(state);
    wasQuiet = isQuiet;
  });
}

/**
 * Gives the function that shows some diagrams. Pointing at a node lights its gates in the layout,
 * and pointing at a gate lights its nodes.
 * @param {App} app @param {HTMLElement} strip
 */
function diagramPanel({ store, viewport }, strip) {
  const panel = h("aside", { id: "diagrams", "aria-label": "Diagrams", tabindex: 0, hidden: true });
  /** @type {Diagram[] | undefined} */
  let onShow;
  /** The gates that each element stands for. @type {Map<Element, number[]>} */
  const links = new Map();
  let isEnlarged = false;

  /** @param {Element | null} [node] */
  function pointAt(node) {
    panel.querySelector(".pointed")?.classList.remove("pointed");
    node?.classList.add("pointed");
    viewport.light((node && links.get(node)) ?? []);
  }

  function render() {
    const pane = byId("viewport");
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    const home = pane.clientWidth >= WIDTH_FOR_BOTH * rem ? pane : strip;
    if (panel.parentElement !== home) home.append(panel);
    panel.hidden = !onShow?.length;
    const hadFocus = panel.contains(document.activeElement);
    const scrolled = [...panel.querySelectorAll(".drawing")].map((it) => it.scrollLeft);
    links.clear();
    pointAt(null);
    /** @type {import("./diagram.js").Link} */
    const link = (element, gates) => {
      if (!gates.length) return;
      links.set(element, gates);
      element.classList.add("linked");
    };
    const toggle = () => ((isEnlarged = !isEnlarged), render());
    const [width, height] = [panel.clientWidth, DRAWING_SHARE * pane.clientHeight];
    const room = { width, height, magnification: rem / USUAL_REM, isEnlarged, toggle };
    fill(panel, onShow?.map((diagram) => diagramFigure(diagram, link, room)) ?? []);
    panel
      .querySelectorAll(".drawing")
      .forEach((it, index) => (it.scrollLeft = scrolled[index] ?? 0));
    if (hadFocus) (panel.querySelector("button") ?? panel).focus({ preventScroll: true });
  }

  panel.addEventListener("pointerover", ({ target }) =>
    pointAt(/** @type {Element} */ (target).closest(".linked")),
  );
  // A finger leaves as it lifts, and what it has tapped should stay lit.
  panel.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && pointAt(null));
  panel.addEventListener("keydown", (event) => {
    const way = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!way || event.target !== panel) return;
    event.preventDefault();
    const nodes = [...links.keys()];
    const pointed = nodes.findIndex((it) => it.matches(".pointed"));
    const next = nodes.at((pointed < 0 ? Math.min(way, 0) : pointed + way) % nodes.length);
    next?.scrollIntoView({ block: "nearest", inline: "nearest" });
    pointAt(next);
  });
  store.watch(["hover", "selection"], (state) => {
    const gate = inspected(state)?.gate;
    for (const [node, gates] of links)
      node.classList.toggle("lit", gates.length === 1 && gates[0] === gate);
  });
  addEventListener("resize", () => onShow?.length && render());

  return (/** @type {Diagram[] | undefined} */ diagrams) => {
    const isNew = diagrams !== onShow && (diagrams?.length || onShow?.length);
    onShow = diagrams;
    if (isNew) render();
  };
}

/**
 * What happened between two frames.
 * @param {AnimationFrame} frame @param {AnimationFrame | undefined} previous @param {string[]} names
 */
function described({ move, moves, phase, unplaced, sketch }, previous, names) {
  if (move) {
    const gates = move.gates.map((gate) => names[gate]).join(" and ");
    const [verdict, tone] = move.accepted ? ["Accepted", "better"] : ["Rejected", "worse"];
    return [
      sketch.caption
        ? fact("Move", number(moves))
        : fact(`Move ${number(moves)}`, `${move.kind} ${gates}`),
      fact("Change in cost", signed(Math.round(10 * move.cost_change) / 10)),
      fact("Temperature", significant(move.temperature)),
      fact("Probability", percent(move.probability)),
      h("b", { class: `badge ${tone}` }, verdict),
    ];
  }
  if (phase !== "placing") return [h("span", {}, capitalised(phase || "starting"))];
  const waiting = new Set(unplaced);
  const placed = [...(previous?.unplaced ?? names.keys())].filter((gate) => !waiting.has(gate));
  const count = `Gate ${number(names.length - unplaced.length)} of ${number(names.length)}`;
  return [fact(count, placed.length === 1 ? `place ${names[placed[0]]}` : "placed")];
}

/** @param {string} label @param {string} value */
const fact = (label, value) => h("span", {}, `${label} `, h("b", {}, value), " ");
