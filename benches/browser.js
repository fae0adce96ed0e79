// Measures the built page in headless Chromium, which draws in software. `make bench-browser`
// builds what it needs and runs it.
//
//     node benches/browser.js [--only load|engine|drawing|parts|marking] [--effort E] [--algorithm A] [NETLIST...]
//
// The engine is timed on the given netlists, or else on a generated one of each problem. `parts`
// shows what the animation costs, and what SIMD and a second worker gain. Only `openNetlist` and
// `place` work the page's controls.

import { chromium } from "@playwright/test";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { CHROMIUM_FLAGS, findBrowser } from "../scripts/browsers.js";
import { serve } from "../scripts/static-server.js";
import { makeClass } from "../tests/browser/class.js";

const { values: flags, positionals: paths } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string" },
    effort: { type: "string", default: "normal" },
    algorithm: { type: "string", default: "placemat" },
  },
});
const WINDOW = { width: 1440, height: 900 };
const PAN_MS = 3000;
const WORKERS = 2;
const REPEATS = 3;
/** How long after its netlist is read, and its options are set, Place is pressed. */
const PAUSE_MS = 500;
/** 10 Mbit/s, with a round trip of 40 ms. */
const SLOW_LINE = {
  offline: false,
  latency: 40,
  downloadThroughput: 1.25e6,
  uploadThroughput: 1.25e6,
};
const TARGETS = {
  firstLoadKB: 2500,
  exampleSeconds: 4,
  gatesRatio: 1.4,
  rowsRatio: 1.7,
  markingSeconds: 5,
};
const REPORT_BYTES = 200_000;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const placemat = (args, input) =>
  execFileSync("target/release/placemat", args, {
    input,
    encoding: "utf8",
    stdio: "pipe",
    maxBuffer: 1 << 28,
  });
const generate = (problem, gates, ...more) =>
  placemat(["generate", "--problem", problem, "--gates", String(gates), ...more]);
const report = (what, figure, target = "") =>
  console.log(`${what.padEnd(62)}${figure.padStart(10)}  ${target}`);
const atMost = (figure, target) =>
  target ? `at most ${target.toLocaleString("en")}: ${figure <= target ? "met" : "MISSED"}` : "";
const times = (ratio) => `${ratio.toFixed(2)} x`;

const browser = await chromium.launch({
  executablePath: findBrowser("chromium"),
  args: CHROMIUM_FLAGS,
});
const [site, scalarSite] = await Promise.all([serve("dist"), serve("target/scalar-site")]);

/** Runs in the page: counts the canvas's repaints, and times runs and long tasks. */
function instrument(cores) {
  Object.defineProperty(navigator, "hardwareConcurrency", { value: cores });
  const meter = (window.meter = { paints: 0, longestTask: 0 });
  // Each frame begins by filling the canvas, or by putting pixels on it.
  const context = CanvasRenderingContext2D.prototype;
  const { fillRect, putImageData } = context;
  context.fillRect = function (x, y, width, height) {
    const { canvas } = this;
    if (width === canvas.width && height === canvas.height && canvas.id === "canvas")
      meter.paints++;
    fillRect.call(this, x, y, width, height);
  };
  context.putImageData = function (...values) {
    if (this.canvas.id === "canvas") meter.paints++;
    putImageData.apply(this, values);
  };
  new PerformanceObserver((tasks) => {
    meter.longestTask = Math.max(
      meter.longestTask,
      ...tasks.getEntries().map((task) => task.duration),
    );
  }).observe({ type: "longtask" });
  meter.during = async (action) => {
    Object.assign(meter, { paints: 0, longestTask: 0 });
    const began = performance.now();
    await action();
    const [seconds, { paints }] = [(performance.now() - began) / 1000, meter];
    await new Promise((done) => setTimeout(done, 300));
    return { seconds, rate: paints / seconds, longestTask: meter.longestTask };
  };
}

/** Opens a netlist, and sets the options of its run. */
async function openNetlist(page, netlist, { effort, algorithm, isAnimated = true }) {
  await page
    .locator("input[type=file]")
    .first()
    .setInputFiles({ name: "bench.txt", mimeType: "text/plain", buffer: Buffer.from(netlist) });
  await page.waitForFunction(() => document.title.includes("bench.txt"));
  await page.locator("#value").waitFor();
  await page.getByText("Options", { exact: true }).click();
  await page.getByRole("radio", { name: effort }).check();
  if (algorithm !== "placemat")
    await page.getByLabel("Algorithm", { exact: true }).selectOption(algorithm);
  await page.getByLabel("Speed", { exact: true }).selectOption(isAnimated ? "0" : "unseen");
}

