// A whole class under Marking: its zip, its roster, and what a teacher does to the table.

import { writeFileSync } from "node:fs";
import { histogram } from "../../www/lib/histogram.js";
import { makeClass } from "./class.js";
import { Placemat, commandLine, expect, file, test } from "./fixtures.js";

const { lab, goal, zip, roster, expected } = makeClass();
const NAMES = "#gradebook > tbody > tr > th";

/** Its exit code says that some hand-ins are at fault, which is no failure here. */
function table(args) {
  try {
    return commandLine(args);
  } catch (error) {
    return error.stdout;
  }
}

async function markClass(placemat) {
  await placemat.visit();
  await placemat.open(file("lab.placemat", lab));
  await expect(placemat.page.locator("#lab-title")).toHaveText("Lab 2");
  await placemat.pick("Open", "Teach this lab");
  await placemat.open(file("moodle.zip", zip));
  await placemat.button("Mark it as a class's hand-ins").click();
  await expect(placemat.page.locator("#check-summary")).toContainText("120 students");
}

test("a zip of 120 with the usual mess is marked rightly, by the page and the command alike", async ({
  placemat,
  page,
}, testInfo) => {
  await markClass(placemat);
  await page.locator("#check-files").setInputFiles(file("moodle (1).zip", zip));
  await page.locator("#check-roster").setInputFiles(file("roster.csv", roster));
  await expect(page.locator("#check-summary")).toContainText("125 students");

  const { layouts } = JSON.parse(
    (await placemat.download(() => placemat.button("JSON").click())).content,
  );
  const csv = await placemat.download(() => placemat.button("Save CSV").click());
  const lines = csv.content.toString().split("\n");
  for (const { name, id, status, value, remark } of expected) {
    const row = layouts.find((it) => it.id === id);
    const isMet = status === "ok" && value <= goal;
    expect([row.student, row.status, String(row.value ?? ""), row.goal_met], id).toEqual([
      name,
      status,
      value,
      isMet,
    ]);
    const line = lines.find((it) =>
      it.startsWith(`${name},${id},${id}@example.org,${Number(isMet)},`),
    );
    expect(line, id).toContain(remark || ",,");
    if (!remark) expect(row.remarks, id).toEqual([]);
  }
  expect(csv.name).toBe("Lab-2-marks.csv");

  const given = { "lab.placemat": lab, "moodle.zip": zip, "roster.csv": roster };
  const paths = Object.keys(given).map((name) => testInfo.outputPath(name));
  paths.forEach((path, at) => writeFileSync(path, Object.values(given)[at]));
  const fromCommand = table([
    "check",
    paths[0],
    paths[1],
    "--by-student",
    "--roster",
    paths[2],
    "--csv",
  ]);
  expect(fromCommand.replaceAll(paths[1], "moodle.zip")).toBe(csv.content.toString());

  await placemat.button("Show the class").click();
  const chart = page.getByRole("dialog");
  const counts = (await chart.locator(".column").allTextContents()).map(Number);
  expect(counts.reduce((sum, count) => sum + count)).toBe(
    expected.filter((it) => it.status === "ok").length,
  );
  expect((await chart.locator(".met i").last().boundingBox()).width).toBeGreaterThan(20);
  await expect(chart).not.toContainText(/Ada|s10/);
  expect(await chart.boundingBox()).toEqual({ x: 0, y: 0, ...page.viewportSize() });
});

test("rows are sorted, filtered, renamed, replaced and removed, and it all outlasts the tab", async ({
  placemat,
  page,
  context,
}) => {
  await markClass(placemat);
  const [names, summary] = [page.locator(NAMES), page.locator("#check-summary")];
  await placemat.button("Student").click();
  await expect(names.first()).toHaveText("Ada Berg");
  await placemat.button("Student").click();
  await expect(names.first()).toHaveText("Kai Tanaka");
  await page.getByLabel("Show", { exact: true }).selectOption("Status: illegal");
  await expect(names).toHaveCount(expected.filter((it) => it.status === "illegal").length);
  await page.getByLabel("Show", { exact: true }).selectOption("");

  const { name } = expected.find(({ remark }) => remark === "cut off");
  await page.getByLabel("Find a student").fill(name);
  await placemat.button(name).click();
  await placemat.button("Replace").click();
  const rows = Array.from({ length: 6 }, (_, y) =>
    [0, 1, 2, 3, 4, 5].map((x) => (6 * y + x < 32 ? 6 * y + x : "--")).join(" "),
  );
  await page.locator("#replace-files").setInputFiles(file("out.txt", rows.join("\n")));
  await expect(page.locator("#gradebook .badge")).toHaveText(["ok"]);
  await placemat.button("Replace").click();
  await page.locator("#replace-files").setInputFiles(file("again.txt", rows.join("\n")));
  await expect(page.locator(".particulars")).toContainText("again.txt");

  await page.getByLabel("Find a student").fill("s1000");
  await placemat.button("Ada Müller").click();
  await placemat.button("Rename").click();
  await page.getByLabel("Student", { exact: true }).fill("Ada King");
  await page.keyboard.press("Enter");
  await expect(names).toHaveText(["Ada King"]);
  await placemat.button("Remove").click();
  await expect(summary).toContainText("119 students");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(names).toHaveText(["Ada King"]);
  const tally = await summary.textContent();
  expect(tally).toContain("120 students");

  const later = new Placemat(await context.newPage(), placemat.url);
  await later.visit();
  await later.goTo("Marking");
  await later.button("Lab 2").click();
  await expect(later.page.locator("#check-summary")).toHaveText(tally);
  await later.button("Ada King").click();
  await expect(later.page.getByAltText("The layout of Ada King")).toBeVisible();
  await later.button("Delete it").click();
  await expect(summary).toBeHidden();
  await later.button("Bring it back").click();
  await expect(summary).toHaveText(tally);
});

test("a histogram counts every value once, and no bin straddles the goal", () => {
  const cases = [
    [[5, 5], 5],
    [[17, 18, 24, 24, 31], 20],
    [[0.25, 1.5, 1.501, 9], 1.5],
    [[120, 133, 5000], 125.5],
  ];
  for (const [values, goal] of cases) {
    const bins = histogram(values, goal);
    expect(bins.length).toBeLessThanOrEqual(12);
    for (const { above, upTo, count } of bins) {
      const inside = values.filter((value) => above < value && value <= upTo);
      expect(inside).toHaveLength(count);
      expect(inside.every((value) => value <= goal === upTo <= goal)).toBe(true);
    }
    expect(bins.reduce((sum, { count }) => sum + count, 0)).toBe(values.length);
  }
});
