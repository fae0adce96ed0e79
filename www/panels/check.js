// The Check tab: layouts from any program, and students' links and project files, judged against the netlist and ranked.

import { coalesced } from "../lib/async.js";
import { button, fill, h, hint, linkRow, row, table } from "../lib/dom.js";
import { droppedTree, namedByPath } from "../lib/dropped.js";
import { download, withoutExtension } from "../lib/files.js";
import { OBJECTIVE_NAMES, counted, number } from "../lib/format.js";
import { loadHandIns, saveHandIns } from "../state/hand-ins.js";
import { isByHand } from "../state/store.js";
import { onFilesChosen, onFilesDropped, readFile } from "./opening.js";

/** @import { App } from "../main.js" */
/** @import { CheckRow, CheckTable, RawFile } from "#bindings" */
/** @import { State } from "../state/store.js" */

const STATUSES = {
  ok: ["Legal", "better"],
  false_claim: ["False claim", "doubtful"],
  illegal: ["Not legal", "worse"],
  changed: ["Changed", "worse"],
  unreadable: ["Unreadable", "worse"],
};

/** The engine's name for the row that "Add Placemat's result" adds. */
const OWN_ROW = "Placemat";
const NOT_KEPT = "This browser would not store these layouts, so a reload will lose them.";

/** @param {App} app */
export function addCheckTab(app) {
  const { store, design, exportWorker, tabs, notices, runs, autosave } = app;
  /** @type {RawFile[]} */
  let files = [];
  /** @type {CheckTable | undefined} */
  let checked;
  /** What the table was made from. @type {unknown[]} */
  let basis = [];

  const chooser = h("input", {
    type: "file",
    id: "check-files",
    multiple: true,
    hidden: true,
    "aria-label": "Layout files",
  });
  const folderChooser = h("input", {
    type: "file",
    id: "check-folder",
    webkitdirectory: true,
    hidden: true,
    "aria-label": "A folder of layout files",
  });
  const pasteBox = h("input", {
    type: "text",
    placeholder: "or paste one, or links",
    "aria-label": "Paste a layout, or links",
    onpaste,
  });
  /** @type {HTMLInputElement} */
  const own = h("input", {
    type: "checkbox",
    onchange: () => (own.checked && !store.state.isPlaced && runs.place(), render()),
  });
  /** @param {"csv" | "excel" | "json"} kind @param {string} ending @param {string} type */
  const save = (kind, ending, type) =>
    download(
      `${withoutExtension(store.state.source.name)}-check${ending}`,
      checked?.[kind] ?? "",
      type,
    );
  const savers = [
    button("CSV", () => save("csv", ".csv", "text/csv")),
    Object.assign(
      button("Excel", () => save("excel", "-excel.csv", "text/csv")),
      { title: "The same table, marked so that Excel reads names such as Müller rightly" },
    ),
    button("JSON", () => save("json", ".json", "application/json")),
  ];
  const extras = h("div", {}, savers, button("Clear", clear, "quiet"));
  const summary = h("p", { id: "check-summary", role: "status" });
  const subject = h("span", { class: "hint" });
  store.watch(["source", "lab"], ({ source, lab }) => {
    subject.textContent = lab
      ? `against the lab, whose goal is ${number(lab.goalValue)} or less`
      : `against ${source.name}`;
  });
  const head = h("div", { class: "controls", hidden: true }, summary, subject, extras);
  const ownSwitch = h("label", { class: "switch", hidden: true }, own, "Add Placemat's result");
  const results = h("div");
  const controls = h(
    "div",
    { class: "controls" },
    button("Add layouts", () => chooser.click()),
    button("Add a folder", () => folderChooser.click()),
    chooser,
    folderChooser,
    pasteBox,
    h("div", {}, ownSwitch),
  );
  const content = h("div", { class: "check" }, head, controls, results);

  /** @param {ClipboardEvent} event */
  function onpaste(event) {
    const text = event.clipboardData?.getData("text/plain");
    event.preventDefault();
    if (text) add([new File([text], "")]);
  }

  function clear() {
    files = [];
    store.set({ view: null });
    // The button that was pressed is about to be hidden.
    controls.querySelector("button")?.focus();
    keep();
    render();
  }

  /** An embedded page saves nothing. */
  function keep() {
    if (autosave) saveHandIns(files).catch(() => files.length && notices.ask(NOT_KEPT));
  }

  async function restore() {
    const saved = await loadHandIns().catch(() => []);
    if (!saved.length || files.length) return;
    files = saved;
    tabs.show("check");
  }

  /** Files of one name, as a class hands them in, are numbered. @param {File[]} chosen */
  async function add(chosen) {
    const unreadable = (/** @type {File} */ file) => (/** @type {Error} */ error) => ({
      name: file.name,
      bytes: new Uint8Array(),
      fault: error.message,
    });
    for (const file of await Promise.all(
      chosen.map((file) => readFile(app, file).catch(unreadable(file))),
    )) {
      const taken = new Set([OWN_ROW, ...files.map((other) => other.name)]);
      let name = file.name;
      // Pasted text has no name, so that the engine can name each link in it.
      for (let copy = 2; name && taken.has(name); copy++) name = `${file.name} (${copy})`;
      files = [...files, { ...file, name }];
    }
    keep();
    await render();
    if (checked?.rows.length === 1) results.querySelector("button")?.click();
  }

  /** @param {CheckRow} verdict @param {HTMLElement} line */
  async function inspect(verdict, line) {
    for (const other of results.querySelectorAll("[aria-current]"))
      other.removeAttribute("aria-current");
    results.querySelector(".verdict")?.remove();
    line.setAttribute("aria-current", "true");
    line.after(
      h(
        "tr",
        { class: "verdict" },
        h("td", { colspan: line.children.length }, particulars(verdict)),
      ),
    );
    const { layout, file, missing, isRounded, value } = verdict;
    if (store.state.status === "running") return;
    if (!layout) return store.set({ view: null });
    if (!hasNetlistAsSet(store.state))
      return notices.confirm(
        "The lab's netlist has been edited here. Press Restart to see this layout.",
      );
    const title = missing.length ? `${file}, with its missing gates set out below it` : file;
    // The rounded layout has figures of its own, which are not the file's.
    if (isRounded)
      store.set({
        view: { layout, missing, title: `${title}, drawn rounded`, exactValue: value },
        selection: [],
      });
    if (isRounded || (await design.inspect({ layout, title, missing }))) app.viewport.fit();
  }

  const render = coalesced(async () => {
    const { lab, layout, isPlaced, isFaulty, arrangement } = store.state;
    // A lab is marked as it was handed out, whatever has been tried on it here.
    const spec = lab?.handedOut ?? store.state.spec;
    const canAddOwn = !isByHand(store.state) && hasNetlistAsSet(store.state);
    const ours = own.checked && canAddOwn && isPlaced && layout ? layout : undefined;
    const wanted = [spec, lab, canAddOwn, isFaulty, files, ours && arrangement];
    if (tabs.current !== "check" || wanted.every((each, index) => each === basis[index])) return;
    basis = wanted;
    checked =
      spec && !isFaulty && files.length
        ? await exportWorker
            .evaluate(spec, (it) => it.check(files, ours, lab ?? undefined))
            .catch((error) => void notices.fail(error))
        : undefined;
    head.hidden = !files.length;
    tabs.setFilled("check", (checked?.rows.length ?? 0) > 1);
    for (const saver of savers) saver.hidden = !checked;
    ownSwitch.hidden = !checked || !canAddOwn;
    content.classList.toggle("of-lab", Boolean(lab));
    if (!checked) {
      const text = files.length
        ? "The layouts will be checked once there is a netlist with no errors."
        : "Drop one layout file here, or a whole class's folder. Links and project files will do too. Each is checked against the netlist: is it legal, and are its figures true?";
      fill(summary, counted(files.length, "layout"));
      return fill(results, hint(text));
    }
    // After a reload they must be checked against this netlist, even if it is only an example.
    autosave?.keep(store.state);
    const rows = checked.rows.map((verdict) => {
      const [status, tone] = STATUSES[verdict.status];
      const line = linkRow(
        () => inspect(verdict, line),
        verdict.file,
        String(verdict.rank ?? "–"),
        verdict.value === undefined ? "–" : number(verdict.value),
        verdict.ratio?.toFixed(3) ?? "–",
        h("b", { class: `badge ${tone}` }, status),
        ...(lab ? [verdict.goalMet ? h("b", { class: "better" }, "Yes") : "No"] : []),
        verdict.remark,
      );
      line.dataset.status = verdict.status;
      return line;
    });
    fill(summary, tallyOf(checked.rows.filter(({ file }) => file !== OWN_ROW)));
    fill(
      results,
      table(
        "Ranked layouts",
        [
          "File",
          "Rank",
          OBJECTIVE_NAMES[checked.objective],
          "Ratio",
          "Verdict",
          ...(lab ? ["Goal met"] : []),
          "Remark",
        ],
        rows,
      ),
    );
  });

  tabs.add({ id: "check", label: "Check", content, onShow: render });
  onFilesChosen(chooser, add);
  /** @param {() => Promise<File[]> | File[]} list */
  const addListed = async (list) => {
    try {
      await add(await list());
    } catch (error) {
      notices.fail(error);
    }
  };
  onFilesChosen(folderChooser, (chosen) =>
    addListed(() => namedByPath(chosen.map((file) => ({ path: file.webkitRelativePath, file })))),
  );
  onFilesDropped(/** @type {HTMLElement} */ (content.parentElement), (transfer) =>
    addListed(() => droppedTree(transfer)),
  );
  if (autosave) restore();
  store.watch(["spec", "lab", "isFaulty", "isPlaced", "figures"], render);
}

