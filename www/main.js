// Draws the page, and starts what keeps the browser in step with the design.

// First, so that the engine is on its way while the rest is set up.
import "./engine/client.js";
import { effect } from "@preact/signals";
import { h, render } from "preact";
import { App } from "./app.jsx";
import { startCanvasKeys } from "./canvas/keyboard.js";
import { isPressTaken, startPointer } from "./canvas/pointer.js";
import { startViewport } from "./canvas/viewport.js";
import { byId } from "./lib/dom.js";
import { startDetails } from "./panels/details.jsx";
import { startEditor } from "./panels/editor.js";
import { startShortcuts } from "./panels/shortcuts.js";
import { openFirstDesign } from "./startup.js";
import { keepAddress } from "./state/address.js";
import { startAutosave } from "./state/autosave.js";
import { design, isBlank } from "./state/design.js";
import { moveEarlierHandIns } from "./state/earlier-hand-ins.js";
import { pageState } from "./state/page-state.js";
import { warmUp } from "./state/warm-up.js";
import { theme } from "./state/workspace.js";
import { startPicture } from "./teach/lessons/picture.js";
import { startLessons } from "./teach/lessons/sitting.js";
import { startTooltips } from "./ui/terms.jsx";

effect(() => void (document.documentElement.dataset.theme = theme.value));
effect(
  () =>
    void (document.title = isBlank(design.value) ? "Placemat" : `${design.value.name} · Placemat`),
);
render(h(App, null), byId("root"));

startViewport(isPressTaken);
startPointer();
startCanvasKeys();
startShortcuts();
startTooltips();
startEditor();
startDetails();
startLessons();
startPicture();
startAutosave();
keepAddress();
effect(() => void (document.body.dataset.state = pageState.value));

openFirstDesign();
// Blocked storage has nothing to move.
moveEarlierHandIns().catch(() => {});
warmUp();
