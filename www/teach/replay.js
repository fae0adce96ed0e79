// Scrubbing through the last run, and saving it as a GIF.

import { coalesced, remembered, sleep } from "../lib/async.js";
import { button, byId, h } from "../lib/dom.js";
import { download, withoutExtension } from "../lib/files.js";
import { OBJECTIVE_NAMES, capitalised, number } from "../lib/format.js";
import { Recording } from "./recording.js";
import { animatedGif } from "./gif.js";
import { saver } from "./fields.js";
import { sampleAt, samplesToResult } from "./live-charts.js";

/** @import { App } from "../main.js" */
/** @import { Sample } from "#bindings" */
/** @import { Result } from "../engine/run.js" */
/** @import { Spec } from "../engine/client.js" */
/** @import { View } from "../state/store.js" */
/** @import { RecordedFrame } from "./recording.js" */
/** @import { LiveChart } from "./live-charts.js" */

/** Play takes about this long, but shows no frame for longer than the limit. */
const PLAY_MS = 6000;
const MAX_FRAME_MS = 250;

/** @param {App} app @param {LiveChart[]} charts @param {(samples: Sample[]) => void} plot */
export function replayControls({ store, engine, runs, notices }, charts, plot) {
  let recording = new Recording();
  /** @type {Spec | null} */
  let recorded = null;
  /** The recorded frames and then the result, each with a caption. @type {(RecordedFrame & { caption: string })[]} */
  let frames = [];
  /** @type {View | null} */
  let onShow = null;
  /** @type {Result | null} */
  let ended = null;
  /** Stands for the present spell of playing. @type {symbol | null} */
  let playing = null;

  const oninput = () => (setPlaying(null), scrub());
  const slider = h("input", { type: "range", id: "replay", min: 0, oninput });
  const save = saver("GIF", "the replay", saveGif);
  const toggle = button("Play", () => (playing ? setPlaying(null) : play()));
  const label = h("label", { for: slider.id }, "Replay");
  const element = h("div", { class: "replay", hidden: true }, label, toggle, slider);

  const showFrame = coalesced(async () => {
    const frame = frames[slider.valueAsNumber];
    if (!frame || !recorded) return;
    const { layout, unplaced, sketch, caption } = frame;
    const isResult = frame === frames.at(-1) && layout === store.state.arrangement?.layout;
    const measuring =
      isResult || unplaced.length
        ? undefined
        : engine.evaluate(recorded, (it) => it.measure(layout));
    const figures = await measuring?.catch(() => undefined);
    if (!frames.includes(frame)) return;
    onShow = isResult ? null : { layout, unplaced, sketch, figures, title: `Replay · ${caption}` };
    markCharts(isResult ? undefined : frame);
    store.set({ view: onShow });
  });

  function scrub() {
    slider.setAttribute("aria-valuetext", frames[slider.valueAsNumber].caption);
    return showFrame();
  }

  /** The frames are the first chain's, and so are the charts while one is on show. @param {RecordedFrame} [frame] */
  function markCharts(frame) {
    if (!ended) return;
    plotChain(ended, frame && frame.phase !== "done" ? 0 : ended.chain);
    for (const chart of charts) chart.mark(frame?.moves);
  }

  const plotChain = remembered((/** @type {Result} */ result, /** @type {number} */ chain) =>
    plot(chain === result.chain ? samplesToResult(result) : result.samples[chain]),
  );

  /** @param {symbol | null} spell */
  function setPlaying(spell) {
    playing = spell;
    toggle.textContent = spell ? "Pause" : "Play";
  }

  async function play() {
    const spell = Symbol();
    const frameMs = Math.min(PLAY_MS / frames.length, MAX_FRAME_MS);
    setPlaying(spell);
    byId("viewport").scrollIntoView({ block: "nearest" });
    const first = slider.value === slider.max ? 0 : slider.valueAsNumber;
    for (let index = first; index < frames.length && playing === spell; index++) {
      slider.valueAsNumber = index;
      await Promise.all([scrub(), sleep(frameMs)]);
    }
    if (playing === spell) setPlaying(null);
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
    [save.textContent, save.ariaDisabled] = ["GIF", null];
  }

  function clear() {
    [recording, frames, element.hidden] = [new Recording(), [], true];
    [recorded, ended] = [store.state.spec, null];
    setPlaying(null);
  }

  function rewindToEnd() {
    onShow = null;
    slider.value = slider.max;
    slider.setAttribute("aria-valuetext", frames.at(-1)?.caption ?? "");
    setPlaying(null);
    markCharts();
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
    [ended, element.hidden] = [result, frames.length < 2];
    rewindToEnd();
  });
  return { element, gifSaver: save };
}

/** @param {RecordedFrame[]} frames @param {Result} result @param {string} objective */
function captioned(frames, { layout, value, chain, chainMoves: moves, samples }, objective) {
  // Where another chain won, the frames do not lead to the result.
  const search = (/** @type {number} */ index) => (chain ? ` of search ${index + 1}` : "");
  const during = frames.map((frame, index) => {
    // The samples follow the moves, so they say nothing of a phase that makes none.
    const isMoving = frame.moves !== (frames[index - 1]?.moves ?? 0);
    const cost = isMoving ? sampleAt(samples[0], frame.moves)?.cost : undefined;
    const figure = cost === undefined ? "" : ` · ${objective} about ${number(Math.round(cost))}`;
    const caption = `${capitalised(frame.phase)} · move ${number(frame.moves)}${search(0)}${figure}`;
    return { ...frame, caption };
  });
  const sketch = { caption: "", marks: [], diagrams: [], focus: undefined };
  const last = { phase: "done", moves, layout, sketch, milestone: "" };
  const caption = `Result${search(chain)} · ${objective} ${number(value)}`;
  return [...during, { ...last, unplaced: new Uint32Array(), caption }];
}
