// Nothing hidden changes a result: what options outlast, and how they are shown.

import { readFileSync } from "node:fs";
import { ROW, commandLine, example, expect, file, test } from "./fixtures.js";

const BOXES = "a 2 9\nb 9 2\nc 3 3\nd 7 1\n";
const chips = (page) => page.locator("#chosen button");

test("a netlist that is pasted over another starts from the defaults, and undo goes back", async ({
  placemat,
  page,
}) => {
  await placemat.visit("?example=pipeline");
  await placemat.hasRead("Floorplan");
  await expect(chips(page)).toHaveText(["Rotation", "20% white space"]);
  await page.getByText("Quick", { exact: true }).click();
  const placed = await placemat.place();

  await placemat.paste(BOXES);
  await expect(chips(page)).toHaveCount(0);
  await expect(page.locator(".live-charts figure:visible")).toHaveCount(0);
  expect(await placemat.place()).toBe(commandLine(["place", "-"], BOXES));

  for (let steps = 0; steps < 2; steps++) await placemat.editor.press("ControlOrMeta+z");
  await expect(chips(page)).toHaveText(["Rotation", "20% white space", "Quick effort"]);
  await expect(placemat.output).toHaveText(placed);
});

const ARRIVALS = {
  opened: (placemat) => placemat.open(file("boxes.txt", BOXES)),
  "picked from the examples": (placemat) => placemat.pick("Examples", "Forty boxes"),
  "typed into the emptied editor": async (placemat) => {
    await placemat.editor.press("ControlOrMeta+a");
    await placemat.editor.press("Delete");
    await placemat.editor.pressSequentially("a 2 9");
  },
};
for (const [how, arrive] of Object.entries(ARRIVALS)) {
  test(`a lesson's options do not reach a netlist that is ${how}`, async ({ placemat, page }) => {
    await placemat.visit("?example=lesson-nets");
    for (let pages = 0; pages < 2; pages++) await placemat.button("Skip").click();
    await placemat.button("Use pairwise nets").click();
    for (const pane of ["Netlist pane", "Figures pane"]) await placemat.view(pane);
    await page.getByLabel("Algorithm", { exact: true }).selectOption("envelope");
    await expect(chips(page)).toHaveText(["Pairwise nets", "envelope"]);
    await arrive(placemat);
    await placemat.hasRead("Packing");
    await expect(chips(page)).toHaveCount(0);
    await expect(page.locator("#lesson-goal")).toBeHidden();
  });
}

test("one grid's algorithm does not reach another grid", async ({ placemat, page }) => {
  await placemat.visit("?example=cells");
  await placemat.hasRead("150 cells");
  await page.getByLabel("Algorithm", { exact: true }).selectOption("textbook");
  await placemat.paste(readFileSync(example("lesson-annealing.txt"), "utf8"));
  await placemat.hasRead("12 cells");
  await expect(chips(page)).toHaveCount(0);
});

test("options stay through edits and new versions of one netlist", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.open(file("boxes.txt", BOXES));
  await placemat.hasRead("4 gates");
  await placemat.option("Rotation").check();
  await placemat.editor.press("ControlOrMeta+End");
  await placemat.editor.pressSequentially("e 1 1");
  await placemat.hasRead("5 gates");
  await placemat.paste(`${BOXES}e 1 1\nf 1 4\n`);
  await placemat.hasRead("6 gates");
  await placemat.open(file("boxes.txt", BOXES));
  await placemat.hasRead("4 gates");
  await expect(chips(page)).toHaveText(["Rotation"]);

  // A file of another name is another netlist, whatever it holds.
  await placemat.open(file("other.txt", BOXES));
  await expect(chips(page)).toHaveCount(0);
});

test("options that are chosen for an empty editor apply to what comes", async ({
  placemat,
  page,
}) => {
  await placemat.visit();
  await page.getByLabel("Rotation").check();
  await placemat.editor.press("ControlOrMeta+a");
  await placemat.editor.press("Delete");
  await page.getByText("Quick", { exact: true }).click();
  await placemat.paste(BOXES);
  await placemat.hasRead("4 gates");
  await expect(chips(page)).toHaveText(["Quick effort"]);
});

test("each option shows beside Place, which stays still, and a click clears it", async ({
  placemat,
  page,
}) => {
  await placemat.visit();
  await placemat.open(file("row.txt", ROW));
  await placemat.hasRead("3 gates");
  const place = await placemat.button("Place").boundingBox();
  await placemat.option("Objective").selectOption("wire");
  await placemat.option("Net rule").selectOption("merged");
  await page.getByLabel("Algorithm", { exact: true }).selectOption("envelope");
  await page.getByLabel("Rate", { exact: true }).fill("0.5");
  await placemat.option("Seed").fill("7");
  await page.keyboard.press("Enter");
  await page.getByText("Best", { exact: true }).click();
  await placemat.option("Speed").selectOption("5");
  await expect(chips(page)).toHaveText([
    ...["For wire length", "Merged nets", "Best effort", "envelope"],
    ...["Rate 0.5", "Seed 7", "Over 5 seconds"],
  ]);
  expect(await placemat.button("Place").boundingBox()).toEqual(place);

  for (let left = 7; left > 0; left--) {
    await expect(chips(page)).toHaveCount(left);
    await chips(page).last().click();
  }
  await expect(placemat.option("Speed")).toHaveValue("");
  expect(await placemat.place()).toBe(commandLine(["place", "-"], ROW));
});

test("only algorithms that apply can be chosen", async ({ placemat, page }) => {
  const picker = page.getByLabel("Algorithm", { exact: true });
  await placemat.visit("?example=clusters");
  await placemat.hasRead("64 gates");
  await expect(picker).toContainText("envelope");
  await expect(picker).not.toContainText("textbook");
  await picker.selectOption("envelope");

  await placemat.option("White space").fill("50");
  await page.keyboard.press("Enter");
  await expect(page.locator("#notices")).toContainText("envelope cannot place this");
  await expect(picker).toHaveValue("placemat");
  await expect(picker).not.toContainText("envelope");
});

test("a message names the page's control, not a flag", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.paste(`${ROW}wire c.p2 a.p1\n`);
  await expect(page.locator("#diagnostics")).toContainText("Use wire length");
  await expect(page.locator("#diagnostics")).not.toContainText("--");
});

test("a grid is not offered the options that it cannot take", async ({ placemat, page }) => {
  await placemat.visit("?example=lesson-annealing");
  await placemat.hasRead("12 cells · 17 nets");
  await placemat.button("Close the lesson").click();
  await expect(page.getByLabel("Speed", { exact: true })).toBeVisible();
  for (const label of ["Objective", "Rotation", "Outline width", "White space"])
    await expect(placemat.option(label)).toBeHidden();
});
