import { Pen } from "../../www/canvas/pen.js";
import { pick } from "../../www/canvas/picking.js";
import { ORIENTATIONS, pinPoint } from "../../www/lib/geometry.js";
import { ROW, commandLine, example, expect, file, test } from "./fixtures.js";

const MARKUP = "<img src=x onerror=alert(1)>";
const numbers = async (cells) =>
  (await cells.allTextContents()).map((text) => Number(text.replaceAll(",", "")));
const sum = (values) => values.reduce((total, value) => total + value, 0);

test("a pin is shown where the engine measures it, upright or turned", async ({
  placemat,
  page,
}) => {
  // The block's sides are odd, and its pin is off its centre both ways.
  const netlist = [
    file(
      "one.blocks",
      "NumHardRectilinearBlocks : 1\nNumTerminals : 1\nb hardrectilinear 4 (0, 0) (0, 21) (41, 21) (41, 0)\npad terminal\n",
    ),
    file("one.nets", "NumNets : 1\nNumPins : 2\nNetDegree : 2\nb B : %25 %10\npad B\n"),
    file("one.pl", "pad 0 0\n"),
  ];
  await placemat.visit();
  await placemat.open(netlist);
  await placemat.hasRead("Floorplan");
  await placemat.goTo("Marking");
  const names = ["N", "E"];
  await page
    .locator("#check-files")
    .setInputFiles(names.map((name) => file(`${name}.pl`, `b 100 200 : ${name}\npad 0 0\n`)));
  const positions = new Set();
  for (const name of names) {
    await placemat.goTo("Marking");
    await placemat.button(name).click();
    await expect(page.locator("#banner span")).toHaveText(name);
    await placemat.back();
    await placemat.select("b");
    await page.getByRole("table", { name: "Nets" }).getByRole("button").click();
    const said = await page.locator('#details dt:text-is("Pin at") + dd').textContent();
    const [x, y] = said.split(", ").map(Number);
    // The pad is at the origin, so the wire's length is the sum of the pin's coordinates.
    await expect(placemat.value).toHaveText(String(x + y));
    positions.add(said);
  }
  expect(positions.size).toBe(2);
});

test("a pin follows its gate through all eight orientations", () => {
  const gate = { sizes: [5, 3], pinGates: [0], pinOffsets: [1, 0] };
  const circuit = { ...gate, region: { kind: "plane" }, pinOrigin: "corner" };
  const points = ORIENTATIONS.map((name, index) => {
    const { x, y } = pinPoint(circuit, [0, 0, index], 0);
    return `${name} ${x} ${y}`;
  });
  expect(points.join(", ")).toBe("N 1 0, E 0 4, S 4 3, W 3 1, FN 4 0, FE 3 4, FS 1 3, FW 0 1");
});

test("the critical path adds up, and is linked to the canvas", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.place();
  await placemat.panel("Timing");
  const [delay] = await numbers(placemat.value);
  const steps = page.getByRole("table", { name: "Path delays" });
  await expect(steps.locator("tfoot td").last()).toHaveText(String(delay));
  expect(sum(await numbers(steps.locator("tbody td:is(:nth-child(2), :nth-child(4))")))).toBe(
    delay,
  );

  const paths = page.getByRole("table", { name: "Worst paths" });
  const worst = await numbers(paths.locator("tbody td:last-child"));
  expect(worst).toHaveLength(10);
  expect(worst).toEqual([delay, ...worst.slice(1).sort((a, b) => b - a)]);
  await paths.getByRole("button").last().click();
  await expect(steps.locator("tfoot td").last()).toHaveText(String(worst[9]));
  await expect(page.locator("#legend")).toContainText("Chosen path");

  const gate = steps.getByRole("button").first();
  await gate.click();
  await expect(page.locator("#details h2")).toHaveText((await gate.textContent()).split(".")[0]);

  const bars = await page.getByRole("group", { name: "Slack histogram" }).getByRole("button").all();
  expect(
    sum(await Promise.all(bars.map(async (bar) => parseInt(await bar.getAttribute("title"))))),
  ).toBe(29);
});

