// The one line that says what to do next.

import { diagnostics, isPlaced } from "../state/derived.js";
import { design, isBlank } from "../state/design.js";
import { pasteAnywhere } from "../state/editing.js";
import { isExample } from "../state/examples.js";
import { tell } from "../state/notices.js";
import { isRunning } from "../state/run.js";
import { Button } from "../ui/controls.jsx";

function nextStep() {
  if (diagnostics.value.some(({ severity }) => severity === "error"))
    return <>Mend the errors that are listed under the netlist. Click one to go to its line.</>;
  if (isRunning.value)
    return (
      <>
        Placing. <b>Stop</b> keeps the best layout so far.
      </>
    );
  if (!isPlaced.value)
    return (
      <>
        Press <b>Place</b> to arrange the gates.
      </>
    );
  return (
    <>
      <b>Download</b> gives the file to hand in. Drag a gate to try your own ideas.
    </>
  );
}

/** A phone has no Ctrl+V. */
async function pasteClipboard() {
  try {
    pasteAnywhere(await navigator.clipboard.readText());
  } catch {
    tell("The browser would not let the page read the clipboard. Paste into the netlist instead.");
  }
}

export function Guide() {
  const isWaiting = isExample.value || isBlank(design.value);
  return (
    <div id="guide">
      <p>
        {isWaiting ? (
          <>
            Paste or drop your netlist, and press <b>Place</b> to arrange its gates on a chip.
          </>
        ) : (
          nextStep()
        )}
      </p>
      {isWaiting && (
        <Button class="for-touch" onClick={pasteClipboard}>
          Paste
        </Button>
      )}
    </div>
  );
}
