// The page keeps working when its server, a worker, its storage or its canvas lets it down.

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { serve } from "../../scripts/static-server.js";
import { ROW, SITE, commandLine, example, expect, file, test as base } from "./fixtures.js";

const PLACED_ROW = "critical_path_delay 6";

/** `host` moves the page to a server of its own, which a test may close. */
const test = base.extend({
  host: async ({ placemat }, use) => {
    const servers = [];
    await use(async (headers) => {
      servers.push(await serve(SITE, { headers }));
      placemat.url = servers.at(-1).url;
      return servers.at(-1);
    });
    for (const server of servers) server.close();
  },
});

const onCores = (page, cores) =>
  page.addInitScript(
    (value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }),
    cores,
  );

const inEveryWorker = (page, act, argument) =>
  Promise.all(page.workers().map((worker) => worker.evaluate(act, argument).catch(() => {})));

async function endEveryWorker(page) {
  await inEveryWorker(page, () => setTimeout(() => self.close()));
  await expect
    .poll(() => page.evaluate(async () => (await navigator.locks.query()).held))
    .toEqual([]);
}

test.describe("the server", () => {
  test("is not needed once the page has loaded", async ({ placemat, page, host }) => {
    test.slow();
    const server = await host();
    await placemat.visit();
    await page.waitForLoadState("networkidle");
    server.close();
    await endEveryWorker(page);

    await page.getByLabel("Quick").check();
    const quick = ["place", example("adder.txt"), "--effort", "quick"];
    expect(await placemat.place()).toBe(commandLine(quick));
    const svg = await placemat.download(() => placemat.pick("Other files", "SVG"));
    expect(String(svg.content)).toContain("<svg");

    await placemat.experiment("Scaling");
    await page.getByRole("textbox", { name: "Gates" }).fill("10");
    await page.getByRole("combobox", { name: "Algorithms" }).selectOption("sleator");
    await placemat.button("Run scaling").click();
    await expect(page.locator("#panel-scaling").getByRole("status")).toContainText("done");

    await placemat.back();
    await placemat.button("Examples").click();
    const entries = page.locator("#examples-menu button");
    await expect(entries.first()).toBeVisible();
    for (let index = (await entries.count()) - 1; index >= 0; index--) {
      const text = await placemat.editor.textContent();
      await entries.nth(index).click();
      await expect(placemat.editor).not.toHaveText(text);
      await placemat.button("Examples").click();
    }
    await expect(placemat.alert).toHaveCount(0);

    await placemat.pick("Other files", "Offline copy");
    await expect(placemat.alert).toContainText("has to come from this page's server");
  });

  const POLICY =
    "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; " +
    "connect-src 'self'; img-src data:; worker-src";

  test("may allow only its own files as workers", async ({ placemat, host }) => {
    await host({ "content-security-policy": `${POLICY} 'self'` });
    expect(await placemat.visitAndPlace(ROW)).toContain(PLACED_ROW);
    placemat.faults = placemat.faults.filter((fault) => !fault.includes("blob:"));
  });

  test("that forbids workers is named as the cause", async ({ placemat, host }) => {
    await host({ "content-security-policy": `${POLICY} 'none'` });
    await placemat.visit("?example=boxes");
    await expect(placemat.alert).toContainText("could not start a worker");
    placemat.faults = [];
  });
});

test.describe("a worker", () => {
  test("that cannot start never leaves a new layout beside old figures", async ({
    placemat,
    page,
  }) => {
    await placemat.visit();
    const [measurer] = page.workers();
    await placemat.startSlowRun();
    await page.evaluate(() => {
      const RealWorker = Worker;
      window.Worker = function () {
        return new RealWorker("missing.js");
      };
      window.mend = () => (window.Worker = RealWorker);
    });
    const closed = measurer.waitForEvent("close");
    await measurer.evaluate(() => setTimeout(() => self.close()));
    await closed;
    await placemat.button("Stop").click();
    await placemat.is("error");
    await expect(placemat.alert).toContainText("could not start a worker");
    await expect(placemat.value).toHaveCount(0);

    await page.evaluate(() => window.mend());
    await placemat.option("Speed").selectOption("0");
    expect(await placemat.place()).toBe(commandLine(["place", example("adder.txt")]));
  });

  const FAULTS = {
    "a script's error": /crashed: TypeError: a slip/,
    "a panic": /crashed: panicked at lib.rs: a slip/,
    "a failed allocation": /ran out of memory/,
  };
  for (const [fault, message] of Object.entries(FAULTS)) {
    test(`reports ${fault} as itself`, async ({ placemat, page }) => {
      await placemat.visit();
      await placemat.startSlowRun();
      const breakClock = (fault) => {
        const { now } = performance;
        performance.now = () => {
          performance.now = now;
          if (fault === "a script's error") throw new TypeError("a slip");
          if (fault === "a panic") console.error("panicked at lib.rs: a slip");
          throw new WebAssembly.RuntimeError("unreachable");
        };
      };
      await inEveryWorker(page, breakClock, fault);
      await expect(placemat.alert).toContainText(message);
      if (fault !== "a failed allocation") await expect(placemat.alert).not.toContainText("memory");
      placemat.faults = placemat.faults.filter((each) => !each.includes("a slip"));
    });
  }

  test("is not blamed for the page's own error", async ({ placemat, page }) => {
    await placemat.visit();
    await page.evaluate(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (message, ...rest) {
        if (message.path?.includes("advance")) throw new TypeError("a slip");
        postMessage.call(this, message, ...rest);
      };
    });
    await placemat.button("Place").click();
    await expect(placemat.alert.locator("p")).toHaveText("A slip.");
  });

  test("that crashes while helping with a tile does not end the run", async ({
    placemat,
    page,
  }) => {
    await onCores(page, 3);
    await page.addInitScript(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (message, ...rest) {
        postMessage.call(this, message, ...rest);
        if (!message.path?.includes("helpWithTiles") || window.hasCrashed) return;
        window.hasCrashed = true;
        setTimeout(() => this.terminate(), 20);
      };
    });
    const netlist = commandLine(["generate", "--problem", "grid", "--gates", "2000"]);
    await placemat.visit();
    await placemat.open(file("large.txt", netlist));
    await placemat.hasRead("2,000");
    await page.getByLabel("Quick").check();
    expect(await placemat.place()).toBe(commandLine(["place", "-", "--effort", "quick"], netlist));
    expect(await page.evaluate(() => window.hasCrashed)).toBe(true);
  });
});

