// A design takes a moment to arrive and be read. Nothing that the user does meanwhile is lost.

import { ROW, commandLine, example, expect, file, test } from "./fixtures.js";

const PAIR = "a 2 2\npins a 0 1 2 1\nb 2 2\npins b 0 1 2 1\nwire a.p2 b.p1\n";
const LAB = ["--title", "Pair", "--goal-value", "0"];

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
  await placemat.option("Rotation").check();
  const release = await holdBack(page, "openFiles");
  await placemat.open(example("clusters.txt"));
  await page.getByText("Quick", { exact: true }).click();
  await placemat.option("Net rule").selectOption("merged");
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
  const project = commandLine(["link", "-", "--rotate", "--whitespace", "50", "--project"], PAIR);
  await placemat.open(file("pair.placemat", project));
  await page.getByText("Best", { exact: true }).click();
  await release();
  await placemat.hasRead("2 gates");
  await expect(chips(page)).toHaveText(["Rotation", "50% white space", "Best effort"]);
});

test("a parameter that is chosen meanwhile brings its algorithm", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.open(example("clusters.txt"));
  await placemat.hasRead("64 gates");
  await page.getByLabel("Algorithm", { exact: true }).selectOption("envelope");
  const release = await holdBack(page, "openFiles");
  await placemat.open(file("pair.txt", PAIR));
  await page.getByLabel("Rate", { exact: true }).fill("0.5");
  await page.keyboard.press("Enter");
  await release();
  await placemat.hasRead("2 gates");
  await expect(chips(page)).toHaveText(["envelope", "Rate 0.5"]);
});

test("the design that is leaving does not get them", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.open(file("pair.txt", PAIR));
  await placemat.hasRead("2 gates");
  const release = await holdBack(page, "openFiles");
  await placemat.open(file("row.txt", ROW));
  await placemat.option("Net rule").selectOption("merged");
  await release();
  await placemat.hasRead("3 gates");
  await expect(chips(page)).toHaveText(["Merged nets"]);
  await placemat.pick("Open", "pair");
  await placemat.hasRead("2 gates");
  await expect(chips(page)).toHaveCount(0);
});

test("it does get them if nothing comes", async ({ placemat, page }) => {
  await placemat.visit();
  const release = await holdBack(page, "openFiles");
  await placemat.open(file("cut.placemat", '{"placemat": 1, "net'));
  await page.getByText("Quick", { exact: true }).click();
  await release();
  await expect(placemat.alert).toBeVisible();
  await placemat.hasRead("29 gates");
  await expect(chips(page)).toHaveText(["Quick effort"]);
});

test("clearing a chip of the design on screen leaves the next one alone", async ({
  placemat,
  page,
}) => {
  await placemat.visit("?example=pipeline");
  await placemat.hasRead("Floorplan");
  const release = await holdBack(page, "openFiles");
  const project = commandLine(["link", "-", "--rotate", "--project"], PAIR);
  await placemat.open(file("pair.placemat", project));
  await placemat.button("Clear: Rotation").click();
  await release();
  await placemat.hasRead("2 gates");
  await expect(chips(page)).toHaveText(["Rotation"]);
});

test("a lab arrives with its teacher's rules, whatever is chosen", async ({ placemat, page }) => {
  await placemat.visit();
  const release = await holdBack(page, "openFiles");
  await placemat.open(file("lab.placemat", commandLine(["link", "-", ...LAB, "--project"], PAIR)));
  await placemat.option("Rotation").check();
  await page.getByText("Quick", { exact: true }).click();
  await release();
  await placemat.hasRead("2 gates");
  await expect(chips(page)).toHaveText(["Quick effort"]);
  await expect(placemat.option("Rotation")).toBeHidden();
});

test("Place does not solve a lab by hand that was still on its way", async ({ placemat, page }) => {
  await placemat.visit();
  const release = await holdBack(page, "openFiles");
  const lab = commandLine(["link", "-", ...LAB, "--by-hand", "--project"], PAIR);
  await placemat.open(file("lab.placemat", lab));
  await placemat.button("Place").click();
  await placemat.is("running");
  await release();
  await placemat.hasRead("2 gates");
  await placemat.is("idle");
  await expect(placemat.output).toBeEmpty();
});

test("an option that is chosen while the autosave is read goes to the first design", async ({
  placemat,
  page,
}) => {
  await page.addInitScript(() => {
    // The database seems to open only when the test says so.
    const allowed = new Promise((allow) => (window.allow = allow));
    const { set } = Object.getOwnPropertyDescriptor(IDBRequest.prototype, "onsuccess");
    Object.defineProperty(IDBOpenDBRequest.prototype, "onsuccess", {
      set(listener) {
        set.call(this, (event) => allowed.then(() => listener(event)));
      },
    });
  });
  await placemat.visit("");
  await page.getByText("Quick", { exact: true }).click();
  await expect(page.getByLabel("Quick")).toBeChecked();
  await expect(page.locator("#netlist-summary")).not.toContainText("gates");
  await page.evaluate(() => window.allow());
  await placemat.hasRead("29 gates");
  await expect(chips(page)).toHaveText(["Quick effort"]);
});

test("a number that is half typed when a design arrives is kept", async ({ placemat, page }) => {
  await placemat.visit();
  const release = await holdBack(page, "openFiles");
  await placemat.open(file("row.txt", ROW));
  await placemat.option("Outline width").pressSequentially("1");
  await release();
  await placemat.hasRead("3 gates");
  await page.keyboard.type("5\n");
  await expect(chips(page)).toHaveText(["Strip 15"]);

  // Once it has been entered it is the design's, and goes with it.
  await placemat.open(example("clusters.txt"));
  await placemat.hasRead("64 gates");
  await expect(placemat.option("Outline width")).toHaveValue("");
});

for (const [name, summary, next] of [
  ["adder", "29 gates", "timing"],
  ["cells", "150 cells", "grid"],
]) {
  test(`the options stay still while a ${next} netlist is read`, async ({ placemat, page }) => {
    await placemat.visit(`?example=${name}`);
    await placemat.hasRead(summary);
    const seed = placemat.option("Seed");
    const where = await seed.boundingBox();
    const release = await holdBack(page, "describeProblem");
    await placemat.open(file("next.txt", commandLine(["generate", "--problem", next])));
    await expect(placemat.verdict).toContainText("once a netlist is read");
    expect(await seed.boundingBox()).toEqual(where);
    await release();
    await placemat.hasRead("100");

    await placemat.pick("Open", "New");
    await expect.poll(async () => (await seed.boundingBox()).y).toBeLessThan(where.y);
  });
}
