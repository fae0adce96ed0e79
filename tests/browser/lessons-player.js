// Plays a lesson as a student does, with the mouse or with a finger, and never adjusts the view.

import { expect } from "./fixtures.js";
import { LESSONS, SOLUTIONS } from "./lessons.js";

export const card = (page) => page.locator("#lesson-card");
export const goal = (page) => page.locator("#lesson-goal");
export const plain = (text) => text.replaceAll("*", "");
export const lessonNamed = (name) => LESSONS.find((lesson) => lesson.name === name);

/** How far from its bottom-left corner a gate is held. */
const GRIP = { grid: [0.6, 0.6], other: [1.4, 1.6] };
const DRAG_STEPS = 3;
/** A finger that lifts while it moves makes a fling, and the browser then drops the next tap. */
const FINGER_REST_MS = 120;
/** The fills of a plain gate and of one on the critical path, as a canvas's pixels hold them. */
const GATE_PIXELS = [0xfff3e6dd, 0xffc0dcfb];

const hasTouch = (page) => page.evaluate(() => navigator.maxTouchPoints > 0);

export async function push(control) {
  await ((await hasTouch(control.page())) ? control.tap() : control.click());
}

export const press = (page, name) => push(card(page).getByRole("button", { name, exact: true }));

export const drawn = (page) =>
  page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  );

/** What keeps some of the layout from being seen, if anything does. */
export const whatCutsOff = (placemat) =>
  placemat.canvas.evaluate((canvas, gatePixels) => {
    const { left, top, bottom, width: across } = canvas.getBoundingClientRect();
    const isSeen = (y) => document.elementFromPoint(left + across / 10, y) === canvas;
    if (!isSeen(top + 2) || !isSeen(bottom - 2)) return "the screen";
    const { width, height } = canvas;
    const edges = [
      [0, 0, width, 1],
      [0, height - 1, width, 1],
      [0, 0, 1, height],
      [width - 1, 0, 1, height],
    ].map((edge) => new Uint32Array(canvas.getContext("2d").getImageData(...edge).data.buffer));
    return edges.some((edge) => edge.some((it) => gatePixels.includes(it))) ? "the canvas" : "";
  }, GATE_PIXELS);

export const expectWholeLayout = (placemat) => expect.poll(() => whatCutsOff(placemat)).toBe("");

/** Drags from one point of the layout to another. Both must be in view. */
export async function drag({ page, canvas }, from, to) {
  await drawn(page);
  const box = await canvas.boundingBox();
  const camera = await canvas.evaluate(({ __zoom: { k, x, y } }) => ({ k, x, y }));
  const path = Array.from({ length: DRAG_STEPS + 1 }, (_, step) => {
    const [x, y] = [0, 1].map((axis) => from[axis] + ((to[axis] - from[axis]) * step) / DRAG_STEPS);
    return { x: box.x + camera.x + camera.k * x, y: box.y + camera.y - camera.k * y };
  });
  const areInView = ({ x, y }) =>
    x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height;
  expect(path.every(areInView), `a drag from ${from} to ${to} is in view`).toBe(true);
  if (await hasTouch(page)) {
    const device = await page.context().newCDPSession(page);
    const touch = (type, touchPoints) =>
      device.send("Input.dispatchTouchEvent", { type, touchPoints });
    for (const point of path) await touch(point === path[0] ? "touchStart" : "touchMove", [point]);
    await page.waitForTimeout(FINGER_REST_MS);
    await touch("touchEnd", []);
    return device.detach();
  }
  for (const point of path) {
    await page.mouse.move(point.x, point.y);
    if (point === path[0]) await page.mouse.down();
  }
  return page.mouse.up();
}

/** Makes some drags, each of a gate to a corner. On a grid a drag swaps. */
export async function dragAll(placemat, start, drags) {
  const corners = structuredClone(start);
  const isGrid = (await placemat.page.locator("#netlist-summary").textContent()).startsWith("Grid");
  const held = (corner) => corner.map((at, axis) => at + GRIP[isGrid ? "grid" : "other"][axis]);
  for (const [gate, x, y] of drags) {
    const there = corners.findIndex(([left, bottom]) => left === x && bottom === y);
    if (there === gate) continue;
    await drag(placemat, held(corners[gate]), held([x, y]));
    if (isGrid && there >= 0) corners[there] = corners[gate];
    corners[gate] = [x, y];
  }
}

/** Makes the drags that meet a lesson's goal. */
export async function solve(placemat, { name, start }) {
  await expect(goal(placemat.page)).toHaveText(/^(?!.*on show).*(Not yet|Not legal)/);
  await dragAll(placemat, start, SOLUTIONS[name].drags);
  await expect(goal(placemat.page)).toContainText(`Goal met You have ${SOLUTIONS[name].value}.`);
}

/** Presses a button, and checks that the page shows what the lesson says of it. */
export async function perform(placemat, { label, place, isStep, through, sweep, outcome }) {
  const { page } = placemat;
  await press(page, label);
  if (outcome) await expect(card(page)).toContainText(plain(outcome), { timeout: 90_000 });
  if (isStep) await expect(page.locator("#caption")).not.toBeEmpty();
  if (through) await expect(page.locator("#step-notes")).toBeHidden();
  if (isStep || through) await expect(page.locator("#status")).toContainText("Paused");
  else if (place) await expect(goal(page)).toContainText(`, from ${place.algorithm}.`);
  if (sweep) {
    await expect(page.getByLabel("Cooling rates")).toHaveValue(sweep.rates.join(", "));
    await expect(page.getByText("30 runs done.")).toBeAttached();
  }
  await expect(goal(page)).toContainText(/Not yet|Not legal|Goal met/);
}

async function answer(page, { choices }, look) {
  for (const { label, feedback, isRight } of choices) {
    await press(page, label);
    await expect(card(page)).toContainText(
      `${isRight ? "Right." : "Not quite."} ${plain(feedback)}`,
    );
    await look();
  }
}

/** Goes through every page to the last. `look` is called whenever there is a new thing to see in the layout. */
export async function play(placemat, lesson, look) {
  const { page } = placemat;
  const exercises = [...(SOLUTIONS[lesson.name].exercises ?? [])];
  for (const { text, question, hint, isTask, exercise, shows, actions = [] } of lesson.steps) {
    await expect(card(page)).toContainText(plain(text[0]));
    await expect(goal(page)).toContainText(exercise ? "so it" : /Not yet|Not legal|Goal met/);
    await look();
    if (question?.isPrediction) {
      await press(page, question.choices[0].label);
      await expect(card(page)).toContainText("Now run it, and see.");
      await expect(card(page)).not.toContainText(plain(question.choices[0].feedback));
    } else if (question) await answer(page, question, look);
    if (hint) {
      await push(card(page).getByText("Hint"));
      await look();
    }
    if (isTask) await solve(placemat, lesson);
    if (exercise) {
      await dragAll(placemat, shows, exercises.shift());
      await expect(goal(page)).toHaveText(`${exercise.goal} Right Every block stands as it says.`);
    }
    if (isTask || exercise) await look();
    for (const action of actions) {
      await perform(placemat, action);
      if (!action.sweep) await look();
    }
    if (question?.isPrediction) await answer(page, question, () => {});
    await press(page, "Next");
  }
  await expect(card(page)).toContainText("What you have learnt");
}
