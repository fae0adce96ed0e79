// Stepping the textbook's algorithms: the sentence, the marks on the layout, and the diagrams.

import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { commandLine, example, expect, file, test } from "./fixtures.js";

const PURPLE = [141, 36, 196];
const SELECTION = [11, 79, 214];
const GATE = [221, 230, 243];
/** So many pixels may have any colour, at the edges of lines and letters. */
const STRAY_PIXELS = 2000;
const FEW_MOVES = ["Moves", "moves", "5"];

/** Each has its example, the sentences of its first steps, that of its milestone, and a setting. */
const CASES = {
  quadratic: [
    "points",
    [/^Solved for 30 gates/, /^Cut in two/, /^Solved the left half/],
    /^After 1 level/,
  ],
  "force-directed": [
    "cells",
    [/nothing at the target/, /nothing at the target/],
    /^Pass 1 has moved/,
  ],
  "min-cut": ["cells", [/^A new cut/], /^The pass is over/],
  slicing: ["boxes", [/^The start has/, /^Move M[123] /], /^Move M[123] /, FEW_MOVES],
  "sequence-pair": ["boxes", [/^The start has/, /swap in (the|both)/], /swap in/, FEW_MOVES],
  "b-star-tree": ["boxes", [/^The start has/, /tree|child of/], /tree|child of/, FEW_MOVES],
};

async function choose(placemat, name, algorithm) {
  await placemat.visit(`?example=${name}`);
  await expect(placemat.value).toBeVisible();
  await placemat.page.getByLabel("Algorithm", { exact: true }).selectOption(algorithm);
}

async function stepTo(placemat, sentence) {
  await placemat.button("Step").click();
  await expect(placemat.page.locator("#caption")).toHaveText(sentence);
}

const skip = (page) => page.getByRole("button", { name: /^Skip to / }).click();

for (const [algorithm, [name, sentences, milestone, setting]] of Object.entries(CASES)) {
  test(`${algorithm} is stepped, skipped and resumed to the command line's layout`, async ({
    placemat,
    page,
  }) => {
    await choose(placemat, name, algorithm);
    if (setting) {
      await page.getByLabel(setting[0], { exact: true }).fill(setting[2]);
      await page.keyboard.press("Tab");
    }
    for (const sentence of sentences) await stepTo(placemat, sentence);
    if (!setting) await expect.poll(() => placemat.pixels(PURPLE)).toBeGreaterThan(20);
    await skip(page);
    // Forty blocks have 200 moves at each temperature.
    if (setting) await expect(page.locator("#move")).toContainText("Move 201 ");
    await expect(page.locator("#caption")).toHaveText(milestone);

    await placemat.button("Resume").click();
    await placemat.is("done");
    await expect(page.locator("#diagrams")).toBeHidden();
    const flags = setting ? ["--set", `${setting[1]}=${setting[2]}`] : [];
    const expected = commandLine([
      "place",
      example(`${name}.txt`),
      "--algorithm",
      algorithm,
      ...flags,
    ]);
    expect(await placemat.output.textContent()).toBe(expected);
  });
}

/** Skips the global placement that Abacus starts from. */
async function reachAbacus(placemat) {
  await choose(placemat, "rows", "abacus");
  await stepTo(placemat, /^Global placement/);
  await skip(placemat.page);
}

test("abacus is stepped from a global placement, and says how far the cells moved", async ({
  placemat,
  page,
}) => {
  await reachAbacus(placemat);
  await expect(page.locator("#caption")).toHaveText(/^This is the placement to be made legal/);
  await stepTo(placemat, /is the waiting cell .* purple row/);
  await expect.poll(() => placemat.pixels(PURPLE)).toBeGreaterThan(20);
  await stepTo(placemat, /starts a cluster of its own/);
  await placemat.button("Resume").click();
  await placemat.is("done");
  await expect(page.locator("#caption")).toHaveText(/^The cells moved by [\d,.]+ in all/);
  await expect(page.locator("#caption")).toContainText(`to ${await placemat.value.textContent()}.`);
  expect(await placemat.output.textContent()).toBe(
    commandLine(["place", example("rows.aux"), "--algorithm", "abacus"]),
  );
});

test("abacus fades the cells that wait, and not those that are placed", async ({
  placemat,
  page,
}) => {
  await reachAbacus(placemat);
  await expect(page.locator("#sketch-key")).toContainText("waiting cells are dashed");
  await expect.poll(() => placemat.pixels(GATE)).toBeLessThan(STRAY_PIXELS);
  await placemat.button("Resume").click();
  await placemat.is("done");
  await expect.poll(() => placemat.pixels(GATE)).toBeGreaterThan(10 * STRAY_PIXELS);
});

