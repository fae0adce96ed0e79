// Watching a run: charts, single steps, the replay and its GIF.

import { Recording, MAX_BYTES, MAX_FRAMES } from "../../www/state/recording.js";
import { chooseFrames } from "../../www/teach/gif-frames.js";
import { commandLine, example, expect, test } from "./fixtures.js";

async function choose(placemat, name, algorithm) {
  await placemat.visit(`?example=${name}`);
  await expect(placemat.value).toBeVisible();
  await placemat.page.getByLabel("Algorithm", { exact: true }).selectOption(algorithm);
}

test("a step shows one move, and stepping leaves the result as it was", async ({
  placemat,
  page,
}) => {
  await choose(placemat, "clusters", "envelope");
  for (const count of [1, 2, 3]) {
    await placemat.button("Step").click();
    await expect(page.locator("#move")).toContainText(`Move ${count} `);
    const said = (await page.locator("#move").textContent()).replace("−", "-");
    const pattern =
      /(?:swap g\d+ and|shift) g\d+ Change in cost (\S+) Temperature (\S+) Probability (\S+)% (?:Accepted|Rejected)/;
    const [change, temperature, probability] = pattern.exec(said).slice(1).map(Number);
    expect(probability).toBeCloseTo(100 * Math.min(1, Math.exp(-change / temperature)), 0);
  }
  await placemat.button("Resume").click();
  await placemat.is("done");
  const expected = commandLine(["place", example("clusters.txt"), "--algorithm", "envelope"]);
  expect(await placemat.output.textContent()).toBe(expected);
});

test("a step of a constructive algorithm places one gate", async ({ placemat, page }) => {
  await choose(placemat, "boxes", "cluster-greedy");
  for (const count of [1, 2]) {
    await placemat.button("Step").click();
    await expect(page.locator("#move")).toHaveText(`Gate ${count} of 40 place g${count}`);
  }
});

test("a run is charted, can be scrubbed, and saves as a GIF", async ({ placemat, page }) => {
  await choose(placemat, "cells", "textbook");
  await placemat.button("Place").click();
  const captions = page.locator(".live-charts figcaption");
  await expect(captions).toHaveText([/Wire length\d/, /Temperature\d/, /Moves accepted\d/]);
  await expect(page.locator(".live-charts canvas:visible")).toHaveCount(3);
  await placemat.is("done");
  const [output, value] = [await placemat.output.textContent(), await placemat.value.textContent()];
  await expect(captions.first()).toHaveText(`Wire length${value}`);
  await expect(page.locator("#status")).toContainText("slowed to be watched");

  const slider = page.getByRole("slider", { name: "Replay" });
  await slider.press("Home");
  await expect(page.locator("#banner")).toContainText("Replay · Annealing");
  const early = Number((await placemat.value.textContent()).replace(",", ""));
  expect(early).toBeGreaterThan(2 * Number(value));
  await slider.press("End");
  await expect(page.locator("#banner")).toBeHidden();
  expect(await placemat.output.textContent()).toBe(output);

  await placemat.button("Play").click();
  await expect(page.locator("#banner")).toContainText("Replay · Annealing");
  await expect(page.locator("#banner")).toBeHidden();
  await expect(placemat.button("Play")).toBeVisible();

  await page.evaluate(() => {
    const { prototype } = OffscreenCanvasRenderingContext2D;
    const { fillText } = prototype;
    globalThis.written = [];
    prototype.fillText = function (text, ...place) {
      globalThis.written.push(text);
      fillText.call(this, text, ...place);
    };
  });
  const gif = await placemat.download(() => placemat.button("Save GIF: the replay").click());
  const temperatures = (await page.evaluate(() => globalThis.written))
    .filter((text) => text.startsWith("Annealing"))
    .map((text) => Number(/temperature (\S+)/.exec(text)[1].replaceAll(",", "")));
  expect(temperatures).toEqual(temperatures.toSorted((a, b) => b - a));
  expect(temperatures[0]).toBeGreaterThan(1000 * temperatures.at(-1));
  const decoded = await page.evaluate(async (base64) => {
    const data = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    const decoder = new ImageDecoder({ data, type: "image/gif" });
    await Promise.all([decoder.tracks.ready, decoder.completed]);
    const { frameCount } = decoder.tracks.selectedTrack;
    const pictures = new Set();
    const canvas = Object.assign(document.createElement("canvas"), { width: 640, height: 450 });
    for (let frameIndex = 0; frameIndex < frameCount; frameIndex++) {
      canvas.getContext("2d").drawImage((await decoder.decode({ frameIndex })).image, 0, 0);
      pictures.add(canvas.toDataURL());
    }
    return { frameCount, different: pictures.size };
  }, gif.content.toString("base64"));
  expect(gif.name).toBe("cells.gif");
  expect(decoded.frameCount).toBeGreaterThan(4);
  expect(decoded.different).toBeGreaterThan(decoded.frameCount / 3);
});

