// Where the page's parts stand. The style sheets give each its room, by the classes set here.

import { isEmbedded } from "./lib/navigation.js";
import { Details, isChosen } from "./panels/details.jsx";
import { Figures } from "./panels/figures.jsx";
import { Guide } from "./panels/guide.jsx";
import { Header } from "./panels/header.jsx";
import { Marking } from "./panels/marking/marking.jsx";
import { Netlist } from "./panels/netlist.jsx";
import { Notices } from "./panels/notices.jsx";
import { Options } from "./panels/options.jsx";
import { Output } from "./panels/output.jsx";
import { Splitter, drawerPane, netlistPane, paneSizes, sidePane } from "./panels/panes.jsx";
import { RunBar } from "./panels/run-bar.jsx";
import { ShareDialog } from "./panels/share-dialog.jsx";
import { Stage } from "./panels/stage.jsx";
import { Timing } from "./panels/timing.jsx";
import { Tools } from "./panels/tools.jsx";
import { isByHand, lab } from "./state/design.js";
import { openFiles } from "./state/editing.js";
import { addHandIns, offersMarking } from "./state/marking.js";
import { ask } from "./state/notices.js";
import { addFiles } from "./state/opening.js";
import { needsId } from "./state/student.js";
import { hasVisitor } from "./state/visitor.js";
import {
  currentPlace,
  goTo,
  isPresenting,
  openDialog,
  openDrawer,
  showDrawer,
} from "./state/workspace.js";
import { Experiments } from "./teach/experiment-forms.jsx";
import { GenerateDialog } from "./teach/generate.jsx";
import { LabCard } from "./teach/lab.jsx";
import { LessonCard } from "./teach/lessons/card.jsx";
import { LearnMenu } from "./teach/lessons/menu.jsx";
import { keepingLesson, lesson } from "./teach/lessons/sitting.js";
import { Progress } from "./teach/progress.jsx";
import { StepNotes } from "./teach/stepping.jsx";
import { Button } from "./ui/controls.jsx";
import { Chooser, useDrops } from "./ui/files.jsx";
import { Menu } from "./ui/menu.jsx";

const PLACES = {
  experiments: { title: "Experiments", Content: Experiments },
  marking: { title: "Marking", Content: Marking },
};

/** No design comes as a zip, but a class's hand-ins do. @param {Promise<File[]>} given */
async function openOrMark(given) {
  const files = await given.catch(() => []);
  if (files.length !== 1 || !/\.zip$/i.test(files[0].name) || !offersMarking.value)
    return openFiles(given);
  function mark() {
    goTo("marking");
    addHandIns(files);
  }
  ask(`${files[0].name} is a zip. To open a design that is in it, unzip it first.`, {
    "Mark it as a class's hand-ins": mark,
  });
}

export function App() {
  const place = currentPlace.value;
  const card = lab.value
    ? place !== "marking" && <LabCard lab={lab.value} />
    : lesson.value && <LessonCard lesson={lesson.value} />;
  const modes = {
    embed: isEmbedded,
    present: isPresenting.value,
    elsewhere: place !== "design",
    "has-visitor": hasVisitor.value,
    "has-card": card,
    "has-lesson": lesson.value,
    "needs-id": needsId.value,
    inspecting: isChosen.value,
    "netlist-collapsed": !netlistPane.isOpen.value,
    "side-collapsed": !sidePane.isOpen.value,
    "drawer-collapsed": !drawerPane.isOpen.value,
  };
  const classes = Object.entries(modes).flatMap(([name, isOn]) => (isOn ? name : []));
  const drops = useDrops(place === "marking" ? addHandIns : openOrMark);
  return (
    <div id="app" class={classes.join(" ")} style={paneSizes.value} {...drops}>
      {/* Tests from outside load a netlist by the first file input. */}
      <Chooser id="open-files" label="Netlist or project files" take={openOrMark} />
      <Chooser id="open-folder" label="A design's folder" take={openFiles} isFolder />
      <Chooser id="add-files" label="More files of this design" take={addFiles} />
      <Header
        learn={
          <Menu id="learn" label="Learn">
            <LearnMenu />
          </Menu>
        }
      />
      <main>
        {card || <Guide />}
        {place !== "design" && <OtherPlace name={place} />}
        <Netlist keptName={keepingLesson} />
        <Splitter pane={netlistPane} label="Width of the netlist pane" />
        <section id="layout-pane" aria-label="Layout">
          <Tools />
          <Stage />
          <RunBar />
          <StepNotes />
        </section>
        <Splitter pane={sidePane} label="Width of the figures pane" />
        <aside id="side" aria-label="Figures and options">
          <Figures />
          <Options />
          <Details />
        </aside>
        {drawerPane.isOpen.value && (
          <Splitter pane={drawerPane} label="Height of the bottom pane" />
        )}
        <Drawer />
      </main>
      <Notices />
      {openDialog.value === "share" && <ShareDialog />}
      {openDialog.value === "generate" && <GenerateDialog />}
    </div>
  );
}

/** @param {{ name: keyof PLACES }} props */
function OtherPlace({ name }) {
  const { title, Content } = PLACES[name];
  return (
    <section id="place-pane" aria-labelledby="place-title">
      <div class="place-head">
        <h2 id="place-title">{title}</h2>
        <Button label="Back to the design" onClick={() => goTo("design")} />
      </div>
      <div id={name}>
        <Content />
      </div>
    </section>
  );
}

/** Its panels are drawn only while they are open, but `#output` is always there for tests from outside. */
function Drawer() {
  const tabs = {
    ...(!isByHand.value && { progress: "Progress" }),
    timing: "Timing",
    output: "Layout file",
  };
  const open = openDrawer.value in tabs ? openDrawer.value : "";
  return (
    <section id="drawer" aria-label="Results">
      <div class="tabs">
        {Object.entries(tabs).map(([id, label]) => (
          <Button
            label={label}
            key={id}
            id={`tab-${id}`}
            aria-expanded={id === open}
            onClick={() => showDrawer(id === open ? "" : id)}
          />
        ))}
      </div>
      {open === "progress" && (
        <div class="panel" id="panel-progress">
          <Progress />
        </div>
      )}
      {open === "timing" && (
        <div class="panel" id="panel-timing" tabIndex={0}>
          <Timing />
        </div>
      )}
      <div class="panel" id="panel-output" tabIndex={0} hidden={open !== "output"}>
        <Output />
      </div>
    </section>
  );
}
