// The bar at the top: where designs come from, the other places, and Place, Download and Share.

import { isSingleFile } from "../lib/assets.js";
import { PROBLEM_NAMES, capitalised } from "../lib/format.js";
import { isGrid } from "../lib/geometry.js";
import { isEmbedded } from "../lib/navigation.js";
import { fullAddress } from "../state/address.js";
import { circuit } from "../state/derived.js";
import { isByHand, isStudying, lab } from "../state/design.js";
import { EXAMPLES, openExample } from "../state/examples.js";
import { canTeach, teach } from "../state/labs.js";
import { offersMarking } from "../state/marking.js";
import { fail } from "../state/notices.js";
import { openBlank } from "../state/opening.js";
import { isRunning, place } from "../state/run.js";
import { hasVisitor } from "../state/visitor.js";
import { currentPlace, goTo, isPresenting, present, showDialog } from "../state/workspace.js";
import { Button, IconButton } from "../ui/controls.jsx";
import { choose } from "../ui/files.jsx";
import { Menu, MenuGroup, MenuItem, MenuItems } from "../ui/menu.jsx";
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
        {offersMarking.value && <PlaceButton name="marking" label="Marking" />}
      </nav>
    )}
    <Chosen />
    <Dock />
    {isEmbedded ? (
      <a id="open-full" target="_blank" rel="noopener" href={fullAddress.value}>
        Open in full
      </a>
    ) : isPresenting.value ? (
      <Button label="Stop presenting" class="quiet" onClick={() => present(false)} />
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
      label={label}
      class="quiet"
      aria-current={isHere ? "page" : undefined}
      onClick={() => goTo(isHere ? "design" : name)}
    />
  );
}

const OpenMenu = () => (
  <>
    <MenuItems
      items={[
        ["Open files…", "A netlist, a layout or a project file", () => choose("open-files")],
        ["Open a folder…", "", () => choose("open-folder")],
        ["Add files to this design…", "", () => choose("add-files"), exports.whyNoDesign.value],
        ["New", "An empty editor", () => openBlank().then(focusEditor)],
        ["Generate…", "A circuit of any size and shape", () => showDialog("generate")],
        canTeach.value && [
          "Teach this lab",
          "If you set it: edit it, and mark the class",
          () => teach().catch(fail),
        ],
      ]}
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
  // A lab is handed in whole, with the student's name in it.
  const file = isStudying.value ? exports.projectFileName : exports.layoutFileName;
  return (
    <div id="dock">
      <ShortFigure />
      {!isByHand.value && (
        <Button
          label="Place"
          id="place"
          class="primary"
          title="Ctrl+Enter"
          whyNot={whyNotPlace}
          onClick={place}
        />
      )}
      {!isEmbedded && !isPresenting.value && (
        <div class="split">
          <Button
            label="Download"
            id="download"
            title={`The file to hand in: ${file.value}`}
            whyNot={!isStudying.value && exports.whyNoLayoutFile.value}
            onClick={isStudying.value ? exports.saveProject : exports.saveLayoutFile}
          />
          <Menu id="export" name="Other files">
            <ExportMenu />
          </Menu>
        </div>
      )}
      {!isEmbedded && (
        <Button
          label="Share"
          whyNot={exports.whyNoDesign.value}
          onClick={() => showDialog("share")}
        />
      )}
    </div>
  );
}

function ExportMenu() {
  const [noFile, noPicture] = [exports.whyNoLayoutFile.value, exports.whyNoPicture.value];
  const [noDesign, hasGrid] = [exports.whyNoDesign.value, circuit.value && isGrid(circuit.value)];
  const isTeaching = Boolean(lab.value) && !isStudying.value;
  const ofOwn = (/** @type {string} */ note) => (hasVisitor.value ? exports.OWN_NOT_SHOWN : note);
  return (
    <MenuItems
      items={[
        [
          "Layout file",
          ofOwn(lab.value ? "The positions alone" : "The text to hand in"),
          exports.saveLayoutFile,
          noFile,
        ],
        hasGrid && ["Course report", ofOwn("Before and after"), exports.saveCourseReport, noFile],
        ["SVG", "A drawing for a report", exports.saveSvg, noPicture],
        ["PNG", "A picture for a slide", exports.savePng, noPicture],
        ["JSON report", "Every figure, for a script", exports.saveJson, noPicture],
        ["Project file", ofOwn(capitalised(exports.contents.value)), exports.saveProject, noDesign],
        [
          isTeaching ? "Copy my solution" : "Copy link",
          ofOwn("The same, as an address"),
          exports.copyLink,
          noDesign,
        ],
        isTeaching && [
          "Copy the lab to hand out",
          "Its link, with no solution",
          exports.copyHandout,
        ],
        !isSingleFile && ["Offline copy", "The whole app in one file", exports.saveOfflineCopy],
      ]}
    />
  );
}
