// How the page came to be loaded.

const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (
  performance.getEntriesByType("navigation")
);

/** A duplicated tab has a copy of its original's history and storage, but was not reloaded. */
export const isReload = navigation?.type === "reload";
