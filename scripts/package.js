// Packs the JavaScript library as target/placemat-VERSION.tgz, from the engine of the last site build.

import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { copyFile, readFile, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import ts from "typescript";

const root = resolve(import.meta.dirname, "..");
const [target, folder] = [join(root, "target"), join(root, "target/library")];
const bindings = join(target, "bindings.d.ts");
const entry = join(root, "www/library/index.js");

/** The library's declarations, and after them those of the engine's types that they need. */
async function declarations() {
  let text = "";
  const options = { allowJs: true, declaration: true, emitDeclarationOnly: true };
  const paths = { "#bindings": [bindings] };
  ts.createProgram([entry], { ...options, paths }).emit(
    undefined,
    (_, emitted) => (text = emitted),
  );
  text = text.replace(/^import .*\n/gm, "");

  const source = await readFile(bindings, "utf8");
  const { statements } = ts.createSourceFile(bindings, source, ts.ScriptTarget.Latest);
  const unused = new Map(
    statements
      .filter((each) => ts.isInterfaceDeclaration(each) || ts.isTypeAliasDeclaration(each))
      .map(({ name, pos, end }) => [name.text, source.slice(pos, end)]),
  );
  /** @param {string} code @returns {string[]} */
  const usedBy = (code) =>
    [...code.replace(/\/\*.*?\*\//gs, "").matchAll(/\w+/g)].flatMap(([word]) => {
      const declaration = unused.get(word);
      unused.delete(word);
      return declaration ? [declaration.replace(/^export /m, ""), ...usedBy(declaration)] : [];
    });
  // The empty export keeps the engine's types from being exported too.
  return [text, ...usedBy(text), "\n\nexport {};\n"].join("");
}

// wasm-bindgen's module keeps one instance for good. Inside a function, it can be started afresh.
const engine = join(target, "library-engine.js");
await build({
  entryPoints: [join(target, "bindings.js")],
  outfile: engine,
  banner: {
    js: 'export { default as wasmBase64 } from "./bindings.wasm"; export function newBindings() {',
  },
  footer: { js: "return bindings; }" },
  globalName: "bindings",
  // The engine is inline, so a user's bundler must not go looking for a file beside it.
  define: { "import.meta.url": "undefined" },
  format: "iife",
});
await rm(folder, { recursive: true, force: true });
await build({
  entryPoints: [entry],
  outdir: folder,
  alias: { "#engine": engine },
  loader: { ".wasm": "base64" },
  format: "esm",
  target: "es2022",
  bundle: true,
});
await writeFile(join(folder, "index.d.ts"), await declarations());
await copyFile(join(root, "docs/library.md"), join(folder, "README.md"));
for (const name of ["LICENSE-APACHE", "LICENSE-MIT"]) {
  await copyFile(join(root, name), join(folder, name));
}

const crate = await readFile(join(root, "Cargo.toml"), "utf8");
const [name, version, description, license] = ["name", "version", "description", "license"].map(
  (key) => crate.match(new RegExp(`^${key} = "(.*)"`, "m"))?.[1],
);
const exports = { types: "./index.d.ts", default: "./index.js" };
const manifest = {
  name,
  version,
  description,
  license,
  type: "module",
  exports,
  types: exports.types,
};
await writeFile(join(folder, "package.json"), JSON.stringify(manifest, null, 2));
execFileSync("npm", ["pack", "--silent", "--pack-destination", target], { cwd: folder });
console.log(`wrote target/${name}-${version}.tgz`);
