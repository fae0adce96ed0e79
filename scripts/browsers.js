// Finds the installed browsers that tests and benchmarks drive. Run as a command, it prints one.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const COMMANDS = {
  chromium: [
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  ],
  firefox: ["firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox"],
};

// Neither browser is let look up any name, so a test reaches only its own servers.
export const CHROMIUM_FLAGS = [
  "--disable-background-networking",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];
export const FIREFOX_PREFERENCES = { "network.dns.disabled": true };

/**
 * The path in the variable CHROMIUM or FIREFOX, or else the first one found on PATH.
 * @param {keyof typeof COMMANDS} browser
 */
export function findBrowser(browser) {
  const folders = ["", ...(process.env.PATH ?? "").split(delimiter)];
  const paths = COMMANDS[browser].flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[browser.toUpperCase()] ?? paths.find((path) => existsSync(path));
  if (!found) throw new Error(`install ${browser}, or set ${browser.toUpperCase()} to its path`);
  return found;
}

if (process.argv[1] === import.meta.filename) {
  console.log(findBrowser(process.argv[2] === "firefox" ? "firefox" : "chromium"));
}
