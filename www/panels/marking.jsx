// Marking: a ranked table of hand-ins, and the particulars of one.

import { useEffect, useState } from "preact/hooks";
import { fit } from "../canvas/viewport.js";
import { download } from "../lib/files.js";
import { OBJECTIVE_NAMES, counted, number } from "../lib/format.js";
import { design, lab } from "../state/design.js";
import {
  OWN_ROW,
  addHandIns,
  addOwn,
  canAddOwn,
  clearHandIns,
  handIns,
  hasNetlistAsSet,
  isMarking,
  isOwnAdded,
  marks,
} from "../state/marking.js";
import { fail, tell } from "../state/notices.js";
import { isRunning } from "../state/run.js";
import { showOwn, showVisitor } from "../state/visitor.js";
import { Button, Row, Switch, Table } from "../ui/controls.jsx";
import { Chooser, choose } from "../ui/files.jsx";
import { named } from "./exports.js";

/** @import { CheckRow, CheckTable } from "#bindings" */

const STATUSES = {
  ok: ["Legal", "better"],
  false_claim: ["False claim", "doubtful"],
  illegal: ["Not legal", "worse"],
  changed: ["Changed", "worse"],
  unreadable: ["Unreadable", "worse"],
};
const INVITATION =
  "Drop one layout file here, or a whole class's folder. Links and project files will do too. Each is checked against the netlist: is it legal, and are its figures true?";
const FOR_EXCEL = "The same table, marked so that Excel reads names such as Müller rightly";

/** @param {File[] | Promise<File[]>} files */
export const takeHandIns = (files) => addHandIns(files).catch(fail);

export function Marking() {
  const [table, count] = [marks.value, handIns.value.length];
  const waiting = isMarking.value
    ? "Checking…"
    : "The layouts will be checked once there is a netlist with no errors.";
  const subject = lab.value
    ? `the lab, whose goal is ${number(lab.value.goalValue)} or less`
    : design.value.name;
  return (
    <div class="check">
      <div class="controls">
        <Button label="Add layouts" onClick={() => choose("check-files")} />
        <Button label="Add a folder" onClick={() => choose("check-folder")} />
        <Chooser id="check-files" label="Layout files" take={takeHandIns} />
        <Chooser id="check-folder" label="A folder of layout files" take={takeHandIns} isFolder />
        <input
          type="text"
          placeholder="or paste one, or links"
          aria-label="Paste a layout, or links"
          onPaste={takePasted}
        />
        {table && canAddOwn.value && (
          <Switch label="Add Placemat's result" isOn={isOwnAdded.value} onChange={addOwn} />
        )}
      </div>
      <div class="controls">
        <p id="check-summary" role="status">
          {table ? <Tally table={table} /> : count > 0 && counted(count, "layout")}
        </p>
        <span class="hint">
          {count ? "against" : "Layouts are checked against"} {subject}
        </span>
        <div>
          {table && <Savers table={table} />}
          {count > 0 && <Button label="Clear" class="quiet" onClick={clearHandIns} />}
        </div>
      </div>
      {table ? <Ranking table={table} /> : <p class="hint empty">{count ? waiting : INVITATION}</p>}
    </div>
  );
}

/** @param {ClipboardEvent} event */
export function takePasted(event) {
  const text = event.clipboardData?.getData("text/plain");
  event.preventDefault();
  if (text) takeHandIns([new File([text], "")]);
}

/** @param {{ table: CheckTable }} props */
const Savers = ({ table: { csv, excel, json } }) => (
  <>
    <Button label="CSV" onClick={() => download(named("-check.csv"), csv, "text/csv")} />
    <Button
      label="Excel"
      title={FOR_EXCEL}
      onClick={() => download(named("-check-excel.csv"), excel, "text/csv")}
    />
    <Button label="JSON" onClick={() => download(named("-check.json"), json, "application/json")} />
  </>
);

