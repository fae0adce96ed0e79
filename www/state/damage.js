// Saved drafts that do not read back as they were written. None is deleted without the user's word.

import { download } from "../lib/files.js";

/** @import { Saved, Summary } from "./autosave.js" */
/** Shows a notice with buttons. @typedef {(text: string, actions?: Record<string, () => unknown>) => unknown} Ask */

/** @param {unknown} value */
const isObject = (value) => typeof value === "object" && value !== null;

/** @param {any} summary @returns {summary is Summary} */
export const isSoundSummary = (summary) =>
  typeof summary?.id === "string" &&
  typeof summary.name === "string" &&
  typeof summary.savedAt === "number" &&
  !Number.isNaN(new Date(summary.savedAt).getTime());

/** The netlist is what cannot be made again. @param {any} saved @returns {saved is Saved} */
export const hasNetlist = (saved) =>
  typeof saved?.source?.name === "string" && typeof saved.source.text === "string";

/** @param {NonNullable<Saved["lab"]>} lab */
const isWholeLab = ({ title, instructions, goalValue, byHand, handedOut }) =>
  typeof title === "string" &&
  typeof instructions === "string" &&
  typeof goalValue === "number" &&
  typeof byHand === "boolean" &&
  isObject(handedOut?.goal) &&
  (!handedOut.layout || handedOut.layout instanceof Float64Array) &&
  hasNetlist(handedOut);

/** @param {Saved} saved */
export const isWhole = ({ goal, options, arrangement, lab }) =>
  (!lab || isWholeLab(lab)) &&
  isObject(goal) &&
  isObject(options) &&
  (!arrangement ||
    (Array.isArray(arrangement.names) &&
      arrangement.sizes instanceof Int32Array &&
      arrangement.sizes.length === 2 * arrangement.names.length &&
      arrangement.layout instanceof Float64Array &&
      arrangement.layout.length === 3 * arrangement.names.length));

/** @param {Ask} ask @param {unknown} remains Nothing, if it cannot be read. @param {() => unknown} discard */
export function offerRemains(ask, remains, discard) {
  const text = typeof remains === "string" ? remains : JSON.stringify(remains);
  ask("A saved draft is damaged and cannot be opened. It is kept until you delete it.", {
    ...(text && { "Save what is left": () => download("damaged-draft.txt", text) }),
    "Delete it": discard,
  });
}
