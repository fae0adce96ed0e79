import { readFileSync } from "node:fs";
import { Placemat, ROW, commandLine, example, expect, fixture, test } from "./fixtures.js";

/** Waits until some saved design has a text. */
const isSaved = (placemat, text) =>
  expect
    .poll(() =>
      placemat.page.evaluate(async () => {
        const result = (request) =>
          new Promise((done) => (request.onsuccess = () => done(request.result)));
        const database = await result(indexedDB.open("placemat"));
        const records = await result(
          database.transaction("designs").objectStore("designs").getAll(),
        );
        database.close();
        return records.map((record) => record.files?.[0].text).join();
      }),
    )
    .toContain(text);

test("a reload during a run brings back the netlist and the last layout", async ({
  placemat,
  page,
}) => {
  const netlist = `# My own notes\n${readFileSync(example("adder.txt"), "utf8")}`;
  const placed = await placemat.visitAndPlace(netlist);
  await placemat.startSlowRun();
  await page.reload();
  await placemat.is("done");
  await expect(placemat.editor).toContainText("My own notes");
  expect(await placemat.output.textContent()).toBe(placed);
  expect(await placemat.place()).toBe(commandLine(["place", "-"], netlist));
});

test("a draft with errors is restored by a reload, and on the next visit", async ({
  placemat,
  page,
}) => {
  await placemat.visit();
  await placemat.paste("g1 3 4\ng2 half typed");
  await isSaved(placemat, "half typed");
  await page.reload();
  await expect(placemat.editor).toContainText("half typed");
  await page.goto("about:blank");
  await placemat.visit("");
  await expect(placemat.editor).toContainText("half typed");
});

test("a change made just before a reload is not lost", async ({ placemat, page }) => {
  await placemat.visitAndPlace(ROW);
  await placemat.select("b");
  const reloaded = page.waitForEvent("load");
  await placemat.canvas.evaluate((canvas) => {
    // As a browser may, abort whatever the closing page writes to IndexedDB.
    IDBObjectStore.prototype.put = function () {
      this.transaction.abort();
    };
    for (let presses = 0; presses < 3; presses++)
      canvas.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowUp" }));
    location.reload();
  });
  await reloaded;
  await expect(placemat.output).toContainText("b 10 3");
});

test("a reload that loses the history's state does not fall back to an older link", async ({
  placemat,
  page,
}) => {
  await placemat.visitAndPlace(ROW);
  const older = page.url();
  await placemat.select("b");
  await placemat.canvas.press("ArrowUp");
  // Chromium does this when the address changes just as a reload begins.
  await page.addInitScript((address) => history.replaceState(null, "", address), older);
  await page.reload();
  await expect(placemat.output).toContainText("b 10 1");
});

test("two tabs do not overwrite each other", async ({ placemat, context }) => {
  await placemat.visit();
  await placemat.paste("shared 1 1\n");
  await isSaved(placemat, "shared");
  const second = new Placemat(await context.newPage(), placemat.url);
  await second.visit("");
  await expect(second.editor).toContainText("shared");

  for (const round of [1, 2]) {
    await second.paste(`second${round} 2 2\n`);
    await isSaved(second, `second${round}`);
    await placemat.page.reload();
    await expect(placemat.editor).toContainText(round === 1 ? "shared" : "first1");
    await placemat.paste(`first${round} 3 3\n`);
    await isSaved(placemat, `first${round}`);
    await second.page.reload();
    await expect(second.editor).toContainText(`second${round}`);
  }
  // Each paste was another netlist, and so left the one before it as it was.
  await placemat.button("Open").click();
  await expect(
    placemat.page.locator("#recent").getByRole("button", { name: /^netlist.txt/ }),
  ).toHaveText([/first2/, /second2/, /first1/, /second1/, /shared/]);
});

test("opening an example or a link leaves a draft among the recent designs", async ({
  placemat,
  page,
}) => {
  await placemat.visit();
  await placemat.paste(ROW);
  await placemat.pick("Examples", "Forty boxes");
  await placemat.hasRead("40 gates");
  await placemat.visit(`#${readFileSync(fixture("version-1.link"), "utf8").trim()}`);
  await placemat.is("done");
  await placemat.pick("Open", "netlist.txt");
  await placemat.hasRead("3 gates");
  await page.reload();
  await placemat.hasRead("3 gates");
});

for (const [version, files] of [
  [1, []],
  [3, ["one.txt", "two.txt"]],
]) {
  test(`a frozen version-${version} autosave is restored`, async ({ placemat, page }) => {
    await placemat.visit();
    await placemat.button("Open").click();
    await expect(page.locator("#recent .hint")).toBeVisible();
    const records = JSON.parse(readFileSync(fixture(`version-${version}.autosave.json`)));
    const { arrangement } = records["design:frozen"];
    arrangement.sizes = Int32Array.from(arrangement.sizes);
    arrangement.layout = Float64Array.from(arrangement.layout);
    await placemat.putInAutosave(records);
    await placemat.visit("");
    await expect(placemat.output).toHaveText("bounding_box 9 4\ng1 0 0\ng2 5 2 E\n");
    await expect(page.locator("#files li")).toHaveText(files);
  });
}

const BROKEN_STORAGE = {
  blocked: () => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    for (const name of ["indexedDB", "localStorage"]) Object.defineProperty(window, name, { get });
  },
  full: () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  },
};
for (const [how, breakStorage] of Object.entries(BROKEN_STORAGE)) {
  test(`${how} storage gives a notice, and the page still works`, async ({ placemat, page }) => {
    await page.addInitScript(breakStorage);
    expect(await placemat.visitAndPlace(ROW)).toContain("critical_path_delay 6");
    await expect(placemat.alert).toContainText("not being saved");
  });
}
