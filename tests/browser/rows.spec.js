import { mkdir, copyFile, readFile, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { PALETTES } from "../../www/canvas/palette.js";
import { commandLine, example, expect, file, test } from "./fixtures.js";

const ENDINGS = ["aux", "nodes", "nets", "pl", "scl"];
const EXAMPLE = ENDINGS.map((ending) => example(`rows.${ending}`));
const SUMMARY = "152 cells · 1 blockage · 26 pads";
const COLOURS = { row: [0xf5, 0xf6, 0xf8], site: [0xe4, 0xe7, 0xec], macro: [0xc5, 0xe3, 0xd8] };

/** Three rows 4 tall, with sites 2 wide from x = -5. It is held in half units. */
const sample = (name) => resolve(import.meta.dirname, "../formats/samples", name);
const SAMPLE = ENDINGS.map((ending) => sample(`rows.${ending}`));
const MIRRORED = "a -5 0 : FN\nb -1 0\nc -1 4 : FS\nram 9 0\n";

/** Opens the sample with a legal layout, in which two cells are mirrored. */
async function openSample(placemat) {
  await placemat.visit();
  const project = commandLine(["link", SAMPLE[0], "-", "--project"], MIRRORED);
  await placemat.open(file("sample.placemat", project));
  await placemat.is("done");
}

/** Where a point of the sample is on screen. It runs from x = -9 to 13, and from y = -4 to 8. */
async function fittedSample(placemat) {
  await placemat.button("Fit to view").click();
  await placemat.page.evaluate(() => new Promise(requestAnimationFrame));
  const box = await placemat.canvas.boundingBox();
  const unit = Math.min((box.width - 68) / 22, (box.height - 68) / 12);
  return (x, y) => [
    box.x + box.width / 2 + (x - 2) * unit,
    box.y + box.height / 2 - (y - 2) * unit,
  ];
}

test("the example is placed as the command places it", async ({ placemat, page }) => {
  await placemat.visit("?example=rows");
  await placemat.hasRead(SUMMARY);
  await page.getByText("Quick", { exact: true }).click();
  expect(await placemat.place()).toBe(commandLine(["place", EXAMPLE[0], "--effort", "quick"]));
  await expect(placemat.verdict).toContainText("Legal");
  await expect(page.locator("#legend")).toContainText("MacroFixedPad");
  const saved = await placemat.download(() => placemat.pick("Other files", "Layout file"));
  expect(saved.name).toBe("rows-placed.pl");
});

test("rows and macros are drawn, and sites once they are large enough", async ({ placemat }) => {
  await placemat.visit("?example=rows");
  await expect.poll(() => placemat.pixels(COLOURS.macro)).toBeGreaterThan(1000);
  expect(await placemat.pixels(COLOURS.row)).toBeGreaterThan(1000);
  expect(await placemat.pixels(COLOURS.site)).toBeLessThan(100);
  await placemat.button("View").click();
  await placemat.button("Zoom in").click();
  await placemat.button("Zoom in").click();
  await expect.poll(() => placemat.pixels(COLOURS.site)).toBeGreaterThan(200);
});

test("the SVG gives macros and pads the page's colours", () => {
  const svg = commandLine(["render", SAMPLE[0], sample("rows-layout.pl")]);
  expect(svg).toContain(`fill="${PALETTES.light.macro}"`);
  expect(svg).toMatch(new RegExp(`class="pad"[^>]* stroke="${PALETTES.light.padEdge}"`));
});

test("controls that do not apply are not offered", async ({ placemat, page }) => {
  await placemat.visit("?example=rows");
  await placemat.hasRead(SUMMARY);
  await expect(placemat.option("Seed")).toBeVisible();
  await expect(placemat.option("Algorithm")).toContainText("abacus");
  const labels = ["Objective", "Rotation", "Outline width", "White space"];
  for (const label of labels) await expect(placemat.option(label)).toBeHidden();
  await expect(page.locator("#figures")).toContainText("Utilisation");
  await placemat.pick("Examples", "Eight clusters");
  for (const label of labels) await expect(placemat.option(label)).toBeVisible();
});

test("the files are opened together, and a missing one is named", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.open([sample("rows-layout.pl"), ...EXAMPLE.toReversed()]);
  await placemat.hasRead(SUMMARY);
  await placemat.pick("Open", "New");
  await placemat.open(EXAMPLE.slice(0, -1));
  await expect(page.locator("#diagnostics")).toContainText("Give rows.scl together with the .aux");
});

