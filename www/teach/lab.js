// A teacher's lab, as the student sees it: the card, and for a lab by hand a page with no placer.

import { coalesced } from "../lib/async.js";
import { button, fill, h } from "../lib/dom.js";
import { OBJECTIVE_NAMES, explained, number } from "../lib/format.js";
import { when } from "../panels/recent.js";
import { hasLabWork } from "../state/autosave.js";
import { isByHand, isOtherOnShow } from "../state/store.js";
import { Card } from "./card.js";

/** @import { CheckRow, FlatLab } from "#bindings" */
/** @import { App } from "../main.js" */
/** @import { State } from "../state/store.js" */
/** @import { Standing } from "./card.js" */

/** These run a placer on the design. */
const PLACING_TABS = ["progress", "compare", "sweep"];

/** @param {App} app */
export function connectLab(app) {
  const { store, design, exportWorker, sharing, tabs, notices, autosave } = app;
  const card = new Card(app, "lab");
  const putBack = button("Put back the netlist and rules", () => design.putLabBack(), "primary");
  const restart = button("Restart", () => design.restartLab(), "quiet");
  restart.title = "Back to the design as it was handed out. Undo brings your layout back.";
  const handIn = h(
    "div",
    { class: "hand-in", role: "group", "aria-label": "Hand in" },
    h("b", {}, "To hand in"),
    button("Copy my link", () => sharing.copyLink()),
    button("Save my file", () => sharing.saveProject()),
  );
  fill(card.buttons, putBack, handIn, restart);

  store.watch(["lab"], (state) => {
    const { lab } = state;
    document.body.classList.toggle("by-hand", isByHand(state));
    for (const id of PLACING_TABS) tabs.setHidden(id, isByHand(state));
    if (!lab) return card.hide();
    const caption = lab.byHand ? "Lab, to be solved by hand" : "Lab";
    // With no runs to chart, the bottom pane is of use only to whoever is marking.
    const needsDrawer = !lab.byHand || tabs.current === "check";
    card.show({
      caption,
      title: lab.title,
      fold: needsDrawer ? ["netlist"] : ["netlist", "drawer"],
    });
    fill(card.body, lab.instructions && h("p", { id: "lab-instructions" }, lab.instructions));
    card.showGoal("");
    putBack.hidden = true;
    if (!hasLabWork(state)) offerSavedWork(lab);
  });

  /** A student comes back by the teacher's link, which holds only the start. @param {FlatLab} lab */
  async function offerSavedWork(lab) {
    const [work, earlier] = (await autosave?.workOn(lab)) ?? [];
    if (!autosave || !work || lab !== store.state.lab) return;
    const goOn = button("Go on with it", () => design.open(autosave.load(work.id)), "primary");
    const offer = h("p", {}, `This browser has saved work on this lab, from ${when(work)}.`);
    if (earlier) offer.append(" Your earlier tries are under Recent.");
    card.body.prepend(h("div", { id: "lab-saved", role: "status" }, offer, goOn));
  }

  /** The checker judges the design as it would a hand-in, so the card and the marks agree. */
  const showStanding = coalesced(async () => {
    const { lab } = store.state;
    if (!lab) return;
    const checked = await exportWorker
      .evaluate(lab.handedOut, (it) => it.checkDesign(design.current()))
      .catch((error) => void notices.fail(error));
    if (!checked || lab !== store.state.lab) return;
    const [row] = checked.rows;
    const figure = OBJECTIVE_NAMES[checked.objective].toLowerCase();
    const goal = `Get the ${figure} to ${number(lab.goalValue)} or less`;
    card.showGoal(goal, standingOf(row, store.state), isOtherOnShow(store.state));
    if (document.activeElement === putBack && row.status !== "changed") restart.focus();
    putBack.hidden = row.status !== "changed";
  });
  store.watch(["lab", "figures", "diagnostics", "status"], ({ status }) => {
    putBack.disabled = restart.disabled = status === "running";
    showStanding();
  });
  // A run's frames are views too, and must not each be checked.
  store.watch(["view"], ({ status }) => status !== "running" && showStanding());
}

/** @param {CheckRow} row @param {State} state @returns {Standing} */
function standingOf({ status, value, goalMet, faults }, state) {
  if (status === "changed") {
    const remark = `${explained(faults[0])} It would be refused like this.`;
    return { tone: "worse", verdict: "Changed", remark };
  }
  if (state.status === "running") return { tone: "plain", verdict: "Placing", remark: "" };
  if (value === undefined) {
    const remark = isByHand(state) ? "Drag a gate to begin." : "Press Place, or drag a gate.";
    return { tone: "plain", verdict: "Not started", remark };
  }
  if (status === "illegal") return { tone: "worse", verdict: "Not legal", remark: `${faults[0]}.` };
  const remark = `You have ${number(value)}.`;
  return goalMet
    ? { tone: "better", verdict: "Goal met", remark }
    : { tone: "plain", verdict: "Not yet", remark };
}
