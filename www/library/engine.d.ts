/** The engine's wasm in base 64, which scripts/package.js fills in. */
declare module "#engine" {
  const base64: string;
  export default base64;
}
