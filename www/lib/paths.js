// Names for timing paths.

/** @import { FlatCircuit } from "#bindings" */

/**
 * Each path by its two ends, such as "a → y". Where others have the same ends, "via" adds as few
 * of its gates, or of their pins, as tell it from them.
 * @param {Pick<FlatCircuit, "names" | "pinGates" | "pinStarts">} circuit @param {{ pins: number[] }[]} paths
 */
export function pathLabels({ names, pinGates, pinStarts }, paths) {
  const gateOf = (/** @type {number} */ pin) => names[pinGates[pin]];
  const pinName = (/** @type {number} */ pin) =>
    `${gateOf(pin)}.p${pin - pinStarts[pinGates[pin]] + 1}`;
  const ends = paths.map(({ pins }) => `${gateOf(pins[0])} → ${gateOf(pins[pins.length - 1])}`);
  // Gates come first, since their names say more.
  const stops = paths.map(({ pins }) => new Set([...pins.map(gateOf), ...pins.map(pinName)]));
  return ends.map((label, index) => {
    /** @type {string[]} */
    const via = [];
    for (const [other, theirs] of stops.entries()) {
      if (other === index || ends[other] !== label || via.some((stop) => !theirs.has(stop)))
        continue;
      const own = [...stops[index]].find((stop) => !theirs.has(stop));
      if (own) via.push(own);
    }
    return via.length ? `${label} via ${via.join(", ")}` : label;
  });
}
