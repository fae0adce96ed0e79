// Getting work out: Copy link and the Export menu.

import { draw } from "../canvas/draw.js";
import { cameraOn } from "../canvas/camera.js";
import { extent, isGrid } from "../lib/geometry.js";
import { sceneOf } from "../canvas/viewport.js";
import { copyText } from "../lib/clipboard.js";
import { byId, h } from "../lib/dom.js";
import { download, isSingleFile, withoutExtension } from "../lib/files.js";
import { number } from "../lib/format.js";
import { isOtherOnShow, shown } from "../state/store.js";
import { AddressBar, MAX_LINK, addressOf } from "./address.js";
import { connectMenu, menuItem } from "./menu.js";

/** @import { EngineClient, RemoteApi } from "../engine/client.js" */
/** @import { FlatLayout } from "#bindings" */
/** @import { Store } from "../state/store.js" */
/** @import { DesignControl } from "../state/design.js" */
/** @import { Notices } from "./notices.js" */

/** Mail and chat programs are known to cut links that are longer. */
const MAX_SAFE_LINK = 2000;
/** What of a title any system allows in a file's name. */
const WORDS = /[\p{L}\p{M}\p{N}]+/gu;
const PNG = { longSide: 1000, margin: 40, ratio: 2 };

/** Pictures are of what is on show, but what is handed in or shared is the user's own. */
export const OWN_NOT_SHOWN = "It holds your own layout, not the one on show.";

/** What is wrong with a link, if anything, as the rest of a sentence about it. @param {string} link */
export function drawbackOf(link) {
  const length = `${number(link.length)} characters`;
  if (link.length > MAX_LINK) return `would have ${length}, which browsers cannot open`;
  if (link.length > MAX_SAFE_LINK) return `has ${length}, and mail or chat may cut it off`;
  return isSingleFile ? "opens only where this file is in the same place" : "";
}

/** @type {Record<import("#bindings").Form, string>} */
const ENDINGS = {
  pl: "-placed.pl",
  rpt: ".rpt",
  "rpt-whole": ".rpt",
  nthu: ".out",
  "nthu-blocks": ".floorplan",
  "nthu-sizes": ".floorplan",
};

export class Sharing {
  #app;
  #addressBar;

