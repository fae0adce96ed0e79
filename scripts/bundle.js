// Turns a folder that holds index.html and wasm-bindgen's output into the finished site.
// Trunk runs this after each build. Every file gets its content's hash in its name, so that a new
// page never meets a stale worker; placemat.html holds them all inline.
//
//     node scripts/bundle.js [FOLDER] [--dev]

import { build } from "esbuild";
import { createHash } from "node:crypto";
import { copyFile, mkdir, readFile, readdir, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { manual } from "./manual.js";

const { values, positionals } = parseArgs({
  options: { dev: { type: "boolean" } },
  allowPositionals: true,
});
const site = resolve(process.env.TRUNK_STAGING_DIR ?? positionals[0]);
const root = resolve(import.meta.dirname, "..");
const BINDINGS = "placemat-web";

/** @typedef {string | Uint8Array} Content */

/** @param {Content} content @param {"hex" | "base64"} encoding */
const sha256 = (content, encoding) => createHash("sha256").update(content).digest(encoding);

/** @param {string} plainName @param {Content} content */
async function publish(plainName, content) {
  const name = plainName.replace(/(?=\.\w+$)/, `-${sha256(content, "hex").slice(0, 12)}`);
  await writeFile(join(site, name), content);
  return name;
}

/** @param {string} entry */
async function bundle(entry) {
  const { outputFiles } = await build({
    entryPoints: [join(root, "www", entry)],
    alias: { "#bindings": join(site, `${BINDINGS}.js`) },
    // Classic scripts, since a page on file:// cannot start a module worker.
    format: "iife",
    define: { "import.meta.url": "undefined" },
    target: "es2022",
    bundle: true,
    // guard.js has said so if this browser cannot run the page.
    banner: { js: entry === "main.js" ? 'if (document.body.dataset.state !== "error") {' : "" },
    footer: { js: entry === "main.js" ? "}" : "" },
    minify: !values.dev,
    write: false,
  });
  return outputFiles[0].text;
}

/** @param {{ scripts: string, styles: string, workers: string }} sources */
function policy({ scripts, styles, workers }) {
  const directives = [
    "default-src 'none'",
    `script-src ${scripts} 'wasm-unsafe-eval'`,
    `style-src ${styles}`,
    `worker-src ${workers}`,
    "img-src blob: data:",
    // A handout named by ?src= may be on any host. The page asks before it fetches one.
    "connect-src 'self' https: http:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<meta http-equiv="Content-Security-Policy" content="${directives.join("; ")}">`;
}

/** @param {string} text */
const allowInline = (text) => `'sha256-${sha256(text, "base64")}'`;

/**
 * A part of the site, which www/lib/assets.js loads. An optional one is fetched only on first use,
 * and is left out of placemat.html.
 * @typedef {{ name: string, content: Content, isOptional?: boolean }} Asset
 */

/** The page finds each part by id, as a link to a file. @param {Asset} asset @param {string} file */
const linked = ({ name, content, isOptional }, file) =>
  `<link id="asset:${name}" href="${file}" data-size="${Buffer.byteLength(content)}"${isOptional ? " data-optional" : ""}>`;
/** Or it finds it inline, in base64. @param {Asset} asset */
const inline = ({ name, content }) =>
  `<script id="asset:${name}" type="application/octet-stream">${Buffer.from(content).toString("base64")}</script>`;

const help = await manual(join(root, "docs"));
const template = (await readFile(join(site, "index.html"), "utf8")).replace(
  /(?<=<template id="help-manual">)/,
  () => help,
);

/** @param {string} name @param {string[]} head @param {string[]} body */
async function writePage(name, head, body) {
  const page = template
    .replace("</title>", () => ["</title>", ...head].join("\n"))
    .replace("</body>", () => [...body, "</body>"].join("\n"));
  await writeFile(join(site, name), page);
  return { name, content: page };
}

const [guard, app, worker, styles] = await Promise.all(
  ["guard.js", "main.js", "engine/worker.js", "styles/index.css"].map(bundle),
);
const engine = await readFile(join(site, `${BINDINGS}_bg.wasm`));
const exampleFolder = join(root, "www", "examples");
const exampleFiles = (await readdir(exampleFolder)).filter((name) => !/\.(js|json|md)$/.test(name));
const examples = await Promise.all(
  exampleFiles.map(async (name) => ({ name, content: await readFile(join(exampleFolder, name)) })),
);

/** @type {Asset[]} */
const assets = [
  { name: "engine.wasm", content: engine },
  { name: "worker.js", content: worker },
  ...examples,
];
const offlineCopy = await writePage(
  "placemat.html",
  [
    policy({
      scripts: [guard, app].map(allowInline).join(" "),
      styles: allowInline(styles),
      workers: "blob:",
    }),
    `<style>${styles}</style>`,
  ],
  [
    ...assets.filter((asset) => !asset.isOptional).map(inline),
    ...[guard, app].map((script) => `<script>${script}</script>`),
  ],
);
const links = assets.map(async (asset) => linked(asset, await publish(asset.name, asset.content)));
await writePage(
  "index.html",
  [
    policy({ scripts: "'self'", styles: "'self'", workers: "'self' blob:" }),
    `<link rel="stylesheet" href="${await publish("styles.css", styles)}">`,
    // In the head, so that they are asked for before the rest of the page has come.
    `<script defer src="${await publish("guard.js", guard)}"></script>`,
    `<script defer src="${await publish("app.js", app)}"></script>`,
    ...(await Promise.all(links)),
    // It keeps its plain name, since people link to it.
    linked({ ...offlineCopy, isOptional: true }, offlineCopy.name),
  ],
  [],
);

// The type checker and scripts/package.js read the bindings. The site needs no more of them.
await mkdir(join(root, "target"), { recursive: true });
for (const [from, to] of [
  [".d.ts", "d.ts"],
  [".js", "js"],
  ["_bg.wasm", "wasm"],
]) {
  await copyFile(join(site, BINDINGS + from), join(root, `target/bindings.${to}`));
}
for (const name of await readdir(site)) {
  if (name.startsWith(BINDINGS)) await rm(join(site, name));
}
