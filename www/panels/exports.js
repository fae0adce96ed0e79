// Getting work out: the layout file, pictures, reports, the link and the project file.

import { computed } from "@preact/signals";
import { cameraOn } from "../canvas/camera.js";
import { draw } from "../canvas/draw.js";
import { scene } from "../canvas/scene.js";
import { assetBytes, isSingleFile } from "../lib/assets.js";
import { copyText } from "../lib/clipboard.js";
import { download, fileNameOf, withoutExtension } from "../lib/files.js";
import { number } from "../lib/format.js";
import { extent } from "../lib/geometry.js";
import { MAX_LINK, addressOf, updateAddress } from "../state/address.js";
import {
  figures,
  handoutOf,
  isFaulty,
  isPlaced,
  layout,
  link,
  originCaveat,
  output,
  problem,
  settled,
  snapshot,
  spec,
} from "../state/derived.js";
import { design, isBlank, isByHand, isStudying, lab } from "../state/design.js";
import { showingProgress } from "../state/fetching.js";
import { hasWork, labVerdict, whenJudged } from "../state/labs.js";
import { ask, fail, tell } from "../state/notices.js";
import { isRunning, resultOnShow } from "../state/run.js";
import { openTry, ownTries } from "../state/student.js";
import { layers, tracedPath } from "../state/view.js";
import { hasVisitor } from "../state/visitor.js";
import { engine, exportWorker } from "../state/workers.js";

/** @import { FlatDesign, FlatLayout, Form } from "#bindings" */
/** @import { RemoteApi } from "../engine/client.js" */

/** Mail and chat programs are known to cut links that are longer. */
const MAX_SAFE_LINK = 2000;
const NOT_COPIED = "the browser would not let the page copy";
const PNG = { longSide: 1000, margin: 40, ratio: 2 };
const OFFLINE_COPY = "placemat.html";

/** Pictures are of what is on show, but what is handed in or shared is the user's own. */
export const OWN_NOT_SHOWN = "It holds your own layout, not the one on show.";

/** @type {Record<Form, string>} */
const ENDINGS = {
  pl: "-placed.pl",
  rpt: ".rpt",
  "rpt-whole": ".rpt",
  nthu: ".out",
  "nthu-blocks": ".floorplan",
  "nthu-sizes": ".floorplan",
};

export const whyNoDesign = computed(
  () => isBlank(design.value) && "Paste or open a netlist first.",
);
export const whyNoPicture = computed(
  () =>
    whyNoDesign.value ||
    (isRunning.value && "Wait for the run to end, or press Stop.") ||
    (isFaulty.value && "Mend the errors under the netlist first.") ||
    (!spec.value && "The netlist is still being read."),
);
export const whyNoLayoutFile = computed(() => {
  const begin = isByHand.value ? "Drag a gate" : "Press Place";
  if (whyNoPicture.value) return whyNoPicture.value;
  if (!isPlaced.value) return `There is no layout yet. ${begin} first.`;
  return (
    Boolean(figures.value?.violationCount) &&
    "This layout is not legal, so it has no layout file. Mend it, or undo."
  );
});

/** @param {string} ending */
export const named = (ending) => withoutExtension(design.value.name) + ending;
export const layoutFileName = computed(() =>
  named(problem.value?.form ? ENDINGS[problem.value.form] : "-layout.txt"),
);

/** Waits for the last change to be worked through, so that a file never lags behind the screen. @param {() => unknown} act */
const whenSettled = (act) => settled().then(act).catch(fail);

/** @param {string} text @param {string} confirmation */
export async function copy(text, confirmation) {
  if (await copyText(text)) tell(confirmation);
  else fail(NOT_COPIED);
}

export const saveLayoutFile = () =>
  whenSettled(() => {
    if (!output.value)
      throw new Error(whyNoLayoutFile.value || "the layout file could not be written");
    download(layoutFileName.value, output.value);
    const caveats = [hasVisitor.value && OWN_NOT_SHOWN, originCaveat.value].filter(Boolean);
    if (caveats.length) ask(`Saved ${layoutFileName.value}. ${caveats.join(" ")}`);
  });

/** @param {string} ending @param {string} type @param {(evaluator: RemoteApi["evaluator"], layout: FlatLayout) => Promise<string>} write */
const saveWritten = (ending, type, write) =>
  whenSettled(async () => {
    const [name, problem, shown] = [named(ending), spec.value, scene.value?.layout];
    if (problem && shown)
      download(name, await exportWorker.evaluate(problem, (it) => write(it, shown)), type);
  });

export const saveCourseReport = () =>
  saveWritten("-report.txt", "text/plain", (it, shown) =>
    it.gridReport(layout.value ?? shown, design.value.options),
  );

export const saveSvg = () =>
  saveWritten(".svg", "image/svg+xml", (it, shown) =>
    it.svg(shown, layers.value, tracedPath.value ? Uint32Array.from(tracedPath.value) : undefined),
  );

export const saveJson = () =>
  saveWritten(".json", "application/json", (it, shown) => it.report(shown, resultOnShow.value));

