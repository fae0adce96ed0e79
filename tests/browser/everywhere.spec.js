import AxeBuilder from "@axe-core/playwright";
import { writeFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { FIREFOX_PREFERENCES, findBrowser } from "../../scripts/browsers.js";
import { serve } from "../../scripts/static-server.js";
import { Placemat, ROW, SITE, commandLine, example, expect, file, test } from "./fixtures.js";

const placedAdder = () => commandLine(["place", example("adder.txt")]);

for (const colorScheme of ["light", "dark"]) {
  test(`axe-core finds no serious violation in the ${colorScheme} theme`, async ({
    placemat,
    page,
  }) => {
    test.slow();
    async function audit() {
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
      const serious = violations.filter(
        ({ impact }) => impact === "serious" || impact === "critical",
      );
      expect
        .soft(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)))
        .toEqual([]);
    }
    await page.emulateMedia({ colorScheme });
    await placemat.visit();
    await placemat.startSlowRun();
    await placemat.button("Pause").click();
    await audit();
    const layout = await placemat.place("Stop");
    await placemat.select("xor0");
    for (const name of ["Progress", "Timing", "Layout file"]) {
      await placemat.panel(name);
      await audit();
    }
    await placemat.goTo("Marking");
    await placemat.drop("#marking", [file("mine.txt", layout), file("bad.txt", "cin 0 0\n")]);
    await placemat.button("mine").click();
    await audit();
    await placemat.experiment("Scaling");
    await audit();
    await placemat.back();
    await placemat.paste(`${ROW}wire a.p1 b.p1\nwire a.p9 b.p1\n`);
    await placemat.button("Place").click();
    await placemat.is("error");
    await placemat.button("Examples").click();
    await audit();
    await placemat.button("Help").click();
    await audit();
  });
}

test("the chosen theme is drawn, and remembered", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.view("Dark theme");
  await page.reload();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(18, 22, 29)");
  await expect.poll(() => placemat.pixels([18, 22, 29])).toBeGreaterThan(10_000);
});

test("the keyboard alone opens, places, moves and reads the output", async ({ placemat, page }) => {
  async function tabTo(target) {
    for (let presses = 0; presses < 60; presses++) {
      if (await target.evaluate((element) => element.matches(":focus"))) return;
      await page.keyboard.press("Tab");
    }
    throw new Error(`Tab never reaches ${target}`);
  }
  await placemat.visit();
  await tabTo(placemat.button("Examples"));
  await page.keyboard.press("Enter");
  await expect(page.locator("#examples-menu")).toBeVisible();
  for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await placemat.hasRead("63 gates");
  await page.getByLabel("Quick").check();
  await page.keyboard.press("ControlOrMeta+Enter");
  await placemat.is("done");
  await tabTo(placemat.canvas);
  await page.keyboard.press("n");
  const position = await page.locator("#announcer").textContent();
  await page.keyboard.press("ArrowRight");
  await expect(page.locator("#announcer")).not.toHaveText(position);
  await tabTo(placemat.button("Layout file"));
  await page.keyboard.press("Enter");
  await expect(page.locator("#panel-output")).toBeVisible();
});

test("the offered single file runs from disk with no network", async ({
  placemat,
  browser,
}, testInfo) => {
  await placemat.visit();
  const { name, content } = await placemat.download(() =>
    placemat.pick("Other files", "Offline copy"),
  );
  const path = testInfo.outputPath(name);
  await writeFile(path, content);

  const profile = await browser.newContext({ offline: true });
  const offline = new Placemat(await profile.newPage(), pathToFileURL(path).href);
  const requests = [];
  profile.on("request", (request) => requests.push(request.url()));
  await offline.visit();
  expect(await offline.place()).toBe(placedAdder());
  expect(offline.page.workers().length).toBeGreaterThan(1);
  await offline.pick("Examples", "Processor pipeline");
  await offline.hasRead("Floorplan");
  expect(requests.filter((url) => !url.startsWith("blob:"))).toHaveLength(1);
  expect(offline.faults).toEqual([]);
  await profile.close();
});

