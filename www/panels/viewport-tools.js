// What stands round the canvas: find, layers, undo, zoom, the legend and the banner.

import { ZOOM_STEP } from "../canvas/keyboard.js";
import { PALETTES, SLACK_BANDS, pathColour } from "../canvas/palette.js";
import { button, buttonById, byId, fill, h, inputById, swatch } from "../lib/dom.js";
import { number } from "../lib/format.js";
import { hasRows, isMacro } from "../lib/rows.js";
import { hasSiteTypes } from "../lib/site-types.js";
import { allGates, isPad } from "../lib/geometry.js";
import { remembered } from "../lib/async.js";
import { shown } from "../state/store.js";
import { connectMenu } from "./menu.js";

/** @import { App } from "../main.js" */
/** @import { State } from "../state/store.js" */

/** @type {[keyof State["layers"], string, ("wires" | "timing")?][]} */
const LAYERS = [
  ["names", "Names"],
  ["pins", "Pins", "wires"],
  ["wires", "Wires", "wires"],
  ["box", "Bounding box"],
  ["path", "Critical path", "timing"],
  ["slack", "Colour by slack", "timing"],
  ["congestion", "Wire density", "wires"],
  ["deadSpace", "Dead space"],
];
/** @type {(keyof State["layers"])[]} */
const LAYERS_IN_ROWS = ["names", "pins", "wires", "congestion"];
/** @type {(keyof State["layers"])[]} */
const LAYERS_OF_POINTS = ["names", "wires", "congestion"];
const MAX_MATCHES = 12;

/** A switch for one layer. @param {App} app @param {keyof State["layers"]} layer */
export function layerSwitch({ store }, layer) {
  const [, label, need] = LAYERS.find(([name]) => name === layer) ?? [];
  const { layers, circuit, problem } = store.state;
  const disabled =
    need === "wires" ? !circuit?.wireCount : need === "timing" && !problem?.hasTiming;
  const onchange = () => store.set({ layers: { ...store.state.layers, [layer]: box.checked } });
  /** @type {HTMLInputElement} */
  const box = h("input", {
    type: "checkbox",
    checked: layers[layer],
    disabled,
    onchange,
    "data-layer": layer,
  });
  return h("label", { class: "switch" }, box, label);
}

/** @param {App} app */
export function connectViewportTools(app) {
  const { store, viewport, design } = app;
  connectMenu(byId("layers"), () => {
    const { circuit } = store.state;
    const few = circuit?.hasPoints ? LAYERS_OF_POINTS : hasRows(circuit) && LAYERS_IN_ROWS;
    const layers = few || LAYERS.map(([layer]) => layer);
    return layers.map((layer) => layerSwitch(app, layer));
  });
  store.watch(["layers"], ({ layers }) => {
    for (const [layer, isOn] of Object.entries(layers)) {
      for (const box of document.querySelectorAll(`input[data-layer=${layer}]`))
        Object.assign(box, { checked: isOn });
    }
  });
  byId("undo").addEventListener("click", () => design.undo());
  byId("redo").addEventListener("click", () => design.redo());
  byId("zoom-in").addEventListener("click", () => viewport.zoomBy(ZOOM_STEP));
  byId("zoom-out").addEventListener("click", () => viewport.zoomBy(1 / ZOOM_STEP));
  byId("fit").addEventListener("click", () => viewport.fit());
  store.watch(["canUndo", "canRedo", "status"], ({ canUndo, canRedo, status }) => {
    buttonById("undo").disabled = !canUndo || status === "running";
    buttonById("redo").disabled = !canRedo || status === "running";
  });
  store.watch(["circuit", "isFaulty", "source", "catalogue", "status"], (state) => {
    byId("placeholder").textContent = placeholderText(state);
    viewport.canvas.classList.toggle("stale", state.isFaulty);
  });
  connectFind(app);
  connectBanner(app);
  connectLegend(app);
}

/** What the canvas says while it has no circuit to draw. @param {State} state */
function placeholderText({ circuit, isFaulty, source, catalogue, status }) {
  if (circuit) return "";
  if (isFaulty)
    return "There are errors in the netlist or its options. They are listed under the netlist.";
  if (!catalogue && status !== "error") return "Loading the engine…";
  return /\S/.test(source.text) ? "Reading…" : "Paste or drop a netlist, or pick an example.";
}

