// How the page came to be loaded.

const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (
  performance.getEntriesByType("navigation")
);

/** A duplicated tab has a copy of its original's history and storage, but was not reloaded. */
export const isReload = navigation?.type === "reload";

/** Whether the page stands in another's frame, where it shows little and saves nothing. */
export const isEmbedded = new URLSearchParams(location.search).has("embed");
