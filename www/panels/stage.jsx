// The canvas, with what is said over it and the legend that explains it.

import { computed } from "@preact/signals";
import { PALETTES, SLACK_BANDS, pathColour } from "../canvas/palette.js";
import { hasCongestion, wireShare } from "../canvas/scene.js";
import { canvas } from "../canvas/viewport.js";
import { number } from "../lib/format.js";
import { allGates, isPad } from "../lib/geometry.js";
import { hasRows, isMacro } from "../lib/rows.js";
import { hasSiteTypes } from "../lib/site-types.js";
import { adopt, baselineBefore } from "../state/arranging.js";
import { arriving } from "../state/arrival.js";
import { breakdown, circuit, isFaulty } from "../state/derived.js";
import { design, isBlank } from "../state/design.js";
import { onItsWay } from "../state/fetching.js";
import { isRunning } from "../state/run.js";
import { needsId } from "../state/student.js";
import { layers, shownFigures, tracedPath } from "../state/view.js";
import { showOwn, visitor } from "../state/visitor.js";
import { catalogue, engineShare } from "../state/workers.js";
import { theme } from "../state/workspace.js";
import { Button, Mounted } from "../ui/controls.jsx";

const HEAT_ALPHAS = [0.1, 0.25, 0.42, 0.6];

Object.assign(canvas, { id: "canvas", tabIndex: 0, role: "application" });
canvas.ariaLabel = "Layout. N and P select a gate, the arrow keys move it, and L locks it.";

/** What the canvas says while it has no circuit to draw. */
const placeholder = computed(() => {
  if (needsId.value)
    return "You get a circuit of your own. Type your ID on the card, and press Enter.";
  if (circuit.value) return "";
  if (onItsWay.value && catalogue.value) return `Fetching ${onItsWay.value.what}…`;
  if (isFaulty.value) return "The layout appears once the netlist has no errors.";
  if (breakdown.value) return "The engine did not answer. Press Place to try again.";
  if (isBlank(design.value) && !arriving.value)
    return "Paste or drop a netlist, or pick an example.";
  return catalogue.value
    ? "Reading…"
    : `Loading the engine… ${Math.round(100 * engineShare.value)}%`;
});

export const Stage = () => (
  <div id="viewport" class={isFaulty.value ? "stale" : ""}>
    <Mounted element={canvas} />
    <p id="placeholder">{placeholder}</p>
    <Banner />
    <Legend />
  </div>
);

function Banner() {
  if (!visitor.value) return null;
  const { title, by = title, layout, unplaced, missing } = visitor.value;
  const keep = () =>
    adopt("keeping of a layout", layout, { by, before: baselineBefore("this one") });
  return (
    <div id="banner">
      <span>{title}</span>
      {!unplaced?.length && !missing?.length && <Button label="Keep it" onClick={keep} />}
      <Button label="Back to mine" onClick={showOwn} />
    </div>
  );
}

/** The kinds of gate that have colours of their own. */
const gateKeys = computed(() => {
  const [whole, palette] = [circuit.value, PALETTES[theme.value]];
  if (!whole) return [];
  const [fixed, isInRows, isTyped] = [new Set(whole.fixed), hasRows(whole), hasSiteTypes(whole)];
  const colours = {
    Macro:
      isInRows &&
      allGates(whole).some((gate) => isMacro(whole, gate) && !fixed.has(gate)) &&
      palette.macro,
    Fixed: isInRows && whole.fixed.some((gate) => !isPad(whole, gate)) && palette.fixedGate,
    ...(isTyped &&
      Object.fromEntries(palette.typedCells.map((colour, type) => [`T${type}`, colour]))),
    Pad: (isInRows || isTyped || whole.hasPoints) && whole.padCount > 0 && palette.pad,
  };
  return Object.entries(colours).flatMap(([label, colour]) => (colour ? [[label, colour]] : []));
});
const hasTiming = computed(() => Boolean(shownFigures.value?.slack.length));
const thinning = computed(() => (isRunning.value ? 1 : Math.round(1 / wireShare.value)));

/** @param {{ label: string, colours: string[], shape?: string }} props */
const Key = ({ label, colours, shape }) => (
  <span>
    {colours.map((background) => (
      <i class={shape} style={{ background }} />
    ))}
    {label}
  </span>
);

function Legend() {
  const palette = PALETTES[theme.value];
  const heat = HEAT_ALPHAS.map((alpha) => `rgb(${palette.heat.join(" ")} / ${alpha})`);
  const path = tracedPath.value
    ? "Chosen path"
    : hasTiming.value && layers.value.path && "Critical path";
  return (
    <div id="legend">
      {gateKeys.value.map(([label, colour]) => (
        <Key label={label} colours={[colour]} />
      ))}
      {thinning.value > 1 && <span>1 wire in {number(thinning.value)} drawn</span>}
      {hasCongestion.value && <Key label="Wire density, low to high" colours={heat} />}
      {hasTiming.value && layers.value.slack && (
        <Key label={`Slack, none to over ${100 * SLACK_BANDS[3]}%`} colours={palette.slackRamp} />
      )}
      {path && <Key label={path} colours={[pathColour(palette, layers.value)]} shape="line" />}
    </div>
  );
}
