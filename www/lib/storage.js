// The browser's small stores, for what is merely nice to remember.

import { signal } from "@preact/signals";
import { isEmbedded } from "./navigation.js";

/** @typedef {"localStorage" | "sessionStorage"} StoreName */

/**
 * Gives null where storage is blocked or full.
 * @template T @param {(storage: Storage) => T} use @param {StoreName} [store]
 */
export function withStorage(use, store = "localStorage") {
  try {
    return use(window[store]);
  } catch {
    return null;
  }
}

/** A choice that stays as the user left it. It is "" until one is made. @param {string} key @param {StoreName} [store] */
export function preference(key, store) {
  const choice = signal(withStorage((storage) => storage.getItem(key), store) ?? "");
  return {
    get value() {
      return choice.value;
    },
    /** @param {string} value */
    choose(value) {
      choice.value = value;
      if (!isEmbedded) withStorage((storage) => storage.setItem(key, value), store);
    },
  };
}
