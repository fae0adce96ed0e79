// The gate, pin or net that is hovered or selected, with its nets and its line in the editor.

import { ORIENTATIONS, gateRect, inUserUnits, isPad, pinPoint } from "../lib/geometry.js";
import { coalesced, remembered } from "../lib/async.js";
import { button, byId, fill, h, hint, linkRow, table } from "../lib/dom.js";
import { OBJECTIVE_NAMES, counted, number } from "../lib/format.js";
import { isMacro } from "../lib/rows.js";
import { kindOf } from "../lib/site-types.js";
import { isEditable, movable, toggleLock, turn } from "../state/moves.js";
import { inspected, shown } from "../state/store.js";

/** @import { App } from "../main.js" */
/** @import { FlatCircuit, FlatLayout, LayoutFigures, NetDetails } from "#bindings" */
/** @import { State, Target } from "../state/store.js" */

const INVITATION = "Point at a gate, pin or wire to see its details. Drag a gate to move it.";
const MAX_NETS_LISTED = 12;
/** In the order that a circuit numbers them. */
const PIN_DIRECTIONS = ["input", "output", "clock", "either"];

/** @param {App} app */
export function connectDetails({ store, engine, editor, design, notices }) {
  const [facts, netList] = [h("div"), h("div")];
  const lock = button("Lock", () => toggleLock(design, store.state));
  const rotate = button("Turn", () => turn(design, store.state));
  const actions = h("div", { class: "detail-actions" }, rotate, lock);
  const close = button("×", () => store.set({ selection: [], pinned: null }), "icon");
  close.ariaLabel = close.title = "Deselect";
  const figure = h("p", { class: "detail-figure" });
  const closer = h("div", { class: "detail-close" }, close);
  fill(byId("details"), closer, figure, actions, facts, netList);

  // On a phone the details cover the main figure, which is what a drag is watched by.
  store.watch(["figures", "view", "problem"], (state) => {
    const [{ problem, view }, { figures }] = [state, shown(state)];
    if (!problem || !figures) return fill(figure);
    const value = h("b", {}, number(view?.exactValue ?? figures.value));
    const fault = faultOf(figures) && h("b", { class: "worse" }, ` ${faultOf(figures)}`);
    fill(figure, `${OBJECTIVE_NAMES[problem.objective]} of the layout: `, value, fault);
  });

  // The details of what was chosen are kept in view; see styles/details.css.
  store.watch(["selection", "pinned", "status"], ({ selection, pinned, status }) => {
    const isChosen = (selection.length > 0 || pinned !== null) && status !== "running";
    byId("details").classList.toggle("chosen", isChosen);
    document.body.classList.toggle("inspecting", isChosen);
  });

  // Where they rise over the layout, the page makes way, but not while a finger is dragging.
  byId("canvas").addEventListener("touchend", ({ touches }) =>
    requestAnimationFrame(() => {
      const sheet = byId("details");
      const { position, maxHeight } = getComputedStyle(sheet);
      if (touches.length || !sheet.offsetHeight || position !== "fixed") return;
      // The nets are yet to come, so room is made for its full height.
      const top = innerHeight - parseFloat(maxHeight);
      const covered = byId("canvas").getBoundingClientRect().bottom - top;
      if (covered > 0) scrollBy({ top: covered, behavior: "smooth" });
    }),
  );

  const fetchNets = coalesced(async () => {
    const { state } = store;
    const [target, { layout, figures }] = [inspected(state), shown(state)];
    const nets =
      state.spec && target && layout && figures
        ? await engine
            .evaluate(state.spec, (it) => it.nets(layout, target.gate, target.pin))
            .catch(() => [])
        : [];
    if (state.circuit === store.state.circuit && (nets.length || store.state.nets.length))
      store.set({ nets });
  });
  store.watch(["hover", "pinned", "selection", "layout", "view", "spec"], fetchNets);

  // Marking scrolls the editor, so it is not done again for the same line.
  const mark = remembered(
    (/** @type {number[]} */ _selection, /** @type {number | undefined} */ line) =>
      editor.mark(line),
  );
  store.watch(["hover", "pinned", "selection", "nets"], (state) => {
    const target = state.isFaulty ? null : inspected(state);
    mark(state.selection, target ? lineOf(state, target) : undefined);
  });

  store.watch(
    [
      "hover",
      "pinned",
      "selection",
      "figures",
      "circuit",
      "progress",
      "status",
      "goal",
      "view",
      "nets",
    ],
    (state) => {
      // Details would change with every frame of a run, too fast to read.
      actions.hidden ||= state.status === "running";
      if (state.progress?.isPaused === false) return;
      const { circuit, selection } = state;
      const [target, { layout }] = [inspected(state), shown(state)];
      const isFree = movable(state, selection).length > 0;
      const isSolid = circuit && selection.some((gate) => !isPad(circuit, gate));
      const isAboutSelection =
        !target || (target.pin === undefined && selection.includes(target.gate));
      actions.hidden = !isAboutSelection || !isEditable(state) || !isSolid;
      lock.textContent = isFree ? "Lock" : "Unlock";
      rotate.hidden = !isFree || !state.problem?.rotate;
      if (circuit && layout && target) fill(facts, describe(state, circuit, layout, target));
      else if (selection.length)
        fill(facts, h("h2", {}, `${counted(selection.length, "gate")} selected`));
      else if (!circuit || !facts.querySelector(".hint")) fill(facts, circuit && hint(INVITATION));
    },
  );

  /** @type {{ circuit?: FlatCircuit | null, text?: string }} */
  let listed = {};
  store.watch(["nets"], ({ nets, circuit }) => {
    // A button that is replaced between a press and its release loses the click.
    const text = nets.map((net) => `${net.name} ${net.pins.length} ${net.length}`).join("\n");
    if (listed.circuit === circuit && listed.text === text) return;
    listed = { circuit, text };

    /** @param {NetDetails} net */
    const pin = ({ pins: [first] }) => {
      store.set({
        selection: [],
        pinned: { gate: circuit?.pinGates[first] ?? 0, pin: first, isNet: true },
      });
    };
    const rows = nets
      .slice(0, MAX_NETS_LISTED)
      .map((net) => linkRow(() => pin(net), net.name, number(net.pins.length), number(net.length)));
    const more = nets.length - rows.length;
    fill(
      netList,
      rows.length > 0 && table("Nets", ["Net", "Pins", "Length"], rows),
      more > 0 && hint(`and ${number(more)} more`),
    );
  });

  store.watch(["selection", "figures"], ({ selection, circuit, layout, figures }) => {
    if (!circuit || !layout || !figures || selection.length !== 1) return;
    const { left, bottom } = gateRect(circuit, layout, selection[0]);
    const [x, y] = [left, bottom].map((length) => inUserUnits(circuit, length));
    const legality = faultOf(figures) || "legal";
    notices.announce(
      `${circuit.names[selection[0]]} at ${x}, ${y}. Value ${figures.value}, ${legality}.`,
    );
  });
}