/** @param {App} app */
function connectFind({ store, viewport }) {
  const box = inputById("find");
  /** The gates whose names hold the text: the same name first, then those that start with it. */
  function matches() {
    const wanted = box.value.trim();
    const lower = wanted.toLowerCase();
    const ranked = (store.state.circuit?.names ?? []).flatMap((name, gate) => {
      const at = wanted ? name.toLowerCase().indexOf(lower) : -1;
      return at < 0
        ? []
        : {
            gate,
            name,
            rank: name === wanted ? 0 : name.length === wanted.length ? 1 : at ? 3 : 2,
          };
    });
    return ranked.sort((a, b) => a.rank - b.rank).slice(0, MAX_MATCHES);
  }
  store.watch(["designId"], () => {
    box.value = "";
    box.setCustomValidity("");
  });
  box.addEventListener("input", () => {
    const found = matches();
    fill(
      byId("find-matches"),
      found.map(({ name }) => h("option", { value: name })),
    );
    box.setCustomValidity(box.value && !found.length ? "No gate has that in its name." : "");
    if (found[0]?.rank <= 1) viewport.show([found[0].gate]);
  });
  box.addEventListener("keydown", ({ key }) => {
    const [best] = key === "Enter" && box.reportValidity() ? matches() : [];
    if (!best) return;
    viewport.show([best.gate]);
    viewport.canvas.focus();
  });
}

/** @param {App} app */
function connectBanner({ store, design }) {
  const label = h("span");
  const keep = button("Keep it", () => store.state.view && design.commit(store.state.view.layout));
  fill(
    byId("banner"),
    label,
    keep,
    button("Back to mine", () => store.set({ view: null })),
  );
  store.watch(["view"], ({ view }) => {
    byId("banner").toggleAttribute("hidden", !view?.title);
    if (!view?.title) return;
    label.textContent = view.title;
    keep.hidden = Boolean(view.unplaced?.length || view.missing?.length);
  });
}

/** What a design in rows has besides standard cells. */
const kindsInRows = remembered((/** @type {State["circuit"]} */ circuit) => {
  if (!circuit || !hasRows(circuit))
    return { hasMacros: false, hasBlockages: false, hasPads: false };
  const fixed = new Set(circuit.fixed);
  return {
    hasMacros: allGates(circuit).some((gate) => isMacro(circuit, gate) && !fixed.has(gate)),
    hasBlockages: circuit.fixed.some((gate) => !isPad(circuit, gate)),
    hasPads: circuit.padCount > 0,
  };
});

/** @param {App} app */
function connectLegend({ store, viewport }) {
  let drawn = "";
  viewport.onDrawn = ({ wireShare, hasCongestion }) => {
    const { circuit, layers, theme, tracedPath, progress } = store.state;
    const { figures } = shown(store.state);
    const palette = PALETTES[theme];
    const heat = (/** @type {number} */ alpha) => `rgb(${palette.heat.join(" ")} / ${alpha})`;
    const kinds = kindsInRows(circuit);
    const isTyped = circuit !== null && hasSiteTypes(circuit);
    const hasPads = kinds.hasPads || isTyped || Boolean(circuit?.hasPoints && circuit.padCount);
    const hasTiming = Boolean(figures?.slack.length);
    /** @type {([label: string, colours: string[], shape?: string] | false)[]} */
    const keys = [
      kinds.hasMacros && ["Macro", [palette.macro]],
      kinds.hasBlockages && ["Fixed", [palette.fixedGate]],
      ...(isTyped ? palette.typedCells : []).map(
        /** @returns {[string, string[]]} */ (colour, type) => [`T${type}`, [colour]],
      ),
      hasPads && ["Pad", [palette.pad]],
      wireShare < 1 && !progress && [`1 wire in ${number(Math.round(1 / wireShare))} drawn`, []],
      hasCongestion && ["Wire density, low to high", [0.1, 0.25, 0.42, 0.6].map(heat)],
      hasTiming &&
        layers.slack && [`Slack, none to over ${100 * SLACK_BANDS[3]}%`, palette.slackRamp],
      hasTiming &&
        (Boolean(tracedPath) || layers.path) && [
          tracedPath ? "Chosen path" : "Critical path",
          [pathColour(palette, layers)],
          "line",
        ],
    ];
    if (drawn === JSON.stringify(keys)) return;
    drawn = JSON.stringify(keys);
    const entries = keys.map((key) => key && legendEntry(...key));
    fill(byId("legend"), entries);
  };
}

/** @param {string} label @param {string[]} colours */
function legendEntry(label, colours, shape = "") {
  const swatches = colours.map((colour) => swatch(colour, shape));
  return h("span", {}, swatches, label);
}