/** Such as "8 layouts: 3 ok, 1 false claim, 4 failed". @param {{ table: CheckTable }} props */
function Tally({ table }) {
  const rows = table.rows.filter(({ file }) => file !== OWN_ROW);
  const [ok, untrue] = ["ok", "false_claim"].map(
    (wanted) => rows.filter(({ status }) => status === wanted).length,
  );
  /** @param {number} count @param {string} tone @param {string} text */
  const part = (count, tone, text) => <b class={count ? tone : "none"}>{text}</b>;
  const failed = rows.length - ok - untrue;
  return [
    [`${counted(rows.length, "layout")}: `, part(ok, "better", `${number(ok)} ok`)],
    [", ", part(untrue, "doubtful", counted(untrue, "false claim"))],
    [", ", part(failed, "worse", `${number(failed)} failed`)],
    lab.value && `; ${number(rows.filter(({ goalMet }) => goalMet).length)} met the goal`,
  ];
}

/** @param {CheckRow} verdict */
function showLayoutOf({ layout, file, missing, isRounded, value }) {
  if (isRunning.value || !layout) return showOwn();
  if (!hasNetlistAsSet.value)
    return tell("The lab's netlist has been edited here. Press Restart to see this layout.");
  const title = missing.length ? `${file}, with its missing gates set out below it` : file;
  // The rounded layout has figures of its own, which are not the file's.
  showVisitor({
    layout,
    missing,
    title,
    ...(isRounded && { title: `${title}, drawn rounded`, exactValue: value }),
  });
  fit();
}

/** @param {{ table: CheckTable }} props */
function Ranking({ table: { rows, objective } }) {
  const [opened, setOpened] = useState("");
  const open = (/** @type {CheckRow} */ row) => {
    setOpened(row.file);
    showLayoutOf(row);
  };
  useEffect(() => void (rows.length === 1 && open(rows[0])), [rows]);
  const headings = [
    "File",
    "Rank",
    OBJECTIVE_NAMES[objective],
    "Ratio",
    "Verdict",
    ...(lab.value ? ["Goal met"] : []),
    "Remark",
  ];
  const lines = rows.map((row) => {
    const { file, rank, value, ratio, status, goalMet, remark } = row;
    const cells = [
      ...[file, rank ?? "–", value === undefined ? "–" : number(value), ratio?.toFixed(3) ?? "–"],
      <b class={`badge ${STATUSES[status][1]}`}>{STATUSES[status][0]}</b>,
      ...(lab.value ? [goalMet ? <b class="better">Yes</b> : "No"] : []),
      remark,
    ];
    return [
      <Row
        cells={cells}
        data-status={status}
        aria-current={file === opened}
        onClick={() => open(row)}
      />,
      file === opened && (
        <tr class="verdict">
          <td colSpan={cells.length}>
            <Particulars verdict={row} />
          </td>
        </tr>
      ),
    ];
  });
  return (
    <div class="scroller">
      <Table label="Ranked layouts" headings={headings}>
        {lines}
      </Table>
    </div>
  );
}

/** Each claim beside the truth, and every fault. @param {{ verdict: CheckRow }} props */
function Particulars({ verdict: { claims, faults, tally, notices, diagnostics } }) {
  // A line that was skipped has a warning too, which says no more than its notice.
  const unnoticed = diagnostics.filter(
    ({ line }) => !notices.some((it) => it.startsWith(`line ${line}:`)),
  );
  const remarks = [
    ...(tally.length ? [`In all: ${tally.join("; ")}`] : []),
    ...faults,
    ...notices,
    ...unnoticed.map(
      ({ severity, line, message, fix }) =>
        `${severity}${line ? `, line ${line}` : ""}: ${message}${fix ? `; ${fix}` : ""}`,
    ),
  ];
  const rows = claims.map(({ figure, claimed, actual, is_true, note }) => {
    const truth = <b class={is_true ? "better" : "worse"}>{is_true ? "True" : "False"}</b>;
    return <Row cells={[figure, claimed, actual, [truth, note && `: ${note}`]]} />;
  });
  return [
    remarks.length > 0 && (
      <ul>
        {remarks.map((text) => (
          <li>{text}</li>
        ))}
      </ul>
    ),
    rows.length > 0 && (
      <Table label="Claims" headings={["Figure", "Claimed", "Measured", "Claim is"]}>
        {rows}
      </Table>
    ),
    !rows.length && !remarks.length && <p class="hint">It is legal, and states no figures.</p>,
  ];
}
