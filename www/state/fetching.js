// What the page is downloading, so that a slow connection is never met with silence.

import { computed, signal } from "@preact/signals";

const fetching = signal(/** @type {{ what: string, share?: number } | null} */ (null));
export const onItsWay = computed(() => fetching.value);

/**
 * Shows a download for as long as it lasts. Its share is unknown until it is reported.
 * @template T @param {string} what @param {(onProgress: (share: number) => void) => Promise<T>} work
 */
export async function showingProgress(what, work) {
  fetching.value = { what };
  try {
    return await work((share) => (fetching.value = { what, share }));
  } finally {
    if (fetching.value?.what === what) fetching.value = null;
  }
}
