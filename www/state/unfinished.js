// Notes in the tab's own storage what is under way, so that after a reload the page can say that it
// was dropped. The note is made at the start, since a tab that crashes gets no last word.

import { computed, effect, signal } from "@preact/signals";
import { isReload } from "../lib/navigation.js";
import { preference } from "../lib/storage.js";

const note = preference("placemat:unfinished", "sessionStorage");
const underWay = signal(/** @type {{ kind: string }[]} */ ([]));

/** What a reload cut short, if anything. A duplicated tab has the note too, but its original is still at work. */
export const dropped = isReload ? note.value : "";
export const isBusy = computed(() => underWay.value.length > 0);

effect(() => note.choose(underWay.value[0]?.kind ?? ""));

/** @param {"run" | "experiment"} kind @param {AbortSignal} ending */
export function noteWork(kind, ending) {
  const work = { kind };
  underWay.value = [...underWay.peek(), work];
  ending.addEventListener("abort", () => {
    underWay.value = underWay.peek().filter((other) => other !== work);
  });
}
