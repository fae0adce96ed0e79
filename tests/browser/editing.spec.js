import { ROW, commandLine, example, expect, file, test } from "./fixtures.js";

const OVERLAP_COLOUR = [0xb3, 0x12, 0x5e];
/** The viewport keeps this many pixels round a fitted layout. */
const MARGIN = 34;

/** Places the row of three, and gives the screen position of any point of it. */
async function placeRow(placemat) {
  const placed = await placemat.visitAndPlace(ROW);
  expect(placed).toContain("a 0 0\nb 10 0\nc 20 0");
  await placemat.page.evaluate(() => new Promise(requestAnimationFrame));
  const box = await placemat.canvas.boundingBox();
  const unit = Math.min((box.width - 2 * MARGIN) / 30, (box.height - 2 * MARGIN) / 10);
  const at = (x, y) => [
    box.x + box.width / 2 + (x - 15) * unit,
    box.y + box.height / 2 - (y - 5) * unit,
  ];
  return { placed, at };
}

test("dragging snaps, gives live figures, shows overlaps and can be undone", async ({
  placemat,
  page,
}) => {
  const { placed, at } = await placeRow(placemat);
  const figure = (name) => page.getByRole("table", { name: "Figures" }).getByRole("row", { name });
  await page.mouse.move(...at(15, 5));
  await page.mouse.down();
  await page.mouse.move(...at(17.2, 5), { steps: 3 });
  await expect(placemat.verdict).toContainText("Not legal");
  await expect(page.locator("#figures")).toContainText("b overlaps c");
  await expect.poll(() => placemat.pixels(OVERLAP_COLOUR)).toBeGreaterThan(500);

  await page.mouse.move(...at(15.1, 8.2), { steps: 3 });
  await expect(placemat.value).toHaveText("18");
  await expect(figure("Wire length")).toContainText("+6");
  await expect(figure("Area")).toContainText("+90");
  await page.mouse.up();
  await expect(placemat.output).toContainText("b 10 3");

  await page.keyboard.press("ControlOrMeta+z");
  await expect(placemat.output).toHaveText(placed);
  await placemat.button("Undo").click();
  await expect(placemat.verdict).toContainText("Not placed");
  await placemat.button("Redo").click();
  await placemat.button("Redo").click();
  await expect(placemat.output).toContainText("b 10 3");
});

test("a selection moves together, and Escape abandons a drag", async ({ placemat, page }) => {
  const { at } = await placeRow(placemat);
  await page.keyboard.down("Shift");
  await page.mouse.move(...at(12, 11));
  await page.mouse.down();
  await page.mouse.move(...at(25, 5));
  await page.mouse.up();
  await page.keyboard.up("Shift");
  await page.keyboard.press("Shift+ArrowRight");
  await page.keyboard.press("ArrowUp");
  await expect(placemat.output).toContainText("a 0 0\nb 20 1\nc 30 1");

  await page.mouse.move(...at(5, 5));
  await page.mouse.down();
  await page.mouse.move(...at(8, 6));
  await expect(placemat.value).toHaveText("20");
  await page.keyboard.press("Escape");
  await page.mouse.up();
  await expect(placemat.value).toHaveText("28");
});

test("a gate, a pin and a net show their details and their line", async ({ placemat, page }) => {
  const { at } = await placeRow(placemat);
  const [details, line] = [page.locator("#details"), page.locator(".cm-line.marked")];
  await page.mouse.move(...at(15, 7));
  await expect(details).toContainText("10 × 10");
  await expect(details.getByRole("row")).toHaveCount(3);
  await expect(line).toHaveText("b 10 10 2");
  await page.mouse.move(...at(0, 5));
  await expect(details).toContainText("a.p1");
  await expect(line).toHaveText("pins a 0 5 10 5");
  await page.mouse.click(...at(25, 7));
  // The list is fetched again as the pointer leaves the canvas, which must not swallow the click.
  await details.getByRole("button", { name: "b.p2" }).click({ delay: 200 });
  await expect(line).toHaveText("wire b.p2 c.p1");
});

test("the placer works round a locked gate, and the lock can be undone", async ({
  placemat,
  page,
}) => {
  await placeRow(placemat);
  await placemat.select("b");
  await page.keyboard.press("Shift+ArrowUp");
  await placemat.button("Lock").click();
  await expect(placemat.editor).toContainText("fixed b 10 10");
  await expect(placemat.button("Unlock")).toBeVisible();
  await placemat.canvas.press("ArrowLeft");
  expect(await placemat.place()).toContain("a 0 10\nb 10 10\nc 20 10");
  await placemat.button("Undo").click();
  await placemat.button("Undo").click();
  await expect(placemat.editor).not.toContainText("fixed");
});

test("editing keeps the positions that still make sense", async ({ placemat }) => {
  await placeRow(placemat);
  await placemat.paste(`${ROW}d 4 4 1\npins d 0 1 4 1\n`);
  await expect(placemat.output).toContainText(/a 0 0\nb 10 0\nc 20 0\nd \d+ \d+/);
  await placemat.paste(ROW.replace("b 10 10", "b 10 40"));
  await expect(placemat.output).toContainText("bounding_box 30 40");
  await placemat.paste(ROW.replace("a 10 10", "a 15 10"));
  await expect(placemat.output).not.toContainText("bounding_box 30 40");
  await expect(placemat.output).toContainText("b 10 0\nc 20 0");
  await expect(placemat.verdict).toContainText("Legal");
  await placemat.paste("x 1 2\ny 3 4\n");
  await expect(placemat.verdict).toContainText("Not placed");
});