  /** @param {{ store: Store, engine: EngineClient, exportWorker: EngineClient, design: DesignControl, notices: Notices }} app */
  constructor(app) {
    this.#app = app;
    byId("copy-link").addEventListener("click", () => this.copyLink());
    connectMenu(byId("export"), () => this.#exports());
    this.#addressBar = new AddressBar(app.store);
  }

  /** @param {string} text @param {string} [confirmation] */
  async copy(text, confirmation) {
    const { notices } = this.#app;
    if (!(await copyText(text))) notices.fail("the browser would not let the page copy");
    else if (confirmation) notices.confirm(confirmation);
  }

  /** The fragment of a link to the design as it is now. */
  async fragment() {
    const { store, engine, design } = this.#app;
    await design.upToDate();
    if (!store.state.source.text) throw new Error("there is nothing to share yet");
    this.#addressBar.catchUp();
    return store.state.link || engine.call((it) => it.writeLink(design.current()));
  }

  copyLink() {
    return this.#attempt(() => this.#copyLink());
  }

  saveProject() {
    const { store, engine, design } = this.#app;
    return this.#attempt(async () => {
      const text = await engine.call((it) => it.writeProject(design.current()));
      const title = store.state.lab?.title.match(WORDS)?.join("-");
      download(
        title ? `${title}.placemat` : this.#named(".placemat"),
        text,
        "application/octet-stream",
      );
    });
  }

  saveLayoutFile() {
    const { output, problem } = this.#app.store.state;
    download(this.#named(problem?.form ? ENDINGS[problem.form] : "-layout.txt"), output);
  }

  /** @param {string} ending */
  #named(ending) {
    return withoutExtension(this.#app.store.state.source.name) + ending;
  }

  /** @param {() => Promise<unknown>} action */
  #attempt(action) {
    return this.#app.design
      .upToDate()
      .then(action)
      .catch((error) => this.#app.notices.fail(error));
  }

  async #copyLink() {
    const { notices } = this.#app;
    const link = addressOf(await this.fragment());
    const drawback = drawbackOf(link);
    const whose = isOtherOnShow(this.#app.store.state) ? ` ${OWN_NOT_SHOWN}` : "";
    if (!drawback) return this.copy(link, `Copied the link.${whose}`);
    const isCopied = link.length <= MAX_LINK && (await copyText(link));
    notices.ask(
      `${isCopied ? "Copied the link, but it" : "The link"} ${drawback}. A project file holds the same.${whose}`,
      { "Save a project file": () => this.saveProject() },
    );
  }

  #exports() {
    const { store, exportWorker } = this.#app;
    const { output, spec, isFaulty, source, status, circuit, options } = store.state;
    const hasNoPicture = !spec || isFaulty || status === "running";
    /** @param {string} ending @param {string} type @param {(evaluator: RemoteApi["evaluator"], layout: FlatLayout) => Promise<BlobPart>} write */
    const saver = (ending, type, write) => async () => {
      const [{ spec }, { layout }] = [store.state, shown(store.state)];
      if (!spec || !layout) return;
      download(
        this.#named(ending),
        await exportWorker.evaluate(spec, (it) => write(it, layout)),
        type,
      );
    };
    const course = saver("-report.txt", "text/plain", (it, layout) =>
      it.gridReport(layout, options),
    );
    const svg = saver(".svg", "image/svg+xml", (it, layout) => it.svg(layout));
    const json = saver(".json", "application/json", (it, layout) => it.report(layout));
    /** @param {string} label @param {string} note @param {() => Promise<unknown>} save @param {boolean} isOff */
    const item = (label, note, save, isOff) =>
      menuItem(label, note, () => this.#attempt(save), isOff);
    /** @param {string} note */
    const ofOwn = (note) => (isOtherOnShow(store.state) ? OWN_NOT_SHOWN : note);
    return [
      menuItem("Layout file", ofOwn("The text to hand in"), () => this.saveLayoutFile(), !output),
      circuit !== null &&
        isGrid(circuit) &&
        item("Course report", "The grid before and after, also in binary", course, !output),
      item("SVG", "A drawing for a report", svg, hasNoPicture),
      item("PNG", "A picture with the layers on screen", () => this.#savePng(), hasNoPicture),
      item("JSON report", "Every figure, for a script", json, hasNoPicture),
      menuItem(
        "Project file",
        ofOwn("Netlist, options and layout together"),
        () => this.saveProject(),
        !source.text,
      ),
      !isSingleFile && h("hr"),
      !isSingleFile &&
        h(
          "a",
          { href: "placemat.html", download: true },
          h("span", {}, "Offline copy"),
          h("small", {}, "The whole app in one file"),
        ),
    ];
  }

  async #savePng() {
    const { store, engine } = this.#app;
    const [scene, { spec, layers }] = [sceneOf(store.state), store.state];
    if (!scene || !spec) throw new Error("there is no layout to draw");
    const congestion = layers.congestion
      ? await engine.evaluate(spec, (it) => it.congestion(scene.layout))
      : null;
    const box = extent(scene);
    const sides = [box.right - box.left, box.top - box.bottom];
    const [width, height] = sides.map(
      (side) => Math.ceil((PNG.longSide * side) / Math.max(...sides)) + 2 * PNG.margin,
    );
    const canvas = new OffscreenCanvas(width * PNG.ratio, height * PNG.ratio);
    const context = /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext("2d"));
    draw(
      context,
      { ...scene, congestion },
      { camera: cameraOn(box, width, height, PNG.margin), ratio: PNG.ratio, layers },
    );
    download(this.#named(".png"), await canvas.convertToBlob(), "image/png");
  }
}
