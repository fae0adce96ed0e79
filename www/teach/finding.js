// One finding of an experiment: its chart and its table, with ways to save them.

import { h, row, table } from "../lib/dom.js";
import { download, withoutExtension } from "../lib/files.js";
import { capitalised, number } from "../lib/format.js";
import { saver } from "./fields.js";

/** @import { RenderedFinding } from "#bindings" */

/** A longer table is in the CSV file only. */
const MAX_ROWS = 100;
const PNG_SCALE = 2;

/**
 * @param {RenderedFinding} finding @param {string} subject The netlist's name.
 * @param {{ ownTable?: HTMLElement, caption?: string }} extras
 */
export function findingView(finding, subject, { ownTable, caption }) {
  const { title, csv, shownSvg, savedSvg } = finding;
  const stem = `${withoutExtension(subject)}-${finding.name}`;
  /** @param {string} kind @param {() => BlobPart | Promise<BlobPart>} content @param {string} type */
  const saverOf = (kind, content, type) =>
    saver(kind, title, async () =>
      download(`${stem}.${kind.toLowerCase()}`, await content(), type),
    );
  const savers = h(
    "div",
    { class: "controls savers" },
    h("span", { class: "hint" }, "Save"),
    saverOf("CSV", () => csv, "text/csv"),
    saverOf("SVG", () => savedSvg, "image/svg+xml"),
    saverOf("PNG", () => rasterised(savedSvg), "image/png"),
  );
  const { columns, rows } = finding.table;
  const plain = () =>
    table(
      title,
      columns.map(capitalised),
      rows.map((cells) => row(...cells.map(grouped))),
    );
  const numbers = ownTable ?? (rows.length <= MAX_ROWS && plain());
  // The engine wrote the chart, and nothing in it comes from the user.
  const chart = new DOMParser().parseFromString(shownSvg, "image/svg+xml").documentElement;
  return h(
    "div",
    { class: `finding ${finding.name}` },
    h(
      "div",
      { class: "picture" },
      chart,
      caption && h("p", { class: "hint caption" }, caption),
      savers,
    ),
    numbers &&
      h("div", { class: "numbers", tabindex: 0, role: "group", "aria-label": title }, numbers),
  );
}

/** Sets a number's thousands apart, and keeps its decimals. @param {string} cell */
const grouped = (cell) => cell.replace(/^\d{4,}/, (whole) => number(Number(whole)));

/** @param {string} svg @returns {Promise<Blob>} */
async function rasterised(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
