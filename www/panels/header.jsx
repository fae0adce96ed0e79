// The bar at the top: where designs come from, the other places, and Place, Download and Share.

import { isSingleFile } from "../lib/assets.js";
import { PROBLEM_NAMES } from "../lib/format.js";
import { isGrid } from "../lib/geometry.js";
import { isEmbedded } from "../lib/navigation.js";
import { fullAddress } from "../state/address.js";
import { circuit } from "../state/derived.js";
import { isByHand } from "../state/design.js";
import { EXAMPLES, openExample } from "../state/examples.js";
import { openBlank } from "../state/opening.js";
import { isRunning, place } from "../state/run.js";
import { hasVisitor } from "../state/visitor.js";
import { currentPlace, goTo, isPresenting, present, showDialog } from "../state/workspace.js";
import { Button, IconButton } from "../ui/controls.jsx";
import { choose } from "../ui/files.jsx";
import { Menu, MenuGroup, MenuItem } from "../ui/menu.jsx";
import { Chosen } from "./chosen.jsx";
import { focusEditor } from "./editor.js";
import * as exports from "./exports.js";
import { ShortFigure } from "./figures.jsx";
import { showHelp } from "./help.jsx";
import { Recent } from "./recent.jsx";

/** @param {{ learn: import("preact").ComponentChildren }} props */
export const Header = ({ learn }) => (
  <header>
    <h1>
      <svg viewBox="0 0 20 20" aria-hidden="true">
        <path d="M1 1h10v7H1zM1 10h6v9H1zM13 1h6v7h-6z" />
        <path d="M9 10h10v9H9z" />
      </svg>
      Placemat
    </h1>
    {!isEmbedded && !isPresenting.value && (
      <nav aria-label="Designs and places">
        {learn}
        <Menu id="open" label="Open">
          <OpenMenu />
        </Menu>
        <Menu id="examples" label="Examples">
          <ExamplesMenu />
        </Menu>
        <PlaceButton name="experiments" label="Experiments" />
        <PlaceButton name="marking" label="Marking" />
      </nav>
    )}
    <Chosen />
    <Dock />
    {isEmbedded ? (
      <a id="open-full" target="_blank" rel="noopener" href={fullAddress.value}>
        Open in full
      </a>
    ) : isPresenting.value ? (
      <Button class="quiet" onClick={() => present(false)}>
        Stop presenting
      </Button>
    ) : (
      <IconButton icon="help" label="Help" onClick={showHelp} />
    )}
  </header>
);

/** @param {{ name: import("../state/workspace.js").PlaceName, label: string }} props */
function PlaceButton({ name, label }) {
  const isHere = currentPlace.value === name;
  return (
    <Button
      class="quiet"
      aria-current={isHere ? "page" : undefined}
      onClick={() => goTo(isHere ? "design" : name)}
    >
      {label}
    </Button>
  );
}

const OpenMenu = () => (
  <>
    <MenuItem
      label="Open files…"
      note="A netlist, a layout or a project file"
      onClick={() => choose("open-files")}
    />
    <MenuItem label="Open a folder…" onClick={() => choose("open-folder")} />
    <MenuItem
      label="Add files to this design…"
      whyNot={exports.whyNoDesign.value}
      onClick={() => choose("add-files")}
    />
    <MenuItem label="New" note="An empty editor" onClick={() => openBlank().then(focusEditor)} />
    <MenuItem
      label="Generate…"
      note="A circuit of any size and shape"
      onClick={() => showDialog("generate")}
    />
    <hr />
    <MenuGroup heading="Recent" id="recent">
      <Recent />
    </MenuGroup>
  </>
);

const ExamplesMenu = () => (
  <div class="menu-columns">
    {[...new Set(EXAMPLES.map(({ problem }) => problem))].map((problem) => (
      <MenuGroup heading={PROBLEM_NAMES[problem]}>
        {EXAMPLES.filter((it) => it.problem === problem).map((it) => (
          <MenuItem label={it.title} note={it.description} onClick={() => openExample(it)} />
        ))}
      </MenuGroup>
    ))}
  </div>
);

/** On a phone it stands at the foot of the screen, with the main figure. */
function Dock() {
  const whyNotPlace = isRunning.value && "A run is under way.";
  const file = `The file to hand in: ${exports.layoutFileName.value}`;
  return (
    <div id="dock">
      <ShortFigure />
      {!isByHand.value && (
        <Button id="place" class="primary" title="Ctrl+Enter" whyNot={whyNotPlace} onClick={place}>
          Place
        </Button>
      )}
      {!isEmbedded && !isPresenting.value && (
        <div class="split">
          <Button
            id="download"
            title={file}
            whyNot={exports.whyNoLayoutFile.value}
            onClick={exports.saveLayoutFile}
          >
            Download
          </Button>
          <Menu id="export" name="Other files">
            <ExportMenu />
          </Menu>
        </div>
      )}
      {!isEmbedded && (
        <Button whyNot={exports.whyNoDesign.value} onClick={() => showDialog("share")}>
          Share
        </Button>
      )}
    </div>
  );
}

function ExportMenu() {
  const { whyNoLayoutFile: noFile, whyNoPicture: noPicture, whyNoDesign: noDesign } = exports;
  const ofOwn = (/** @type {string} */ note) => (hasVisitor.value ? exports.OWN_NOT_SHOWN : note);
  return (
    <>
      <MenuItem
        label="Layout file"
        note={ofOwn("The text to hand in")}
        whyNot={noFile.value}
        onClick={exports.saveLayoutFile}
      />
      {circuit.value && isGrid(circuit.value) && (
        <MenuItem
          label="Course report"
          note={ofOwn("The grid before and after")}
          whyNot={noFile.value}
          onClick={exports.saveCourseReport}
        />
      )}
      <MenuItem
        label="SVG"
        note="A drawing for a report"
        whyNot={noPicture.value}
        onClick={exports.saveSvg}
      />
      <MenuItem
        label="PNG"
        note="A picture for a slide"
        whyNot={noPicture.value}
        onClick={exports.savePng}
      />
      <MenuItem
        label="JSON report"
        note="Every figure, for a script"
        whyNot={noPicture.value}
        onClick={exports.saveJson}
      />
      <MenuItem
        label="Project file"
        note={ofOwn("Netlist, options and layout together")}
        whyNot={noDesign.value}
        onClick={exports.saveProject}
      />
      {!isSingleFile && <hr />}
      {!isSingleFile && (
        <MenuItem
          label="Offline copy"
          note="The whole app in one file"
          onClick={exports.saveOfflineCopy}
        />
      )}
    </>
  );
}
