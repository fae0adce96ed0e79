// A design's name, its place in Recent, its notices, its address and the Share dialog.

import AxeBuilder from "@axe-core/playwright";
import { encode } from "uqr";
import { Placemat, ROW, commandLine, expect, file, fixture, test } from "./fixtures.js";

async function rename(placemat, name) {
  await placemat.page.getByLabel("Name of the design").fill(name);
  await placemat.page.keyboard.press("Enter");
}

async function sharedLink(placemat) {
  await placemat.button("Share").click();
  return placemat.page.getByRole("textbox", { name: "The link" }).inputValue();
}

test("Share offers the link, the embed code and a QR code", async ({ placemat, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const placed = await placemat.visitAndPlace(ROW, '"><b>.txt');
  const link = await sharedLink(placemat);
  expect(commandLine(["link", "--read", link, "--layout"])).toBe(placed);
  const reds = await page.getByRole("img", { name: "QR code" }).evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return [...data.filter((_, index) => index % 4 === 0)];
  });
  const modules = encode(link, { ecc: "L", boostEcc: true, border: 4 }).data.flat();
  expect(reds).toEqual(modules.map((isDark) => (isDark ? 0 : 255)));
  const { violations } = await new AxeBuilder({ page }).include("#share-dialog").analyze();
  expect(violations).toEqual([]);

  await placemat.button("Copy the embed code").click();
  await expect(placemat.button("Copy the embed code")).toHaveText("Copied");
  const course = await context.newPage();
  const code = await page.evaluate(() => navigator.clipboard.readText());
  await course.goto(`${placemat.url}course`);
  await course.setContent(code);
  await expect(course.locator("iframe")).toHaveAttribute("title", '"><b>.txt');
  await expect(course.frameLocator("iframe").locator("#value")).toHaveText("6");
});

test("Share says when a link is too long for a QR code", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.open(fixture("thousand.txt"));
  await placemat.hasRead("1,000 gates");
  await placemat.button("Share").click();
  await expect(page.getByRole("dialog")).toContainText("too few for this link");
  await expect(page.getByRole("img", { name: "QR code" })).toBeHidden();
});

test("a new design's name goes into its files, its link and Recent", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.pick("Open", "New");
  await expect(placemat.editor).toBeFocused();
  await rename(placemat, "Draft");
  await placemat.paste(ROW);
  await placemat.place();
  await expect(page).toHaveTitle("Draft · Placemat");

  await rename(placemat, "Lab 3.2");
  const saved = await placemat.download(() => placemat.pick("Other files", "Layout file"));
  expect(saved.name).toBe("Lab 3.2-layout.txt");
  await expect(placemat.verdict).toContainText("Optimal");
  const link = await sharedLink(placemat);
  await page.goto("about:blank");
  await page.goto(link);
  await expect(page.getByLabel("Name of the design")).toHaveValue("Lab 3.2");
  await placemat.button("Open").click();
  await expect(page.locator("#recent button span:visible")).toHaveText(["Lab 3.2"]);
});

test("a renamed lesson keeps its findings, and is still a lesson", async ({ placemat, page }) => {
  await placemat.visit("?example=lesson-annealing");
  await expect(page.locator("#lesson-goal")).toContainText("under 24");
  await placemat.experiment("Sweep");
  await placemat.button("Run sweep").click();
  await expect(page.locator("#panel-sweep .experiment")).toHaveAttribute("data-state", "done");
  await placemat.back();
  await placemat.view("Netlist pane");
  await rename(placemat, "Ada");
  const link = await placemat.link();
  await placemat.goTo("Experiments");
  await expect(page.locator("#panel-sweep .chart")).toHaveCount(2);
  await page.goto("about:blank");
  await page.goto(link);
  await expect(page).toHaveTitle(/Ada/);
  await expect(page.locator("#lesson-goal")).toContainText("under 24");
});

test("Recent lists a design once, tells namesakes apart, and loses no version", async ({
  placemat,
  page,
}) => {
  await placemat.visit();
  const open = async (text, summary) => {
    await placemat.open(file("row.txt", text));
    await placemat.hasRead(summary);
  };
  await open(ROW, "3 gates");
  const placed = await placemat.place();
  for (let copy = 0; copy < 2; copy++) {
    await open(`${ROW}d 4 4 1\n`, "4 gates");
    await open(ROW, "3 gates");
  }
  await placemat.button("Open").click();
  await expect(page.locator("#recent .recent-entry > .item")).toHaveText([
    /9 lines/,
    /line 10: d 4 4 1/,
  ]);
  await expect(page.locator("#recent summary")).toHaveText(["1 earlier version"]);
  await page.locator("#recent .recent-entry > .item").first().focus();
  for (const key of ["ArrowDown", "Enter", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await expect(placemat.output).toHaveText(placed);
});

test("a notice goes with its design", async ({ placemat, context }) => {
  await context.grantPermissions(["clipboard-write"]);
  await placemat.visit();
  for (const leave of [() => placemat.pick("Open", "New"), () => placemat.paste(ROW)]) {
    await placemat.open(fixture("thousand.txt"));
    await placemat.hasRead("1,000 gates");
    await placemat.pick("Other files", "Copy link");
    await expect(placemat.alert).toContainText("mail or chat");
    await leave();
    await expect(placemat.alert).toBeHidden();
  }
});

test("moves by hand reach the address once, when it may be wanted", async ({
  placemat,
  page,
  context,
}) => {
  await page.clock.install();
  await placemat.visitAndPlace(ROW);
  const addresses = new Set([page.url()]);
  page.on("framenavigated", (frame) => addresses.add(frame.url()));
  await placemat.select("b");
  for (const height of [1, 2, 3]) {
    await page.keyboard.press("ArrowUp");
    await expect(placemat.output).toContainText(`b 10 ${height}`);
    await page.clock.fastForward(5000);
  }
  expect(addresses.size).toBe(1);
  await page.evaluate(() => dispatchEvent(new Event("blur")));
  await expect.poll(() => addresses.size).toBe(2);
  const other = new Placemat(await context.newPage(), page.url());
  await other.visit("");
  await expect(other.output).toContainText("b 10 3");
});