test("a heavy part is fetched on first use, with progress, and again if that fails", async ({
  placemat,
  page,
}) => {
  const asked = [];
  await page.route("**/placemat.html", (route) => asked.push(route));
  await placemat.visit();
  expect(asked).toHaveLength(0);
  await placemat.pick("Other files", "Offline copy");
  await expect(page.getByRole("progressbar", { name: "the offline copy" })).toBeVisible();
  await expect.poll(() => asked.length).toBe(1);
  await asked[0].abort();
  await expect(placemat.alert).toContainText("did not send it");
  await page.unrouteAll();
  const saved = await placemat.download(() => placemat.pick("Other files", "Offline copy"));
  expect(saved.name).toBe("placemat.html");
});

for (const name of ["", "placemat.html"]) {
  test(`the CSP of /${name} refuses inline scripts and styles`, async ({ placemat, page }) => {
    await placemat.visit(`${name}?example=adder`);
    await placemat.hasRead("29 gates");
    expect(placemat.faults).toEqual([]);
    await page.evaluate(() => {
      const inline = (tag, textContent) =>
        Object.assign(document.createElement(tag), { textContent });
      document.head.append(
        inline("script", "document.title = 'ran'"),
        inline("style", "h1 { display: none }"),
      );
    });
    await expect(page).toHaveTitle(/Placemat/);
    await expect(page.locator("h1")).toBeVisible();
    await expect.poll(() => placemat.faults.length).toBe(2);
    placemat.faults = [];
  });
}

test("a first visit loads one engine, and at most 2.5 MB gzipped in all", async ({ page }) => {
  test.skip(SITE.endsWith("dev-site"), "a development build is not optimised");
  const host = await serve(SITE, { gzip: true });
  const placemat = new Placemat(page, host.url);
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  try {
    await placemat.visit("");
    await placemat.is("done");
    await placemat.download(() => placemat.pick("Other files", "SVG"));
    expect(requests.filter((url) => url.endsWith(".wasm"))).toHaveLength(1);
    expect(host.bytesSent()).toBeLessThanOrEqual(2_500_000);
  } finally {
    host.close();
  }
});

test("the page is drawn, and takes a netlist, before the engine arrives", async ({
  placemat,
  page,
}) => {
  let deliver;
  const delivered = new Promise((resolve) => (deliver = resolve));
  await page.route("**/engine-*.wasm", (route) => delivered.then(() => route.continue()));
  await placemat.visit("");
  await expect(page.locator("#placeholder")).toHaveText("Loading the engine… 0%");
  await expect(placemat.editor).toContainText("ripple-carry");
  await expect.poll(() => placemat.pixels([255, 255, 255])).toBeGreaterThan(10_000);
  await placemat.paste(ROW);
  await expect(placemat.editor).toContainText("wire b.p2 c.p1");
  deliver();
  await placemat.hasRead("3 gates");
  expect(await placemat.place()).toContain("critical_path_delay 6");
});

test("an engine that fails to download is reported, and fetched again", async ({
  placemat,
  page,
}) => {
  await page.route("**/engine-*.wasm", (route) => route.abort());
  await placemat.visit("");
  await expect(placemat.alert.first()).toContainText("check the connection");
  await placemat.is("error");
  await page.unrouteAll();
  await placemat.paste(ROW);
  expect(await placemat.place()).toContain("critical_path_delay 6");
});

test("a browser without WebAssembly gets a plain message", async ({ placemat, page }) => {
  await page.addInitScript(() => delete window.WebAssembly);
  await placemat.visit("");
  await expect(placemat.alert).toContainText("Placemat needs WebAssembly");
  await placemat.is("error");
});

test("Firefox places an example to the same bytes", async ({ site }) => {
  test.slow();
  const firefox = await puppeteer.launch({
    browser: "firefox",
    executablePath: findBrowser("firefox"),
    extraPrefsFirefox: FIREFOX_PREFERENCES,
    timeout: 120_000,
  });
  try {
    const page = await firefox.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await page.goto(`${site}?example=adder`);
    await page.click("#place");
    await page.waitForSelector("body:is([data-state=done], [data-state=error])", {
      timeout: 120_000,
    });
    expect(await page.$eval("#output", (output) => output.textContent)).toBe(placedAdder());
    expect(errors).toEqual([]);
  } finally {
    await firefox.close();
  }
});
