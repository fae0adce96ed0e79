// The sizes of the panes round the layout, and the splitters that change them.
//
// A pane only asks for a size. The grid in styles/frame.css grants what the layout can spare.

import { computed, signal } from "@preact/signals";
import { useRef } from "preact/hooks";
import { byId, pixelsPerRem } from "../lib/dom.js";
import { whenChanged } from "../lib/signals.js";
import { preference } from "../lib/storage.js";
import { isFaulty } from "../state/derived.js";
import { NO_DESIGN, design, isBlank } from "../state/design.js";
import { openDrawer, showDrawer } from "../state/workspace.js";

/** In rem, as sizes are, so that they grow with the type on a large screen. */
const KEY_STEP = 2;

/** The panes that give way to a card, and those that the user has opened or closed since it came. */
const folding = signal(/** @type {Record<string, boolean>} */ ({}));
const usual = signal(/** @type {Record<string, boolean>} */ ({}));

/** Folds some panes away, until the next call. @param {string[]} ids */
export function foldPanes(ids) {
  folding.value = Object.fromEntries(ids.map((id) => [id, false]));
}

/**
 * @param {string} id Also the name of its size in the style sheet.
 * @param {"width" | "height"} dimension @param {1 | -1} direction Whether it grows as its splitter moves right or down.
 * @param {number} min In rem. A pane that is dragged to half of this collapses.
 */
const pane = (id, dimension, direction, min) => ({
  id,
  dimension,
  direction,
  min,
  size: preference(`placemat:pane-1:${id}`),
  isOpen: computed(() => folding.value[id] ?? usual.value[id] ?? true),
  /** @param {boolean} isOpen */
  setOpen(isOpen) {
    const choices = id in folding.peek() ? folding : usual;
    choices.value = { ...choices.peek(), [id]: isOpen };
  },
});

export const netlistPane = pane("netlist", "width", 1, 12);
export const sidePane = pane("side", "width", -1, 16);
export const drawerPane = {
  ...pane("drawer", "height", -1, 8),
  isOpen: computed(() => Boolean(openDrawer.value)),
  setOpen: (/** @type {boolean} */ isOpen) => isOpen || showDrawer(""),
};

/** The style that asks for the sizes that the user has chosen. */
export const paneSizes = computed(() => {
  const sized = [netlistPane, sidePane, drawerPane].filter(
    ({ size, min }) => Number(size.value) >= min,
  );
  return Object.fromEntries(sized.map(({ id, size }) => [`--${id}`, `${size.value}rem`]));
});

// Errors are listed in the netlist's pane, and an empty design can only be typed there.
whenChanged(
  () => isFaulty.value || (isBlank(design.value) && design.value !== NO_DESIGN),
  (isNeeded) => isNeeded && netlistPane.setOpen(true),
);

/** @param {{ pane: typeof netlistPane, label: string }} props */
export function Splitter({
  pane: { id, dimension, direction, min, size, isOpen, setOpen },
  label,
}) {
  const isAcross = dimension === "width";
  const granted = () => byId(id).getBoundingClientRect()[dimension] / pixelsPerRem();
  const along = (/** @type {PointerEvent} */ event) =>
    (direction * (isAcross ? event.clientX : event.clientY)) / pixelsPerRem();
  const offset = useRef(0);

  /** @param {number} wanted */
  function resize(wanted) {
    setOpen(wanted > min / 2);
    if (isOpen.value) size.choose(String(Math.max(wanted, min)));
  }
  /** To go on asking for more than was granted would squeeze the pane opposite later. */
  const settle = () =>
    requestAnimationFrame(() => isOpen.value && size.value && resize(Math.max(granted(), min)));

  /** @param {KeyboardEvent} event */
  function onKeyDown(event) {
    const [back, forward] = isAcross ? ["ArrowLeft", "ArrowRight"] : ["ArrowUp", "ArrowDown"];
    const growth = direction * ({ [back]: -1, [forward]: 1 }[event.key] ?? 0);
    if (event.key === "Enter") setOpen(!isOpen.value);
    else if (!growth) return;
    else if (isOpen.value) resize(Math.max(granted() + growth * KEY_STEP, min));
    else setOpen(growth > 0);
    event.preventDefault();
  }
  /** @param {PointerEvent & { currentTarget: Element }} event */
  function onPointerDown(event) {
    offset.current = granted() - along(event);
    if (event.button === 0) event.currentTarget.setPointerCapture(event.pointerId);
  }
  return (
    <div
      id={`${id}-splitter`}
      role="separator"
      tabIndex={0}
      aria-orientation={isAcross ? "vertical" : "horizontal"}
      aria-controls={id}
      aria-label={label}
      aria-valuenow={isOpen.value ? Math.round(Number(size.value)) || min : 0}
      onKeyDown={onKeyDown}
      onPointerDown={onPointerDown}
      onKeyUp={settle}
      onPointerUp={settle}
      onPointerMove={(event) =>
        event.currentTarget.hasPointerCapture(event.pointerId) &&
        resize(offset.current + along(event))
      }
      onDblClick={() => {
        setOpen(true);
        size.choose("");
      }}
    />
  );
}