test.describe("saved drafts", () => {
  const design = (name, more) => ({
    ...{ version: 1, source: { name, text: ROW }, goal: {}, options: {}, arrangement: null },
    ...more,
  });
  const summary = (id, savedAt) => ({ id, revision: "1", name: `${id}.txt`, savedAt });
  const SOUND = { "design:sound": design("sound.txt"), "summary:sound": summary("sound", 1000) };

  /** Opens the page as on a later visit, with these in IndexedDB and in localStorage. */
  async function comeBackTo(placemat, records, stashed = {}) {
    await placemat.visit();
    await placemat.button("Open").click();
    await expect(placemat.page.locator("#recent .hint")).toBeVisible();
    await placemat.putInAutosave(records);
    await placemat.page.evaluate((stashed) => {
      for (const [id, text] of Object.entries(stashed))
        localStorage.setItem(`placemat:unsaved:${id}`, text);
    }, stashed);
    await placemat.visit("");
    await placemat.hasRead("3 gates");
  }

  async function expectKeptUntilDeleted(placemat, remains) {
    const saved = await placemat.download(() => placemat.button("Save what is left").click());
    expect(String(saved.content)).toContain(remains);
    await placemat.page.goto("about:blank");
    await placemat.visit("");
    await placemat.hasRead("3 gates");
    await placemat.button("Delete it").click();
    await placemat.button("Open").click();
    await expect(placemat.page.locator("#recent")).toContainText("sound.txt");
    await placemat.visit("");
    await placemat.hasRead("3 gates");
    await expect(placemat.alert).toHaveCount(0);
  }

  test("outlast a damaged record, which is kept", async ({ placemat }) => {
    const damaged = { "design:bad": { sorce: "g1 3 4" }, "summary:bad": summary("bad", 2000) };
    await comeBackTo(placemat, { ...SOUND, ...damaged });
    await expectKeptUntilDeleted(placemat, "g1 3 4");
  });

  test("outlast a damaged stash, which is kept", async ({ placemat }) => {
    const sound = JSON.stringify({ saved: design("sound.txt"), summary: summary("sound", 1000) });
    await comeBackTo(placemat, {}, { a: '{"saved": "g1 3 4', sound });
    await expectKeptUntilDeleted(placemat, "g1 3 4");
  });

  test("are all listed, whatever has become of their summaries", async ({ placemat, page }) => {
    const records = { ...SOUND, "summary:a": null, "summary:b": summary("b", "yesterday") };
    for (const id of "abc")
      records[`design:${id}`] = design(`${id}.txt`, {
        source: { name: `${id}.txt`, text: "g 1 1" },
      });
    await comeBackTo(placemat, records);
    await placemat.button("Open").click();
    for (const id of ["sound", ..."abc"])
      await expect(page.locator("#recent")).toContainText(`${id}.txt`);
    await page.locator("#recent").getByText("a.txt").click();
    await placemat.hasRead("1 gate");
  });

  test("give back the netlist when only the layout is damaged", async ({ placemat }) => {
    const damaged = design("sound.txt", { arrangement: { names: 7 } });
    await comeBackTo(placemat, { ...SOUND, "design:sound": damaged });
    await expect(placemat.alert).toContainText("only its netlist is back");
    expect(await placemat.place()).toContain(PLACED_ROW);
  });

  test("ask for persistent storage once something is typed", async ({ placemat, page }) => {
    await page.addInitScript(() => {
      window.asked = 0;
      navigator.storage.persist = async () => Boolean(++window.asked);
    });
    await placemat.visitAndPlace(ROW);
    expect(await page.evaluate(() => window.asked)).toBe(0);
    await placemat.paste("g1 3 4\n");
    await expect.poll(() => page.evaluate(() => window.asked)).toBe(1);
  });
});

