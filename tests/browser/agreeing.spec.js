// The screen and the files agree, and no panel goes on showing what is no longer so.

import { resolve } from "node:path";
import { pathLabels } from "../../www/lib/paths.js";
import { ROW, commandLine, expect, file, test } from "./fixtures.js";

const sample = (name) => resolve(import.meta.dirname, "../formats/samples", name);
const position = (page) => page.locator('#details dt:text-is("Position") + dd');
const exported = async (placemat, entry) =>
  String((await placemat.download(() => placemat.pick("Other files", entry))).content);

test("a gate that is moved past the origin is where the file says", async ({ placemat, page }) => {
  await placemat.visitAndPlace(ROW);
  await placemat.select("a");
  for (const key of ["Shift+ArrowLeft", "Shift+ArrowDown", "ArrowUp"])
    await page.keyboard.press(key);
  await expect(placemat.output).toContainText("a 0 0\nb 20 9\nc 30 9");
  await expect(position(page)).toHaveText("0, 0");
  await placemat.select("b");
  await expect(position(page)).toHaveText("20, 9");
  expect(commandLine(["link", "--read", await placemat.link(), "--layout"])).toBe(
    await placemat.output.textContent(),
  );
  await placemat.button("Lock").click();
  await expect(placemat.editor).toContainText("fixed b 20 9");
});

test("a lock never leaves negative coordinates in the hand-in", async ({ placemat, page }) => {
  await placemat.visitAndPlace(ROW);
  await placemat.select("c");
  for (let presses = 0; presses < 3; presses++) await page.keyboard.press("Shift+ArrowLeft");
  await placemat.button("Lock").click();
  await expect(placemat.editor).toContainText("fixed c 0 0");
  expect(await placemat.place("Improve")).toContain("a 0 0\nb 10 0\nc 20 0");
  await expect(placemat.editor).toContainText("fixed c 20 0");
  await expect(page.locator("#notices")).toContainText("Shifted the whole layout");
  await expect(page.locator("#status")).toContainText("Placed in");
  await placemat.button("Undo").click();
  await expect(placemat.editor).toContainText("fixed c 0 0");
});

test("a gate that the netlist itself fixes stays, with a warning and a remedy", async ({
  placemat,
  page,
}) => {
  expect(await placemat.visitAndPlace(`${ROW}fixed c 0 0\n`)).toContain("a -20 0");
  await expect(page.locator("#advice")).toContainText("negative");
  await placemat.download(() => placemat.button("Download").click());
  await expect(placemat.alert).toContainText("negative");
  await placemat.button("Shift all, fixed gates too").click();
  await expect(placemat.output).toContainText("a 0 0\nb 10 0\nc 20 0");
  await expect(page.locator("#advice")).toBeEmpty();
});

test("a bounding box that a lock keeps off the origin is pointed out", async ({
  placemat,
  page,
}) => {
  expect(await placemat.visitAndPlace(`${ROW}fixed c 20 7\n`)).toContain("a 0 7");
  await expect(page.locator("#advice")).toContainText("does not start at (0, 0)");
  await placemat.button("Shift all, fixed gates too").click();
  await expect(placemat.output).toContainText("a 0 0\nb 10 0\nc 20 0");
});

test("the JSON report has the run, until the layout is changed", async ({ placemat, page }) => {
  await placemat.visitAndPlace(ROW);
  const report = JSON.parse(await exported(placemat, "JSON"));
  expect(report.run).not.toBeNull();
  expect(report).toEqual(JSON.parse(commandLine(["place", "-", "--json"], ROW)));
  await placemat.select("b");
  await page.keyboard.press("ArrowUp");
  expect(JSON.parse(await exported(placemat, "JSON")).run).toBeNull();
});

test("an .rpt keeps its run time through a lock and a reload", async ({ placemat, page }) => {
  const seconds = async () => Number((await exported(placemat, "Layout file")).split("\n")[4]);
  await placemat.visit();
  await placemat.open(["ntu.block", "ntu.nets"].map(sample));
  await placemat.option("Course").selectOption("ntu");
  await placemat.option("Speed").selectOption("5");
  await placemat.place();
  const took = await seconds();
  expect(took).toBeGreaterThan(0);
  await placemat.select("a");
  await placemat.button("Lock").click();
  await expect(placemat.button("Unlock")).toBeVisible();
  expect(await seconds()).toBe(took);
  await page.reload();
  await placemat.is("done");
  expect(await seconds()).toBe(took);
});

test("the SVG has the layers that are on", async ({ placemat, page }) => {
  await placemat.visit();
  const pictures = new Set([await exported(placemat, "SVG")]);
  for (const index of Array(8).keys()) {
    await placemat.button("View").click();
    await page.locator("#layers input").nth(index).click();
    pictures.add(await exported(placemat, "SVG"));
  }
  expect(pictures.size).toBe(9);
  expect([...pictures].at(-1)).not.toMatch(/class="(wires|names|pins|critical-path)"/);
});

