// Compare, Sweep, Scaling and Generate, each against its twin on the command line.

import AxeBuilder from "@axe-core/playwright";
import { readSizes } from "../../www/teach/size-list.js";
import { ROW, commandLine, example, expect, file, test } from "./fixtures.js";

const GRID = ["generate", "--problem", "grid", "--gates", "20"];
function withoutTimes(csv) {
  const lines = String(csv)
    .split("\n")
    .map((line) => line.split(","));
  const times = lines[0].indexOf("seconds");
  return lines.map((cells) => cells.filter((_, column) => column !== times)).join("\n");
}

async function visitWithGrid(placemat) {
  await placemat.visit();
  await placemat.open(file("grid.txt", commandLine(GRID)));
  await placemat.hasRead("20 cells");
  await placemat.page.getByLabel("Quick").check();
}

async function run(placemat, id) {
  await placemat.button(`Run ${id}`).click();
  const panel = placemat.page.locator(`#panel-${id}`);
  await expect(panel.locator("[data-state=done]")).toBeVisible({ timeout: 90_000 });
  await expect(panel.locator("[aria-busy=true]")).toHaveCount(0);
  return panel;
}

async function saved(placemat, name) {
  const button = placemat.page.getByRole("button", { name });
  return (await placemat.download(() => button.click())).content;
}

async function expectAccessible(page) {
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await new AxeBuilder({ page })
      .include("#place-pane, dialog[open]")
      .analyze();
    expect(violations.filter(({ impact }) => ["serious", "critical"].includes(impact))).toEqual([]);
  }
}

test("a comparison ranks the algorithms, and a click opens a layout", async ({
  placemat,
  page,
}) => {
  await visitWithGrid(placemat);
  await placemat.experiment("Compare");
  const panel = await run(placemat, "compare");
  const expected = commandLine(["compare", "-", "--csv", "--effort", "quick"], commandLine(GRID));
  expect(withoutTimes(await saved(placemat, "Save CSV"))).toBe(withoutTimes(expected));
  await expect(panel.locator("tbody canvas")).toHaveCount(7);

  await placemat.button("random").click();
  await expect(page.locator("#banner")).toContainText("Placed by random");
  await expect(placemat.value).toHaveText(/^random,(\d+)/m.exec(expected)[1]);
  await expectAccessible(page);

  await placemat.open(example("boxes.txt"));
  await placemat.hasRead("40 gates");
  await placemat.experiment("Compare");
  await expect(panel.locator("table")).toHaveCount(0);
});

test("a sweep draws both graphs, and saves them", async ({ placemat, page }) => {
  await visitWithGrid(placemat);
  await placemat.experiment("Sweep");
  await page.getByLabel("Seeds").fill("2");
  const panel = await run(placemat, "sweep");
  await expect(panel.locator(".chart")).toContainText(["Cooling rate", "Temperature (log scale"]);
  const expected = commandLine(["sweep", "-", "--csv", "--seeds", "2"], commandLine(GRID));
  expect(withoutTimes(await saved(placemat, "Save CSV: Final"))).toBe(withoutTimes(expected));
  expect(String(await saved(placemat, "Save SVG: Wire"))).toContain(">rate 0.95<");
  const png = await saved(placemat, "Save PNG: Final");
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 1440]);
  await expectAccessible(page);
});

test("a sweep runs as many seeds as the command does, and says when there is only one", async ({
  placemat,
  page,
}) => {
  await visitWithGrid(placemat);
  await placemat.experiment("Sweep");
  const panel = await run(placemat, "sweep");
  const expected = commandLine(["sweep", "-", "--csv"], commandLine(GRID));
  expect(withoutTimes(await saved(placemat, "Save CSV: Final"))).toBe(withoutTimes(expected));
  await expect(panel.locator(".sweep .caption")).toContainText("The mean of all the seeds");
  await page.getByLabel("Seeds").fill("1");
  await placemat.button("Run sweep").click();
  await expect(panel.getByRole("status")).toHaveText("5 runs done.");
  await expect(panel.locator(".sweep .caption")).toContainText("chance");
});

test("Stop ends an experiment, and keeps the runs that had finished", async ({
  placemat,
  page,
}) => {
  await visitWithGrid(placemat);
  await placemat.experiment("Sweep");
  await page.getByLabel("Cooling rates").fill("0.5, 0.999999");
  await page.getByLabel("Seeds").fill("1");
  await placemat.button("Run sweep").click();
  const panel = page.locator("#panel-sweep");
  await expect(panel.locator(".sweep tbody tr")).toHaveCount(1);
  await expect(panel.getByRole("progressbar")).toBeVisible();
  await placemat.button("Stop").click();
  await expect(panel.getByRole("status")).toHaveText("Stopped after 1 of 2 runs.");
  await expect(placemat.button("Run sweep")).toBeVisible();
});

