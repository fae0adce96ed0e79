// Resizing and collapsing the three panes round the layout.
//
// A pane only asks for a size. The grid in styles/frame.css grants what the layout can spare.

import { byId } from "../lib/dom.js";
import { withStorage } from "../lib/storage.js";

/** @import { Store } from "../state/store.js" */
/** @import { Tabs } from "./tabs.js" */

/** @typedef {"netlist" | "side" | "drawer"} PaneName */

/**
 * @typedef {object} Shape
 * @property {"width" | "height"} dimension
 * @property {1 | -1} direction Whether the pane grows as its splitter moves right or down.
 * @property {number} min In rem. A pane that is dragged to half of this collapses.
 */

const STORAGE_PREFIX = "placemat:pane-1:";
/** In rem, as sizes are, so that they grow with the type on a large screen. */
const KEY_STEP = 2;

const pixelsPerRem = () => parseFloat(getComputedStyle(document.documentElement).fontSize);

export class Panes {
  #panes = {
    netlist: new Pane("netlist", { dimension: "width", direction: 1, min: 12 }),
    side: new Pane("side", { dimension: "width", direction: -1, min: 16 }),
    drawer: new Pane("drawer", { dimension: "height", direction: -1, min: 8 }),
  };
  /** @type {Pane[]} */
  #folded = [];

  /** @param {Store} store @param {Tabs} tabs */
  constructor(store, tabs) {
    const { netlist, drawer } = this.#panes;
    tabs.onShow = () => drawer.setOpen(true);
    // Errors are listed in the netlist's pane, and an empty design can only be typed there.
    store.watch(["isFaulty", "designId"], ({ isFaulty, source }) => {
      if (isFaulty || !source.text) netlist.setOpen(true);
    });
  }

  /** Collapses some panes for a while. @param {PaneName[]} names */
  fold(names) {
    const open = names.map((name) => this.#panes[name]).filter((pane) => pane.isOpen);
    for (const pane of open) pane.setOpen(false);
    this.#folded.push(...open);
  }

  /** Opens those that `fold` collapsed. */
  unfold() {
    for (const pane of this.#folded.splice(0)) pane.setOpen(true);
  }
}

class Pane {
  isOpen = true;
  #id;
  #shape;

  /** @param {string} id Also the name of its size in the style sheet. @param {Shape} shape */
  constructor(id, shape) {
    this.#id = id;
    this.#shape = shape;
    const splitter = byId(`${id}-splitter`);
    byId(`${id}-toggle`).addEventListener("click", () => this.setOpen(!this.isOpen));
    splitter.addEventListener("dblclick", () => this.#reset());
    splitter.addEventListener("keydown", (event) => this.#onKey(event));
    this.#followDrags(splitter);
    new ResizeObserver(() => {
      const whole = shape.dimension === "width" ? innerWidth : innerHeight;
      splitter.ariaValueNow = String(Math.round((100 * this.#size * pixelsPerRem()) / whole));
    }).observe(byId(id));
    const saved = Number(withStorage((storage) => storage.getItem(STORAGE_PREFIX + id)));
    if (saved >= shape.min) this.#askFor(saved);
  }

  /** @param {boolean} isOpen */
  setOpen(isOpen) {
    this.isOpen = isOpen;
    document.body.classList.toggle(`${this.#id}-collapsed`, !isOpen);
    byId(`${this.#id}-toggle`).setAttribute("aria-expanded", String(isOpen));
  }

  /** What it has on screen, in rem. */
  get #size() {
    return byId(this.#id).getBoundingClientRect()[this.#shape.dimension] / pixelsPerRem();
  }

  /** @param {number} size */
  #askFor(size) {
    document.body.style.setProperty(`--${this.#id}`, `${size}rem`);
  }

  /** @param {number} size */
  #resize(size) {
    const { min } = this.#shape;
    this.setOpen(size > min / 2);
    if (!this.isOpen) return;
    this.#askFor(Math.max(size, min));
    // To ask for more than was granted would squeeze the pane opposite later.
    this.#askFor(Math.max(this.#size, min));
    this.#remember(String(Math.max(this.#size, min)));
  }

  #reset() {
    this.setOpen(true);
    document.body.style.removeProperty(`--${this.#id}`);
    this.#remember("");
  }

  /** @param {string} size */
  #remember(size) {
    withStorage((storage) => storage.setItem(STORAGE_PREFIX + this.#id, size));
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const { dimension, direction, min } = this.#shape;
    const [back, forward] =
      dimension === "width" ? ["ArrowLeft", "ArrowRight"] : ["ArrowUp", "ArrowDown"];
    const growth = direction * ({ [back]: -1, [forward]: 1 }[event.key] ?? 0);
    if (event.key === "Enter") this.setOpen(!this.isOpen);
    else if (!growth) return;
    else if (this.isOpen) this.#resize(Math.max(this.#size + growth * KEY_STEP, min));
    else this.setOpen(growth > 0);
    event.preventDefault();
  }

  /** @param {HTMLElement} splitter */
  #followDrags(splitter) {
    const { dimension, direction } = this.#shape;
    const along = (/** @type {PointerEvent} */ event) =>
      (direction * (dimension === "width" ? event.clientX : event.clientY)) / pixelsPerRem();
    let offset = 0;
    splitter.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      offset = this.#size - along(event);
      splitter.setPointerCapture(event.pointerId);
    });
    splitter.addEventListener("pointermove", (event) => {
      if (splitter.hasPointerCapture(event.pointerId)) this.#resize(offset + along(event));
    });
  }
}
