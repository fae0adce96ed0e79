// Fetches and compiles the engine, once. Each worker is handed the compiled module.

import { assetBytes, scriptUrl } from "../lib/files.js";

/** @type {Promise<[module: WebAssembly.Module, workerUrl: string]> | undefined} */
let loading;

/** A download that fails is tried again at the next call. */
export function loadEngine() {
  loading ??= Promise.all([
    assetBytes("engine.wasm").then(WebAssembly.compile),
    scriptUrl("worker.js"),
  ]);
  loading.catch(() => (loading = undefined));
  return loading;
}
