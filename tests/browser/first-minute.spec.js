// What a newcomer sees, and the three actions that take a netlist to its hand-in.

import { ROW, commandLine, expect, file, test } from "./fixtures.js";

test.use({ isNewcomer: true });

const MAX_CONTROLS = 25;
const BOXES = "a 2 9\nb 9 2\nc 3 3\nd 7 1\n";
const REPLACE = "Replace it with what I pasted";
const badge = (page) => page.locator("#netlist").getByText("Example", { exact: true });
const controls = (page) =>
  page.locator(":is(button, a, input, select, textarea, summary, [role=textbox]):visible");
const hasText = (placemat, text) => expect(placemat.editor).toHaveText(text.replaceAll("\n", ""));

async function arriveAtCalmScreen(placemat) {
  await placemat.visit("");
  await placemat.is("running");
  expect(await controls(placemat.page).count()).toBeLessThanOrEqual(MAX_CONTROLS);
}

async function copy(page, text) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
}

test("the first screen says what to do, marks its example, and shows little", async ({
  placemat,
  page,
}) => {
  await arriveAtCalmScreen(placemat);
  await placemat.is("done");
  expect(await controls(page).count()).toBeLessThanOrEqual(MAX_CONTROLS);
  await expect(page.locator("#guide")).toContainText("Paste or drop your netlist");
  await expect(page.locator("table:visible, .live-charts")).toHaveCount(0);
  const parts = ["Place", "Download", "Share"].map((name) => placemat.button(name));
  for (const part of [...parts, placemat.value, placemat.canvas, badge(page)])
    await expect(part).toBeInViewport({ ratio: 1 });

  // It comes back from the autosave, and is still an example.
  await page.reload();
  await placemat.is("done");
  await expect(badge(page)).toBeVisible();
  await placemat.editor.press("#");
  await expect(badge(page)).toBeHidden();
});

const AIMS = {
  "in the middle of the editor": ({ page }) => page.locator(".cm-line").nth(9).click(),
  "over a word of it": ({ page }) => page.locator(".word-keyword").first().dblclick(),
  "on the canvas": ({ canvas }) => canvas.click({ position: { x: 20, y: 20 } }),
  "with nothing in focus": () => {},
};
for (const [where, aim] of Object.entries(AIMS)) {
  test(`a netlist pasted ${where} replaces the example, and is placed and downloaded`, async ({
    placemat,
    page,
  }) => {
    await placemat.visit("");
    await expect(badge(page)).toBeVisible();
    await copy(page, BOXES);
    await aim(placemat);
    await page.keyboard.press("ControlOrMeta+v");
    await placemat.button("Place").click();
    const { name, content } = await placemat.download(() => placemat.button("Download").click());
    expect([name, String(content)]).toEqual([
      "netlist-layout.txt",
      commandLine(["place", "-"], BOXES),
    ]);
    await hasText(placemat, BOXES);
    await expect(badge(page)).toBeHidden();
  });
}

test("one with a slip replaces it too, but a line that is meant for it goes in", async ({
  placemat,
  page,
}) => {
  await placemat.visit();
  await placemat.editor.press("ControlOrMeta+End");
  await placemat.pasteInto(placemat.editor, "wire a0.p2 xor1.p1");
  await placemat.hasRead("29 gates · 41 wires");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(badge(page)).toBeVisible();
  await placemat.pasteInto(placemat.editor, `${ROW}wire a.p2 d.p1\n`);
  await placemat.hasRead("1 error");
  await expect(page.locator("#diagnostics")).toContainText("line 10");
});

test("a netlist of one line replaces the example", async ({ placemat }) => {
  const verilog = "module m (input a, output y); not n (y, a); endmodule";
  await placemat.visit();
  await placemat.editor.press("ArrowDown");
  await placemat.pasteInto(placemat.editor, verilog);
  await hasText(placemat, verilog);
});

test("pasted into the user's own netlist, it is offered in its place", async ({
  placemat,
  page,
}) => {
  const placed = await placemat.visitAndPlace(ROW, "mine.txt");
  await placemat.pasteInto(placemat.canvas, BOXES);
  await placemat.button("Dismiss").click();
  await hasText(placemat, ROW);

  await page.locator(".cm-line").nth(3).click();
  await placemat.pasteInto(placemat.editor, BOXES);
  await placemat.button(REPLACE).click();
  await hasText(placemat, BOXES);
  await placemat.button("Undo").click();
  await hasText(placemat, ROW);
  await expect(placemat.output).toHaveText(placed);

  await placemat.pasteInto(placemat.canvas, BOXES);
  await placemat.button(REPLACE).click();
  await placemat.hasRead("4 gates");
  await placemat.pick("Open", "mine.txt");
  await hasText(placemat, ROW);
});

