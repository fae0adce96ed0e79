// The Timing tab: a path's delays added up, the worst paths, and the spread of slack.

import { PALETTES, slackBand } from "../canvas/palette.js";
import { coalesced } from "../lib/async.js";
import { fill, h, hint, linkRow, row, swatch, table } from "../lib/dom.js";
import { counted, number } from "../lib/format.js";
import { shown } from "../state/store.js";
import { layerSwitch } from "./viewport-tools.js";

/** @import { App } from "../main.js" */
/** @import { LayoutFigures, PathTable } from "#bindings" */

const WORST_PATHS = 10;
const BINS = 20;

/** @param {App} app */
export function addTimingTab(app) {
  const { store, engine, tabs } = app;
  const [steps, ranking, slack] = [h("div"), h("div"), h("div")];
  const content = h("div");
  /** @type {LayoutFigures | null | undefined} */
  let drawn;

  /** @param {PathTable[]} paths @param {number} chosen */
  function choose(paths, chosen) {
    store.set({ tracedPath: chosen ? paths[chosen].pins : null });
    fill(
      steps,
      h("h3", {}, chosen ? `Path ${chosen + 1}` : "Critical path"),
      pathTable(app, paths[chosen]),
    );
    ranking
      .querySelectorAll("tbody tr")
      .forEach((line, index) => line.setAttribute("aria-current", String(index === chosen)));
  }

  const render = coalesced(async () => {
    const { spec, circuit, problem } = store.state;
    const { layout, figures } = shown(store.state);
    if (tabs.current !== "timing") return store.set({ tracedPath: null });
    if (figures === drawn) return;
    drawn = figures;
    const paths =
      spec && layout && figures?.slack.length
        ? await engine.evaluate(spec, (it) => it.worstPaths(layout, WORST_PATHS)).catch(() => [])
        : [];
    if (circuit !== store.state.circuit) return;
    if (!paths.length || !circuit || !figures) {
      const reason = problem?.hasTiming
        ? "Paths are shown once the layout stands still."
        : "Timing needs gates with delays, a wire_delay line, and no loop. Try a timing example.";
      return fill(content, hint(reason));
    }
    const end = (/** @type {PathTable} */ path, /** @type {number} */ at) =>
      circuit.names[circuit.pinGates[path.pins.at(at) ?? 0]];
    const rows = paths.map((path, index) => {
      const name = `${index + 1}. ${end(path, 0)} → ${end(path, -1)}`;
      return linkRow(() => choose(paths, index), name, number(path.gateCount), number(path.delay));
    });
    fill(
      ranking,
      h("h3", {}, "Worst paths"),
      table("Worst paths", ["Path", "Gates", "Delay"], rows),
    );
    fill(slack, h("h3", {}, "Gates by slack"), histogram(app, figures), layerSwitch(app, "slack"));
    choose(paths, 0);
    fill(content, h("div", { class: "timing" }, steps, ranking, slack));
  });

  tabs.add({ id: "timing", label: "Timing", content, onShow: render });
  store.watch(["figures", "view"], render);
  store.watch(["theme"], () => ((drawn = undefined), render()));
}

/** @param {App} app @param {PathTable} path */
function pathTable({ store, viewport }, path) {
  const rows = path.steps.map(({ gate, pins, gateDelay, netLength, wireDelay, elapsed }) => {
    const select = () => viewport.show([gate]);
    const line = linkRow(select, pins, ...[gateDelay, netLength, wireDelay, elapsed].map(number));
    line.addEventListener("pointerenter", () => store.set({ hover: { gate } }));
    line.addEventListener("pointerleave", () => store.set({ hover: null }));
    return line;
  });
  const unlisted = path.gateCount - rows.length;
  if (unlisted) rows.push(row(`and ${number(unlisted)} more`, "", "", "", number(path.delay)));
  const total = row(
    "Total",
    number(path.gateDelay),
    "",
    number(path.wireDelay),
    number(path.delay),
  );
  return table(
    "Path delays",
    ["Gate and pins", "Gate delay", "Net length", "Wire delay", "Elapsed"],
    rows,
    total,
  );
}

/** A click on a bar selects its gates. @param {App} app @param {LayoutFigures} figures */
function histogram({ store }, { slack, delay = 0 }) {
  const max = slack.reduce((largest, each) => (each > largest ? each : largest), 0);
  const width = (max || 1) / BINS;
  /** @type {number[][]} */
  const bins = Array.from({ length: BINS }, () => []);
  slack.forEach((each, gate) => bins[Math.min(Math.floor(each / width), BINS - 1)]?.push(gate));
  const tallest = Math.max(...bins.map((gates) => gates.length));
  const bars = bins.map((gates, index) => {
    const label = `${counted(gates.length, "gate")} with slack from ${number(index * width)} to ${number((index + 1) * width)}`;
    const bar = swatch(PALETTES[store.state.theme].slackRamp[slackBand(index * width, delay)]);
    bar.style.height = `${(100 * gates.length) / tallest}%`;
    const onclick = () => store.set({ selection: gates, pinned: null });
    return h(
      "button",
      { type: "button", title: label, "aria-label": label, disabled: !gates.length, onclick },
      bar,
    );
  });
  return h(
    "div",
    { class: "histogram" },
    h("small", {}, counted(tallest, "gate")),
    h("div", { class: "bars", role: "group", "aria-label": "Slack histogram" }, bars),
    h(
      "div",
      { class: "axis" },
      ["0", "slack", number(max)].map((text) => h("small", {}, text)),
    ),
  );
}
