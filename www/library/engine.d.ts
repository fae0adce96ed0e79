/** The engine, as scripts/package.js writes it. */
declare module "#engine" {
  export const wasmBase64: string;
  /** Each call gives bindings of their own, which have no instance of the wasm yet. */
  export function newBindings(): typeof import("#bindings");
}