test("an experiment that does not apply says why", async ({ placemat }) => {
  await placemat.visit();
  await placemat.experiment("Sweep");
  await expect((await run(placemat, "sweep")).getByRole("status")).toContainText("A sweep needs");
});

test("scaling times generated circuits of each size", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.experiment("Scaling");
  await page.getByRole("textbox", { name: "Gates" }).fill("10, 40");
  await page.getByRole("combobox", { name: "Algorithms" }).selectOption("sleator");
  await run(placemat, "scaling");
  const expected = commandLine(["scaling", "--csv", "--gates", "10,40", "--algorithm", "sleator"]);
  expect(withoutTimes(await saved(placemat, "Save CSV"))).toBe(withoutTimes(expected));
});

test("scaling reads a thousands comma, and asks where one is unclear", async ({
  placemat,
  page,
}) => {
  await placemat.visit();
  await placemat.experiment("Scaling");
  const gates = page.getByRole("textbox", { name: "Gates" });
  await page.getByRole("combobox", { name: "Algorithms" }).selectOption("random");
  await gates.fill("500,1,500");
  await placemat.button("Run scaling").click();
  await expect(gates).toHaveJSProperty("validationMessage", readSizes("500,1,500").doubt);
  await expect(page.locator("#panel-scaling .experiment")).toHaveAttribute("data-state", "idle");

  await gates.fill("500, 1,500");
  const panel = await run(placemat, "scaling");
  await expect(panel.locator("tbody tr > :nth-child(2)")).toHaveText(["500", "1,500"]);
});

test("a list of sizes is read as it was meant, or not at all", () => {
  const clear = {
    "500, 1,500": [500, 1500],
    "500 1,500 12,500,": [500, 1500, 12500],
    "100,300,1000": [100, 300, 1000],
    "25,50,100": [25, 50, 100],
    "100,300, 1000": [100, 300, 1000],
    "100,300": [100, 300],
    "1,500": [1500],
    "25,000": [25000],
    "100,000": [100000],
    "40,10": [40, 10],
  };
  for (const [text, sizes] of Object.entries(clear))
    expect(readSizes(text), text).toEqual({ sizes, doubt: "" });
  for (const text of ["12,500", "500,1,500", "100,1,000", "1,500,3000", "1,000,000"])
    expect(readSizes(text).doubt).toContain(`${text} could be read in two ways`);
});

test("Generate opens the circuit that the command line writes", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.pick("Open", "Generate");
  const panel = page.locator("#generate-dialog");
  await panel.getByLabel("Shape").selectOption("mesh");
  await panel.getByLabel("Gates").fill("4");
  await placemat.button("Generate").click();
  await expect(placemat.alert).toContainText("Its least wire length is 44.");
  const expected = commandLine(["generate", "--shape", "mesh", "--gates", "4"]);
  await expect(placemat.editor).toHaveText(expected.replaceAll("\n", ""));

  await placemat.pick("Open", "Generate");
  await panel.getByLabel("Gates").fill("100001");
  await placemat.button("Generate").click();
  await expect(panel.getByRole("status")).toContainText("from 1 to 100000");
  await placemat.hasRead("4 gates");
  await expectAccessible(page);
});

test("while another layout is on show, what holds the user's own says so", async ({
  placemat,
  page,
}) => {
  await placemat.visitAndPlace(ROW);
  await placemat.goTo("Marking");
  await placemat.drop("#marking", [file("other.txt", "a 0 0\nb 30 0\nc 60 0\n")]);
  await expect(page.locator("#banner")).toContainText("other");
  const caveat = "your own layout, not the one on show";
  await placemat.back();
  await placemat.panel("Layout file");
  await expect(page.locator("#panel-output")).toContainText(caveat);
  await placemat.button("Other files").click();
  await expect(page.locator("#export-menu .item").first()).toContainText(caveat);
  await page.keyboard.press("Escape");
  await placemat.button("Share").click();
  await expect(page.locator("#share-dialog")).toContainText("Another layout is on show");
  await page.keyboard.press("Escape");
  await placemat.button("Keep it").click();
  await expect(placemat.output).toContainText("c 60 0");
  await expect(page.locator("#panel-output")).not.toContainText(caveat);
});