test("Timing lets go of a path on Escape, and of all when an edit makes a loop", async ({
  placemat,
  page,
}) => {
  await placemat.visit();
  await placemat.panel("Timing");
  const [panel, paths] = [
    page.locator("#panel-timing"),
    page.getByRole("table", { name: "Worst paths" }),
  ];
  await paths.getByRole("button").nth(2).click();
  await expect(panel).toContainText("Path 3");
  await page.keyboard.press("Escape");
  await expect(panel).not.toContainText("Path 3");
  await expect(paths.locator("[aria-current=true]")).toContainText("1. ");
  await expect(page.locator("#legend")).toHaveText("Critical path");

  const labels = (await paths.getByRole("button").allTextContents()).map((it) =>
    it.replace(/^\d+\. /, ""),
  );
  expect(new Set(labels).size).toBe(10);

  await placemat.editor.press("ControlOrMeta+End");
  await page.keyboard.insertText("wire carry3.p3 cin.p1\n");
  await expect(page.locator("#diagnostics")).toContainText("loop");
  await expect(panel.locator("table")).toHaveCount(0);
});

test("paths with the same ends are told apart by a gate, or else by a pin", () => {
  const circuit = {
    names: ["a", "m", "n", "z"],
    pinGates: [0, 1, 1, 2, 3],
    pinStarts: [0, 1, 3, 4],
  };
  const paths = [
    [0, 1, 4],
    [0, 2, 4],
    [0, 3, 4],
    [0, 3],
  ].map((pins) => ({ pins }));
  expect(pathLabels(circuit, paths)).toEqual([
    "a → z via m.p1",
    "a → z via m.p2",
    "a → z via n",
    "a → n",
  ]);
});

test("Progress says when its run is no longer the layout on screen", async ({ placemat, page }) => {
  const panel = page.locator("#panel-progress");
  await placemat.visit();
  await page.getByLabel("Quick").check();
  await placemat.place();
  await expect(panel.locator("figure").first()).toBeVisible();
  await expect(panel).not.toContainText("last run");
  await placemat.select("cin");
  await page.keyboard.press("ArrowUp");
  await expect(panel).toContainText("These charts are of the last run");
  await placemat.button("Undo").click();
  await expect(panel).not.toContainText("last run");
});

test("the status never says Ready beside an error", async ({ placemat, page }) => {
  const status = page.locator("#status");
  await placemat.visit();
  await placemat.open(file("row.txt", ROW));
  await expect(status).toHaveText("Ready. Press Place.");
  await placemat.open(file("wrong.txt", "%PDF-1.7"));
  await expect(placemat.alert).toBeVisible();
  await expect(status).toBeEmpty();
  await placemat.paste(`${ROW}outline 10 20\n`);
  await expect(page.locator("#diagnostics")).toContainText("outline");
  await expect(status).toBeEmpty();
});

test("a number that is refused does not stay in its box", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.open(["ntu.block", "ntu.nets"].map(sample));
  await placemat.option("Course").selectOption("ntu");
  const alpha = placemat.option("Alpha");
  for (const text of ["0.25", "7"]) {
    await alpha.fill(text);
    await alpha.press("Enter");
  }
  await expect(page.locator("#notices")).toContainText("Alpha was not changed");
  await expect(alpha).toHaveValue("0.25");
  await expect(page.locator("#scored-by")).toContainText("alpha 0.25");
});

test("Back and Forward between two links keep each one's address and work", async ({
  placemat,
  page,
}) => {
  await page.clock.install();
  const links = [ROW, "p 4 6\nq 6 4\n"].map((text) => commandLine(["link", "-"], text).trim());
  const isAt = async (index, summary) => {
    await placemat.hasRead(summary);
    await page.clock.fastForward(20_000);
    await expect(page).toHaveURL(placemat.url + links[index]);
  };
  await placemat.visit(links[0]);
  await isAt(0, "3 gates");
  await placemat.visit(links[1]);
  await isAt(1, "2 gates");
  for (let round = 0; round < 2; round++) {
    await page.goBack();
    await isAt(0, "3 gates");
    await page.goForward();
    await isAt(1, "2 gates");
  }
  const placed = await placemat.place();
  await page.goBack();
  await isAt(0, "3 gates");
  await page.goForward();
  await expect(placemat.output).toHaveText(placed);
  expect(commandLine(["link", "--read", page.url(), "--layout"])).toBe(placed);
});

test("Find finds a net and a port", async ({ placemat, page }) => {
  const heading = page.locator("#details h2");
  await placemat.visit();
  await placemat.open(
    file(
      "pair.v",
      "module m (input a, b, output y);\nwire both;\nand g (both, a, b);\nnot n (y, both);\nendmodule\n",
    ),
  );
  await placemat.hasRead("Logic");
  await placemat.select("both");
  await expect(heading).toHaveText("Net both");
  await placemat.select("y");
  await expect(heading).toContainText(/^Net /);
  await placemat.open(["aux", "nodes", "nets", "pl", "scl"].map((it) => sample(`rows.${it}`)));
  await placemat.hasRead("Rows");
  await placemat.select("n2");
  await expect(heading).toHaveText("Net n2");
  await page.getByLabel("Find a gate").fill("nonesuch");
  await page.keyboard.press("Enter");
  await expect(page.locator("#notices")).toContainText("No gate, net or port");
});

test("a warning is underlined", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.paste(ROW.replace("a 0 5", "a 3 5"));
  await expect(page.locator(".cm-lintRange-warning").first()).toHaveCSS(
    "text-decoration-style",
    "dotted",
  );
});
