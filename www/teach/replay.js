// Scrubbing through the last run, and saving it as a GIF.

import { coalesced } from "../lib/async.js";
import { button, h } from "../lib/dom.js";
import { download, withoutExtension } from "../lib/files.js";
import { OBJECTIVE_NAMES, capitalised, number } from "../lib/format.js";
import { Recording } from "./recording.js";
import { animatedGif } from "./gif.js";
import { sampleAt } from "./live-charts.js";

/** @import { App } from "../main.js" */
/** @import { Result } from "../engine/run.js" */
/** @import { Spec } from "../engine/client.js" */
/** @import { View } from "../state/store.js" */
/** @import { RecordedFrame } from "./recording.js" */
/** @import { LiveChart } from "./live-charts.js" */

const SAVE_LABEL = "Save GIF";

/** @param {App} app @param {LiveChart[]} charts */
export function replayControls({ store, engine, runs, notices }, charts) {
  let recording = new Recording();
  /** @type {Spec | null} */
  let recorded = null;
  /** The recorded frames and then the result, each with a caption. @type {(RecordedFrame & { caption: string })[]} */
  let frames = [];
  /** @type {View | null} */
  let onShow = null;

  const slider = h("input", { type: "range", id: "replay", min: 0, oninput: scrub });
  const save = button(SAVE_LABEL, saveGif);
  const label = h("label", { for: slider.id }, "Replay");
  const element = h("div", { class: "replay", hidden: true }, label, slider, save);

  const showFrame = coalesced(async () => {
    const frame = frames[slider.valueAsNumber];
    if (!frame || !recorded) return;
    const { layout, unplaced, guides, caption } = frame;
    const isResult = frame === frames.at(-1) && layout === store.state.arrangement?.layout;
    const measuring =
      isResult || unplaced.length
        ? undefined
        : engine.evaluate(recorded, (it) => it.measure(layout));
    const figures = await measuring?.catch(() => undefined);
    if (!frames.includes(frame)) return;
    onShow = isResult ? null : { layout, unplaced, guides, figures, title: `Replay · ${caption}` };
    for (const chart of charts) chart.mark(isResult ? undefined : frame.moves);
    store.set({ view: onShow });
  });

  function scrub() {
    slider.setAttribute("aria-valuetext", frames[slider.valueAsNumber].caption);
    showFrame();
  }

  async function saveGif() {
    const { circuit, problem, source, theme, layers } = store.state;
    if (!circuit || save.ariaDisabled) return;
    const scenes = frames.map((frame) => ({ ...frame, circuit, region: problem?.region }));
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
    [recording, frames, element.hidden] = [new Recording(), [], true];
    recorded = store.state.spec;
  }

  function rewindToEnd() {
    onShow = null;
    slider.value = slider.max;
    slider.setAttribute("aria-valuetext", frames.at(-1)?.caption ?? "");
    for (const chart of charts) chart.mark(undefined);
  }

  runs.on("start", clear);
  store.watch(["spec"], () => frames.length && clear());
  store.watch(["view"], ({ view }) => onShow && view !== onShow && rewindToEnd());
  runs.on("frame", ({ layout, chain, ...frame }) => {
    const isRecorded = chain === 0 && frame.phase !== "done";
    if (layout && isRecorded) recording.add({ ...frame, layout, move: undefined });
  });
  runs.on("end", (result) => {
    const { spec, problem } = store.state;
    if (!result || !problem || spec !== recorded) return;
    frames = captioned(recording.frames, result, OBJECTIVE_NAMES[problem.objective].toLowerCase());
    slider.max = String(frames.length - 1);
    element.hidden = false;
    rewindToEnd();
  });
  return element;
}

/** @param {RecordedFrame[]} frames @param {Result} result @param {string} objective */
function captioned(frames, { layout, value, moves, samples }, objective) {
  const during = frames.map((frame, index) => {
    // The samples follow the moves, so they say nothing of a phase that makes none.
    const isMoving = frame.moves !== (frames[index - 1]?.moves ?? 0);
    const cost = isMoving ? sampleAt(samples[0], frame.moves)?.cost : undefined;
    const figure = cost === undefined ? "" : ` · ${objective} about ${number(Math.round(cost))}`;
    const caption = `${capitalised(frame.phase)} · move ${number(frame.moves)}${figure}`;
    return { ...frame, caption };
  });
  const last = { phase: "done", moves, layout, guides: [] };
  const caption = `Result · ${objective} ${number(value)}`;
  return [...during, { ...last, unplaced: new Uint32Array(), caption }];
}
