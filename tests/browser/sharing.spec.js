import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { crc32, deflateRawSync } from "node:zlib";
import { Placemat, ROW, commandLine, expect, file, fixture, test } from "./fixtures.js";

const frozen = (name) => readFileSync(fixture(name), "utf8");

test("a link opened in a fresh profile shows the same layout without placing", async ({
  placemat,
  page,
  browser,
}) => {
  await placemat.visit();
  const placed = await placemat.place();
  const link = page.url();
  expect(link.length).toBeLessThan(2000);
  expect(commandLine(["link", "--read", link, "--layout"])).toBe(placed);

  const profile = await browser.newContext();
  const other = new Placemat(await profile.newPage(), link);
  await other.visit("");
  await other.is("done");
  expect(await other.output.textContent()).toBe(placed);
  await expect(other.page.locator("#status")).toBeEmpty();
  await profile.close();
});

test("a link holds moves made by hand, and the options", async ({ placemat, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await placemat.visitAndPlace(ROW);
  await page.getByLabel("Quick").check();
  await placemat.select("b");
  await page.keyboard.press("ArrowUp");
  await placemat.pick("Other files", "Copy link");
  await expect(page.locator("#notices")).toHaveText("Copied the link.");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await expect(page).toHaveURL(link);

  const other = new Placemat(await context.newPage(), link);
  await other.visit("");
  await expect(other.output).toContainText("b 10 1");
  await expect(other.page.locator("#chosen")).toHaveText("Quick effort");
});

test("a frozen version-1 link and project file still open", async ({ placemat }) => {
  await placemat.visit(`#${frozen("version-1.link").trim()}`);
  await placemat.is("done");
  expect(await placemat.output.textContent()).toBe(frozen("version-1.layout"));
  await placemat.pick("Examples", "Forty boxes");
  await placemat.hasRead("40 gates");
  await placemat.open(fixture("version-1.placemat"));
  await placemat.is("done");
  expect(await placemat.output.textContent()).toBe(frozen("version-1.layout"));
  await expect(placemat.option("Seed")).toHaveValue("5");
});

test("damaged links get a message, and harm no work", async ({ placemat, page }) => {
  const sound = frozen("version-1.link").trim();
  const bomb = deflateRawSync(Buffer.alloc(140 << 20, " "));
  const damaged = [
    [sound.slice(0, -30), /cut off/],
    [sound.slice(0, 40) + (sound[40] === "A" ? "B" : "A") + sound.slice(41), /damaged/],
    [sound.replace("v1", "v99"), /newer version/],
    [`v1.${bomb.toString("base64url")}.${crc32(bomb).toString(16).padStart(8, "0")}`, /too large/],
  ];
  const placed = await placemat.visitAndPlace(ROW);
  for (const [fragment, message] of damaged) {
    await page.evaluate((fragment) => (location.hash = fragment), fragment);
    await expect(placemat.alert).toContainText(message);
    expect(await placemat.output.textContent()).toBe(placed);
  }
  await page.goto("about:blank");
  await placemat.visit(`#${damaged[0][0]}`);
  await placemat.is("error");
  await expect(placemat.alert).toContainText("cut off");
  await placemat.pick("Open", "netlist.txt");
  await expect(placemat.output).toHaveText(placed);
});

test("a long link comes with a warning, and a project file that holds the same", async ({
  placemat,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-write"]);
  await placemat.visit();
  await placemat.open(fixture("thousand.txt"));
  await placemat.hasRead("1,000 gates");
  await page.getByLabel("Algorithm", { exact: true }).selectOption("random");
  await placemat.option("Speed").selectOption("0");
  const placed = await placemat.place();
  await placemat.pick("Other files", "Copy link");
  await expect(placemat.alert).toContainText("mail or chat");
  const project = await placemat.download(() => placemat.button("Save a project file").click());
  await placemat.open(file("row.txt", ROW));
  await expect(placemat.output).toBeEmpty();
  await placemat.open(file(project.name, project.content));
  await placemat.is("done");
  expect(await placemat.output.textContent()).toBe(placed);
});

test("?example opens a handout, or lists the choices", async ({ placemat }) => {
  await placemat.visit("?example=boxes");
  await placemat.hasRead("Packing · 40 gates");
  await placemat.is("idle");
  await placemat.visit("?example=nonesuch");
  await expect(placemat.alert).toContainText("boxes");
});

test("?src fetches from the page's own site at once", async ({ placemat, page }) => {
  await page.route("**/handouts/row.txt", (route) => route.fulfill({ body: ROW }));
  await placemat.visit("?src=handouts/row.txt");
  await placemat.hasRead("3 gates");
  await placemat.visit("?src=missing.txt");
  await expect(placemat.alert).toContainText("404");
});

test("?src fetches from another site only after a click, without cookies, and within the limit", async ({
  placemat,
  context,
}) => {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.headers);
    response.setHeader("access-control-allow-origin", "*");
    if (request.url === "/row.txt") response.end(ROW);
    else response.writeHead(200, { "content-length": 200 << 20 }).write(ROW);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const host = `127.0.0.1:${server.address().port}`;
  try {
    await context.addCookies([{ name: "visitor", value: "1", url: `http://${host}` }]);
    await placemat.visit(`?src=http://${host}/row.txt`);
    await expect(placemat.button(`Fetch from ${host}`)).toBeVisible();
    expect(requests).toEqual([]);
    await placemat.button(`Fetch from ${host}`).click();
    await placemat.hasRead("3 gates");
    expect(requests.map(({ cookie, referer }) => cookie ?? referer)).toEqual([undefined]);

    await placemat.visit(`?src=http://${host}/huge.txt`);
    await placemat.button(`Fetch from ${host}`).click();
    await expect(placemat.alert).toContainText("128 MB");
  } finally {
    server.closeAllConnections();
    server.close();
  }
});

test("?embed shows just the layout and its figure", async ({ placemat, page }) => {
  await placemat.visit(`?embed#${frozen("version-1.link").trim()}`);
  await placemat.is("done");
  await expect(placemat.value).toBeVisible();
  await expect(page.locator("#editor")).toBeHidden();
  await expect(page.getByRole("link", { name: "Open in full" })).toHaveAttribute(
    "href",
    /lab\/#v1\./,
  );
});
