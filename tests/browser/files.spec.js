// A design is a list of named files.

import { copyFile, mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Placemat, ROW, commandLine, example, expect, file, test } from "./fixtures.js";

const PIPELINE = ["pipeline.blocks", "pipeline.nets", "pipeline.pl"];
const part = async (name) => file(name, await readFile(example(name)));
const listed = (page) => page.locator("#files li");

async function dropOneByOne(placemat, names) {
  await placemat.visit();
  for (const name of names) {
    await placemat.drop("#canvas", [await part(name)]);
    await expect(placemat.page.locator("#netlist-name")).toHaveValue(/pipeline/);
    if (name !== names[0])
      await expect(listed(placemat.page).filter({ hasText: name })).toBeVisible();
  }
  await placemat.hasRead("Floorplan · 12 gates");
}

for (const names of [PIPELINE, PIPELINE.toReversed()]) {
  test(`files dropped one at a time, from ${names[0]} on, are one design`, async ({
    placemat,
    page,
  }) => {
    await dropOneByOne(placemat, names);
    await expect(listed(page)).toHaveText(PIPELINE);
    await page.getByLabel("Quick").check();
    expect(await placemat.place()).toBe(
      commandLine(["place", ...PIPELINE.map(example), "--effort", "quick"]),
    );
  });
}

test("a file is removed, and brought back; an error is told in its own file", async ({
  placemat,
  page,
}) => {
  await dropOneByOne(placemat, PIPELINE);
  await placemat.button("Remove pipeline.nets").click();
  await expect(page.locator("#diagnostics")).toContainText(".nets");
  await placemat.button("Undo").click();
  await placemat.hasRead("Floorplan");

  await placemat.button("pipeline.pl").click();
  await placemat.editor.press("ControlOrMeta+End");
  await page.keyboard.type("nonesuch 1 x");
  await expect(page.locator("#diagnostics")).toContainText(/line \d:\d+ of pipeline.pl/);
  await placemat.button("pipeline.blocks").click();
  await expect(page.locator(".cm-lintRange-error")).toHaveCount(0);
  await page.locator("#diagnostics button").first().click();
  await expect(page.locator(".cm-lintRange-error").first()).toBeVisible();
});

test("the files outlast a lock, a reload and a link", async ({ placemat, page, browser }) => {
  await dropOneByOne(placemat, PIPELINE);
  await placemat.select("cache");
  await expect(page.locator("#details")).toContainText(/Line\d+ of pipeline.blocks/);
  await placemat.button("Lock").click();
  await expect(placemat.button("Unlock")).toBeVisible();
  await page.reload();
  await expect(listed(page)).toHaveText(PIPELINE);

  const other = new Placemat(await browser.newPage(), await placemat.link());
  await other.visit("");
  await expect(listed(other.page)).toHaveText(PIPELINE);
  await other.button("pipeline.pl").click();
  await expect(other.editor).toContainText("fixed cache");
  await other.page.close();
});

test("a folder with several designs asks which", async ({ placemat, page }, info) => {
  const folder = info.outputPath("designs");
  await mkdir(join(folder, "old"), { recursive: true });
  for (const name of PIPELINE) await copyFile(example(name), join(folder, name));
  await writeFile(join(folder, "old", "row.txt"), ROW);
  await writeFile(join(folder, "README.md"), "These are my designs.\n");
  await placemat.visit();
  await page.locator("#open-folder").setInputFiles(folder);
  await expect(placemat.alert.getByRole("button")).toHaveText([
    "old/row.txt",
    "pipeline.blocks",
    "Dismiss",
  ]);
  await placemat.hasRead("29 gates");
  await placemat.button("old/row.txt").click();
  await placemat.hasRead("3 gates");
  await expect(page).toHaveTitle("row.txt · Placemat");
});

test("any file can be added to the design by name", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.open(file("one.txt", "a 1 2\n"));
  await placemat.hasRead("1 gate");
  await page.locator("#add-files").setInputFiles(file("two.txt", "b 3 4\n"));
  await expect(listed(page)).toHaveText(["one.txt", "two.txt"]);
  await placemat.hasRead("2 gates");
});

test("files that are dropped before the first has been read are one design", async ({
  placemat,
  page,
}) => {
  await placemat.visit();
  const texts = await Promise.all(
    PIPELINE.map(async (name) => [name, await readFile(example(name), "utf8")]),
  );
  await placemat.canvas.evaluate((canvas, texts) => {
    for (const [name, text] of texts) {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      canvas.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }
  }, texts);
  await expect(listed(page)).toHaveText(PIPELINE);
});

test("a layout with the name of the design's own .pl file does not replace it unasked", async ({
  placemat,
  page,
}) => {
  const layout = commandLine(["place", ...PIPELINE.map(example), "--effort", "quick"]);
  await dropOneByOne(placemat, PIPELINE);
  await placemat.editor.press("#");
  await placemat.button("pipeline.pl").click();
  await placemat.drop("#canvas", [file("pipeline.pl", layout)]);
  await expect(placemat.output).toHaveText(layout);
  await expect(placemat.editor).not.toContainText("cache");
  await placemat.button("Replace the design's .pl file").click();
  await expect(placemat.editor).toContainText("cache");
  await expect(listed(page)).toHaveText(PIPELINE);
});

test("a file that cannot be read does not keep the others from opening", async ({
  placemat,
  page,
}) => {
  await page.addInitScript(() => {
    const { arrayBuffer } = Blob.prototype;
    Blob.prototype.arrayBuffer = function () {
      return this.name === "locked.pdf"
        ? Promise.reject(new Error("denied"))
        : arrayBuffer.call(this);
    };
  });
  await placemat.visit();
  await placemat.open(file("locked.pdf", "x"));
  await expect(placemat.alert).toContainText("locked.pdf: it could not be read");
  await placemat.open([file("locked.pdf", "x"), ...(await Promise.all(PIPELINE.map(part)))]);
  await expect(listed(page)).toHaveText(PIPELINE);
});
