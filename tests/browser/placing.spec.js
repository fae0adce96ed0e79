import { readFileSync } from "node:fs";
import { ROW, commandLine, example, expect, file, test } from "./fixtures.js";

const onCores = (page, cores) =>
  page.addInitScript(
    (value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }),
    cores,
  );

for (const [name, summary] of [
  ["boxes.txt", "40 gates"],
  ["clusters.txt", "64 gates"],
  ["adder.txt", "29 gates"],
  ["cells.txt", "150 cells"],
]) {
  test(`${name} is placed to the same bytes as on the command line`, async ({ placemat }) => {
    await placemat.visit();
    await placemat.open(example(name));
    await placemat.hasRead(summary);
    await expect(placemat.output).toBeEmpty();
    expect(await placemat.place()).toBe(commandLine(["place", example(name)]));
  });
}

for (const cores of [1, 5]) {
  test(`the result is the same on ${cores} workers`, async ({ placemat, page }) => {
    await onCores(page, cores);
    await placemat.visit();
    await placemat.option("Seed").fill("7");
    await placemat.option("Objective").selectOption("wire");
    expect(await placemat.place()).toBe(
      commandLine(["place", example("adder.txt"), "--seed", "7", "--objective", "wire"]),
    );
  });
}

test("a tight outline that has cost wire length is pointed out", async ({ placemat, page }) => {
  const chain = commandLine(["generate", "--shape", "chain", "--gates", "16"]);
  const advice = page.locator("#advice");
  await placemat.visit();
  await placemat.open(file("chain.txt", chain));
  await placemat.hasRead("16 gates");
  const whiteSpace = placemat.option("White space");
  await whiteSpace.fill("10");
  expect(await placemat.place()).toBe(commandLine(["place", "-", "--whitespace", "10"], chain));
  await expect(advice).toContainText(/\d+% less wire length\. Try more White space.*Rotation/);
  await whiteSpace.fill("60");
  await whiteSpace.blur();
  await expect(advice).toBeHidden();
  await placemat.place();
  await expect(advice).toBeHidden();
});

/** A circuit that is large enough for all the workers to share one layout of it. */
const large = (problem) => commandLine(["generate", "--problem", problem, "--gates", "2000"]);

for (const [problem, cores] of [
  ["timing", 3],
  ["grid", 1],
  ["rows", 5],
]) {
  test(`a large ${problem} layout is the command line's on ${cores} workers`, async ({
    placemat,
    page,
  }) => {
    await onCores(page, cores);
    await placemat.visit();
    await placemat.open(file("large.txt", large(problem)));
    await placemat.hasRead("2,000");
    await page.getByText("Quick", { exact: true }).click();

    expect(await placemat.place()).toBe(
      commandLine(["place", "-", "--effort", "quick"], large(problem)),
    );
    expect(page.workers().length).toBeGreaterThanOrEqual(cores);
  });
}

test("a large layout can be paused and stopped between its tiles", async ({ placemat, page }) => {
  await onCores(page, 3);
  await placemat.visit();
  await placemat.open(file("large.txt", large("grid")));
  await placemat.hasRead("2,000");
  await page.getByText("Quick", { exact: true }).click();
  await placemat.startSlowRun();
  await expect(page.locator("#status")).toContainText(/annealing/i, { timeout: 60_000 });
  await placemat.button("Pause").click();
  await expect(page.locator("#status")).toContainText("Paused");
  await placemat.button("Resume").click();
  await placemat.place("Stop");
  await expect(page.locator("#status")).toContainText("Stopped");
  await expect(placemat.verdict).toContainText("Legal");
});

test("a first visit shows a circuit being placed", async ({ placemat, page }) => {
  await placemat.visit("");
  await placemat.is("running");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await placemat.is("done");
  await expect(placemat.output).toHaveText(
    commandLine(["place", example("adder.txt"), "--effort", "quick"]),
  );
  await expect(page.locator("#status")).toContainText("quick effort");
  await expect(page.getByRole("table", { name: "Figures" })).toContainText("Before");
  expect(await placemat.place()).toBe(commandLine(["place", example("adder.txt")]));
});

test("a file opened during the first visit's run takes over", async ({ placemat }) => {
  await placemat.visit("");
  await placemat.open(file("row.txt", ROW));
  await placemat.hasRead("3 gates");
  await placemat.is("idle");
  expect(await placemat.place()).toContain("critical_path_delay 6");
  await expect(placemat.verdict).toContainText("Optimal");
});

test("pausing and slowing a run do not change its result", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.startSlowRun();
  await placemat.button("Pause").click();
  await expect(page.locator("#status")).toContainText("Paused");
  await placemat.option("Speed").selectOption("0");
  await placemat.is("running");
  expect(await placemat.place("Resume")).toBe(commandLine(["place", example("adder.txt")]));
});

