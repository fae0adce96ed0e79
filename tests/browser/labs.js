// A lab of three gates, and what a student does with it.

import { writeFileSync } from "node:fs";
import { Placemat, commandLine, expect } from "./fixtures.js";

export const NETLIST = `a 2 2
pins a 0 1 2 1
b 2 2
pins b 0 1 2 1
c 2 2
pins c 0 1 2 1
wire a.p2 b.p1
wire b.p2 c.p1
`;
/** Its wire length is 3, all of it between b and c. */
const START = "a 0 0\nb 2 0\nc 7 0\n";
export const TITLE = "Lab 1: <i>three</i> gates";
export const INSTRUCTIONS = "Shorten the wires.\n\n<img src=x onerror=alert(1)> & **hand in**";
export const GOAL = "Get the wire length to 1 or less";

export const standing = ({ page }) => page.locator("#lab-goal");

/** The fragment of a lab that starts from `START`. */
export function handout(testInfo, ...flags) {
  const layout = testInfo.outputPath("start.txt");
  writeFileSync(layout, START);
  const lab = ["--title", TITLE, "--instructions", INSTRUCTIONS, "--goal-value", "1"];
  return commandLine(["link", "-", layout, ...lab, ...flags], NETLIST).trim();
}

/** Moves c towards b, and waits for the card to say something. */
export async function closeIn(placemat, steps, said) {
  await expect(standing(placemat)).toContainText(GOAL);
  await placemat.select("c");
  for (let step = 0; step < steps; step++) await placemat.page.keyboard.press("ArrowLeft");
  await expect(standing(placemat)).toContainText(said);
}

export async function copied(placemat, button, said) {
  await placemat.button(button).click();
  await expect(placemat.page.locator("#notices")).toContainText(said);
  return placemat.page.evaluate(() => navigator.clipboard.readText());
}

export async function sign({ page }, name, id) {
  await page.getByLabel("Your name").fill(name);
  await page.locator("#lab-student input").last().fill(id);
  await page.keyboard.press("Enter");
}

/** Does something in a browser of its own, which has opened a link. */
export async function asStudent(browser, link, work, options) {
  const profile = await browser.newContext({
    permissions: ["clipboard-read", "clipboard-write"],
    ...options,
  });
  const student = new Placemat(await profile.newPage(), link);
  await student.visit("");
  const result = await work(student);
  expect(student.faults).toEqual([]);
  await profile.close();
  return result;
}

export const projectIn = (link) => JSON.parse(commandLine(["link", "--read", link]));