test("a new version that is pasted on the canvas keeps the name and the options", async ({
  placemat,
  page,
}) => {
  await placemat.visit(commandLine(["link", "-", "--rotate"], ROW).trim());
  await placemat.hasRead("3 gates");
  await placemat.pasteInto(placemat.canvas, `${ROW}d 1 1 1\n`);
  await placemat.button(REPLACE).click();
  await placemat.hasRead("4 gates");
  await expect(page.locator("#chosen")).toHaveText("Rotation");
});

test("lines that are copied within the example stay in it", async ({ placemat }) => {
  await placemat.visit();
  await placemat.editor.press("ControlOrMeta+End");
  await placemat.pasteInto(placemat.editor, "a0 4 4 2\npins a0 0 2 4 2\nb0 4 4 2\n");
  await expect(placemat.button(REPLACE)).toBeVisible();
  await placemat.is("error");
});

test("a link that is pasted is opened", async ({ placemat }) => {
  await placemat.visit();
  await placemat.pasteInto(
    placemat.canvas,
    commandLine(["link", "-", "--base", placemat.url], ROW),
  );
  await hasText(placemat, ROW);
});

test("the guide leads a floorplan to its course's file", async ({ placemat, page }) => {
  const guide = page.locator("#guide");
  const blocks = "Outline: 12 8\nNumBlocks: 2\nNumTerminals: 0\na 5 3\nb 2 4\n";
  await placemat.visit();
  await placemat.open(file("two.block", `${blocks}NumNets: 1\nNetDegree: 2\na\nb\n`));
  await expect(guide).toContainText("Choose your Course");
  await placemat.place();
  await expect(guide).toContainText("gives a .pl file");
  await placemat.option("Course").selectOption("ntu");
  await expect(guide).toContainText("Press Place again");
  await placemat.place();
  await expect(guide).toContainText("the .rpt file to hand in");
});

test("what is asked for stays as it was left", async ({ placemat, page }) => {
  const parts = [
    page.getByRole("table", { name: "Figures" }),
    placemat.option("Algorithm"),
    page.locator(".timing"),
  ];
  await placemat.visit();
  for (const isOpen of [true, false]) {
    for (const label of ["All figures", "Options"])
      await page.getByText(label, { exact: true }).click();
    await placemat.button("Timing").click();
    for (const part of parts) await expect(part).toBeVisible({ visible: isOpen });
    await page.reload();
    await placemat.hasRead("29 gates");
    for (const part of parts) await expect(part).toBeVisible({ visible: isOpen });
  }
});

test("a control that is disabled says why", async ({ placemat, page }) => {
  async function expectReasons() {
    const disabled = await page.locator(":is(:disabled, [aria-disabled=true]):visible").all();
    expect(disabled.length).toBeGreaterThan(0);
    for (const control of disabled)
      expect(await control.evaluate((it) => it.closest("[title]")?.title)).toMatch(/^[A-Z].{8,}/);
  }
  await placemat.visit("?example=boxes");
  await placemat.hasRead("40 gates");
  for (const menu of ["View", "Other files"]) {
    await placemat.button(menu).click();
    await expectReasons();
  }
  await placemat.button("Download").click({ force: true });
  await expect(page.locator("#notices")).toHaveText("There is no layout yet. Press Place first.");
  await placemat.open(file("faulty.txt", "g1 3 4\ng2 half typed"));
  await placemat.is("error");
  await expect(placemat.button("Download")).toHaveAttribute("title", /errors/);
  await expectReasons();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test("three taps give the hand-in, and Place and the figure stay in reach", async ({
    placemat,
    page,
  }) => {
    await arriveAtCalmScreen(placemat);
    await expect(page.locator("#editor")).toBeInViewport({ ratio: 1 });
    await copy(page, BOXES);
    await placemat.button("Paste").tap();
    await hasText(placemat, BOXES);
    await placemat.button("Place").tap();
    const { content } = await placemat.download(() => placemat.button("Download").tap());
    expect(String(content)).toBe(commandLine(["place", "-"], BOXES));
    await expect(placemat.canvas).toBeInViewport({ ratio: 1 });
    const figure = page.locator("#short-figure");
    await expect(figure).toHaveText(`Area${await placemat.value.textContent()}`);
    for (const part of [page.locator("h1"), page.locator("#drawer")]) {
      await part.scrollIntoViewIfNeeded();
      for (const each of [figure, placemat.button("Place")])
        await expect(each).toBeInViewport({ ratio: 1 });
    }
  });
});
