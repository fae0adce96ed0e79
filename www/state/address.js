// The address bar. Once there is a layout it holds its link, and never that of another design.
//
// A browser lists every address that a page sets in its history, even one that replaces another.
// So a run's result is put there at once, but changes by hand wait until the address may be wanted.

import { computed, effect, signal } from "@preact/signals";
import { isEmbedded } from "../lib/navigation.js";
import { arriving } from "./arrival.js";
import { isSettled, link } from "./derived.js";
import { NO_DESIGN, design, isSameProblem } from "./design.js";
import { pageState } from "./page-state.js";
import { resultOnShow } from "./run.js";

/** Firefox opens no link that is longer. */
export const MAX_LINK = 1_000_000;
/** Browsers limit how often the address may change. */
const SOON_MS = 300;
/** A longer pause ends a spell of moves. A phone's own Share gives no warning, so it cannot be long. */
const AT_REST_MS = 15_000;

/** The design that the address stands for. */
const addressed = signal(NO_DESIGN);
const fragment = computed(() => (link.value.length <= MAX_LINK ? link.value : ""));

/** This page's address, with a design's link in it. @param {string} fragment @param {string} [query] */
export const addressOf = (fragment, query = "") =>
  location.href.replace(/[?#].*/, "") + query + (fragment && `#${fragment}`);

/** For an embedded page, the address of the whole one. */
export const fullAddress = computed(() =>
  fragment.value
    ? addressOf(fragment.value)
    : location.href.replace(/(?<=[?&])embed(=[^&#]*)?&?/, ""),
);

/** The address that a design was opened by stays until that has changed, or has a link of its own. */
export function noteOpenedByAddress() {
  addressed.value = design.peek();
}

const wanted = computed(() => {
  const isAsOpened = design.value === addressed.value && !fragment.value;
  if (!isSettled.value || isAsOpened) return undefined;
  return addressOf(fragment.value, isEmbedded ? "?embed" : "");
});

export function updateAddress() {
  const address = wanted.peek();
  // A large design's address takes the browser tens of milliseconds to set.
  if (!address || address === location.href) return;
  history.replaceState(history.state, "", address);
  addressed.value = design.peek();
}

export function keepAddress() {
  effect(() => {
    if (!wanted.value || arriving.value) return undefined;
    const [now, old] = [design.value, addressed.peek()];
    const isOnlyMoved =
      isSameProblem(now, old) &&
      now.options === old.options &&
      now.lab === old.lab &&
      now.student === old.student &&
      now.isTeaching === old.isTeaching &&
      now.name === old.name;
    const isNews = resultOnShow.value || now === old || now.lineage !== old.lineage;
    if (pageState.value === "done" && isNews) return void updateAddress();
    const timer = setTimeout(updateAddress, fragment.value && isOnlyMoved ? AT_REST_MS : SOON_MS);
    return () => clearTimeout(timer);
  });
  // On the way to the address bar, or to the browser's menu, the pointer or the focus leaves.
  addEventListener("blur", updateAddress);
  document.addEventListener("visibilitychange", updateAddress);
  document.documentElement.addEventListener("mouseleave", updateAddress);
}
