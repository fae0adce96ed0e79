// Times each course algorithm natively on one core, and in Chromium from Place to the result.
//
//     node benches/course.js [NETLIST...]
//
// With no netlist it generates a wiring circuit and a grid of the course's largest sizes.

import { chromium } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { CHROMIUM_FLAGS, findBrowser } from "../scripts/browsers.js";
import { serve } from "../scripts/static-server.js";

const ROOT = resolve(import.meta.dirname, "..");
/** The shortest of so many times is given, since anything else on the machine only adds to them. */
const REPEATS = 3;
const STAND_INS = {
  "wire-1000": "--gates 1000 --wires 2000 --pins 20 --min-side 1 --max-side 100",
  "grid-1290": "--problem grid --shape clustered --gates 1290 --wires 1290 --pins 7",
};

/** @param {string[]} args @param {Buffer} [input] */
const placemat = (args, input) =>
  spawnSync(resolve(ROOT, "target/release/placemat"), args, { input, maxBuffer: 1 << 28 });

/** @param {() => Promise<number> | number} measure */
async function fastest(measure) {
  const times = [];
  while (times.length < REPEATS) times.push(await measure());
  return Number(Math.min(...times).toFixed(2));
}

const paths = process.argv.slice(2);
const netlists = paths.length
  ? paths.map((path) => ({ name: basename(path), buffer: readFileSync(path) }))
  : Object.entries(STAND_INS).map(([name, recipe]) => ({
      name,
      buffer: placemat(["generate", ...recipe.split(" ")]).stdout,
    }));

const server = await serve(resolve(ROOT, "dist"));
const browser = await chromium.launch({
  executablePath: findBrowser("chromium"),
  args: CHROMIUM_FLAGS,
});
const page = await browser.newPage();
page.setDefaultTimeout(0);
await page.goto(`${server.url}?example=adder`);
await page.locator("#value").waitFor();
await page.getByText("Options", { exact: true }).click();
await page.getByLabel("Speed").selectOption("0");
const picker = page.getByLabel("Algorithm", { exact: true });

const rows = [];
for (const { name, buffer } of netlists) {
  await page
    .locator("input[type=file]")
    .first()
    .setInputFiles({ name, buffer, mimeType: "text/plain" });
  await page.waitForFunction(
    (name) =>
      document.querySelector("#netlist-name").value === name && document.querySelector("#value"),
    name,
  );
  const offered = await picker.locator("option:enabled").allTextContents();
  for (const algorithm of offered.filter((it) => it !== "placemat")) {
    const place = () =>
      placemat(["place", "-", "--threads", "1", "--algorithm", algorithm], buffer);
    if (place().status !== 0) continue;
    const native = await fastest(() => {
      const start = performance.now();
      place();
      return (performance.now() - start) / 1000;
    });
    await picker.selectOption(algorithm);
    const inChromium = await fastest(async () => {
      await page.getByRole("button", { name: "Place", exact: true }).click();
      await page.locator("body[data-state=done]").waitFor();
      return Number(/[\d.]+/.exec(await page.locator("#status").innerText())?.[0]);
    });
    const value = await page.locator("#value").innerText();
    rows.push({ name, algorithm, value, "native s": native, "Chromium s": inChromium });
  }
}
console.table(rows);
await browser.close();
server.close();
