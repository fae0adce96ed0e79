// The panes, the other places and Present.

import { expect, file, ROW, test } from "./fixtures.js";

test.use({ viewport: { width: 1280, height: 720 } });

const box = (page, selector) => page.locator(selector).boundingBox();

async function dragSplitter(page, pane, right, down) {
  const { x, y, width, height } = await box(page, `#${pane}-splitter`);
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + right, y + height / 2 + down, { steps: 3 });
  await page.mouse.up();
}

async function expectUsefulLayout(page) {
  const { width, height } = await box(page, "#canvas");
  expect(width).toBeGreaterThan(400);
  expect(height).toBeGreaterThan(250);
  const { scrollWidth, scrollHeight } = await page.evaluate(() => {
    const { scrollWidth, scrollHeight } = document.documentElement;
    return { scrollWidth, scrollHeight };
  });
  expect([scrollWidth, scrollHeight]).toEqual([1280, 720]);
}

test("a lesson's sweep has the room beside its card, until Escape", async ({ placemat, page }) => {
  await placemat.visit("?example=lesson-annealing");
  await placemat.experiment("Sweep");
  await placemat.button("Run sweep").click();
  await expect(page.locator("#panel-sweep .experiment")).toHaveAttribute("data-state", "done");
  await expect(page.locator("#lesson-goal")).toBeVisible();
  await expect(page.locator("#panel-sweep .chart")).toHaveCount(2);
  for (const each of await page.locator("#panel-sweep .chart").all())
    await expect(each).toBeInViewport({ ratio: 0.95 });
  await page.getByLabel("Cooling rates").fill("1.5");
  await placemat.button("Run sweep").click();
  await expect(page.locator("#panel-sweep").getByText("Rate must be")).toBeInViewport();
  await page.keyboard.press("Escape");
  await expectUsefulLayout(page);
});

test("in Marking, a clicked row's layout stands beside its table", async ({ placemat }) => {
  await placemat.visit();
  await placemat.open(file("row.txt", ROW));
  await placemat.hasRead("3 gates");
  await placemat.goTo("Marking");
  await expect(placemat.canvas).toBeHidden();
  await placemat.drop("#marking", [file("mine.txt", "a 0 0\nb 10 0\nc 20 0\n")]);
  await expect(placemat.canvas).toBeVisible();
  await expect(placemat.value).toBeVisible();
  await expect(placemat.button("mine")).toBeVisible();
  await placemat.goTo("Experiments");
  await placemat.place();
  await expect(placemat.editor).toBeVisible();
});

test("panes resize by pointer and keys, but never crowd out the layout", async ({
  placemat,
  page,
}) => {
  await placemat.visit();
  const { width } = await box(page, "#netlist");
  await dragSplitter(page, "netlist", 60, 0);
  expect((await box(page, "#netlist")).width).toBeCloseTo(width + 60, 0);
  await page.locator("#netlist-splitter").press("ArrowLeft");
  await page.reload();
  expect((await box(page, "#netlist")).width).toBeCloseTo(width + 28, 0);

  await dragSplitter(page, "netlist", 900, 0);
  await dragSplitter(page, "side", -900, 0);
  await dragSplitter(page, "drawer", 0, -480);
  await expectUsefulLayout(page);
  expect((await box(page, "#side")).width).toBeGreaterThan(250);
  await page.locator("#side-splitter").dblclick();
  await page.locator("#netlist-splitter").dblclick();
  expect((await box(page, "#netlist")).width).toBeCloseTo(width, 0);
});

test("panes collapse, and come back when they are needed", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.view("Netlist pane", false);
  await dragSplitter(page, "side", 250, 0);
  await page.locator("#drawer-splitter").press("Enter");
  await expect(page.locator(".panel:visible")).toBeHidden();
  expect((await box(page, "#canvas")).width).toBe(1280);
  await expectUsefulLayout(page);

  await placemat.panel("Layout file");
  await expect(page.locator(".panel:visible")).toBeVisible();
  await placemat.view("Figures pane");
  await expect(placemat.value).toBeVisible();
  await placemat.open(file("faulty.txt", "g1 3 4\ng2 half typed"));
  await expect(page.locator("#diagnostics")).toBeVisible();
});

test("Present shows the layout, the main figure and Place, large", async ({ placemat, page }) => {
  await placemat.visit();
  const heights = () =>
    Promise.all(["#canvas", "#value", "#place"].map(async (id) => (await box(page, id)).height));
  const usual = await heights();
  await placemat.view("Figures pane", false);
  await placemat.pick("View", "Present");
  for (const [index, height] of (await heights()).entries())
    expect(height).toBeGreaterThan(usual[index]);
  for (const id of ["#netlist", "#drawer", "#options"]) await expect(page.locator(id)).toBeHidden();
  await expectUsefulLayout(page);
  await page.keyboard.press("Escape");
  await expect(placemat.editor).toBeVisible();
});

test("on a small projector the tabs keep to one row, and the charts are in view", async ({
  placemat,
  page,
}) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await placemat.visit("?example=adder");
  await page.getByLabel("Quick").check();
  await placemat.place();
  await placemat.panel("Progress");
  expect((await box(page, "#tab-output")).y).toBe((await box(page, "#tab-progress")).y);
  await expect(page.locator(".live-charts figure").last()).toBeInViewport({ ratio: 1 });
});

test("the status is whole in a narrow pane, and on a phone", async ({ placemat, page }) => {
  await placemat.visit("");
  await placemat.is("done");
  await expect(page.locator("#status")).toContainText("moves");
  for (const width of [1024, 360]) {
    await page.setViewportSize({ width, height: 768 });
    await expect(page.locator("#status")).toBeInViewport({ ratio: 1 });
  }
});
