// Scrubbing through the last run, and saving it as a GIF.

import { coalesced } from "../lib/async.js";
import { button, h } from "../lib/dom.js";
import { download, withoutExtension } from "../lib/files.js";
import { OBJECTIVE_NAMES, capitalised, number } from "../lib/format.js";
import { Film } from "./film.js";
import { animatedGif } from "./gif.js";
import { sampleAt } from "./live-charts.js";

/** @import { App } from "../main.js" */
/** @import { Result } from "../engine/run.js" */
/** @import { Spec } from "../engine/types.js" */
/** @import { View } from "../state/store.js" */
/** @import { Still } from "./film.js" */
/** @import { LiveCharts } from "./live-charts.js" */

const SAVE_LABEL = "Save GIF";

/** @param {App} app @param {LiveCharts} charts */
export function replayControls({ store, desk, runner, notices }, charts) {
  let film = new Film();
  /** @type {Spec | null} */
  let filmed = null;
  /** The film's frames and then the result, each with a caption. @type {(Still & { caption: string })[]} */
  let stills = [];
  /** @type {View | null} */
  let onShow = null;

  const slider = h("input", { type: "range", id: "replay", min: 0, oninput: scrub });
  const save = button(SAVE_LABEL, saveGif);
  const label = h("label", { for: slider.id }, "Replay");
  const element = h("div", { class: "replay", hidden: true }, label, slider, save);

  const showStill = coalesced(async () => {
    const still = stills[slider.valueAsNumber];
    if (!still || !filmed) return;
    const { layout, unplaced, guides, caption } = still;
    const isResult = still === stills.at(-1) && layout === store.state.arrangement?.layout;
    const measuring = isResult || unplaced.length ? undefined : desk.measure(filmed, layout);
    const figures = await measuring?.catch(() => undefined);
    if (!stills.includes(still)) return;
    onShow = isResult ? null : { layout, unplaced, guides, figures, title: `Replay · ${caption}` };
    charts.mark(isResult ? undefined : still.moves);
    store.set({ view: onShow });
  });

  function scrub() {
    slider.setAttribute("aria-valuetext", stills[slider.valueAsNumber].caption);
    showStill();
  }

  async function saveGif() {
    const { circuit, problem, source, theme, layers } = store.state;
    if (!circuit || save.ariaDisabled) return;
    const scenes = stills.map((still) => ({ ...still, circuit, outline: problem?.outline }));
    [save.textContent, save.ariaDisabled] = ["Saving…", "true"];
    try {
      const gif = await animatedGif(scenes, { theme, layers });
      download(`${withoutExtension(source.name)}.gif`, gif, "image/gif");
    } catch (error) {
      notices.fail(error);
    }
    [save.textContent, save.ariaDisabled] = [SAVE_LABEL, null];
  }

  function clear() {
    [film, stills, element.hidden] = [new Film(), [], true];
    filmed = store.state.spec;
  }

  function rewindToEnd() {
    onShow = null;
    slider.value = slider.max;
    slider.setAttribute("aria-valuetext", stills.at(-1)?.caption ?? "");
    charts.mark(undefined);
  }

  runner.on("start", clear);
  store.watch(["spec"], () => stills.length && clear());
  store.watch(["view"], ({ view }) => onShow && view !== onShow && rewindToEnd());
  runner.on("frame", ({ layout, ...frame }) => {
    const isFilmed = frame.chain === 0 && frame.phase !== "done";
    if (layout && isFilmed) film.add({ ...frame, layout, move: undefined });
  });
  runner.on("end", (result) => {
    const { spec, problem } = store.state;
    if (!result || !problem || spec !== filmed) return;
    stills = captioned(film.frames, result, OBJECTIVE_NAMES[problem.objective].toLowerCase());
    slider.max = String(stills.length - 1);
    element.hidden = false;
    rewindToEnd();
  });
  return element;
}

/** @param {Still[]} frames @param {Result} result @param {string} objective */
function captioned(frames, { layout, value, moves, samples }, objective) {
  const during = frames.map((frame, index) => {
    // The samples follow the moves, so they say nothing of a phase that makes none.
    const isMoving = frame.moves !== (frames[index - 1]?.moves ?? 0);
    const cost = isMoving ? sampleAt(samples[0], frame.moves)?.cost : undefined;
    const figure = cost === undefined ? "" : ` · ${objective} about ${number(Math.round(cost))}`;
    const caption = `${capitalised(frame.phase)} · move ${number(frame.moves)}${figure}`;
    return { ...frame, caption };
  });
  const last = { chain: 0, progress: 1, phase: "done", moves, layout, guides: [] };
  const caption = `Result · ${objective} ${number(value)}`;
  return [...during, { ...last, unplaced: new Uint32Array(), caption }];
}
