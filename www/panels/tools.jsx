// The bar over the canvas: Find, View, Undo, Redo and Fit.

import { useState } from "preact/hooks";
import { ZOOM_STEP, canvas, fit, goToGates, zoomBy } from "../canvas/viewport.js";
import { hasRows } from "../lib/rows.js";
import { circuit, problem, spec } from "../state/derived.js";
import { lineage, redoable, undoable } from "../state/design.js";
import { redo, undo } from "../state/moves.js";
import { fail, tell } from "../state/notices.js";
import { isRunning } from "../state/run.js";
import { layers, showLayer } from "../state/view.js";
import { engine } from "../state/workers.js";
import { chooseTheme, present, theme } from "../state/workspace.js";
import { IconButton, Switch } from "../ui/controls.jsx";
import { useAnswer } from "../ui/hooks.js";
import { Menu, MenuGroup, MenuItem } from "../ui/menu.jsx";
import { netlistPane, sidePane } from "./panes.jsx";

/** @import { Layers, Match } from "#bindings" */

/** @type {Record<keyof Layers, [label: string, need?: "wires" | "timing"]>} */
const LAYERS = {
  names: ["Names"],
  pins: ["Pins", "wires"],
  wires: ["Wires", "wires"],
  box: ["Bounding box"],
  path: ["Critical path", "timing"],
  slack: ["Colour by slack", "timing"],
  congestion: ["Wire density", "wires"],
  deadSpace: ["Dead space"],
};
const LAYERS_IN_ROWS = ["names", "pins", "wires", "congestion"];
const LAYERS_OF_POINTS = ["names", "wires", "congestion"];
const MAX_MATCHES = 12;

export function Tools() {
  const undone = isRunning.value ? "run" : undoable.value;
  const whyNoRedo =
    (isRunning.value && "A run is under way.") || (!redoable.value && "There is nothing to redo.");
  return (
    <div class="bar tools">
      <Find key={lineage.value} />
      <Menu id="view" label="View">
        <ViewMenu />
      </Menu>
      <IconButton
        icon="undo"
        label="Undo"
        title={`Undo the ${undone} (Ctrl+Z)`}
        whyNot={!undone && "There is nothing to undo."}
        onClick={undo}
      />
      <IconButton
        icon="redo"
        label="Redo"
        title={`Redo the ${redoable.value} (Ctrl+Shift+Z)`}
        whyNot={whyNoRedo}
        onClick={redo}
      />
      <IconButton icon="fit" label="Fit to view" title="Fit to view (F)" onClick={fit} />
    </div>
  );
}

/** @param {{ layer: keyof Layers }} props */
export function LayerSwitch({ layer }) {
  const [label, need] = LAYERS[layer];
  const whyNot =
    need === "wires"
      ? !circuit.value?.wireCount && "Needs wires"
      : need && !problem.value?.hasTiming && "Needs delays";
  return (
    <Switch
      label={label}
      isOn={layers.value[layer]}
      whyNot={whyNot}
      onChange={(isOn) => showLayer(layer, isOn)}
    />
  );
}

function ViewMenu() {
  const few = circuit.value?.hasPoints
    ? LAYERS_OF_POINTS
    : hasRows(circuit.value) && LAYERS_IN_ROWS;
  const names = /** @type {(keyof Layers)[]} */ (few || Object.keys(LAYERS));
  return (
    <>
      <MenuGroup heading="Layers" id="layers">
        {names.map((layer) => (
          <LayerSwitch layer={layer} />
        ))}
      </MenuGroup>
      <MenuGroup heading="Page">
        <Switch
          label="Netlist pane"
          isOn={netlistPane.isOpen.value}
          onChange={netlistPane.setOpen}
        />
        <Switch label="Figures pane" isOn={sidePane.isOpen.value} onChange={sidePane.setOpen} />
        <Switch
          label="Dark theme"
          isOn={theme.value === "dark"}
          onChange={(isOn) => chooseTheme(isOn ? "dark" : "light")}
        />
      </MenuGroup>
      <hr />
      <div class="zoom">
        <p>Zoom</p>
        <IconButton
          icon="minus"
          label="Zoom out"
          title="Zoom out (-)"
          onClick={() => zoomBy(1 / ZOOM_STEP)}
        />
        <IconButton
          icon="plus"
          label="Zoom in"
          title="Zoom in (+)"
          onClick={() => zoomBy(ZOOM_STEP)}
        />
      </div>
      <MenuItem
        label="Present"
        note="The layout and its figure, large"
        onClick={() => {
          present(true);
          fit();
        }}
      />
    </>
  );
}

/** @param {string} text @param {AbortSignal} [signal] @returns {Promise<Match[]>} */
async function matchesOf(text, signal) {
  const wanted = text.trim();
  return wanted && spec.value
    ? engine.evaluate(spec.value, (it) => it.find(wanted, MAX_MATCHES), signal)
    : [];
}

/** @param {Match} match */
const goToMatch = ({ gate, pin }) =>
  goToGates([gate], { pinned: pin === undefined ? undefined : { gate, pin, isNet: true } });

function Find() {
  const [text, setText] = useState("");
  /** @param {AbortSignal} signal */
  async function search(signal) {
    const found = await matchesOf(text, signal);
    if (found[0]?.isExact) goToMatch(found[0]);
    return found;
  }
  async function goToBest() {
    const [best] = await matchesOf(text);
    if (!best) return tell("No gate, net or port has that in its name.");
    goToMatch(best);
    canvas.focus();
  }
  const matches = useAnswer(search, [text], fail);
  return (
    <>
      <input
        type="search"
        id="find"
        list="find-matches"
        placeholder="Find a gate or net"
        aria-label="Find a gate, net or port"
        autocomplete="off"
        spellcheck={false}
        onInput={(event) => setText(event.currentTarget.value)}
        onKeyDown={({ key }) => key === "Enter" && text && goToBest().catch(fail)}
      />
      <datalist id="find-matches">
        {matches?.map(({ name, kind }) => (
          <option value={name} label={kind} />
        ))}
      </datalist>
    </>
  );
}