/** Why a layout cannot be handed in, if it cannot. @param {LayoutFigures} figures */
const faultOf = ({ violationCount, balance }) =>
  violationCount > 0 ? "not legal" : balance?.is_even === false && "unbalanced";

/** A pin's net, once the engine has given it. @param {State} state @param {number} pin */
const netOf = ({ nets }, pin) => nets.find((net) => net.pins.includes(pin));

/** The line that the details give and the editor marks. @param {State} state @param {Target} target */
function lineOf(state, { gate, pin, isNet }) {
  if (pin === undefined) return state.circuit?.gateLines[gate];
  return (isNet && netOf(state, pin)?.line) || state.circuit?.pinLines[pin];
}

/** @param {State} state @param {FlatCircuit} circuit @param {FlatLayout} layout @param {Target} target */
function describe(state, circuit, layout, target) {
  const { gate, pin } = target;
  const line = String(lineOf(state, target) ?? "");
  const { figures } = shown(state);
  const name = circuit.names[gate];
  /** @param {string} title @param {[string, string | false][]} entries */
  const list = (title, entries) => [
    h("h2", { class: "name" }, title),
    h(
      "dl",
      {},
      entries.flatMap(([term, value]) => (value ? [h("dt", {}, term), h("dd", {}, value)] : [])),
    ),
  ];
  /** @param {number} first @param {string} between @param {number} second */
  const pair = (first, between, second) =>
    [first, second]
      .map((length) => inUserUnits(circuit, length))
      .join(between)
      .replaceAll("-", "−");
  if (pin !== undefined) {
    const { x, y } = pinPoint(circuit, layout, pin);
    const pinName = `${name}.p${pin - circuit.pinStarts[gate] + 1}`;
    const netName = target.isNet ? (netOf(state, pin)?.name ?? pinName) : undefined;
    return list(netName ? `Net ${netName}` : pinName, [
      ["From", Boolean(netName) && netName !== pinName && pinName],
      ["Pin at", pair(Math.floor(x), ", ", Math.floor(y))],
      ["Side", Boolean(state.problem?.hasTiming) && PIN_DIRECTIONS[circuit.pinDirections[pin]]],
      ["Line", line],
    ]);
  }
  const { left, bottom, right, top } = gateRect(circuit, layout, gate);
  const slack = figures?.slack[gate];
  const held = isPad(circuit, gate) ? "pad" : circuit.fixed.includes(gate) && "locked";
  const orientation = ORIENTATIONS[layout[3 * gate + 2]];
  const change = layout[3 * gate + 2] & 1 ? "turned" : "mirrored";
  const turned = { N: "", E: " · turned" }[orientation] ?? ` · ${change} ${orientation}`;
  return list(name, [
    ["Type", kindOf(circuit, gate) ?? (!held && isMacro(circuit, gate) && "macro")],
    ["Position", [pair(left, ", ", bottom), held].filter(Boolean).join(" · ")],
    ["Size", right > left && pair(right - left, " × ", top - bottom) + turned],
    ["Delay", slack !== undefined && number(circuit.delays[gate])],
    ["Slack", slack !== undefined && (Number.isNaN(slack) ? "on no path" : number(slack))],
    ["Line", line],
  ]);
}