test("a reload says what it dropped, and only then", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.startSlowRun();
  await page.reload();
  await expect(placemat.alert).toContainText("dropped the run");

  await placemat.open(example("cells.txt"));
  await placemat.hasRead("cells");
  await placemat.experiment("Sweep");
  await page.getByLabel("Cooling rates").fill("0.5, 0.999999");
  await placemat.button("Run sweep").click();
  await expect(page.locator("#panel-sweep .sweep tbody tr")).toHaveCount(1);
  await page.reload();
  await expect(placemat.alert).toContainText("dropped the experiment");

  await placemat.open(file("row.txt", ROW));
  await placemat.place();
  await page.reload();
  await placemat.is("done");
  await expect(placemat.alert).toHaveCount(0);
});

test("the canvas is drawn again when its context comes back", async ({ placemat }) => {
  await placemat.visit();
  await expect.poll(() => placemat.pixels([255, 255, 255])).toBeGreaterThan(10_000);
  await placemat.canvas.evaluate(async (canvas) => {
    for (let frames = 0; frames < 2; frames++) await new Promise(requestAnimationFrame);
    canvas.dispatchEvent(new Event("contextlost"));
    canvas.getContext("2d").reset();
    canvas.dispatchEvent(new Event("contextrestored"));
  });
  await expect.poll(() => placemat.pixels([255, 255, 255])).toBeGreaterThan(10_000);
});

test("?src needs no URL.parse, and gets a handout from behind the site's login", async ({
  placemat,
  page,
  context,
}) => {
  let cutOff;
  const server = createServer(async (request, response) => {
    if (request.url === "/login")
      return response.writeHead(200, { "content-type": "text/html" }).end("<form>");
    if (request.url === "/row.txt" && request.headers.cookie === "student=1")
      return response.end(ROW);
    if (request.url === "/row.txt") return response.writeHead(302, { location: "/login" }).end();
    if (request.url === "/portal.txt")
      return response.writeHead(200, { "content-type": "text/html" }).end("<!DOCTYPE html><form>");
    if (request.url === "/slow.txt") {
      cutOff = () => response.destroy();
      return response.writeHead(200, { "content-length": 2 * ROW.length }).write(ROW);
    }
    const part = await fetch(placemat.url + request.url.slice(1));
    response.writeHead(part.status, { "content-type": part.headers.get("content-type") ?? "" });
    response.end(Buffer.from(await part.arrayBuffer()));
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const url = `http://127.0.0.1:${server.address().port}/`;
  try {
    await page.addInitScript(() => Reflect.deleteProperty(URL, "parse"));
    await page.goto(`${url}?src=row.txt`);
    await expect(placemat.alert).toContainText("log in first");
    await context.addCookies([{ name: "student", value: "1", url }]);
    await page.goto(`${url}?src=row.txt`);
    await placemat.hasRead("3 gates");
    await page.goto(`${url}?src=portal.txt`);
    await expect(placemat.alert).toContainText("log in first");
    await page.goto(`${url}?src=slow.txt`);
    await expect(page.getByLabel("Fetching slow.txt")).toHaveJSProperty("value", 0.5);
    cutOff();
    await expect(placemat.alert).toContainText("The connection was cut");
    await page.goto(`${url}?src=http://[`);
    await expect(placemat.alert).toContainText("http or https");
  } finally {
    server.closeAllConnections();
    server.close();
  }
});

test.describe("times", () => {
  test("of a run are never shown as nothing", async ({ placemat, page }) => {
    await page.addInitScript(() => (performance.now = () => 1));
    await placemat.visitAndPlace(ROW);
    await expect(page.locator("#status")).toContainText("less than 0.01 s");
  });

  test("of short trials are measured under a coarse clock", async ({ placemat, page }) => {
    const coarsen =
      "{ const now = performance.now.bind(performance); performance.now = () => Math.floor(now()); }";
    await page.addInitScript(coarsen);
    await page.route("**/worker-*.js", async (route) => {
      const name = new URL(route.request().url()).pathname.split("/").at(-1);
      await route.fulfill({ body: coarsen + readFileSync(`${SITE}/${name}`, "utf8") });
    });
    await placemat.visit();
    await placemat.experiment("Scaling");
    await page.getByRole("textbox", { name: "Gates" }).fill("20, 30, 40, 50");
    await page.getByRole("combobox", { name: "Algorithms" }).selectOption("sleator");
    await placemat.button("Run scaling").click();
    await expect(page.locator("#panel-scaling [data-state=done]")).toBeVisible();
    await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
    const save = page.getByRole("button", { name: "Save CSV" });
    const times = String((await placemat.download(() => save.click())).content).match(/\d\.\d+/g);
    expect(times).toEqual(Array(4).fill(expect.stringMatching(/^0\.0*([1-9]\d|100)$/)));
    const isWholeTicks = (time) => Number.isInteger(Number(`${time}e3`));
    expect(times.every(isWholeTicks)).toBe(false);
    await expect(page.locator("#panel-scaling td", { hasText: "." })).toHaveText(times);
  });
});