test("Stop keeps a legal layout, and Improve makes it no worse", async ({ placemat, page }) => {
  // A small circuit may be at its best after the first of its many runs.
  const netlist = example("multiplier.bench");
  await onCores(page, 1);
  await placemat.visit();
  await placemat.open(netlist);
  await placemat.hasRead("Logic");
  await page.getByText("Quick", { exact: true }).click();
  await placemat.startSlowRun();
  const delay = (layout) => Number(layout.match(/critical_path_delay (\d+)/)[1]);
  const stopped = await placemat.place("Stop");
  await expect(page.locator("#status")).toContainText("Stopped");
  expect(commandLine(["check", netlist, "-"], stopped)).toContain("legal");
  await placemat.option("Speed").selectOption("0");
  expect(delay(await placemat.place("Improve"))).toBeLessThan(delay(stopped));
  await expect(placemat.verdict).toContainText(/Lower bound \d+|Optimal/);
});

const CRASHES = {
  throws: () => setTimeout(() => Symbol() + ""),
  vanishes: () => setTimeout(() => self.close()),
};
for (const [how, crash] of Object.entries(CRASHES)) {
  test(`a worker that ${how} gives a message, and the page still works`, async ({
    placemat,
    page,
  }) => {
    await placemat.visit();
    await placemat.startSlowRun();
    await Promise.all(page.workers().map((worker) => worker.evaluate(crash).catch(() => {})));
    await placemat.is("error");
    await expect(placemat.alert).toContainText("crashed");
    await placemat.option("Speed").selectOption("0");
    expect(await placemat.place()).toBe(commandLine(["place", example("adder.txt")]));
    placemat.faults = placemat.faults.filter((fault) => !fault.includes("Symbol"));
  });
}

test("an algorithm shows its parameters", async ({ placemat, page }) => {
  await placemat.visit("?example=cells");
  await placemat.hasRead("150 cells");
  await page.getByLabel("Algorithm", { exact: true }).selectOption("textbook");
  await expect(page.locator("#algorithm-notes")).toContainText("Complexity");
  await page.getByLabel("Rate", { exact: true }).fill("0.5");
  await page.keyboard.press("Enter");
  await placemat.option("Speed").selectOption("0");
  const settings = ["--algorithm", "textbook", "--set", "rate=0.5"];
  expect(await placemat.place()).toBe(commandLine(["place", example("cells.txt"), ...settings]));
});

test("a floorplan's three files are dropped together", async ({ placemat, page }) => {
  const names = ["pipeline.blocks", "pipeline.nets", "pipeline.pl"];
  const files = names.map((name) => file(name, readFileSync(example(name))));
  await placemat.visit();
  await placemat.drop("#canvas", files.slice(0, 1));
  await expect(page.locator("#diagnostics")).toContainText(".nets");

  await placemat.drop("#editor", files);
  await placemat.hasRead("Floorplan");
  // The switch goes first: an outline lengthens the figures, which moves it from under a click.
  await placemat.option("Rotation").check();
  await placemat.option("White space").fill("20");
  expect(await placemat.place()).toBe(
    commandLine(["place", ...names.map(example), "--whitespace", "20", "--rotate"]),
  );
});

test("a pasted .bench circuit is placed, and its gates have types", async ({ placemat, page }) => {
  const bench = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nn = NAND(a, b)\ny = NOT(n)\n";
  await placemat.visit();
  await placemat.paste(bench);
  expect(await placemat.place()).toBe(commandLine(["place", "-"], bench));
  await placemat.select("n");
  await expect(page.locator("#details")).toContainText("NAND");
});

test("an outline is kept to, and one that is too small is refused", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.open(file("row.txt", ROW));
  await placemat.option("Outline width").fill("10");
  expect(await placemat.place()).toContain("bounding_box 10 30");
  await placemat.option("Outline height").fill("20");
  await placemat.button("Place").click();
  await placemat.is("error");
  await expect(page.locator("#diagnostics")).toContainText("10 x 20 outline");
  await expect(placemat.output).toBeEmpty();
});

test("a rehearsal waits for the user's first action, and changes no result", async ({
  placemat,
  page,
}) => {
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    window.chainsBegun = 0;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.path?.includes("beginChain")) window.chainsBegun++;
      postMessage.call(this, message, ...rest);
    };
  });
  const chainsBegun = () => page.evaluate(() => window.chainsBegun);
  await placemat.visit("?example=lesson-annealing");
  await expect(placemat.value).toHaveText("24");
  expect(await chainsBegun()).toBe(0);
  await placemat.panel("Layout file");
  await expect.poll(chainsBegun).toBe(1);
  await expect(placemat.value).toHaveText("24");

  const netlist = commandLine(["generate", "--problem", "wire", "--gates", "300"]);
  await placemat.open(file("wires.txt", netlist));
  await placemat.hasRead("300 gates");
  await page.getByLabel("Quick").check();
  await expect.poll(chainsBegun).toBe(2);
  expect(await placemat.place()).toBe(commandLine(["place", "-", "--effort", "quick"], netlist));
});