test("each layer changes the picture", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.button("View").click();
  const picture = () => placemat.canvas.evaluate((canvas) => canvas.toDataURL());
  const switches = await page.locator("#layers").getByRole("checkbox").all();
  expect(switches).toHaveLength(8);
  const plain = await picture();
  for (const layer of switches) {
    await layer.click();
    await expect.poll(async () => (await picture()) === plain).toBe(false);
    await layer.click();
    await expect.poll(async () => (await picture()) === plain).toBe(true);
  }
});

test("each export is written", async ({ placemat, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await placemat.visit();
  const layout = await placemat.place();
  const exported = (entry) => placemat.download(() => placemat.pick("Other files", entry));

  const text = await exported("Layout file");
  expect([text.name, text.content.toString()]).toEqual(["adder-layout.txt", layout]);
  const svg = await exported("SVG");
  expect(svg.content.toString()).toBe(commandLine(["render", example("adder.txt"), "-"], layout));
  const report = JSON.parse((await exported("JSON report")).content);
  expect([report.layout, report.legal, report.gates.length]).toEqual([layout, true, 29]);

  const png = await exported("PNG");
  const colours = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(
        new Blob([new Uint8Array(bytes)], { type: "image/png" }),
      );
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      return new Set(
        new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer),
      ).size;
    },
    [...png.content],
  );
  expect(colours).toBeGreaterThan(100);

  await placemat.panel("Layout file");
  expect(
    (await placemat.download(() => placemat.button("Download").click())).content.toString(),
  ).toBe(layout);
  await placemat.button("Copy").click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(layout);
});

const GRID = "4 2 2 3\n2 0 1\n3 1 2 3\n";
for (const [cells, grid] of Object.entries({ free: GRID, locked: `${GRID}fixed 0 2 1\n` })) {
  test(`the course report with ${cells} cells is the command line's`, async ({ placemat }) => {
    await placemat.visitAndPlace(grid);
    const report = await placemat.download(() => placemat.pick("Other files", "Course report"));
    expect(report.content.toString()).toBe(commandLine(["place", "-", "--report"], grid));
  });
}

test("a class's layouts are checked and ranked", async ({ placemat, page }) => {
  await placemat.visit();
  await placemat.open(file("row.txt", ROW));
  await placemat.goTo("Marking");
  await placemat.drop("#marking", [
    file("overlap.txt", "a 0 0\nb 5 5\nc 20 0\n"),
    file("boast.txt", "critical_path_delay 6\na 0 0\nb 11 0\nc 22 0\n"),
    file("scan.pdf", "%PDF-1.7"),
    file("partial.txt", "a 0 0\nb 10 0\n"),
    file("honest.txt", "critical_path_delay 8\na 0 0\nb 10 0\nc 21 0\n"),
  ]);
  const ranking = page.getByRole("table", { name: "Gradebook" });
  await expect(ranking.locator("tbody th")).toHaveText([
    "honest",
    "boast",
    "overlap",
    "partial",
    "scan",
  ]);
  await expect(ranking.locator(".badge")).toHaveText([
    "ok",
    "false claim",
    "illegal",
    "illegal",
    "unreadable",
  ]);

  await placemat.button("boast").click();
  await expect(page.getByRole("table", { name: "Claims" }).locator("tbody td")).toHaveText([
    "6",
    "10",
    /False/,
  ]);
  await expect(placemat.value).toHaveText("10");
  await placemat.button("overlap").click();
  await expect(page.locator("#figures")).toContainText("a overlaps b");
  await expect.poll(() => placemat.pixels([0xb3, 0x12, 0x5e])).toBeGreaterThan(500);
  await placemat.button("Back to mine").click();
  await expect(placemat.verdict).toContainText("Not placed");

  const json = JSON.parse((await placemat.download(() => placemat.button("JSON").click())).content);
  expect(json.layouts.map((row) => row.rank)).toEqual([1, 2, null, null, null]);
});

