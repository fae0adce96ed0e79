// The browser's local storage, for what is merely nice to remember.

/** Gives null where storage is blocked or full. @template T @param {(storage: Storage) => T} use */
export function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}
