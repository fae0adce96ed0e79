// What a lesson's page says agrees with what it shows, and what it asks to be watched can be.

import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./fixtures.js";
import {
  card,
  drag,
  dragAll,
  drawn,
  expectWholeLayout,
  goal,
  lessonNamed,
  perform,
  press,
  solve,
  whatCutsOff,
} from "./lessons-player.js";
import { LESSONS, SOLUTIONS } from "./lessons.js";

test.use({ viewport: { width: 1366, height: 768 }, isNewcomer: true });

const figures = (page) => card(page).locator(".lesson-figures dd");

/** Goes on until the card has some words. */
async function turnTo(page, words) {
  await expect(goal(page).locator(".badge")).toBeVisible();
  while (!(await card(page).textContent()).includes(words))
    await card(page).locator(".lesson-next").click();
}

/** Gives a function that lists the texts that an element has had since. */
async function watch(page, selector) {
  const texts = await page.evaluateHandle((selector) => {
    const texts = new Set();
    const note = () => texts.add(document.querySelector(selector)?.textContent.trim() ?? "");
    const all = { characterData: true, childList: true, subtree: true };
    new MutationObserver(note).observe(document.body, all);
    return texts;
  }, selector);
  return () => texts.evaluate((texts) => [...texts]);
}

test("an outcome stands only beside the layout that it is about", async ({ placemat, page }) => {
  await placemat.visit("?example=lesson-nets");
  await press(page, "Skip");
  await solve(placemat, lessonNamed("lesson-nets"));
  await press(page, "Next");
  await press(page, "Use pairwise nets");
  await expect(card(page)).toContainText("37 becomes 49");
  await expect(figures(page)).toHaveText(["37", "49", "31"]);
  await expect(card(page).locator("[aria-current=true]")).toHaveText("Pairwise49");

  await placemat.select("z");
  await placemat.canvas.press("ArrowRight");
  await expect(figures(page)).toHaveText(["38", "50", "32"]);
  await expect(card(page)).not.toContainText("becomes");
  await expect(goal(page)).toContainText("Goal met You have 9");
  await press(page, "Use merged nets");
  await expect(card(page)).toContainText("37 becomes 31");
  await expect(figures(page)).toHaveText(["37", "49", "31"]);

  await press(page, "Back to my layout");
  await expect(goal(page)).toHaveText("Get the wire length under 12 Goal met You have 9.");
  await expect(card(page)).toContainText("page 2 of");
});

test("a run's outcome goes with its layout", async ({ placemat, page }) => {
  await placemat.visit("?example=lesson-timing");
  await turnTo(page, "Place for timing");
  await perform(placemat, lessonNamed("lesson-timing").steps[2].actions[1]);
  await press(page, "Back to my layout");
  await expect(figures(page)).toHaveText(["12"]);
  await expect(card(page)).not.toContainText("falls to 36");
});

test("the delays along the critical path add up to the figure", async ({ placemat, page }) => {
  const sum = card(page).locator(".lesson-delays");
  await placemat.visit("?example=lesson-timing");
  await expect(sum).toHaveText(
    "in 2 + wire 12 + mul 20 + wire 0 + add 12 + wire 12 + out 2 = delay 60",
  );
  await press(page, "Skip");
  await solve(placemat, lessonNamed("lesson-timing"));
  await expect(sum).toHaveText(
    "in 2 + wire 0 + mul 20 + wire 0 + add 12 + wire 0 + out 2 = delay 36",
  );
  // Far enough away, the bus is on the critical path.
  await placemat.select("bus");
  for (let units = 0; units < 2; units++) await placemat.canvas.press("ArrowUp");
  await expect(sum).toHaveText("in 2 + wire 16 + bus 3 + wire 16 + out 2 = delay 39");
  await expect(goal(page)).toContainText("You have 39.");
});

