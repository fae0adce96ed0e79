// A design takes a moment to arrive and be read. Nothing that the user does meanwhile is lost.

import { ROW, commandLine, example, expect, file, test } from "./fixtures.js";

const chips = (page) => page.locator("#chosen button");

/** Keeps one kind of question from the workers, until the function that this gives is called. */
async function holdBack(page, command) {
  await page.evaluate((command) => {
    const { postMessage } = Worker.prototype;
    window.held = [];
    Worker.prototype.postMessage = function (message, ...rest) {
      const send = () => postMessage.call(this, message, ...rest);
      if (window.held && message.path?.includes(command)) window.held.push(send);
      else send();
    };
  }, command);
  return async () => {
    await page.waitForFunction(() => window.held.length);
    await page.evaluate(() => {
      for (const send of window.held) send();
      window.held = null;
    });
  };
}

test("options that are chosen while a file is on its way are for that file", async ({
  placemat,
  page,
}) => {
  await placemat.visit();
  await (await placemat.option("Rotation")).check();
  const release = await holdBack(page, "openFiles");
  await placemat.open(example("clusters.txt"));
  await page.getByText("Quick", { exact: true }).click();
  await (await placemat.option("Net rule")).selectOption("merged");
  await release();
  await placemat.hasRead("64 gates");
  await expect(chips(page)).toHaveText(["Merged nets", "Quick effort"]);
  expect(await placemat.place()).toBe(
    commandLine(["place", example("clusters.txt"), "--nets", "merged", "--effort", "quick"]),
  );

  await placemat.open(file("row.txt", ROW));
  await placemat.hasRead("3 gates");
  await expect(chips(page)).toHaveCount(0);
});

test("they are added to the options that a design brings", async ({ placemat, page }) => {
  await placemat.visit();
  const release = await holdBack(page, "openFiles");
  await placemat.pick("Examples", "Processor pipeline");
  await page.getByText("Best", { exact: true }).click();
  await release();
  await placemat.hasRead("Floorplan");
  await expect(chips(page)).toHaveText(["Rotation", "20% white space", "Best effort"]);
});

test("a parameter that is chosen meanwhile brings its algorithm", async ({ placemat, page }) => {
  await placemat.visit();
  await page.getByLabel("Algorithm", { exact: true }).selectOption("envelope");
  const release = await holdBack(page, "openFiles");
  await placemat.open(file("row.txt", ROW));
  await page.getByLabel("Rate", { exact: true }).fill("0.5");
  await page.keyboard.press("Enter");
  await release();
  await placemat.hasRead("3 gates");
  await expect(chips(page)).toHaveText(["envelope", "Rate 0.5"]);
});

test("a number that is half typed when a design arrives is kept", async ({ placemat, page }) => {
  await placemat.visit();
  const release = await holdBack(page, "openFiles");
  await placemat.open(file("row.txt", ROW));
  await (await placemat.option("Outline width")).pressSequentially("1");
  await release();
  await placemat.hasRead("3 gates");
  await page.keyboard.type("5\n");
  await expect(chips(page)).toHaveText(["Strip 15"]);

  // Once it has been entered it is the design's, and goes with it.
  await placemat.open(example("clusters.txt"));
  await placemat.hasRead("64 gates");
  await expect(await placemat.option("Outline width")).toHaveValue("");
});

for (const [name, summary, next] of [
  ["adder", "29 gates", "timing"],
  ["cells", "150 cells", "grid"],
]) {
  test(`the options stay still while a ${next} netlist is read`, async ({ placemat, page }) => {
    await placemat.visit(`?example=${name}`);
    await placemat.hasRead(summary);
    const seed = await placemat.option("Seed");
    const where = await seed.boundingBox();
    const release = await holdBack(page, "describeProblem");
    await placemat.open(file("next.txt", commandLine(["generate", "--problem", next])));
    await expect(placemat.verdict).toContainText("once a netlist is read");
    expect(await seed.boundingBox()).toEqual(where);
    await release();
    await placemat.hasRead("100");

    await placemat.button("New").click();
    await expect.poll(async () => (await seed.boundingBox()).y).toBeLessThan(where.y);
  });
}
