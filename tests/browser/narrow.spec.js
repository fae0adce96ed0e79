// Where room is short: a phone, and tables at any width.

import { expect, file, test } from "./fixtures.js";
import { LESSONS } from "./lessons.js";

/** In CSS pixels: clearly more than the space between two words. */
const MIN_COLUMN_GAP = 10;

/** The text of neighbouring cells that stand too close, in every table on show. */
function crowdedCells(minGap) {
  const extent = (cell) => {
    const range = document.createRange();
    range.selectNodeContents(cell);
    return range.getBoundingClientRect();
  };
  return [...document.querySelectorAll("tr > * + *")].flatMap((cell) => {
    const [left, right] = [extent(cell.previousElementSibling), extent(cell)];
    const isCrowded = left.width && right.width && right.left - left.right < minGap;
    return isCrowded ? `${cell.previousElementSibling.textContent} | ${cell.textContent}` : [];
  });
}

test("no table's columns run together, and nothing widens the page", async ({ placemat, page }) => {
  await placemat.visit();
  await page.getByLabel("Quick").check();
  const layout = await placemat.place();
  await placemat.experiment("Compare");
  await placemat.button("Run compare").click();
  await expect(page.locator("#panel-compare .experiment")).toHaveAttribute("data-state", "done");
  await placemat.goTo("Marking");
  await placemat.drop("#marking", [file(`${"a-long-name-".repeat(8)}.txt`, layout)]);
  await placemat.button("Back to mine").click();
  await placemat.back();
  await placemat.panel("Timing");
  await placemat.select("xor0");
  for (const width of [320, 390, 768, 1000, 1280]) {
    await page.setViewportSize({ width, height: 720 });
    for (const name of ["Experiments", "Marking", "Back to the design"]) {
      await placemat.button(name).click();
      await expect(page.locator("main table:visible").first()).toBeVisible();
      expect.soft(await page.evaluate(crowdedCells, MIN_COLUMN_GAP), `at ${width}`).toEqual([]);
      expect.soft(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    }
  }
});

test("the header's buttons never cover each other", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.pick("Examples", "Processor pipeline");
  await expect(page.locator("#chosen button")).toHaveCount(2);
  for (const width of [320, 768, 1000, 1160, 1250]) {
    await page.setViewportSize({ width, height: 720 });
    const covered = await page.locator("header button:visible").evaluateAll((buttons) =>
      buttons.flatMap((button) => {
        const { left, right, y, height } = button.getBoundingClientRect();
        const ends = [left + 3, right - 3].map((x) => document.elementFromPoint(x, y + height / 2));
        return ends.every((found) => button.contains(found)) ? [] : button.textContent;
      }),
    );
    expect.soft(covered, `at ${width}`).toEqual([]);
  }
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a drag on a gate moves it, and brings its details into view", async ({
    placemat,
    page,
    context,
  }) => {
    await placemat.visit();
    await placemat.open(file("three.txt", "a 10 10\nb 10 10\nc 10 10\n"));
    await placemat.hasRead("3 gates");
    const placed = await placemat.place();
    const canvas = await placemat.canvas.boundingBox();
    const [x, y] = [canvas.x + canvas.width / 2, canvas.y + canvas.height / 2];
    const session = await context.newCDPSession(page);
    const touch = (type, ...touchPoints) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", { x, y });
    for (const step of [20, 40]) await touch("touchMove", { x: x + step, y: y + step });
    await touch("touchEnd");

    await expect(placemat.output).not.toHaveText(placed);
    await expect(page.locator("#details dl")).toBeInViewport({ ratio: 1 });
    const figure = page.locator("#short-figure");
    await expect(figure).toContainText(await placemat.value.textContent());
    await expect(figure).toBeInViewport();
    await expect(placemat.button("Lock")).toBeInViewport({ ratio: 1 });
    await expect(placemat.canvas).toBeInViewport({ ratio: 1 });
    expect((await placemat.canvas.boundingBox()).height).toBe(canvas.height);
    await placemat.button("Deselect").tap();
    await expect(page.locator("#details dl")).toBeHidden();
  });

  test("a gate's details leave the layout clear", async ({ placemat, page }) => {
    await page.setViewportSize({ width: 390, height: 520 });
    await placemat.visit("?example=lesson-annealing");
    await placemat.button("Close the lesson").tap();
    await placemat.canvas.tap({ position: { x: 150, y: 130 } });
    await expect(page.locator("#details dl")).toBeVisible();
    const covered = async () => {
      const canvas = await placemat.canvas.boundingBox();
      return canvas.y + canvas.height - (await page.locator("#details").boundingBox()).y;
    };
    await expect.poll(covered).toBeLessThan(2);
  });

  test("each lesson opens with its text, its goal and all its layout on one screen", async ({
    placemat,
    page,
  }) => {
    await placemat.visit();
    for (const { title } of LESSONS) {
      await placemat.pick("Learn", title);
      await expect(page.locator("#lesson-title")).toHaveText(title);
      await placemat.canvas.tap();
      for (const part of [page.locator("#lesson-card"), placemat.canvas])
        await expect(part, title).toBeInViewport({ ratio: 0.99 });
      await expect(page.locator("#details")).not.toBeInViewport();
      expect((await placemat.canvas.boundingBox()).height).toBeGreaterThan(300);
    }
  });

  test("a lesson's button and Play bring what they start into view", async ({ placemat, page }) => {
    await page.setViewportSize({ width: 390, height: 664 });
    await placemat.visit("?example=lesson-annealing");
    for (let pages = 0; pages < 2; pages++) await placemat.button("Skip").tap();
    await placemat.button("Climb").tap();
    await expect(placemat.canvas).toBeInViewport({ ratio: 0.99 });
    await expect(page.locator("#lesson-goal")).toContainText("from hill-climb");
    await placemat.button("Play").evaluate((button) => button.scrollIntoView());
    await expect(placemat.canvas).not.toBeInViewport({ ratio: 0.6 });
    await placemat.button("Play").tap();
    await expect(placemat.canvas).toBeInViewport({ ratio: 0.99 });
    await placemat.button("Next").tap();
    await placemat.button("Most").tap();
    await placemat.button("Run ten seeds at three rates").tap();
    await expect(page.getByLabel("Cooling rates")).toBeInViewport();
    await expect(page.getByText("30 runs done.")).toBeAttached();
    await expect(page.locator("#panel-sweep .chart").first()).toBeInViewport({ ratio: 0.99 });
  });

  test("each press of a lesson's Step brings its sentence and diagram into view", async ({
    placemat,
    page,
  }) => {
    await page.setViewportSize({ width: 390, height: 800 });
    const card = page.locator("#lesson-card");
    await placemat.visit();
    for (const title of ["Floorplan representations", "Min-cut placement"]) {
      await placemat.pick("Learn", title);
      await expect(page.locator("#lesson-title")).toHaveText(title);
      const step = card.getByRole("button", { name: "Step" });
      while (!(await step.count())) await placemat.button("Skip").tap();
      for (let presses = 0; presses < 3; presses++) {
        await page.evaluate(() => scrollTo(0, 0));
        await step.tap();
        for (const part of ["#caption", "#step", "#canvas"])
          await expect(page.locator(part)).toBeInViewport({ ratio: 0.99 });
      }
      await expect(page.locator("#diagrams figure").first()).toBeInViewport({ ratio: 0.99 });
    }
  });
});
