// Serves a built site as a plain static host would, gzipped, for tests and benchmarks.
// As a command: node scripts/static-server.js FOLDER [PORT]

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { crc32, gzipSync } from "node:zlib";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
};

/** A host compresses each file once, so a benchmark must not wait for that. @type {Map<number, Buffer>} */
const compressed = new Map();

/** @param {Buffer} content */
function gzipped(content) {
  const key = crc32(content);
  if (!compressed.has(key)) compressed.set(key, gzipSync(content));
  return /** @type {Buffer} */ (compressed.get(key));
}

/**
 * @param {string} folder
 * @param {{ base?: string, port?: number, gzip?: boolean, headers?: Record<string, string> }} options
 *   `base` is the sub-path, and `headers` go with every file.
 */
export async function serve(folder, { base = "/", port = 0, gzip = false, headers = {} } = {}) {
  let bytesSent = 0;
  const server = createServer(async (request, response) => {
    const path = normalize(new URL(request.url ?? "/", "http://localhost").pathname);
    const file = join(folder, path.slice(base.length) || "index.html");
    const content = path.startsWith(base) && (await readFile(file).catch(() => null));
    if (!content) return response.writeHead(404).end("not found");
    const body = gzip ? gzipped(content) : content;
    bytesSent += body.length;
    response.setHeader("content-type", TYPES[extname(file)] ?? "text/plain");
    if (gzip) response.setHeader("content-encoding", "gzip");
    return response.writeHead(200, headers).end(body);
  });
  await new Promise((listening) => server.listen(port, "127.0.0.1", () => listening(null)));
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    url: `http://127.0.0.1:${address.port}${base}`,
    bytesSent: () => bytesSent,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

if (process.argv[1] === import.meta.filename) {
  console.log((await serve(process.argv[2], { port: Number(process.argv[3] ?? 0) })).url);
}
