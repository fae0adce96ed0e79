// The layout file, under the canvas.

import { output } from "../state/derived.js";
import { hasVisitor } from "../state/visitor.js";
import { Button } from "../ui/controls.jsx";
import { OWN_NOT_SHOWN, copy, whyNoLayoutFile } from "./exports.js";

/** A long file is cut into blocks, and the browser lays out only those in view. */
const BLOCKS = /(?:.*\n){1,2000}|.+/g;

export function Output() {
  const blocks = output.value.match(BLOCKS) ?? [];
  const note = output.value
    ? hasVisitor.value && `This is the layout file. ${OWN_NOT_SHOWN}`
    : whyNoLayoutFile.value;
  return (
    <>
      {output.value && (
        <Button
          label="Copy"
          class="copy-output"
          onClick={() => copy(output.value, "Copied the layout file.")}
        />
      )}
      <p class="hint">{note}</p>
      <pre id="output">
        {blocks.length > 1 ? blocks.map((block) => <span>{block}</span>) : output.value}
      </pre>
    </>
  );
}