test("a GIF spends its frames where an annealer's cost falls", () => {
  // As the textbook's schedule goes: hot for half of the run, and frozen for the last quarter.
  const costAt = (share) => 500 + 2000 * Math.min(1, Math.max(0, 3 - 4 * share));
  for (const count of [40, 150, 256]) {
    const frames = Array.from({ length: count }, (_, index) => {
      const share = index / count;
      const jitter = share < 0.5 ? 60 * Math.sin(index) : 0;
      return { phase: "annealing", share, cost: costAt(share) + jitter, temperature: 1 - share };
    });
    const chosen = chooseFrames([...frames, { phase: "done" }], 64);
    const settling = chosen.filter(({ share }) => share >= 0.5 && share <= 0.75);
    expect(settling.length).toBeGreaterThan(0.6 * chosen.length);
    expect(chosen.length).toBeLessThanOrEqual(64);
    expect([chosen[0], chosen.at(-1).phase]).toEqual([frames[0], "done"]);
  }
});

test("a GIF of a run that does not anneal is evenly spaced", () => {
  const frames = (length) => Array.from({ length }, (_, cost) => ({ phase: "solving", cost }));
  expect(chooseFrames(frames(30), 64)).toEqual(frames(30));
  expect(chooseFrames(frames(2), 64)).toEqual(frames(2));
  const costs = chooseFrames(frames(190), 64).map(({ cost }) => cost);
  const gaps = costs.slice(1).map((cost, at) => cost - costs[at]);
  expect([costs.length, Math.min(...gaps), Math.max(...gaps)]).toEqual([64, 3, 3]);
});

test("a recording of any length and size stays bounded, and evenly spaced", () => {
  for (const gates of [10, 100_000]) {
    const [recording, layout] = [new Recording(), new Float64Array(3 * gates)];
    for (let moves = 0; moves < 10_000; moves++) {
      recording.add({
        moves,
        layout,
        unplaced: new Uint32Array(),
        sketch: { marks: [], diagrams: [] },
      });
    }
    const { frames } = recording;
    expect(frames.length).toBeLessThanOrEqual(Math.min(MAX_FRAMES, MAX_BYTES / layout.byteLength));
    expect(frames.map(({ moves }) => moves)).toEqual(frames.map((_, at) => at * frames[1].moves));
    expect(frames.at(-1).moves + frames[1].moves).toBeGreaterThanOrEqual(10_000);
  }
});

test("a run with no animation has no frames to replay, and the same result", async ({
  placemat,
  page,
}) => {
  await choose(placemat, "clusters", "envelope");
  await placemat.option("Speed").selectOption("unseen");
  const expected = commandLine(["place", example("clusters.txt"), "--algorithm", "envelope"]);
  expect(await placemat.place()).toBe(expected);
  await expect(page.getByRole("slider", { name: "Replay" })).toBeHidden();
});
