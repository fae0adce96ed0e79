// The Progress panel: live charts, and the replay of a finished run.

import { computed } from "@preact/signals";
import { download } from "../lib/files.js";
import { named } from "../panels/exports.js";
import { design } from "../state/design.js";
import { fail } from "../state/notices.js";
import { isRunning, lastResult, progress } from "../state/run.js";
import { Saver } from "../ui/controls.jsx";
import { chartsPng, samplesCsv } from "./chart-files.js";
import { LiveChart, hasLine } from "./live-charts.jsx";
import { MEASURES, RESULT } from "./plot.js";
import { GifSaver, Replay, replayed } from "./replay.jsx";

/** @import { Sample } from "#bindings" */

const NO_CHARTS = "A run that makes moves is charted here as it goes.";
const OUTDATED = "These charts are of the last run. The layout has been changed since.";

/** Those of the chain that won, ending at the result. A replay's frames are the first chain's, and then so are these. */
const charted = computed(
  /** @returns {Sample[]} */ () => {
    if (!lastResult.value) return progress.value?.samples ?? [];
    const { samples, chain, chainMoves: moves, value: cost } = lastResult.value;
    if (chain && replayed.value && replayed.value.phase !== "done") return samples[0];
    const blank = { temperature: undefined, acceptance: undefined };
    return [...samples[chain], { moves, cost, phase: RESULT, legality: "legal", ...blank }];
  },
);

export function Progress() {
  const [samples, result] = [charted.value, lastResult.value];
  const measures = MEASURES.filter((measure) => hasLine(measure, samples));
  const savePng = async () =>
    download(named("-progress.png"), await chartsPng(samples), "image/png");
  const isOutdated = result && result.layout !== design.value.arrangement?.layout;
  return (
    <div class={isOutdated ? "progress outdated" : "progress"}>
      {isOutdated && <p class="doubtful">{OUTDATED}</p>}
      <div class="controls">
        <Replay />
        {measures.length > 0 && !isRunning.value && (
          <div class="savers">
            <span class="hint">Save</span>
            <Saver kind="PNG" what="the charts" onClick={() => savePng().catch(fail)} />
            <Saver
              kind="CSV"
              what="the charts' points"
              onClick={() => download(named("-progress.csv"), samplesCsv(samples), "text/csv")}
            />
            <GifSaver />
          </div>
        )}
      </div>
      {!measures.length && <p class="hint">{NO_CHARTS}</p>}
      <div class="live-charts">
        {measures.map((it) => (
          <LiveChart key={it.key} measure={it} samples={samples} marked={replayed.value?.moves} />
        ))}
      </div>
    </div>
  );
}