test("errors are shown in place as they are typed", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.paste(ROW);
  await page.keyboard.type("wire a.p2 dd.p1");
  await placemat.is("error");
  await expect(page.locator(".cm-lintRange-error")).toContainText("dd");
  await expect(page.locator("#diagnostics")).toContainText("line 10");
  await placemat.editor.press("Shift+Home");
  await page.keyboard.press("Backspace");
  await placemat.is("idle");
  await expect(page.locator("#diagnostics")).toBeEmpty();
});

test("a loop is named, and wire length is offered instead", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.paste(`${ROW}wire c.p2 a.p1\n`);
  await expect(page.locator("#diagnostics")).toContainText("loop");
  await placemat.button("Use wire length").click();
  expect(await placemat.place()).toContain("wire_length");
});

test("a UTF-16 file is read, and a binary or empty one harms nothing", async ({ placemat }) => {
  await placemat.visit();
  await placemat.open(file("notepad.txt", Buffer.from("\ufeffπύλη 3 4\r\ng2 4 4\r\n", "utf16le")));
  expect(await placemat.place()).toContain("πύλη");
  for (const [content, reason] of [
    ["%PDF-1.7", "PDF"],
    ["", "empty"],
  ]) {
    await placemat.open(file("wrong.txt", content));
    await expect(placemat.alert).toContainText(reason);
    await expect(placemat.editor).toContainText("πύλη");
  }
});

test("a paste of many megabytes is read whole", async ({ placemat }) => {
  const netlist = commandLine([
    "generate",
    "--problem",
    "wire",
    "--gates",
    "1000",
    "--pins",
    "20",
    "--wires",
    "300000",
  ]);
  expect(netlist.length).toBeGreaterThan(5e6);
  await placemat.visit();
  await placemat.paste(netlist);
  await placemat.hasRead("1,000 gates · 300,000 wires");
  await expect(placemat.page.locator("#legend")).toContainText(/1 wire in \d+/);
});

test("a cell moved onto another changes places with it", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.open(file("grid.txt", "2 1 1 2\n2 0 1\n"));
  await placemat.hasRead("2 cells");
  await placemat.canvas.press("n");
  await page.keyboard.press("ArrowRight");
  await expect(placemat.output).toContainText("01 00");
});

test.describe("on a phone", () => {
  test.use({
    viewport: { width: 360, height: 740 },
    hasTouch: true,
    isMobile: true,
    deviceScaleFactor: 2,
  });

  test("a drag moves a gate, and a pinch zooms", async ({ placemat, page, context }) => {
    const { at } = await placeRow(placemat);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect(await placemat.canvas.evaluate((canvas) => canvas.width)).toBe(720);
    const session = await context.newCDPSession(page);
    async function gesture(...moments) {
      for (const [index, points] of [...moments, []].entries()) {
        const type = index === 0 ? "touchStart" : points.length ? "touchMove" : "touchEnd";
        await session.send("Input.dispatchTouchEvent", {
          type,
          touchPoints: points.map(([x, y], id) => ({ x, y, id })),
        });
      }
    }
    const { y: top } = await placemat.canvas.boundingBox();
    await gesture([at(15, 7)], [at(15, 10)], [at(15, 11)]);
    await expect(placemat.output).toContainText("b 10 4");

    const gateColour = [0xfb, 0xdc, 0xc0];
    const before = await placemat.pixels(gateColour);
    // The page has scrolled, to keep the layout clear of the gate's details.
    const scrolled = top - (await placemat.canvas.boundingBox()).y;
    const below = (x) => [at(x, -5)[0], at(x, -5)[1] - scrolled];
    await gesture(...[5, 8, 11].map((x) => [below(x), below(30 - x)]));
    await expect.poll(() => placemat.pixels(gateColour)).toBeLessThan(before / 2);
  });
});

test("a long netlist comes whole into the editor, and can be edited", async ({
  placemat,
  page,
}) => {
  const lines = Array.from({ length: 9000 }, (_, gate) => `g${gate} 1 1 # ${"-".repeat(70)}\r\n`);
  await placemat.visit();
  await placemat.open(file("long.txt", lines.join("")));
  await placemat.hasRead("9,000 gates");
  await expect(placemat.editor).not.toHaveAttribute("aria-readonly");
  await placemat.editor.press("ControlOrMeta+End");
  await page.keyboard.insertText("g0 1 1");
  await expect(page.locator("#diagnostics")).toContainText("Error, line 9001");
});

test("the line numbers are in step with the text while it is off screen", async ({
  placemat,
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 500 });
  await placemat.visit();
  await page.locator("#drawer").scrollIntoViewIfNeeded();
  await placemat.open(example("boxes.txt"));
  await placemat.hasRead("40 gates");
  const top = async (locator) => (await locator.boundingBox()).y;
  const line = page.locator(".cm-line").nth(11);
  const number = page.locator(".cm-lineNumbers").getByText("12", { exact: true });
  await expect(line).not.toBeInViewport();
  await expect.poll(async () => (await top(line)) - (await top(number))).toBeCloseTo(0, 0);
});
