// A lab by link, from the teacher's Share dialog to the marking table.

import { readFileSync, writeFileSync } from "node:fs";
import { Placemat, commandLine, expect, file, fixture, test } from "./fixtures.js";

const NETLIST = `a 2 2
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
const TITLE = "Lab 1: <i>three</i> gates";
const INSTRUCTIONS = "Shorten the wires.\n\n<img src=x onerror=alert(1)> & **hand in**";
const GOAL = "Get the wire length to 1 or less";

const standing = ({ page }) => page.locator("#lab-goal");

/** The fragment of a lab that starts from `START`. */
function handout(testInfo, ...flags) {
  const layout = testInfo.outputPath("start.txt");
  writeFileSync(layout, START);
  const lab = ["--title", TITLE, "--instructions", INSTRUCTIONS, "--goal-value", "1"];
  return commandLine(["link", "-", layout, ...lab, ...flags], NETLIST).trim();
}

/** Moves c towards b, and waits for the card to say something. */
async function closeIn(placemat, steps, said) {
  await expect(standing(placemat)).toContainText(GOAL);
  await placemat.select("c");
  for (let step = 0; step < steps; step++) await placemat.page.keyboard.press("ArrowLeft");
  await expect(standing(placemat)).toContainText(said);
}

async function copiedLink(placemat) {
  await placemat.button("Copy my link").click();
  await expect(placemat.page.locator("#notices")).toContainText("Copied the link.");
  return placemat.page.evaluate(() => navigator.clipboard.readText());
}

test("a lab goes from the teacher's link to the marking table", async ({
  placemat: teacher,
  page,
  browser,
}, testInfo) => {
  await teacher.visit(commandLine(["link", handout(testInfo), "--no-lab"]).trim());
  await teacher.is("done");
  await teacher.button("Share").click();
  await teacher.button("Make a lab").click();
  await page.getByLabel("Title").fill(TITLE);
  await page.getByLabel("Instructions").fill(INSTRUCTIONS);
  await page.getByLabel("Goal value").fill("1");
  await page.getByLabel("Students start from").selectOption("The layout on screen");
  await page.getByLabel("Hide Place").check();
  await teacher.button("Save the lab").click();
  await expect(page.getByRole("dialog")).toContainText("It is ready to hand out");
  await expect(teacher.alert).toHaveCount(0);
  const link = await page.getByLabel("The link", { exact: true }).inputValue();
  await page.keyboard.press("Escape");

  const profile = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
  const student = new Placemat(await profile.newPage(), link);
  await student.visit("");
  await expect(student.page.locator("#lab-title")).toHaveText(TITLE);
  expect(await student.page.locator("#lab-instructions").innerText()).toBe(INSTRUCTIONS);
  await expect(standing(student)).toHaveText(`${GOAL} Not yet You have 3.`);
  await closeIn(student, 1, "Not yet You have 2.");
  const short = await student.download(() => student.button("Save my file").click());
  expect(short.name).toBe("Lab-1-i-three-i-gates.placemat");
  await closeIn(student, 1, "Goal met You have 1.");
  const met = await copiedLink(student);
  await closeIn(student, 2, "Not legal b overlaps c.");
  const illegal = await copiedLink(student);
  await expect(student.page).toHaveURL(illegal);
  await student.page.getByText("Options", { exact: true }).click();
  await student.option("Net rule").selectOption("merged");
  await expect(standing(student)).toContainText("Changed");
  const changed = await copiedLink(student);
  expect(student.faults).toEqual([]);
  await profile.close();

  await teacher.goTo("Marking");
  await teacher.drop("#marking", [file("ben.placemat", short.content)]);
  const list = `Ada ${met}\nChen: ${illegal}\nDara\t${changed}\nEli ${met.slice(0, -20)}\n`;
  await page.getByLabel("Paste a layout").evaluate((box, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    box.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
  }, list);
  await expect(page.locator("#check-summary")).toHaveText(
    "5 layouts: 2 ok, 0 false claims, 3 failed; 1 met the goal",
  );
  await expect(page.locator("#marking tr[data-status]")).toHaveText(
    [
      /Ada\s+1\s+1\s+1.000\s+Legal\s+Yes/,
      /ben.placemat\s+2\s+2\s+2.000\s+Legal\s+No/,
      /Chen.*Not legal\s+No\s+b overlaps c/,
      /Dara.*Changed\s+No\s+the rules were changed: the net rule is merged, not source/,
      /Eli.*Unreadable\s+No\s+this design has been cut off/,
    ],
    { useInnerText: true },
  );
  const csv = await teacher.download(() => teacher.button("CSV").click());
  const saved = testInfo.outputPath("ben.placemat");
  writeFileSync(saved, short.content);
  const fromCommand = commandLine(["check", link, `Ada ${met}`, saved, "--csv"]);
  expect(csv.content.toString()).toContain(fromCommand.replace(saved, "ben.placemat"));
  await teacher.button("Ada").click();
  await expect(teacher.value).toHaveText("1");
  await expect(standing(teacher)).toContainText("not the one on show: Not yet You have 3.");
  const heightOf = async (name) => (await teacher.button(name).boundingBox()).height;
  expect(await heightOf("ben.placemat")).toBe(await heightOf("Ada"));
  await teacher.button("Back to mine").click();
  await expect(standing(teacher)).toHaveText(`${GOAL} Not yet You have 3.`);
});

test("in a lab by hand no placer can be reached", async ({ placemat, page }, testInfo) => {
  const fragment = handout(testInfo, "--by-hand");
  for (const query of ["?embed", ""]) {
    await placemat.visit(query + fragment);
    await expect(standing(placemat)).toContainText("You have 3.");
    for (const name of ["Place", "Improve", "Step"])
      await expect(placemat.button(name)).toBeHidden();
    await placemat.canvas.press("ControlOrMeta+Enter");
    await placemat.canvas.press("ControlOrMeta+Shift+Enter");
    expect(await page.locator("body").getAttribute("data-state")).toBe("done");
  }
  await closeIn(placemat, 1, "You have 2.");
  await expect(placemat.button("Progress")).toBeHidden();
  await placemat.goTo("Experiments");
  await expect(page.locator("#experiments .tabs button")).toHaveText(["Scaling"]);
  await placemat.back();
  for (const label of ["Algorithm", "Seed", "Speed"])
    await expect(placemat.option(label)).toBeHidden();
  await placemat.pick("View", "Present");
  await expect(placemat.button("Place")).toBeHidden();
  await placemat.button("Stop presenting").click();

  await placemat.pick("Examples", "Forty boxes");
  await expect(standing(placemat)).toBeHidden();
  await placemat.experiment("Compare");
  expect(await placemat.place()).toContain("bounding_box");
});

test("a lock is no change, but an edit is told and can be put back", async ({
  placemat,
  page,
}, testInfo) => {
  await placemat.visit(handout(testInfo));
  await closeIn(placemat, 2, "Goal met");
  await page.keyboard.press("l");
  await placemat.view("Netlist pane");
  await expect(placemat.editor).toContainText("fixed c 5 0");
  await expect(standing(placemat)).toContainText("Goal met");

  await placemat.paste(NETLIST.replace("wire b.p2 c.p1\n", ""));
  await expect(standing(placemat)).toContainText(
    "The netlist was changed: b is wired differently.",
  );
  await placemat.button("Put back the netlist and rules").click();
  await expect(standing(placemat)).toContainText("Goal met You have 1.");
  await expect(placemat.editor).toContainText("wire b.p2 c.p1");

  await placemat.button("Restart").click();
  await expect(standing(placemat)).toContainText("Not yet You have 3.");
  await placemat.button("Undo").click();
  await expect(standing(placemat)).toContainText("Goal met You have 1.");

  await placemat.paste("x 1 1\ny 2 2\n");
  await expect(standing(placemat)).toBeHidden();
  await placemat.editor.press("ControlOrMeta+z");
  await expect(standing(placemat)).toContainText("Goal met You have 1.");
});

test("a lab outlasts a reload, Recent and its project file", async ({
  placemat,
  page,
}, testInfo) => {
  await placemat.visit(handout(testInfo));
  await closeIn(placemat, 1, "You have 2.");
  await page.reload();
  await expect(standing(placemat)).toContainText("You have 2.");
  const project = await placemat.download(() => placemat.pick("Other files", "Project file"));
  const ways = [
    () => placemat.pick("Open", TITLE),
    () => placemat.open(file(project.name, project.content)),
  ];
  for (const reopen of ways) {
    await placemat.pick("Examples", "Forty boxes");
    await expect(standing(placemat)).toBeHidden();
    await reopen();
    await expect(standing(placemat)).toContainText("You have 2.");
    await placemat.button("Restart").click();
    await expect(standing(placemat)).toContainText("You have 3.");
  }
});

test("a frozen version-2 autosave is restored with its lab", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.button("Open").click();
  await expect(page.locator("#recent .hint")).toBeVisible();
  const typed = { sizes: Int32Array, layout: Float64Array };
  const revive = (key, value) => typed[key]?.from(value) ?? value;
  await placemat.putInAutosave(
    JSON.parse(readFileSync(fixture("version-2.autosave.json")), revive),
  );
  await placemat.visit("");
  await expect(standing(placemat)).toHaveText("Get the area to 20 or less Goal met You have 20.");
  await placemat.button("Restart").click();
  await expect(standing(placemat)).toContainText("Not yet You have 28.");
});

test("a teacher's solution is not handed out, and the lab can be previewed, edited and removed", async ({
  placemat,
  page,
  context,
}) => {
  await placemat.visitAndPlace(NETLIST);
  await placemat.button("Share").click();
  await placemat.button("Make a lab").click();
  await expect(page.getByLabel("Goal value")).toHaveValue("0");
  await page.getByLabel("Title").fill("x".repeat(101));
  await placemat.button("Save the lab").click();
  await expect(placemat.alert).toHaveText("The title has 101 characters, and may have up to 100.");
  await page.getByLabel("Title").fill("Wires");
  await page.keyboard.press("Escape");
  await placemat.button("Share").click();
  await placemat.button("Make a lab").click();
  await placemat.button("Save the lab").click();
  await expect(page.locator("#lab-title")).toHaveText("Wires");
  await expect(standing(placemat)).toContainText("Not started");
  await page.keyboard.press("Escape");
  await expect(page).toHaveURL(/#v3\./);

  await placemat.place();
  await expect(standing(placemat)).toContainText("Goal met");
  await placemat.button("Share").click();
  await placemat.button("Edit").click();
  await page.getByLabel("Title").fill("Short wires");
  await placemat.button("Save the lab").click();
  await expect(page.getByRole("dialog")).toContainText("The design has been worked on since");
  const [preview] = await Promise.all([
    context.waitForEvent("page"),
    placemat.button("Preview as a student").click(),
  ]);
  await expect(preview.locator("#lab-title")).toHaveText("Short wires");
  await expect(preview.locator("#lab-goal")).toContainText("Not started");
  await preview.close();

  await placemat.button("Remove").click();
  await expect(standing(placemat)).toBeHidden();
  await expect(page).toHaveURL(/#v1\./);
  await placemat.button("Bring it back").click();
  await expect(standing(placemat)).toContainText("Goal met");
});

test("the teacher's link offers the work saved on that lab, and on no other", async ({
  placemat,
  page,
  context,
}, testInfo) => {
  const fragment = handout(testInfo);
  await placemat.visit(fragment);
  await closeIn(placemat, 2, "Goal met");
  await expect(placemat.button("Go on with it")).toBeHidden();
  await page.goto("about:blank");

  const later = new Placemat(await context.newPage(), placemat.url);
  await later.visit(handout(testInfo, "--by-hand"));
  await closeIn(later, 1, "You have 2.");
  await expect(later.button("Go on with it")).toBeHidden();
  await later.page.goto("about:blank");
  await later.visit(fragment);
  await expect(standing(later)).toContainText("You have 3.");
  await later.button("Go on with it").click();
  await expect(standing(later)).toContainText("Goal met You have 1.");
  await expect(later.button("Go on with it")).toBeHidden();
  await later.button("Restart").click();
  await expect(standing(later)).toContainText("You have 3.");
});

test("a second try at a lab does not hide the first", async ({ placemat, page }, testInfo) => {
  const [fragment, offer] = [handout(testInfo), page.locator("#lab-saved")];
  const comeBack = () => page.goto("about:blank").then(() => placemat.visit(fragment));
  await placemat.visit(fragment);
  await closeIn(placemat, 2, "Goal met");
  await comeBack();
  await expect(offer).toContainText("saved work");
  await expect(offer).not.toContainText("earlier tries");
  await closeIn(placemat, 1, "You have 2.");
  await comeBack();
  await expect(offer).toContainText("Your earlier tries are under Open");
});

test("saving a lab whose start meets its goal brings a warning", async ({ placemat, page }) => {
  await placemat.visitAndPlace(NETLIST);
  await placemat.button("Share").click();
  await placemat.button("Make a lab").click();
  await page.getByLabel("Title").fill("Wires");
  await page.getByLabel("Students start from").selectOption("The layout on screen");
  await placemat.button("Save the lab").click();
  await expect(placemat.alert).toContainText("The lab's start already meets its goal");
});

test("work on a lab outlasts any number of other links", async ({ placemat, page }, testInfo) => {
  const fragment = handout(testInfo);
  await placemat.visit(fragment);
  await closeIn(placemat, 2, "Goal met You have 1.");
  for (let width = 1; width <= 22; width++) {
    await placemat.open(file(`other-${width}.txt`, `a ${width} 1\n`));
    await expect(placemat.value).toHaveText(String(width));
  }
  await page.goto("about:blank");
  await placemat.visit(fragment);
  await placemat.button("Go on with it").click();
  await expect(standing(placemat)).toContainText("Goal met You have 1.");
});