test("a prediction is not marked, nor a result told, for a sweep that is stopped", async ({
  placemat,
  page,
}) => {
  await placemat.visit("?example=lesson-annealing");
  await turnTo(page, "With ten different seeds");
  await press(page, "Most");
  await page.evaluate(() => {
    const observer = new MutationObserver(() => {
      const buttons = [...document.querySelectorAll("#experiments button")];
      buttons.find(({ textContent }) => textContent === "Stop")?.click();
    });
    observer.observe(document.body, { childList: true, characterData: true, subtree: true });
  });
  await press(page, "Run ten seeds at three rates");
  await expect(page.getByText(/Stopped after \d+ of/)).toBeVisible();
  await drawn(page);
  await expect(card(page)).toContainText("Now run it, and see.");
  await expect(card(page)).not.toContainText(/Eight do|The mean is/);
});

test("the temperature is on show as it falls", async ({ placemat, page }) => {
  await placemat.visit("?example=lesson-annealing");
  await turnTo(page, "Run both");
  const [inCard, inStatus] = [
    await watch(page, ".lesson-figures dd"),
    await watch(page, "#status"),
  ];
  await perform(placemat, lessonNamed("lesson-annealing").steps[2].actions[1]);
  const temperatures = (await inCard()).map((it) => Number(it.replaceAll(",", ""))).filter(Boolean);
  expect(temperatures.at(-1)).toBeLessThan(temperatures[0]);
  expect(temperatures).toEqual(temperatures.toSorted((one, other) => other - one));
  expect((await inStatus()).join()).toMatch(/Annealing · \d+% · temperature \d/);
});

test("a rule of thumb is shown gate by gate, and can be paused", async ({ placemat, page }) => {
  await placemat.visit("?example=lesson-packing");
  await turnTo(page, "Fill shelves");
  const { actions } = lessonNamed("lesson-packing").steps[2];
  for (const action of actions) {
    const [moves, statuses] = [await watch(page, "#move"), await watch(page, "#status")];
    await perform(placemat, action);
    const counts = (await moves()).flatMap((text) => text.match(/Gate \d of 6/) ?? []);
    expect([...new Set(counts)]).toEqual([1, 2, 3, 4, 5, 6].map((gate) => `Gate ${gate} of 6`));
    expect((await statuses()).join()).not.toContain("Paused");
  }
  await press(page, actions[0].label);
  await placemat.button("Pause").click();
  await expect(page.locator("#status")).toContainText("Paused");
  await placemat.button("Resume").click();
  await expect(card(page)).toContainText(actions[0].outcome);
});

test("legalisation is scored by its movement", async ({ placemat, page }) => {
  const lesson = lessonNamed("lesson-legalisation");
  await placemat.visit("?example=lesson-legalisation");
  await press(page, "Skip");
  await expect(figures(page)).toHaveText(["0"]);
  await solve(placemat, lesson);
  await expect(figures(page)).toHaveText(["13"]);
  // The layout stays legal, but two more cells have moved.
  await placemat.select("H");
  await placemat.canvas.press("ArrowLeft");
  await placemat.select("J");
  await placemat.canvas.press("ArrowRight");
  await expect(goal(page)).toContainText("Not yet You have 15.");

  await press(page, "Skip");
  await perform(placemat, lesson.steps[2].actions[1]);
  await expect(goal(page)).toContainText("You have 15. Shown: 13, from abacus.");
  await expect(page.locator("#status")).toContainText("Placed in");
});

