// The lessons, each played to the end with the mouse.

import AxeBuilder from "@axe-core/playwright";
import { readFileSync } from "node:fs";
import { cameraOn } from "../../www/canvas/camera.js";
import { extent, gateRect } from "../../www/lib/geometry.js";
import { expect, test } from "./fixtures.js";

const LESSONS = JSON.parse(readFileSync(new URL("../../www/teach/lessons.json", import.meta.url)));
/** The room that Fit leaves round a layout. */
const MARGIN = 34;

/** Each lesson's sizes, drags that beat its par (gate, x, y), and the value that they reach. */
// prettier-ignore
const SOLUTIONS = {
  "lesson-packing": {
    sizes: [7, 4, 3, 6, 5, 3, 4, 2, 5, 7, 4, 4],
    drags: [[1, 0, 4], [5, 3, 4], [3, 3, 8], [4, 7, 3], [2, 7, 0]],
    value: 120,
  },
  "lesson-nets": {
    sizes: [4, 4, 4, 3, 4, 3, 4, 3, 3, 3],
    drags: [[4, 1, 8], [2, 4, 8], [1, 4, 5], [3, 4, 2]],
    value: 9,
  },
  "lesson-annealing": {
    sizes: Array(24).fill(1),
    drags: [[0, 0, 0], [3, 1, 0], [6, 2, 0], [9, 3, 0], [1, 0, 1], [4, 1, 1], [7, 2, 1], [10, 3, 1], [2, 0, 2], [5, 1, 2], [8, 2, 2]],
    value: 17,
  },
  "lesson-timing": {
    sizes: [4, 6, 8, 6, 4, 6, 4, 6, 4, 6],
    drags: [[1, 4, 3], [2, 4, 0], [3, 8, 0], [1, 4, 6]],
    value: 36,
  },
};

/** Fits the view, and drags a gate by a point near its centre that no other gate covers. */
async function drag(placemat, scene, [gate, x, y]) {
  const { page, canvas } = placemat;
  const { left, bottom, right, top } = gateRect(scene.circuit, scene.layout, gate);
  if (left === x && bottom === y) return;
  await placemat.button("Fit to view").click();
  await page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  );
  const box = await canvas.boundingBox();
  const camera = cameraOn(extent(scene), box.width, box.height, MARGIN);
  const moveTo = (across, up) =>
    page.mouse.move(
      box.x + camera.x + camera.k * (across + 0.6 * (right - left)),
      box.y + camera.y - camera.k * (up + 0.7 * (top - bottom)),
      { steps: 3 },
    );
  await moveTo(left, bottom);
  await page.mouse.down();
  await moveTo(x, y);
  await page.mouse.up();

  const { layout, circuit } = scene;
  const there = circuit.names.findIndex(
    (_, at) => layout[3 * at] === x && layout[3 * at + 1] === y,
  );
  if (scene.outline && there >= 0) layout.splice(3 * there, 2, left, bottom);
  layout.splice(3 * gate, 2, x, y);
}

for (const { name, title, par, start } of LESSONS) {
  test(`the par of "${title}" can be beaten by dragging`, async ({ placemat, page }) => {
    const { sizes, drags, value } = SOLUTIONS[name];
    await page.emulateMedia({ reducedMotion: "reduce" });
    await placemat.visit();
    await placemat.pick("Examples", title);
    const score = page.locator("#lesson-score");
    await expect(score).toContainText(`Par ${par} Not yet`);
    const scene = {
      circuit: { sizes, names: start },
      layout: start.flatMap(([x, y]) => [x, y, 0]),
      outline: name === "lesson-annealing" ? { width: 4, height: 3 } : undefined,
    };
    for (const each of drags) await drag(placemat, scene, each);
    await expect(score).toHaveText(`Par ${par} Beaten You have ${value}.`);

    await page.reload();
    await expect(score).toContainText("Beaten");
    await placemat.button("Restart").click();
    await expect(score).toContainText("Not yet");
  });
}

test("a lesson's steps act on the page, and par holds only as it was set", async ({
  placemat,
  browser,
  page,
}) => {
  await placemat.visit("?example=lesson-nets");
  const score = page.locator("#lesson-score");
  await expect(placemat.value).toHaveText("37");
  for (const [rule, value] of Object.entries({ pairwise: "49", merged: "31", source: "37" })) {
    await placemat.button("Next").click();
    await placemat.button(`Use ${rule} nets`).click();
    await expect(placemat.value).toHaveText(value);
    await expect(score).toContainText(rule === "source" ? "Not yet" : "The goal has been changed");
  }
  const { violations } = await new AxeBuilder({ page }).include("#lesson").analyze();
  expect(violations).toEqual([]);

  await placemat.place();
  await expect(score).toContainText("Not by hand");
  await expect(page).toHaveURL(/#v1/);
  const link = page.url();
  await placemat.pick("Examples", "Forty boxes");
  await expect(score).toBeHidden();

  const elsewhere = await browser.newPage();
  await elsewhere.goto(link.replace(/\?[^#]*/, ""));
  await expect(elsewhere.locator("#lesson-score")).toContainText("Par 12");
  await elsewhere.close();
});