export const savePng = () =>
  whenSettled(async () => {
    const [picture, problem] = [scene.value, spec.value];
    if (!picture || !problem) return;
    const congestion = layers.value.congestion
      ? await engine.evaluate(problem, (it) => it.congestion(picture.layout))
      : null;
    const box = extent(picture);
    const sides = [box.right - box.left, box.top - box.bottom];
    const [width, height] = sides.map(
      (side) => Math.ceil((PNG.longSide * side) / Math.max(...sides)) + 2 * PNG.margin,
    );
    const canvas = new OffscreenCanvas(width * PNG.ratio, height * PNG.ratio);
    const context = /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext("2d"));
    const camera = cameraOn(box, width, height, PNG.margin);
    draw(context, { ...picture, congestion }, { camera, ratio: PNG.ratio, layers: layers.value });
    download(named(".png"), await canvas.convertToBlob(), "image/png");
  });

/** What a link or a project file of the design holds, in words. */
export const contents = computed(() => {
  if (!lab.value) return "the netlist, the options and the layout";
  if (!hasWork(design.value)) return "the lab, with no gate moved";
  return isStudying.value
    ? "your work, to hand in"
    : "the lab with your solution, so do not hand it out";
});

export const projectFileName = computed(() => {
  const { lab, student, isTeaching } = design.value;
  const whose = isTeaching ? ["solution"] : [student?.name, student?.id];
  return lab ? `${fileNameOf(lab.title, ...whose)}.placemat` : named(".placemat");
});

/** @param {string} name @param {FlatDesign} whole */
const saveDesign = async (name, whole) =>
  download(name, await engine.call((it) => it.writeProject(whole)), "application/octet-stream");

/** Tells a student what they may regret about the hand-in that they have just made. @param {string} done @returns {boolean} Whether there was anything. */
function warnOfHandIn(done) {
  const [best, now] = [ownTries.value?.best, labVerdict.value];
  const isWorse = best && !(now?.rank && (now.value ?? Infinity) <= best.value);
  const regrets = [
    !design.value.student && "It has no name in it, so type yours on the card and do this again.",
    isWorse && `It is not your best try, which has ${number(best.value)}.`,
  ].filter(Boolean);
  if (!isStudying.value || !regrets.length) return false;
  ask(
    [done, ...regrets].join(" "),
    isWorse ? { "Go back to my best": () => openTry(best).catch(fail) } : {},
  );
  return true;
}

export const saveProject = () =>
  whenSettled(async () => {
    const name = projectFileName.value;
    await saveDesign(name, snapshot());
    await whenJudged();
    const done = `Saved ${name}. It holds ${contents.value}.`;
    if (lab.value && !warnOfHandIn(done)) tell(done);
  });

export const saveHandout = () =>
  whenSettled(
    () => lab.value && saveDesign(`${fileNameOf(lab.value.title)}.placemat`, handoutOf(lab.value)),
  );

/** The fragment of a link to the design as it is now. */
export async function currentFragment() {
  await settled();
  updateAddress();
  const whole = snapshot();
  // A teacher's address bar holds the lab to hand out.
  return (!design.value.isTeaching && link.value) || engine.call((it) => it.writeLink(whole));
}

/** What is wrong with a link, if anything, as the rest of a sentence about it. @param {string} link */
export function drawbackOf(link) {
  const length = `${number(link.length)} characters`;
  if (link.length > MAX_LINK) return `would have ${length}, which browsers cannot open`;
  if (link.length > MAX_SAFE_LINK) return `has ${length}, and mail or chat may cut it off`;
  return isSingleFile ? "opens only where this file is in the same place" : "";
}

/** @param {string} fragment @param {string} said What it holds. @param {() => unknown} saveInstead @returns {Promise<boolean>} Whether there is no more to say. */
async function copyAddress(fragment, said, saveInstead) {
  const link = addressOf(fragment);
  const drawback = drawbackOf(link);
  const isCopied = link.length <= MAX_LINK && (await copyText(link));
  if (drawback)
    ask(
      `${isCopied ? "Copied the link, but it" : "The link"} ${drawback}. A project file holds the same.${said}`,
      {
        "Save a project file": saveInstead,
      },
    );
  else if (!isCopied) fail(NOT_COPIED);
  return isCopied && !drawback;
}

export const copyLink = () =>
  whenSettled(async () => {
    const said =
      (lab.value ? ` It holds ${contents.value}.` : "") +
      (hasVisitor.value ? ` ${OWN_NOT_SHOWN}` : "");
    if (!(await copyAddress(await currentFragment(), said, saveProject))) return;
    await whenJudged();
    if (warnOfHandIn(`Copied the link.${said}`)) return;
    const isSolution = design.value.isTeaching && lab.value && hasWork(design.value);
    if (isSolution) ask(`Copied the link.${said}`, { "Copy the lab to hand out": copyHandout });
    else tell(`Copied the link.${said}`);
  });

export const copyHandout = () =>
  whenSettled(async () => {
    const [whole, said] = [
      lab.value && handoutOf(lab.value),
      " It is the lab to hand out, with no solution in it.",
    ];
    const fragment = whole && (await engine.call((it) => it.writeLink(whole)));
    if (fragment && (await copyAddress(fragment, said, saveHandout)))
      tell(`Copied the link.${said}`);
  });

export async function saveOfflineCopy() {
  const bytes = await showingProgress("the offline copy", (onProgress) =>
    assetBytes(OFFLINE_COPY, { onProgress }),
  ).catch(() => undefined);
  if (bytes) download(OFFLINE_COPY, bytes, "text/html");
  else
    fail(
      "the offline copy has to come from this page's server, which did not send it. Everything else here still works",
    );
}