test("an exercise says what is wrong, and leaves the student's own layout alone", async ({
  placemat,
  page,
}) => {
  const lesson = lessonNamed("lesson-floorplans");
  const steps = lesson.steps.filter(({ exercise }) => exercise);
  const remarks = [
    ["C is before E in the first alone, so it goes above E.", "E is before A in the first alone"],
    ["A is B's left child, so it starts at B's right edge.", "D is A's left child"],
  ];
  await placemat.visit("?example=lesson-floorplans");
  await turnTo(page, "Now beat every");
  await solve(placemat, lesson);
  for (const [index, { exercise, shows }] of steps.entries()) {
    const [atFirst, later] = remarks[index];
    await turnTo(page, exercise.goal);
    await expect(goal(page)).toHaveText(`${exercise.goal} Not yet ${atFirst}`);
    const { violations } = await new AxeBuilder({ page }).include(".card").analyze();
    expect(violations).toEqual([]);
    await dragAll(placemat, shows, SOLUTIONS[lesson.name].exercises[index].slice(0, index + 1));
    await expect(goal(page)).toContainText(later);
    await press(page, "Start again");
    await expect(goal(page)).toContainText(atFirst);
  }
  await press(page, "Skip");
  await expect(goal(page)).toHaveText("Get the area under 65 Goal met You have 56.");
});

test("a gate that is dropped over the edge is brought into view", async ({ placemat, page }) => {
  await placemat.visit("?example=lesson-packing");
  await expect(goal(page)).toContainText("You have 204.");
  await drag(placemat, [7, 8.5], [7, 11.5]);
  await expect(goal(page)).toContainText("You have 255.");
  await drawn(page);
  await expectWholeLayout(placemat);
});

test("a floorplan stays in view while it is annealed", async ({ placemat, page }) => {
  await placemat.visit("?example=lesson-floorplans");
  await turnTo(page, "Polish expression");
  await press(page, "Run to the end");
  await placemat.is("running");
  do expect(await whatCutsOff(placemat)).toBe("");
  while (!(await card(page).textContent()).includes("It finds 65."));
});

test("a record of a start that a lesson no longer has begins it afresh", async ({
  placemat,
  page,
}) => {
  const { name, title, formerStart } = LESSONS.find((lesson) => lesson.formerStart);
  const layout = formerStart.flatMap(([x, y]) => [x, y, 0]);
  await placemat.visit();
  await page.evaluate(
    ([key, entry]) => localStorage.setItem(key, entry),
    [`placemat:lesson-1:${name}`, JSON.stringify({ step: 1, layout })],
  );
  await placemat.pick("Learn", title);
  await expect(goal(page)).toHaveText("Get the wire length under 21 Not yet You have 34.");
});

test("no undo, stray drag or second visit takes the place of a student's layout", async ({
  placemat,
  page,
}) => {
  const visit = () =>
    page.goto("about:blank").then(() => placemat.visit("?example=lesson-floorplans"));
  const nudge = () => placemat.select("C").then(() => placemat.canvas.press("ArrowLeft"));
  await visit();
  await turnTo(page, "Now beat every slicing");
  await nudge();
  await expect(goal(page)).toContainText("You have 70.");
  for (let back = 0; back < 2; back++) await press(page, "Back");
  await expect(goal(page)).toContainText("not the one on show");
  await nudge();
  await turnTo(page, "fit this pair");
  await expect(goal(page)).toContainText("C is before E");
  for (let undo = 0; undo < 2; undo++) await placemat.button("Undo").click();
  await nudge();
  await visit();
  await expect(goal(page)).toContainText("fit this pair");
  await card(page).locator(".lesson-next").click();
  await expect(goal(page)).toContainText("You have 70.");
});

test("on a small grid a press means what is drawn under it", async ({ placemat, page }) => {
  await placemat.visit("?example=lesson-annealing");
  await turnTo(page, "Beat it all the same");
  // From the edge of cell 5 to the near edge of cell 4, which is less than half a site.
  await drag(placemat, [0.75, 0.4], [1.22, 0.4]);
  await expect(goal(page)).not.toContainText("You have 24.");
  await placemat.button("Undo").click();
  await expect(goal(page)).toContainText("You have 24.");
  // The wire from 7 to 4 runs down the right of cell 1's site.
  await drag(placemat, [1.94, 1.5], [1.94, 0.5]);
  await expect(placemat.button("Redo")).not.toHaveAttribute("aria-disabled");
});
