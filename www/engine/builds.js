// The engine comes in two builds, which give the same results. A compact one makes the first load
// short. The fast one is fetched at the user's first action, and workers then change over to it.

import { assetBytes, hasAsset, scriptUrl } from "../lib/files.js";

/** The engine is compiled once, and each worker is handed the result. @typedef {{ module: WebAssembly.Module, workerUrl: string }} Build */

/** @type {Map<string, Promise<Build>>} */
const builds = new Map();
/** The single file has only the fast build. */
const FIRST = hasAsset("compact-engine") ? "compact" : "fast";
let [wanted, arrived] = [FIRST, FIRST];

/** @param {string} name @returns {Promise<Build>} */
function load(name) {
  const fetchBuild = async () => {
    const compiling = assetBytes(`${name}-engine`).then(WebAssembly.compile);
    const [module, workerUrl] = await Promise.all([compiling, scriptUrl(`${name}-worker`)]);
    return { module, workerUrl };
  };
  const build = builds.get(name) ?? fetchBuild();
  builds.set(name, build);
  build.catch(() => builds.delete(name));
  return build;
}

/** For what only the fast build has: exports, checking and experiments. */
export async function fastBuild() {
  wanted = "fast";
  const build = await load(wanted);
  arrived = "fast";
  return build;
}

/** For short questions, which should not wait for a download. */
export const buildAtHand = () => load(arrived);

/** For placing, which is worth the wait, but goes on if the network has gone. */
export const bestBuild = () => (wanted === "fast" ? fastBuild().catch(buildAtHand) : buildAtHand());
