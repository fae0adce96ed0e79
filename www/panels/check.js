// The Check tab: layouts from any program, judged against the netlist and ranked.

import { coalesced } from "../lib/async.js";
import { button, fill, h, hint, linkRow, row, table } from "../lib/dom.js";
import { download, withoutExtension } from "../lib/files.js";
import { OBJECTIVE_NAMES, number } from "../lib/format.js";
import { onFilesChosen, onFilesDropped, readFile } from "./opening.js";

/** @import { App } from "../main.js" */
/** @import { CheckRow, CheckTable, RawFile } from "#bindings" */

const STATUSES = {
  ok: ["Legal", "better"],
  false_claim: ["False claim", "plain"],
  illegal: ["Not legal", "worse"],
  unreadable: ["Unreadable", "worse"],
};

/** @param {App} app */
export function addCheckTab(app) {
  const { store, design, exportWorker, tabs, notices, runs } = app;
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
  const pasteBox = h("input", {
    type: "text",
    placeholder: "or paste one here",
    "aria-label": "Paste a layout",
    onpaste,
  });
  /** @type {HTMLInputElement} */
  const own = h("input", {
    type: "checkbox",
    onchange: () => (own.checked && !store.state.isPlaced && runs.place(), render()),
  });
  /** @param {"csv" | "json"} kind @param {string} type */
  const save = (kind, type) =>
    download(
      `${withoutExtension(store.state.source.name)}-check.${kind}`,
      checked?.[kind] ?? "",
      type,
    );
  const extras = h(
    "div",
    {},
    h("label", { class: "switch" }, own, "Add Placemat's result"),
    button("CSV", () => save("csv", "text/csv")),
    button("JSON", () => save("json", "application/json")),
    button("Clear", () => ((files = []), store.set({ view: null }), render()), "quiet"),
  );
  const results = h("div");
  const controls = h(
    "div",
    { class: "controls" },
    button("Add layouts", () => chooser.click()),
    chooser,
    pasteBox,
    extras,
  );
  const content = h("div", { class: "check" }, controls, results);

  /** @param {ClipboardEvent} event */
  function onpaste(event) {
    const text = event.clipboardData?.getData("text/plain");
    event.preventDefault();
    if (text) add([new File([text], "pasted")]);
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
      let name = file.name;
      for (let copy = 2; files.some((other) => other.name === name); copy++)
        name = `${file.name} (${copy})`;
      files = [...files, { ...file, name }];
    }
    await render();
    if (files.length === 1) results.querySelector("button")?.click();
  }

  /** @param {CheckRow} verdict @param {HTMLElement} line */
  async function inspect(verdict, line) {
    for (const other of results.querySelectorAll("[aria-current]"))
      other.removeAttribute("aria-current");
    results.querySelector(".verdict")?.remove();
    line.setAttribute("aria-current", "true");
    line.after(h("tr", { class: "verdict" }, h("td", { colspan: 6 }, particulars(verdict))));
    const { layout, file, missing, isRounded, value } = verdict;
    if (store.state.status === "running") return;
    if (!layout) return store.set({ view: null });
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
    const { spec, problem, layout, isPlaced, isFaulty, arrangement } = store.state;
    const ours = own.checked && isPlaced && layout ? layout : undefined;
    const wanted = [spec, isFaulty, files, ours && arrangement];
    if (tabs.current !== "check" || wanted.every((each, index) => each === basis[index])) return;
    basis = wanted;
    checked =
      spec && !isFaulty && files.length
        ? await exportWorker
            .evaluate(spec, (it) => it.check(files, ours))
            .catch((error) => void notices.fail(error))
        : undefined;
    extras.hidden = !checked;
    if (!checked || !problem) {
      const text = files.length
        ? "The layouts will be checked once there is a netlist with no errors."
        : "Drop one layout file here, or a whole class's. Each is checked against the netlist: is it legal, and are its figures true?";
      return fill(results, hint(text));
    }
    const rows = checked.rows.map((verdict) => {
      const [status, tone] = STATUSES[verdict.status];
      const line = linkRow(
        () => inspect(verdict, line),
        verdict.file,
        String(verdict.rank ?? "–"),
        verdict.value === undefined ? "–" : number(verdict.value),
        verdict.ratio?.toFixed(3) ?? "–",
        h("b", { class: `badge ${tone}` }, status),
        verdict.remark,
      );
      return line;
    });
    fill(
      results,
      table(
        "Ranked layouts",
        ["File", "Rank", OBJECTIVE_NAMES[problem.objective], "Ratio", "Verdict", "Remark"],
        rows,
      ),
    );
  });

  tabs.add({ id: "check", label: "Check", content, onShow: render });
  onFilesChosen(chooser, add);
  onFilesDropped(/** @type {HTMLElement} */ (content.parentElement), (dropped) =>
    dropped.then(add, (error) => notices.fail(error)),
  );
  store.watch(["spec", "isFaulty", "isPlaced", "figures"], render);
}

/** Each claim beside the truth, and every fault. @param {CheckRow} verdict */
function particulars({ claims, faults, tally, diagnostics }) {
  const claimed = claims.map(({ figure, claimed, actual, is_true, note }) =>
    row(figure, claimed, actual, [
      h("b", { class: is_true ? "better" : "worse" }, is_true ? "True" : "False"),
      note && `: ${note}`,
    ]),
  );
  const remarks = [
    ...(tally.length ? [`In all: ${tally.join("; ")}`] : []),
    ...faults,
    ...diagnostics.map(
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