/** Whether a hand-in's layout suits the circuit on screen. @param {State} state */
const hasNetlistAsSet = ({ lab, source }) => !lab || lab.handedOut.source.text === source.text;

/** Such as "8 layouts: 3 ok, 1 false claim, 4 failed". @param {CheckRow[]} verdicts */
function tallyOf(verdicts) {
  /** @param {CheckRow["status"][]} statuses */
  const count = (...statuses) => verdicts.filter(({ status }) => statuses.includes(status)).length;
  const [ok, untrue, failed] = [
    count("ok"),
    count("false_claim"),
    count("illegal", "changed", "unreadable"),
  ];
  const met = verdicts.filter(({ goalMet }) => goalMet).length;
  return [
    `${counted(verdicts.length, "layout")}: `,
    h("b", { class: ok > 0 && "better" }, `${number(ok)} ok`),
    ", ",
    h("b", { class: untrue > 0 && "doubtful" }, counted(untrue, "false claim")),
    ", ",
    h("b", { class: failed > 0 && "worse" }, `${number(failed)} failed`),
    verdicts[0]?.goalMet !== undefined && `; ${number(met)} met the goal`,
  ];
}

/** Each claim beside the truth, and every fault. @param {CheckRow} verdict */
function particulars({ claims, faults, tally, notices, diagnostics }) {
  const claimed = claims.map(({ figure, claimed, actual, is_true, note }) =>
    row(figure, claimed, actual, [
      h("b", { class: is_true ? "better" : "worse" }, is_true ? "True" : "False"),
      note && `: ${note}`,
    ]),
  );
  // A line that was skipped has a warning too, which says no more than its notice.
  const isNoticed = (/** @type {number} */ line) =>
    notices.some((notice) => notice.startsWith(`line ${line}:`));
  const remarks = [
    ...(tally.length ? [`In all: ${tally.join("; ")}`] : []),
    ...faults,
    ...notices,
    ...diagnostics
      .filter(({ line }) => !isNoticed(line))
      .map(
        ({ severity, line, message, fix }) =>
          `${severity}${line ? `, line ${line}` : ""}: ${message}${fix ? `; ${fix}` : ""}`,
      ),
  ];
  return [
    remarks.length > 0 &&
      h(
        "ul",
        {},
        remarks.map((text) => h("li", {}, text)),
      ),
    claimed.length > 0 && table("Claims", ["Figure", "Claimed", "Measured", "Claim is"], claimed),
    !claimed.length && !remarks.length && hint("It is legal, and states no figures."),
  ];
}