test("names with markup or formulas stay text in the page, SVG and CSV", async ({
  placemat,
  page,
}) => {
  page.on("dialog", () => placemat.faults.push("a script ran"));
  const layout = await placemat.visitAndPlace(`"${MARKUP}" 40 10\n=1+1 10 10\n`, `${MARKUP}.txt`);
  expect(layout).toContain(MARKUP);
  await expect(page.locator("#netlist-name")).toHaveValue(`${MARKUP}.txt`);
  await placemat.select("<img");
  await expect(page.locator("#details h2")).toHaveText(MARKUP);

  const svg = (
    await placemat.download(() => placemat.pick("Other files", "SVG"))
  ).content.toString();
  const drawing = await page.evaluate((svg) => {
    const parsed = new DOMParser().parseFromString(svg, "image/svg+xml");
    return {
      text: parsed.documentElement.textContent,
      strays: parsed.querySelectorAll("img, parsererror").length,
    };
  }, svg);
  expect(drawing).toEqual({ text: expect.stringContaining(MARKUP), strays: 0 });

  await placemat.goTo("Marking");
  await page
    .locator("#check-files")
    .setInputFiles([file("=1+1", layout), file(MARKUP, "=1+1 0 0\n")]);
  await page.locator("#check-roster").setInputFiles(file("roster.csv", `Name\n${MARKUP} b\n`));
  await expect(page.locator("#marking tbody th")).toHaveText(["=1+1", `${MARKUP} b`]);
  await placemat.button(`${MARKUP} b`).click();
  await expect(page.locator(".particulars")).toContainText(MARKUP);
  expect(
    (await placemat.download(() => placemat.button("Save CSV").click())).content.toString(),
  ).toContain(",'=1+1,");
  await placemat.button("Open").click();
  await expect(page.locator("#recent")).toContainText(MARKUP);
  await expect(page.locator("img")).toHaveCount(0);
});

test("a wire is picked only where it is drawn", () => {
  const circuit = {
    ...{ names: ["a", "b"], sizes: [2, 2, 2, 2], padFlags: [0, 0], region: { kind: "plane" } },
    ...{ pinStarts: [0, 1, 2], pinGates: [0, 1], pinOffsets: [2, 1, 0, 1], pinOrigin: "corner" },
    ...{ wires: [0, 1], wireCount: 1 },
  };
  const scene = { circuit, layout: [0, 0, 0, 10, 0, 0] };
  const pen = new Pen({ canvas: { width: 400, height: 400 } }, { k: 20, x: 50, y: 200 }, 1);
  const between = (scene) => pick(scene, { x: 6, y: 1 }, pen, { pins: true, wires: true });
  expect(between(scene)).toEqual({ gate: 0, pin: 0, isNet: true });
  expect(between({ ...scene, unplaced: [1] })).toBeNull();
});

test("a wire passes behind a name", async ({ placemat, page }) => {
  await placemat.visit();
  const gates = "a 4 4\npins a 4 2\nb 4 4\nc 4 4\npins c 0 2\nwire a.p1 c.p1\n";
  await placemat.open(file("line.txt", `${gates}fixed a 0 0\nfixed b 4 0\nfixed c 8 0\n`));
  await placemat.hasRead("3 gates");
  const pixels = (right) =>
    placemat.canvas.evaluate((canvas, right) => {
      const [x, y] = [canvas.width / 2 + right, canvas.height / 2];
      return canvas
        .getContext("2d")
        .getImageData(x - 3, y - 3, 6, 6)
        .data.join();
    }, right);
  await placemat.button("View").click();
  const [name, wire] = [await pixels(0), await pixels(40)];
  await page.getByRole("checkbox", { name: "Wires" }).uncheck();
  await expect.poll(() => pixels(40)).not.toBe(wire);
  expect(await pixels(0)).toBe(name);
});
