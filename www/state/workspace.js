// Which parts of the page are open, and in which theme. They stay as the user left them.

import { computed, signal } from "@preact/signals";
import { isEmbedded, isReload } from "../lib/navigation.js";
import { preference } from "../lib/storage.js";
import { lastAction, lineage } from "./design.js";
import { isRunning } from "./run.js";

/** @typedef {"design" | "experiments" | "marking"} PlaceName */
/** @typedef {"share" | "generate" | ""} DialogName */

const system = matchMedia("(prefers-color-scheme: dark)");
const isSystemDark = signal(system.matches);
system.addEventListener("change", () => (isSystemDark.value = system.matches));
const chosenTheme = preference("placemat.theme");
/** @type {import("@preact/signals").ReadonlySignal<"light" | "dark">} */
export const theme = computed(() =>
  (chosenTheme.value ? chosenTheme.value === "dark" : isSystemDark.value) ? "dark" : "light",
);
export const chooseTheme = chosenTheme.choose;

const drawer = preference("placemat:drawer-1");
/** The panel under the layout that is open, or "". */
export const openDrawer = computed(() => drawer.value);
export const showDrawer = drawer.choose;

const lastPlace = preference("placemat:place-1", "sessionStorage");
const presenting = signal(false);
const dialog = signal(/** @type {DialogName} */ (""));
// A reload stays where it was. Any other way of arriving is for the design.
if (!isReload || isEmbedded) lastPlace.choose("");

export const currentPlace = computed(() => /** @type {PlaceName} */ (lastPlace.value || "design"));
export const isPresenting = computed(() => presenting.value);
export const openDialog = computed(() => dialog.value);

/** @param {PlaceName} place */
export function goTo(place) {
  lastPlace.choose(place);
  if (place !== "design") presenting.value = false;
}

/** @param {boolean} isOn */
export function present(isOn) {
  presenting.value = isOn;
  if (isOn) goTo("design");
}

/** @param {DialogName} name */
export function showDialog(name) {
  dialog.value = name;
}

// A lab with a circuit for each student is a new design, but it is made in the Share dialog.
lineage.subscribe(() => lastAction.peek() === "saving of the lab" || showDialog(""));
// A run is there to be watched, but marking has a use for its result.
isRunning.subscribe((isOn) => isOn && currentPlace.value === "experiments" && goTo("design"));
