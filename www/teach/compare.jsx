// The table of a comparison, with a picture of each algorithm's result.

import { useLayoutEffect, useRef } from "preact/hooks";
import { draw } from "../canvas/draw.js";
import { fit } from "../canvas/viewport.js";
import { capitalised, number } from "../lib/format.js";
import { circuit, problem } from "../state/derived.js";
import { tell } from "../state/notices.js";
import { isRunning } from "../state/run.js";
import { invited, showVisitor } from "../state/visitor.js";
import { theme } from "../state/workspace.js";
import { Row, Table } from "../ui/controls.jsx";

/** @import { FlatLayout } from "#bindings" */

const THUMBNAIL = { width: 72, height: 44 };
const BARE = { names: false, pins: false, wires: false };

/** @param {string} algorithm @param {FlatLayout} layout */
function inspect(algorithm, layout) {
  if (isRunning.value) return tell("Stop the run first.");
  showVisitor({ layout, title: `Placed by ${algorithm}`, by: algorithm });
  fit();
}

/** @param {import("./finding.jsx").Found} props */
export function Comparison({ finding: { title, table }, measurements }) {
  const rows = table.rows.map(([algorithm, said, ...rest]) => {
    const { layout, value = 0 } =
      measurements.find(({ trial }) => trial.options.algorithm === algorithm) ?? {};
    if (!layout) return <Row cells={[algorithm, said, ...rest, ""]} />;
    const cells = [
      algorithm,
      number(value),
      ...rest,
      <Thumbnail algorithm={algorithm} layout={layout} />,
    ];
    return (
      <Row
        cells={cells}
        aria-current={layout === invited.value}
        onClick={() => inspect(algorithm, layout)}
      />
    );
  });
  return (
    <Table label={title} headings={[...table.columns, "layout"].map(capitalised)}>
      {rows}
    </Table>
  );
}

/** @param {{ algorithm: string, layout: FlatLayout }} props */
function Thumbnail({ algorithm, layout }) {
  const canvas = useRef(/** @type {HTMLCanvasElement | null} */ (null));
  useLayoutEffect(() => {
    const [context, whole] = [canvas.current?.getContext("2d"), circuit.value];
    if (!context || !whole) return undefined;
    const look = { theme: theme.value, ratio: devicePixelRatio, layers: BARE };
    const paint = () =>
      draw(context, { circuit: whole, layout, region: problem.value?.region }, look);
    paint();
    context.canvas.addEventListener("contextrestored", paint);
    return () => context.canvas.removeEventListener("contextrestored", paint);
  }, [layout, theme.value]);
  const [width, height] = [THUMBNAIL.width, THUMBNAIL.height].map((side) =>
    Math.round(side * devicePixelRatio),
  );
  return (
    <canvas
      ref={canvas}
      width={width}
      height={height}
      role="img"
      aria-label={`The layout of ${algorithm}`}
    />
  );
}
