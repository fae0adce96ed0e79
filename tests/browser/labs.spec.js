// A lab by link, from the teacher's Share dialog to the gradebook.

import { commandLine, expect, file, test } from "./fixtures.js";
import {
  GOAL,
  INSTRUCTIONS,
  NETLIST,
  TITLE,
  asStudent,
  closeIn,
  copied,
  handout,
  projectIn,
  sign,
  standing,
} from "./labs.js";

test("a lab goes from the teacher's link, through three students, to a named gradebook", async ({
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
  const link = await page.getByLabel("The link to hand out", { exact: true }).inputValue();
  await expect(teacher.alert).toHaveCount(0);
  await page.keyboard.press("Escape");

  const ada = await asStudent(browser, link, async (student) => {
    await expect(student.page.locator("#lab-title")).toHaveText(TITLE);
    expect(await student.page.locator("#lab-instructions").innerText()).toBe(INSTRUCTIONS);
    await expect(standing(student)).toHaveText(`${GOAL} Not yet You have 3.`);
    await student.button("Share").click();
    await expect(student.page.getByRole("dialog")).toContainText("Project file");
    for (const name of ["Marking", "Mark", "Edit", "Remove", "Preview as a student"])
      await expect(student.button(name)).toBeHidden();
    await student.button("Close").click();

    await closeIn(student, 2, "Goal met You have 1.");
    await sign(student, "Ada Lovelace", "s001");
    await student.button("Restart").click();
    await expect(standing(student)).toContainText("You have 3.");
    await student.page.reload();
    await expect(student.page.getByLabel("Your name")).toHaveValue("Ada Lovelace");
    await copied(student, "Copy my link", "It is not your best try, which has 1.");
    await student.button("Go back to my best").click();
    await expect(standing(student)).toContainText("Goal met");
    return copied(student, "Copy my link", "It holds your work, to hand in.");
  });
  const ben = await asStudent(browser, link, async (student) => {
    await closeIn(student, 1, "Not yet You have 2.");
    await copied(student, "Copy my link", "It has no name in it");
    await sign(student, "Ben Okafor", "s002");
    await student.button("Undo").click();
    await student.button("Redo").click();
    return student.download(() => student.button("Save my file").click());
  });
  expect(ben.name).toBe("Lab-1-i-three-i-gates-Ben-Okafor-s002.placemat");
  const chen = await asStudent(browser, link, async (student) => {
    await sign(student, "", "s003");
    await closeIn(student, 4, "Not legal b overlaps c.");
    return copied(student, "Copy my link", "Copied the link.");
  });

  // Ben's file, with an easier goal, is looked at on the canvas before there are any marks.
  const easier = file(
    ben.name,
    ben.content.toString().replace(/"goal_value": [\d.]+/, '"goal_value": 9'),
  );
  await teacher.open(easier);
  await expect(standing(teacher)).toContainText("9 or less Goal met");
  await teacher.pick("Open", "Teach this lab");
  await expect(standing(teacher)).toContainText(GOAL);
  await teacher.button("Mark").click();
  await teacher.drop("#marking", [easier]);
  const mail = `From: A L <al@example.org>\nTo: prof@example.org\n\n${ada}\n\n> Solve ${link}\n`;
  for (const text of [mail, chen, mail])
    await teacher.pasteInto(page.getByLabel("Paste links"), text);
  const roster = "Name,ID\nAda Lovelace,s001\nBen Okafor,s002\nWei Chen,s003\nDara Roy,s004\n";
  await page.locator("#check-roster").setInputFiles(file("roster.csv", roster));
  const summary = "4 students: 2 ok, 1 illegal, 1 missing; 1 met the goal";
  await expect(page.locator("#check-summary")).toHaveText(summary);
  await expect(page.locator("#marking tr[data-status]")).toHaveText(
    [
      /Ada Lovelace\s+s001\s+1\s+1\s+1.000\s+ok\s+yes/,
      /Ben Okafor\s+s002\s+2\s+2\s+2.000\s+ok\s+no\s+the goal in this hand-in is 9/,
      /Wei Chen\s+s003.*illegal\s+no\s+b overlaps c/s,
      /Dara Roy\s+s004.*missing\s+no\s+nothing was handed in/s,
    ],
    { useInnerText: true },
  );
  await teacher.button("Ada Lovelace").click();
  await expect(teacher.value).toHaveText("1");

  await teacher.open(easier);
  await expect(standing(teacher)).toContainText("9 or less");
  await teacher.goTo("Marking");
  await page.reload();
  await expect(page.locator("#check-summary")).toHaveText(summary);
  const csv = await teacher.download(() => teacher.button("Save CSV").click());
  expect(csv.content.toString()).toMatch(
    /^student,id,email,mark,.*\nAda Lovelace,s001,al@example.org,1,/,
  );
});

test("one link gives each student a circuit of their own, and each is marked on it", async ({
  placemat: teacher,
  page,
  browser,
}) => {
  await teacher.visitAndPlace(NETLIST);
  await teacher.button("Share").click();
  await teacher.button("Make a lab").click();
  await page.getByLabel("Title").fill("Own");
  await page.getByLabel("Circuit").selectOption("grid");
  await page.getByLabel("Gates", { exact: true }).fill("9");
  await expect(page.getByRole("dialog")).toContainText(
    "The best possible is 16, for every student.",
  );
  await expect(page.getByLabel("Goal value")).toHaveValue("19");
  await teacher.button("Save the lab").click();
  const link = await page.getByLabel("The link to hand out", { exact: true }).inputValue();
  await page.keyboard.press("Escape");

  const links = await asStudent(browser, link, async (student) => {
    await expect(standing(student)).toContainText("Type your ID");
    await expect(student.canvas).toBeHidden();
    const made = [];
    for (const id of ["s001", "s002"]) {
      await sign(student, `Student ${id}`, id);
      await expect(standing(student)).toContainText("Press Place");
      await student.place();
      await expect(standing(student)).toContainText("Goal met You have 16.");
      made.push(await copied(student, "Copy my link", "your work"));
    }
    await sign(student, "Student s002", "S001");
    await student.button("Best try: 16").click();
    await expect(standing(student)).toContainText("Goal met");
    await student.button("Remove my work").click();
    await student.button("Remove it").click();
    await expect(student.page.locator("#notices")).toContainText("Removed it");
    expect(await student.page.evaluate(() => JSON.stringify(localStorage))).not.toMatch(/s00/i);
    return made;
  });
  expect(projectIn(links[0]).netlist).not.toBe(projectIn(links[1]).netlist);
  await teacher.goTo("Marking");
  await teacher.pasteInto(page.getByLabel("Paste links"), links.join("\n"));
  await expect(page.locator("#check-summary")).toHaveText("2 students: 2 ok; 2 met the goal");
  await teacher.button("Student s002").click();
  await expect(page.getByAltText("The layout of Student s002")).toBeVisible();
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

test("a teacher's solution is kept, and every link says whether it has it", async ({
  placemat,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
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
  await expect(page).toHaveURL(/#v3\./);
  await page.reload();
  await expect(standing(placemat)).toContainText("Goal met You have 0.");

  const hasSolution = (link) => projectIn(link).layout !== null;
  expect(hasSolution(page.url())).toBe(false);
  expect(hasSolution(await copied(placemat, "Copy the lab to hand out", "with no solution"))).toBe(
    false,
  );
  await placemat.pick("Other files", "Copy my solution");
  await expect(placemat.alert).toContainText("with your solution, so do not hand it out");
  expect(hasSolution(await page.evaluate(() => navigator.clipboard.readText()))).toBe(true);
  await placemat.button("Dismiss").click();

  await placemat.button("Share").click();
  await placemat.button("Edit").click();
  await page.getByLabel("Title").fill("Short wires");
  await placemat.button("Save the lab").click();
  const boxes = { "link to hand out": false, "embed code": false, "link to your solution": true };
  for (const [name, isSolution] of Object.entries(boxes)) {
    const text = await page.getByLabel(`The ${name}`, { exact: true }).inputValue();
    expect(hasSolution(text), name).toBe(isSolution);
  }
  const [preview] = await Promise.all([
    context.waitForEvent("page"),
    placemat.button("Preview as a student").click(),
  ]);
  await expect(preview.locator("#lab-title")).toHaveText("Short wires");
  await expect(preview.locator("#lab-goal")).toContainText("Not started");
  await expect(preview.getByRole("button", { name: /Marking|Go on with it/ })).toHaveCount(0);
  await preview.close();

  await placemat.button("Remove").click();
  await expect(standing(placemat)).toBeHidden();
  await expect(page).toHaveURL(/#v1\./);
  await placemat.button("Bring it back").click();
  await expect(standing(placemat)).toContainText("Goal met");
});

test("the first drag after typing a name moves a gate", async ({ placemat, page }, testInfo) => {
  await placemat.visit(handout(testInfo));
  await expect(standing(placemat)).toContainText("You have 3.");
  await page.getByLabel("Your name").fill("Ada");
  const { x, y, width, height } = await placemat.canvas.boundingBox();
  await page.mouse.move(x + 0.85 * width, y + 0.48 * height);
  await page.mouse.down();
  await page.mouse.move(x + 0.75 * width, y + 0.48 * height, { steps: 4 });
  await page.mouse.up();
  await expect(standing(placemat)).toContainText("You have 2.");
});

test("on a phone no move shifts the canvas", async ({ placemat, page }, testInfo) => {
  await page.setViewportSize({ width: 360, height: 740 });
  const heights = new Set();
  const measure = async () => heights.add((await page.locator(".card").boundingBox()).height);
  await placemat.visit(handout(testInfo));
  await expect(standing(placemat)).toContainText("You have 3.");
  await measure();
  for (const said of ["Goal met", "Not legal"]) await closeIn(placemat, 2, said).then(measure);
  expect(heights.size).toBe(1);

  heights.clear();
  await placemat.visit("?example=lesson-packing");
  await expect(page.locator("#lesson-goal")).toContainText("Not yet");
  await measure();
  for (const key of ["n", "n"]) await placemat.canvas.press(key);
  for (let step = 0; step < 2; step++) await page.keyboard.press("ArrowLeft");
  await expect(page.locator("#lesson-goal")).toContainText("Not legal");
  await measure();
  expect(heights.size).toBe(1);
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