/** From the press of Place until the layout file and the link are there. */
const place = (page) =>
  page.evaluate(async () => {
    const measured = await window.meter.during(() => {
      document.getElementById("place").click();
      return new Promise((done) => {
        const look = () => document.body.dataset.state !== "running" && done();
        new MutationObserver(look).observe(document.body, { attributeFilter: ["data-state"] });
      });
    });
    if (document.body.dataset.state !== "done")
      throw new Error(document.getElementById("notices").textContent);
    return { ...measured, output: document.getElementById("output").textContent };
  });

/** A fresh profile with a netlist loaded, which is closed once `use` is done with it. */
async function withNetlist(netlist, { url = site.url, cores = WORKERS, ...options }, use) {
  const page = await browser.newPage({ viewport: WINDOW });
  await page.addInitScript(instrument, cores);
  await page.goto(`${url}?example=adder`);
  await openNetlist(page, netlist, { ...flags, ...options });
  await page.waitForTimeout(PAUSE_MS);
  return use(page).finally(() => page.close());
}

/** Drags the view round a circle, one step a frame, with the whole layout nearly in view. */
const pan = (page) =>
  page.evaluate((milliseconds) => {
    const canvas = document.getElementById("canvas");
    const send = (type, angle) => {
      const at = { clientX: 700 + 40 * Math.cos(angle), clientY: 350 + 40 * Math.sin(angle) };
      canvas.dispatchEvent(new MouseEvent(type, { ...at, view: window, bubbles: true }));
    };
    return window.meter.during(async () => {
      send("mousedown", 0);
      for (const end = performance.now() + milliseconds; performance.now() < end;) {
        send("mousemove", (await new Promise(requestAnimationFrame)) / 200);
      }
      send("mouseup", 0);
    });
  }, PAN_MS);

/** A first visit on a slow line: what it fetches, and how soon its example is placed. */
async function firstVisit() {
  const host = await serve("dist", { gzip: true });
  const page = await browser.newPage({ viewport: WINDOW });
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("Network.enable");
  await devTools.send("Network.emulateNetworkConditions", SLOW_LINE);
  await page.goto(host.url, { waitUntil: "commit" });
  const placedAt = await page.waitForFunction(
    () => document.body?.dataset.state === "done" && performance.now(),
  );
  const seconds = (await placedAt.jsonValue()) / 1000;
  await page.waitForLoadState("networkidle");
  await page.close();
  host.close();
  return { seconds, kilobytes: Math.round(host.bytesSent() / 1000) };
}

async function load() {
  const visits = [];
  while (visits.length < REPEATS) visits.push(await firstVisit());
  const [{ kilobytes }, seconds] = [visits[0], median(visits.map((visit) => visit.seconds))];
  report("First load, gzipped", `${kilobytes} KB`, atMost(kilobytes, TARGETS.firstLoadKB));
  report(
    "At 10 Mbit/s, the example is placed after",
    `${seconds.toFixed(2)} s`,
    atMost(seconds, TARGETS.exampleSeconds),
  );
}

async function drawing() {
  const cases = [
    ["1,000 gates", generate("wire", 1000), 50, "normal"],
    [
      "1,000 gates, 50,000 wires",
      generate("wire", 1000, "--pins", "20", "--wires", "50000"),
      50,
      "quick",
    ],
    ["10,000 gates", generate("wire", 10_000, "--shape", "clustered"), 30, "quick"],
  ];
  for (const [name, netlist, target, effort] of cases) {
    // A run is drawn at the full rate only where the page thinks that it has a core to spare.
    await withNetlist(
      netlist,
      { effort, algorithm: "placemat", cores: WORKERS + 1 },
      async (page) => {
        const run = await place(page);
        report(
          `${name}: frames a second, placing`,
          run.rate.toFixed(0),
          effort === "normal" ? `at least ${target}` : "",
        );
        report(
          `${name}: longest task in the run`,
          run.longestTask ? `${run.longestTask} ms` : "< 50 ms",
          "at most 100",
        );
        report(
          `${name}: frames a second, panning`,
          (await pan(page)).rate.toFixed(0),
          `at least ${target}`,
        );
      },
    );
  }
}

