// The netlist's pane: the design's name, its files, the editor and what it was read as.

import { useState } from "preact/hooks";
import { change, design, files } from "../state/design.js";
import { isExample } from "../state/examples.js";
import { removeFile } from "../state/opening.js";
import { Button, IconButton, Mounted } from "../ui/controls.jsx";
import { Diagnostics, Summary } from "./diagnostics.jsx";
import { editorElement, openFile, showFile } from "./editor.js";

const MAX_NAME_LENGTH = 120;

/** @param {{ keptName?: (name: string) => string }} props It may put back a part of the name that must stay. */
export const Netlist = ({ keptName = (name) => name }) => (
  <section id="netlist" aria-labelledby="netlist-title">
    <div class="bar">
      <h2 id="netlist-title">Netlist</h2>
      <Name keptName={keptName} />
      {isExample.value && <b class="badge example">Example</b>}
    </div>
    {files.value.length > 1 && <FileList />}
    <Mounted element={editorElement} />
    <Diagnostics />
    <Summary />
  </section>
);

/** @param {{ keptName: (name: string) => string }} props */
function Name({ keptName }) {
  const [typed, setTyped] = useState(/** @type {string | null} */ (null));
  /** @param {string} name */
  function finish(name) {
    setTyped(null);
    if (name && keptName(name) !== design.value.name) change("renaming", { name: keptName(name) });
  }
  /** @param {KeyboardEvent} event */
  function onKeyDown({ key, isComposing }) {
    if (!isComposing && (key === "Enter" || key === "Escape"))
      finish(key === "Enter" ? (typed?.trim() ?? "") : "");
  }
  return (
    <input
      type="text"
      id="netlist-name"
      aria-label="Name of the design"
      title="Rename this design"
      maxLength={MAX_NAME_LENGTH}
      autocomplete="off"
      spellcheck={false}
      value={typed ?? design.value.name}
      onInput={(event) => setTyped(event.currentTarget.value)}
      onBlur={() => finish(typed?.trim() ?? "")}
      onKeyDown={onKeyDown}
    />
  );
}

const FileList = () => (
  <ul id="files" aria-label="Files of the design">
    {files.value.map((file, index) => (
      <li key={file.name}>
        <Button
          label={file.name}
          class="link"
          aria-current={index === openFile.value}
          onClick={() => showFile(index)}
        />
        <IconButton icon="close" label={`Remove ${file.name}`} onClick={() => removeFile(file)} />
      </li>
    ))}
  </ul>
);