test("a dropped folder gives the design that its .aux names", async ({ placemat, page }, info) => {
  const folder = info.outputPath("design");
  await mkdir(folder, { recursive: true });
  for (const ending of ENDINGS)
    await copyFile(example(`rows.${ending}`), resolve(folder, `rows.${ending}`));
  await writeFile(resolve(folder, "old.pl"), "pad0 1 1\n");
  await placemat.visit();
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await session.send("Input.dispatchDragEvent", { type, x: 640, y: 300, data });
  await placemat.hasRead(SUMMARY);
  await expect(placemat.alert).toContainText("Left out old.pl, as no part of rows.aux.");
  await placemat.pick("Examples", "Eight clusters");
  await expect(placemat.alert).toBeHidden();
});

test("the arrows and a drag move a cell by sites and rows", async ({ placemat, page }) => {
  await openSample(placemat);
  await placemat.select("b");
  await expect(page.locator("#details")).toContainText("Position−1, 0Size3 × 4");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowRight");
  await expect(placemat.output).toContainText("b 1 -4 : N");
  await page.keyboard.press("Shift+ArrowRight");
  await expect(placemat.output).toContainText("b 9 -4 : N");

  const at = await fittedSample(placemat);
  await page.mouse.move(...at(10, -3));
  await page.mouse.down();
  await page.mouse.move(...at(-1.4, -1.7), { steps: 4 });
  await page.mouse.up();
  await expect(placemat.output).toContainText("b -3 -4 : N");
});

test("a pin's details give its marked line and its net's name", async ({ placemat, page }) => {
  await openSample(placemat);
  const at = await fittedSample(placemat);
  const details = page.locator("#details");
  // The first pin of the net n2, whose first wire ends a line further on.
  await page.mouse.click(...at(5, 6));
  await expect(details.getByRole("button", { name: "n2" })).toBeVisible();
  await expect(details.getByRole("heading")).toHaveText("c.p2");
  await expect(page.locator("#editor .marked")).toHaveText("c O : 3 0");
  const lines = commandLine(["link", SAMPLE[0], "--netlist"]).split("\n");
  await expect(details.locator("dl")).toContainText(`Line${lines.indexOf("c O : 3 0") + 1}`);
});

test("a click on a wire picks its net, and not a pin", async ({ placemat, page }) => {
  await openSample(placemat);
  const at = await fittedSample(placemat);
  await page.mouse.click(...at(8.2, 6.5));
  await expect(page.locator("#details").getByRole("heading")).toHaveText("Net n2");
});

test("a lower bound of 0 is not shown", async ({ placemat }, info) => {
  await placemat.visit();
  const nets = "NumNets : 1\nNetDegree : 2\na O : 0 2\nb I : 0 2\n";
  const rest = await Promise.all(
    ["nodes", "pl", "scl"].map((it) => readFile(sample(`rows.${it}`))),
  );
  const netlist = rest.join("") + nets;
  const opened = info.outputPath("zero.txt");
  await writeFile(opened, netlist);
  await placemat.open(
    file("zero.placemat", commandLine(["link", opened, "-", "--project"], MIRRORED)),
  );
  await placemat.is("done");
  await expect(placemat.verdict).toHaveText("Legal");
});

test("a locked cell stays, and mirrored cells outlast a lock, a link and a reload", async ({
  placemat,
  page,
}) => {
  await openSample(placemat);
  await expect(placemat.value).toHaveText("28.5");
  await placemat.select("c");
  await placemat.button("Lock").click();
  await expect(placemat.output).toContainText("a -5 0 : FN\nb -1 0 : N\nc -1 4 : FS /FIXED");
  const locked = await placemat.output.textContent();

  const project = await placemat.download(() => placemat.pick("Other files", "Project file"));
  expect(commandLine(["link", "-", "--layout"], project.content)).toBe(locked);
  await page.evaluate(() => dispatchEvent(new Event("blur")));
  await expect.poll(() => commandLine(["link", "--read", page.url(), "--layout"])).toBe(locked);
  await page.reload();
  await expect(placemat.output).toHaveText(locked);
  expect(await placemat.place()).toContain("c -1 4 : FS /FIXED");
});

test("a global placement is shown with its own length, as not legal", async ({
  placemat,
  page,
}) => {
  await openSample(placemat);
  await placemat.goTo("Marking");
  await page
    .locator("#check-files")
    .setInputFiles(file("global.pl", MIRRORED.replace("9", "8.99")));
  await expect(page.locator("#banner")).toContainText("global, drawn rounded");
  await expect(page.locator("#figures .value")).toHaveText("28.49");
  await expect(placemat.verdict).toContainText("Not legal");
  await expect(page.locator("#figures")).not.toContainText("28.5");
});

test("a design in rows is generated", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.pick("Open", "Generate");
  const form = page.getByRole("dialog");
  await expect(form.getByLabel("Macros")).toBeHidden();
  await form.getByLabel("Problem").selectOption("rows");
  await form.getByLabel("Cells", { exact: true }).fill("40");
  await form.getByLabel("Macros").fill("3");
  await form.getByRole("button", { name: "Generate" }).click();
  await placemat.hasRead("Rows of cells · 43 cells");
});
