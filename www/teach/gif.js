// A run as an animated GIF.

import { GIFEncoder, applyPalette, quantize } from "gifenc";
import { draw } from "../canvas/draw.js";
import { cameraOn } from "../canvas/camera.js";
import { extent, union } from "../lib/geometry.js";
import { PALETTES } from "../canvas/palette.js";
import { sleep } from "../lib/async.js";

/** @import { Look, Scene } from "../canvas/draw.js" */
/** @import { Rect } from "#bindings" */

const [WIDTH, HEIGHT, CAPTION_HEIGHT, MARGIN] = [640, 480, 30, 16];
const MAX_FRAMES = 64;
const [FRAME_MS, LAST_FRAME_MS] = [80, 2500];
const COLOURS = 64;

/**
 * @param {(Scene & { phase: string, caption: string })[]} all
 * @param {Look & { theme: "light" | "dark" }} look
 */
export async function animatedGif(all, look) {
  const count = Math.min(all.length, MAX_FRAMES);
  const stride = (all.length - 1) / Math.max(count - 1, 1);
  const scenes = Array.from({ length: count }, (_, index) => all[Math.round(index * stride)]);
  // The camera stands still through each phase.
  /** @type {Map<string, Rect>} */
  const extents = new Map();
  for (const scene of scenes) {
    extents.set(scene.phase, union(extent(scene), extents.get(scene.phase) ?? null));
  }

  const canvas = new OffscreenCanvas(WIDTH, HEIGHT);
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (
    canvas.getContext("2d", { willReadFrequently: true })
  );
  const gif = GIFEncoder();
  for (const scene of scenes) {
    const region = /** @type {Rect} */ (extents.get(scene.phase));
    const camera = cameraOn(region, WIDTH, HEIGHT - CAPTION_HEIGHT, MARGIN);
    const { pen } = draw(context, scene, { ...look, camera });
    context.fillStyle = PALETTES[look.theme].paper;
    context.fillRect(0, HEIGHT - CAPTION_HEIGHT, WIDTH, CAPTION_HEIGHT);
    pen.setFont(13);
    context.fillStyle = PALETTES[look.theme].text;
    context.fillText(scene.caption, WIDTH / 2, HEIGHT - CAPTION_HEIGHT / 2);

    const { data } = context.getImageData(0, 0, WIDTH, HEIGHT);
    // Each part is a task of its own, so that the page stays responsive.
    await sleep(0);
    const palette = quantize(data, COLOURS);
    const delay = scene === scenes.at(-1) ? LAST_FRAME_MS : FRAME_MS;
    gif.writeFrame(applyPalette(data, palette), WIDTH, HEIGHT, { palette, delay });
    await sleep(0);
  }
  gif.finish();
  return gif.bytes();
}
