// A run as an animated GIF.

import { GIFEncoder, applyPalette, quantize } from "gifenc";
import { draw } from "../canvas/draw.js";
import { cameraOn } from "../canvas/camera.js";
import { extent, union } from "../lib/geometry.js";
import { PALETTES } from "../canvas/palette.js";
import { hasOwnLines } from "../canvas/sketch.js";
import { sleep } from "../lib/async.js";
import { chooseFrames } from "./gif-frames.js";

/** @import { Look, Scene } from "../canvas/draw.js" */
/** @import { Pen } from "../canvas/pen.js" */
/** @import { Palette } from "../canvas/palette.js" */
/** @import { Moment } from "./gif-frames.js" */
/** @import { Rect } from "#bindings" */

const [WIDTH, HEIGHT, CAPTION_HEIGHT, MARGIN] = [640, 480, 30, 16];
const MAX_FRAMES = 64;
/** It plays for about this long, but shows no frame for longer than the limit, except the last. */
const [PLAY_MS, MAX_FRAME_MS, LAST_FRAME_MS] = [5000, 250, 2500];
const [FONT_SIZE, BAR_HEIGHT] = [13, 3];
const COLOURS = 64;

/**
 * @param {(Scene & Moment & { caption: string })[]} all
 * @param {Look & { theme: "light" | "dark" }} look
 */
export async function animatedGif(all, look) {
  const scenes = chooseFrames(all, MAX_FRAMES);
  const frameMs = Math.min(PLAY_MS / scenes.length, MAX_FRAME_MS);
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
    const isSketched = hasOwnLines(scene.sketch?.marks ?? []);
    const layers = { ...look.layers, ...(isSketched && { wires: false, pins: false }) };
    const { pen } = draw(context, scene, { ...look, layers, camera });
    drawFooter(pen, PALETTES[look.theme], scene.caption, all.indexOf(scene) / (all.length - 1));

    const { data } = context.getImageData(0, 0, WIDTH, HEIGHT);
    // Each part is a task of its own, so that the page stays responsive.
    await sleep(0);
    const palette = quantize(data, COLOURS);
    const delay = scene === scenes.at(-1) ? LAST_FRAME_MS : frameMs;
    gif.writeFrame(applyPalette(data, palette), WIDTH, HEIGHT, { palette, delay });
    await sleep(0);
  }
  gif.finish();
  return gif.bytes();
}

/**
 * The caption, over a bar of how far the run has come, since the frames are not evenly spaced.
 * @param {Pen} pen @param {Palette} palette @param {string} caption @param {number} share
 */
function drawFooter(pen, palette, caption, share) {
  const { context } = pen;
  context.fillStyle = palette.paper;
  context.fillRect(0, HEIGHT - CAPTION_HEIGHT, WIDTH, CAPTION_HEIGHT);
  pen.setFont(FONT_SIZE);
  context.fillStyle = palette.text;
  context.fillText(caption, WIDTH / 2, HEIGHT - (CAPTION_HEIGHT + BAR_HEIGHT) / 2, WIDTH - MARGIN);
  context.fillStyle = palette.grid;
  context.fillRect(0, HEIGHT - BAR_HEIGHT, WIDTH, BAR_HEIGHT);
  context.fillStyle = palette.wire;
  context.fillRect(0, HEIGHT - BAR_HEIGHT, Math.round(share * WIDTH), BAR_HEIGHT);
}
