// Builds the page's parts, and joins them up.

import { connectKeyboard } from "./canvas/keyboard.js";
import { connectPointer } from "./canvas/pointer.js";
import { Viewport } from "./canvas/viewport.js";
import { EngineClient, MAX_WORKERS } from "./engine/client.js";
import { byId } from "./lib/dom.js";
import { isSingleFile } from "./lib/files.js";
import { addCheckTab } from "./panels/check.js";
import { connectChosen } from "./panels/chosen.js";
import { connectDetails } from "./panels/details.js";
import { connectDiagnostics } from "./panels/diagnostics.js";
import { Editor } from "./panels/editor.js";
import { Examples } from "./panels/examples.js";
import { connectFigures } from "./panels/figures.js";
import { connectHelp } from "./panels/help.js";
import { connectModes } from "./panels/modes.js";
import { connectNaming } from "./panels/naming.js";
import { Notices } from "./panels/notices.js";
import { connectOfflineCopy } from "./panels/offline-copy.js";
import { connectOpening } from "./panels/opening.js";
import { connectOptions } from "./panels/options.js";
import { addOutputTab } from "./panels/output.js";
import { Panes } from "./panels/panes.js";
import { connectRecent } from "./panels/recent.js";
import { connectRunBar } from "./panels/run-bar.js";
import { connectShareDialog } from "./panels/share-dialog.js";
import { Sharing } from "./panels/sharing.js";
import { Tabs } from "./panels/tabs.js";
import { connectTerms } from "./panels/terms.js";
import { connectTheme } from "./panels/theme.js";
import { addTimingTab } from "./panels/timing.js";
import { connectViewportTools } from "./panels/viewport-tools.js";
import { Autosave } from "./state/autosave.js";
import { DesignControl } from "./state/design.js";
import { RunControl } from "./state/run-control.js";
import { openFirstDesign } from "./state/startup.js";
import { Store } from "./state/store.js";
import { addCompareTab } from "./teach/compare.js";
import { addGenerateTab } from "./teach/generate.js";
import { connectLab } from "./teach/lab.js";
import { connectLessons } from "./teach/lessons.js";
import { addProgressTab } from "./teach/progress.js";
import { addScalingTab } from "./teach/scaling.js";
import { connectStepping } from "./teach/stepping.js";
import { addSweepTab } from "./teach/sweep.js";

/** @typedef {ReturnType<typeof buildApp>} App */

/** Each adds a part of the page. The tabs stand in this order. @type {((app: App) => void)[]} */
const FEATURES = [
  connectRunBar,
  connectModes,
  connectOpening,
  connectRecent,
  connectNaming,
  connectShareDialog,
  connectOfflineCopy,
  connectDiagnostics,
  connectPointer,
  connectKeyboard,
  connectViewportTools,
  connectFigures,
  connectOptions,
  connectChosen,
  connectTerms,
  connectHelp,
  connectDetails,
  connectStepping,
  connectLessons,
  addProgressTab,
  addTimingTab,
  addCompareTab,
  addSweepTab,
  addScalingTab,
  addGenerateTab,
  addCheckTab,
  addOutputTab,
  connectLab,
];

const NOT_SAVED =
  "This browser's storage is full or blocked, so your work is not being saved. Keep it with Copy link or Export.";

/** @param {boolean} isEmbedded */
function buildApp(isEmbedded) {
  const [store, engine, tabs] = [new Store(), new EngineClient(), new Tabs()];
  const notices = new Notices(store);
  /** Writes exports and checks layouts, so that neither holds up a drag. */
  const exportWorker = new EngineClient();
  const experimentWorkers = new EngineClient(MAX_WORKERS);
  const design = new DesignControl(store, engine, (error) => notices.fail(error));
  const autosave = isEmbedded
    ? null
    : new Autosave(store, () => notices.warn(NOT_SAVED), notices.warn.bind(notices));
  return {
    ...{ store, engine, exportWorker, notices, design, autosave },
    runs: new RunControl(store, design, experimentWorkers),
    experimentWorkers,
    viewport: new Viewport(/** @type {HTMLCanvasElement} */ (byId("canvas")), store, engine),
    editor: new Editor(store, design),
    tabs,
    panes: new Panes(store, tabs),
    examples: new Examples(design, engine, autosave),
    sharing: new Sharing({ store, engine, exportWorker, design, notices }),
  };
}

function start() {
  const isEmbedded = new URLSearchParams(location.search).has("embed");
  document.body.classList.toggle("embed", isEmbedded);
  byId("offline-offer").hidden = isSingleFile;

  const app = buildApp(isEmbedded);
  connectTheme(app.store);
  for (const add of FEATURES) add(app);
  app.tabs.show();
  // If the engine fails to download, the next netlist is the cue to ask again.
  app.store.watch(["source"], async ({ catalogue }) => {
    if (catalogue) return;
    const asking = app.engine.call((it) => it.catalogue());
    await asking.then((catalogue) => app.store.set({ catalogue }), app.design.fail);
  });
  openFirstDesign(app);
}

// guard.js has said so if this browser cannot run the page.
if (document.body.dataset.state !== "error") start();