for (const [algorithm, name] of [
  ["textbook", "cells"],
  ["b-star-tree", "pipeline"],
]) {
  test(`each skip of ${algorithm} shows a lower temperature`, async ({ placemat, page }) => {
    await choose(placemat, name, algorithm);
    await placemat.button("Step").click();
    await placemat.button("Step").click();
    await expect(page.locator("#move")).toContainText("Temperature");
    const temperature = async () => {
      const [, figure] = /Temperature (\S+)/.exec(await page.locator("#move").textContent());
      return Number(figure.replaceAll(",", ""));
    };
    for (let skips = 0; skips < 3; skips++) {
      const before = await temperature();
      await placemat.button("Skip to the next temperature").click();
      await expect.poll(temperature).toBeLessThan(before);
    }
  });
}

test("min-cut says which nets a large cut leaves out, and the layout keeps its size", async ({
  placemat,
  page,
}) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await choose(placemat, "cells", "min-cut");
  await stepTo(placemat, /^A new cut/);
  await expect(page.locator("#sketch-key")).toContainText(/only \d+ of the \d+ cut nets/);
  const before = await placemat.canvas.boundingBox();
  await stepTo(placemat, /out of the cut and brings/);
  await expect(page.locator("#sketch-key")).toContainText("only the nets of");
  expect(await placemat.canvas.boundingBox()).toEqual(before);
});

test("a step's figure is that of the layout on screen", async ({ placemat, page }) => {
  await choose(placemat, "points", "quadratic");
  await stepTo(placemat, /^Solved for/);
  const first = JSON.parse(
    commandLine(["place", example("points.txt"), "--set", "cuts=0", "--json"]),
  );
  await expect(page.locator(".headline .value")).toHaveText(
    first.value.toLocaleString("en", { maximumFractionDigits: 3 }),
  );
});

for (const algorithm of ["slicing", "b-star-tree"]) {
  test(`pointing at a node of ${algorithm}'s tree lights its block`, async ({ placemat, page }) => {
    await choose(placemat, "pipeline", algorithm);
    await stepTo(placemat, /^The start has/);
    const lit = () => placemat.pixels(SELECTION);
    const node = (label) => page.locator("#diagrams svg .node").filter({ hasText: label }).first();
    expect(await lit()).toBe(0);
    await node("alu0").hover();
    await expect.poll(lit).toBeGreaterThan(50);
    // The cache is a larger block, and so has a longer edge to light.
    const small = await lit();
    await node("cache").hover();
    await expect.poll(lit).toBeGreaterThan(small);
    await page.locator("#caption").hover();
    await expect.poll(lit).toBe(0);

    await page.locator("#diagrams").press("ArrowRight");
    await expect.poll(lit).toBeGreaterThan(50);
    const { violations } = await new AxeBuilder({ page }).include("#layout-pane").analyze();
    expect(violations).toEqual([]);
  });
}

test("a name in a diagram or a sentence stays text", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.open(file("odd.txt", "<b>{1}</b> 2 3\n<i>&amp 3 2\n"));
  await placemat.hasRead("2 gates");
  await page.getByLabel("Algorithm", { exact: true }).selectOption("b-star-tree");
  await stepTo(placemat, /^The start has/);
  await stepTo(placemat, /<b>\{1\}<\/b>/);
  await expect(page.locator("#diagrams text")).toContainText(["<i>&amp"]);
  await expect(page.locator("#diagrams :is(b, i), #caption *")).toHaveCount(0);
});

test("on a phone the diagrams go under the layout, and Step stays where it is", async ({
  placemat,
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await placemat.visit();
  await placemat.open(file("boxes.txt", readFileSync(example("boxes.txt"))));
  await placemat.hasRead("40 gates");
  await page.getByLabel("Algorithm", { exact: true }).selectOption("slicing");
  await stepTo(placemat, /^The start has/);
  const before = await placemat.button("Step").boundingBox();
  await stepTo(placemat, /^Move M/);
  expect(await placemat.button("Step").boundingBox()).toEqual(before);
  const [canvas, diagrams] = await Promise.all(
    [placemat.canvas, page.locator("#diagrams")].map((it) => it.boundingBox()),
  );
  expect(canvas.width).toBe(390);
  expect(diagrams.y).toBeGreaterThan(canvas.y + canvas.height);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("another algorithm ends the one that is paused, and old faults are not listed meanwhile", async ({
  placemat,
  page,
}) => {
  await choose(placemat, "pipeline", "slicing");
  await placemat.select("cache");
  await page.keyboard.press("ArrowUp");
  await expect(page.locator("#figures")).toContainText("lies outside");
  await stepTo(placemat, /^The start has/);
  await stepTo(placemat, /^Move M/);
  await expect(page.locator("#figures")).not.toContainText("lies outside");
  await page.getByLabel("Algorithm", { exact: true }).selectOption("b-star-tree");
  await stepTo(placemat, /^The start has/);
  await expect(page.locator("#diagrams")).toContainText("B*-tree");
});

test("a folded bottom pane stays folded beside a diagram", async ({ placemat, page }) => {
  await choose(placemat, "boxes", "slicing");
  await placemat.button("Progress").click();
  const { height } = await page.locator("#drawer").boundingBox();
  await stepTo(placemat, /^The start has/);
  expect((await page.locator("#drawer").boundingBox()).height).toBe(height);
});