/** Each has a name, a netlist, and perhaps the most that the page may take against native. */
function engineCases() {
  if (paths.length) return paths.map((path) => [basename(path), readFileSync(path)]);
  const gates = (kind) => [`1,000 gates, ${kind}`, generate(kind, 1000), TARGETS.gatesRatio];
  return [
    ...["pack", "wire", "timing", "grid"].map(gates),
    ["10,000 cells in rows", generate("rows", 10_000, "--shape", "clustered"), TARGETS.rowsRatio],
  ];
}

function placeNatively(netlist) {
  const search = ["--effort", flags.effort, "--algorithm", flags.algorithm];
  const began = performance.now();
  const output = placemat(["place", "-", ...search, "--threads", String(WORKERS)], netlist);
  return { output, seconds: (performance.now() - began) / 1000 };
}

/** The seconds of a page's first run, which must give the command line's bytes. */
async function timePage(netlist, expected, settings = {}) {
  const { seconds, output } = await withNetlist(netlist, settings, place);
  if (output !== expected) throw new Error("the page's layout differs from the command line's");
  return seconds;
}

async function engine() {
  for (const [name, netlist, target] of engineCases()) {
    // The two take turns, so that a slow spell of the machine falls on both.
    const pairs = [];
    while (pairs.length < REPEATS) {
      const { seconds, output } = placeNatively(netlist);
      pairs.push([seconds, await timePage(netlist, output)]);
    }
    const [native, page] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
    report(
      `${name}: ${page.toFixed(2)} s against native ${native.toFixed(2)} s`,
      times(page / native),
      atMost(page / native, target),
    );
  }
}

async function parts() {
  for (const [name, netlist] of engineCases()) {
    const native = placeNatively(netlist);
    // Drawing takes a core's time from the workers, so the engine is compared without it.
    const time = (settings) => timePage(netlist, native.output, { isAnimated: false, ...settings });
    const usual = await time({});
    report(`${name}: not animated, against native`, times(usual / native.seconds));
    const scalar = await time({ url: scalarSite.url });
    report(`${name}: SIMD's speed against a scalar build's`, times(scalar / usual));
    const alone = await time({ cores: 1 });
    report(`${name}: two workers' speed against one's`, times(alone / usual), "aim 1.8");
  }
}

/** From giving a class's zip to its table, with the lab open and no hand-in seen before. */
async function marking() {
  const { lab, zip } = makeClass(REPORT_BYTES);
  const [labPath, zipPath] = ["target/class/lab.placemat", "target/class/moodle.zip"];
  mkdirSync("target/class", { recursive: true });
  writeFileSync(labPath, lab);
  writeFileSync(zipPath, zip);
  async function inPage() {
    const page = await browser.newPage({ viewport: WINDOW });
    await page.goto(`${site.url}?example=adder`);
    await page.locator("#open-files").setInputFiles(labPath);
    await page.locator("#lab-title").waitFor();
    await page.getByRole("button", { name: "Open", exact: true }).click();
    await page.getByText("Teach this lab").click();
    await page.getByRole("button", { name: "Marking" }).click();
    const began = performance.now();
    await page.locator("#check-files").setInputFiles(zipPath);
    await page.waitForFunction(() => document.querySelectorAll("tr[data-status]").length === 120);
    const took = performance.now() - began;
    await page.close();
    return took;
  }
  function byCommand() {
    const began = performance.now();
    const { stdout } = spawnSync("target/release/placemat", [
      "check",
      labPath,
      zipPath,
      "--by-student",
      "--json",
    ]);
    const took = performance.now() - began;
    if (JSON.parse(stdout).layouts.length !== 120) throw new Error("the class has not 120 rows");
    return took;
  }
  for (const [where, mark] of [
    ["the page", inPage],
    ["the command", byCommand],
  ]) {
    const runs = [];
    while (runs.length < REPEATS) runs.push((await mark()) / 1000);
    const what = `A zip of 120 hand-ins, ${Math.round(zip.length / 1e6)} MB, marked by ${where}`;
    report(what, `${median(runs).toFixed(2)} s`, atMost(median(runs), TARGETS.markingSeconds));
  }
}

try {
  for (const part of [load, engine, drawing, parts, marking])
    if ((flags.only ?? part.name) === part.name) await part();
} finally {
  await browser.close();
  site.close();
  scalarSite.close();
}
