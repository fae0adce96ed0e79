// The labelled controls that options are made of.

import { h } from "../lib/dom.js";

/** @param {string} label @param {HTMLElement[]} controls */
export function field(label, ...controls) {
  controls[0].id = `option-${label.toLowerCase().replace(/\W+/g, "-")}`;
  return h(
    "div",
    { class: "field" },
    h("label", { for: controls[0].id }, label),
    h("div", {}, controls),
  );
}

/** @template {string} Value @param {Record<Value, string>} choices @param {(value: Value) => unknown} onChange */
export function select(choices, onChange) {
  const options = Object.entries(choices).map(([value, label]) => h("option", { value }, label));
  const ordered = options.sort((a, b) => Number(Boolean(a.value)) - Number(Boolean(b.value)));
  return h("select", { onchange: (event) => onChange(event.target.value) }, ordered);
}

/**
 * An empty box stands for no value. One out of range is pointed out, and not passed on.
 * @param {Record<string, string | number>} attributes @param {(value: number | undefined) => unknown} onChange
 */
export function numberBox(attributes, onChange) {
  const box = h("input", { type: "number", ...attributes });
  box.addEventListener("change", () => {
    box.defaultValue = box.value;
    if (box.reportValidity()) onChange(box.value ? box.valueAsNumber : undefined);
  });
  return box;
}

/**
 * Leaves alone a number that is being typed: one that is not the box's default, which is the last
 * that was shown or entered.
 * @param {HTMLInputElement} box @param {number | undefined} value
 */
export function showNumber(box, value) {
  if (box === document.activeElement && box.value !== box.defaultValue) return;
  box.value = box.defaultValue = String(value ?? "");
}
