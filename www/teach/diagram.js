// The diagrams that a placer draws beside the layout: sequences as text, and the rest as SVG.

import { button, h } from "../lib/dom.js";

/** @import { Diagram, Mark } from "#bindings" */
/** @typedef {(element: Element, gates: number[]) => void} Link Ties an element to the gates that it stands for. */

/** At full size, in pixels. A column is as wide as the widest node, and a gap. */
const [LINE, NODE_HEIGHT, GLYPH_WIDTH, PADDING, GAP] = [26, 20, 7.3, 10, 5];
/** A longer label is cut short, and shown whole on pointing. */
const MAX_LABEL = 12;
/** A drawing that must shrink below this to fit is offered at full size too. */
const LEGIBLE_SCALE = 0.75;

/** @param {string} label */
const shortened = (label) => (label.length > MAX_LABEL ? `…${label.slice(1 - MAX_LABEL)}` : label);

/** @param {string} label */
const nodeWidth = (label) => Math.max(NODE_HEIGHT, shortened(label).length * GLYPH_WIDTH + PADDING);

/** @param {string} tag @param {Record<string, string | number>} attributes @param {(Node | string)[]} children */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * @typedef {object} Room
 * @property {number} width @property {number} height The most that a drawing has, unless it is enlarged.
 * @property {number} magnification That of the page's text, which is larger on a projector.
 * @property {boolean} isEnlarged
 * @property {() => void} toggle
 */

/** @param {Diagram} diagram @param {Link} link @param {Room} room */
export function diagramFigure({ title, isSequence, marks }, link, room) {
  const caption = h("figcaption", {}, h("span", {}, title));
  if (isSequence) return h("figure", {}, caption, sequence(marks, link));
  const [picture, width, height] = drawing(marks, link);
  const fit = Math.min(room.magnification, room.width / width, room.height / height);
  const isSmall = fit < LEGIBLE_SCALE * room.magnification;
  const isEnlarged = isSmall && room.isEnlarged;
  if (isSmall) caption.append(button(isEnlarged ? "Fit" : "Enlarge", room.toggle, "link"));
  picture.setAttribute("width", String(width * (isEnlarged ? room.magnification : fit)));
  picture.setAttribute("aria-label", title);
  const scroller = isEnlarged ? { class: "drawing enlarged", tabindex: 0 } : { class: "drawing" };
  return h("figure", {}, caption, h("div", scroller, picture));
}

/** @param {Mark[]} marks @param {Link} link */
function sequence(marks, link) {
  const words = marks.map(({ label, tone, gates }) => {
    const word = h("li", { class: `tone-${tone}` }, label);
    link(word, gates);
    return word;
  });
  return h("ol", { class: "sequence" }, words);
}

/** The picture, and its width and height at full size. @param {Mark[]} marks @param {Link} link @returns {[Element, number, number]} */
function drawing(marks, link) {
  const nodes = marks.filter((mark) => mark.gates.length);
  const column = GAP + Math.max(LINE, ...nodes.map(({ label }) => nodeWidth(label)));
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  const shapes = marks.map(({ shape, tone, ends, label, gates }) => {
    const [[x1, y1], [x2, y2]] = ends.map(([x, y]) => [x * column, y * LINE]);
    const [width, height] = [nodeWidth(label), NODE_HEIGHT];
    box.left = Math.min(box.left, x1 - width / 2, x2);
    box.right = Math.max(box.right, x1 + width / 2, x2);
    box.top = Math.min(box.top, y1 - height / 2, y2);
    box.bottom = Math.max(box.bottom, y1 + height / 2, y2);

    const group = svg("g", { class: `tone-${tone} ${shape}` });
    if (shape === "line" || shape === "arrow") group.append(svg("line", { x1, y1, x2, y2 }));
    if (shape === "frame" || shape === "area")
      group.append(svg("rect", { x: x1, y: y1, width: x2 - x1, height: y2 - y1 }));
    if (shape === "node")
      group.append(svg("rect", { x: x1 - width / 2, y: y1 - height / 2, width, height, rx: 10 }));
    if (label)
      group.append(svg("text", { x: x1, y: y1 }, shortened(label)), svg("title", {}, label));
    link(group, gates);
    return group;
  });
  const [width, height] = [box.right - box.left + 2 * GAP, box.bottom - box.top + 2 * GAP];
  const viewBox = [box.left - GAP, box.top - GAP, width, height].join(" ");
  return [svg("svg", { role: "img", viewBox }, ...shapes), width, height];
}
