// The diagrams that a placer draws beside the layout: sequences as text, and the rest as SVG.
// Pointing at a node lights its gates in the layout, and pointing at a gate lights its nodes.

import { useLayoutEffect, useState } from "preact/hooks";
import { drawOver } from "../canvas/viewport.js";
import { pixelsPerRem, reveal } from "../lib/dom.js";
import { inspected } from "../state/view.js";
import { Button } from "../ui/controls.jsx";
import { useSize } from "../ui/hooks.js";

/** @import { Diagram, Mark } from "#bindings" */
/** Gives the props that tie an element to a mark. @typedef {(mark: Mark) => { class: string, onPointerOver: () => void }} Link */

/** At full size, in pixels. A column is as wide as the widest node, and a gap. */
const [LINE, NODE_HEIGHT, GLYPH_WIDTH, PADDING, GAP] = [26, 20, 7.3, 10, 5];
/** A longer label is cut short, and shown whole on pointing. */
const MAX_LABEL = 12;
/** A drawing that must shrink below this to fit is offered at full size too. */
const LEGIBLE_SCALE = 0.75;
/** A drawing may be this share of the window's height, so that what follows it is seen too. */
const DRAWING_SHARE = 0.45;
const USUAL_REM = 16;

/** @param {string} label */
const shortened = (label) => (label.length > MAX_LABEL ? `…${label.slice(1 - MAX_LABEL)}` : label);

/** @param {string} label */
const nodeWidth = (label) => Math.max(NODE_HEIGHT, shortened(label).length * GLYPH_WIDTH + PADDING);

/** @param {{ diagrams: Diagram[] }} props */
export function Diagrams({ diagrams }) {
  const [panel, { width }] = useSize();
  const [mark, setPointed] = useState(/** @type {Mark | undefined} */ (undefined));
  const nodes = diagrams.flatMap(({ marks }) => marks.filter(({ gates }) => gates.length));
  const pointed = nodes.find((node) => node === mark);
  useLayoutEffect(() => {
    drawOver({ lit: pointed?.gates ?? [] });
    return () => drawOver({ lit: [] });
  }, [pointed]);

  /** @type {Link} */
  function link(mark) {
    const isLit = mark.gates.length === 1 && mark.gates[0] === inspected.value?.gate;
    const state = mark === pointed ? "pointed" : isLit ? "lit" : "";
    return {
      class: `tone-${mark.tone} ${mark.shape} ${state}`,
      onPointerOver: () => setPointed(mark),
    };
  }
  /** @param {KeyboardEvent} event */
  function onKeyDown(event) {
    const way = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!way || event.target !== panel.current) return;
    event.preventDefault();
    setPointed(
      nodes.at((pointed ? nodes.indexOf(pointed) + way : Math.min(way, 0)) % nodes.length),
    );
    reveal("#diagrams .pointed");
  }
  // A finger leaves as it lifts, and what it has tapped should stay lit.
  const onPointerLeave = (/** @type {PointerEvent} */ event) =>
    event.pointerType !== "touch" && setPointed(undefined);
  return (
    <aside
      id="diagrams"
      aria-label="Diagrams"
      tabIndex={0}
      ref={panel}
      onKeyDown={onKeyDown}
      onPointerLeave={onPointerLeave}
    >
      {diagrams.map((it) =>
        it.isSequence ? (
          <Sequence diagram={it} link={link} />
        ) : (
          <Drawing diagram={it} link={link} room={width} />
        ),
      )}
    </aside>
  );
}

/** @param {{ diagram: Diagram, link: Link }} props */
const Sequence = ({ diagram: { title, marks }, link }) => (
  <figure>
    <figcaption>{title}</figcaption>
    <ol class="sequence">
      {marks.map((mark) => (
        <li {...link(mark)}>{mark.label}</li>
      ))}
    </ol>
  </figure>
);

/** @param {{ diagram: Diagram, link: Link, room: number }} props */
function Drawing({ diagram: { title, marks }, link, room }) {
  const [wantsFullSize, setFullSize] = useState(false);
  const column =
    GAP + Math.max(LINE, ...marks.map(({ label, gates }) => (gates.length ? nodeWidth(label) : 0)));
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  const shapes = marks.map((mark) => {
    const { shape, label } = mark;
    const [[x1, y1], [x2, y2]] = mark.ends.map(([x, y]) => [x * column, y * LINE]);
    const [width, height] = [nodeWidth(label), NODE_HEIGHT];
    [box.left, box.right] = [
      Math.min(box.left, x1 - width / 2, x2),
      Math.max(box.right, x1 + width / 2, x2),
    ];
    [box.top, box.bottom] = [
      Math.min(box.top, y1 - height / 2, y2),
      Math.max(box.bottom, y1 + height / 2, y2),
    ];
    return (
      <g {...link(mark)}>
        {(shape === "line" || shape === "arrow") && <line x1={x1} y1={y1} x2={x2} y2={y2} />}
        {(shape === "frame" || shape === "area") && (
          <rect x={x1} y={y1} width={x2 - x1} height={y2 - y1} />
        )}
        {shape === "node" && (
          <rect
            x={x1 - width / 2}
            y={y1 - height / 2}
            width={width}
            height={height}
            rx={height / 2}
          />
        )}
        {label && [
          <text x={x1} y={y1}>
            {shortened(label)}
          </text>,
          <title>{label}</title>,
        ]}
      </g>
    );
  });
  const [width, height] = [box.right - box.left + 2 * GAP, box.bottom - box.top + 2 * GAP];
  // The page's text is larger on a projector, and a drawing keeps in step with it.
  const full = pixelsPerRem() / USUAL_REM;
  const fit = Math.min(full, (room || width) / width, (DRAWING_SHARE * innerHeight) / height);
  const isSmall = fit < LEGIBLE_SCALE * full;
  const isEnlarged = isSmall && wantsFullSize;
  const viewBox = [box.left - GAP, box.top - GAP, width, height].join(" ");
  return (
    <figure>
      <figcaption>
        {title}
        {isSmall && (
          <Button
            label={isEnlarged ? "Fit" : "Enlarge"}
            class="link"
            onClick={() => setFullSize(!isEnlarged)}
          />
        )}
      </figcaption>
      <div class="drawing" tabIndex={isEnlarged ? 0 : undefined}>
        <svg
          role="img"
          aria-label={title}
          viewBox={viewBox}
          width={width * (isEnlarged ? full : fit)}
        >
          {shapes}
        </svg>
      </div>
    </figure>
  );
}
