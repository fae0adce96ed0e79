// A class of 120 as Moodle gives it, with the usual mess, and the row that each student should get.
// The wire lengths are worked out here, apart from the engine. The benchmark uses this too.

import { deflateRawSync, crc32 } from "node:zlib";
import { zipSync } from "fflate";

const [ROWS, COLUMNS, CELLS] = [6, 6, 32];
const [STUDENTS, ABSENT, GOAL] = [120, 5, 190];
const GIVEN = ["Ada", "Ben", "Chloé", "Dev", "Eli", "Fay", "Gus", "Hana", "Ivo", "Jun", "Kai"];
const FAMILY = ["Müller", "Okafor", "Ruiz", "Singh", "Tanaka", "Novak", "O'Neil", "Haddad", "Berg"];

/** Park and Miller's generator. */
function dice(seed) {
  return (count) => (seed = (seed * 48271) % 2147483647) % count;
}

function fragmentOf(project) {
  const packed = deflateRawSync(JSON.stringify(project));
  return `#v3.${packed.toString("base64url")}.${crc32(packed).toString(16).padStart(8, "0")}`;
}

export function makeClass(reportBytes = 1000) {
  const below = dice(1);
  const nets = Array.from({ length: 48 }, (_, at) => [
    at % CELLS,
    (at + 1 + below(CELLS - 1)) % CELLS,
  ]);
  const netlist = `${CELLS} ${nets.length} ${ROWS} ${COLUMNS}\n${nets.map((net) => `2 ${net.join(" ")}\n`).join("")}`;
  const bare = {
    placemat: 1,
    name: "cells",
    objective: null,
    nets: "source",
    outline: null,
    whitespace: null,
    rotate: false,
    max_aspect: null,
    algorithm: "placemat",
    effort: "normal",
    seed: 1,
    parameters: {},
    netlist,
    layout: null,
  };
  const terms = { title: "Lab 2", instructions: "", goal_value: GOAL, by_hand: true };
  const lab = { ...bare, placemat: 3, lab: { ...terms, handed_out: null } };

  function randomSites() {
    const free = Array.from({ length: ROWS * COLUMNS }, (_, at) => [
      at % COLUMNS,
      Math.floor(at / COLUMNS),
    ]);
    return Array.from({ length: CELLS }, () => free.splice(below(free.length), 1)[0]);
  }
  const lengthOf = (sites) =>
    nets.reduce(
      (sum, [a, b]) =>
        sum + Math.abs(sites[a][0] - sites[b][0]) + Math.abs(sites[a][1] - sites[b][1]),
      0,
    );
  const projectOf = (sites, student, changes) => ({
    ...lab,
    layout: sites.map((site) => site.join(" ")).join(),
    lab: { ...terms, handed_out: bare },
    student,
    ...changes,
  });
  const gridOf = (sites) =>
    Array.from({ length: ROWS }, (_, row) =>
      Array.from({ length: COLUMNS }, (_, x) =>
        sites.findIndex((it) => it[0] === x && it[1] === ROWS - 1 - row),
      ).join(" "),
    ).join("\n");
  const text = (content) =>
    Buffer.from(typeof content === "string" ? content : JSON.stringify(content));
  const page = (link) => text(`<html><body><p><a href="${link}">${link}</a></p></body></html>`);
  const linkOf = (project) => `https://example.org/placemat/${fragmentOf(project)}`;
  const report = Buffer.concat([
    text("%PDF-1.7"),
    Uint8Array.from({ length: reportBytes }, () => below(256)),
  ]);

  const [files, expected, roster] = [{}, [], ["First name,Last name,ID number,Email address"]];
  let sitesBefore;
  for (let at = 0; at < STUDENTS + ABSENT; at++) {
    // The first 26 have a namesake, who comes later.
    const [given, family] = [GIVEN[at % GIVEN.length], FAMILY[at % FAMILY.length]];
    const student = { name: `${given} ${family}`, id: `s${1000 + at}` };
    const hasNamesake = at < 26 || at >= 99;
    roster.push(`${given},${family},${student.id},${student.id}@example.org`);
    const put = (plugin, name, bytes) =>
      (files[`${student.name}_${7000 + at}_assignsubmission_${plugin}/${name}`] = bytes);
    const mess = hasNamesake ? at % 6 : at % 12;
    const sites = mess === 5 && at % 2 && !hasNamesake ? sitesBefore : randomSites();
    const row = { ...student, status: "ok", value: String(lengthOf(sites)), remark: "" };
    expected.push(row);
    if (at >= STUDENTS) {
      Object.assign(row, { status: "missing", value: "", remark: "nothing was handed in" });
      continue;
    }
    put("file", "report.pdf", report);
    const handIn = (changes, name = "Lab-2.placemat") =>
      put("file", name, text(projectOf(sites, student, changes)));
    const refused = (status, remark) => Object.assign(row, { status, value: "", remark });
    if (mess === 1) put("onlinetext", "onlinetext.html", page(linkOf(projectOf(sites, student))));
    else if (mess === 2) {
      handIn({ lab: { ...terms, goal_value: 999, handed_out: bare } });
      row.remark = "the goal in this hand-in is 999";
    } else if (mess === 3) {
      const other = randomSites();
      handIn();
      put("file", "Lab-2 (1).placemat", text(projectOf(other, student)));
      Object.assign(row, {
        value: String(Math.min(lengthOf(sites), lengthOf(other))),
        remark: "the best of 2",
      });
    } else if (mess === 6) {
      const inside = {
        "lab/out.txt": text(gridOf(sites)),
        "lab/cells.txt": text(netlist),
        "lab/main.py": text("print(1)"),
        "__MACOSX/._out.txt": text("\0"),
      };
      put("file", "work.zip", zipSync(inside));
    } else if (mess === 7) {
      put("onlinetext", "onlinetext.html", page(linkOf(projectOf(sites, student)).slice(0, -40)));
      refused("unreadable", "cut off");
    } else if (mess === 8) refused("unreadable", "report.pdf is not a layout");
    else if (mess === 9) {
      put("onlinetext", "onlinetext.html", page(linkOf(lab)));
      refused("missing", "as it was handed out");
    } else if (mess === 10) {
      handIn({ netlist: netlist.replace(/2 \d+ \d+\n$/, "2 0 31\n") });
      refused("changed", "the netlist was changed");
    } else if (mess === 11) {
      sites[1] = sites[0];
      handIn();
      Object.assign(row, { status: "illegal", value: String(lengthOf(sites)), remark: "overlaps" });
    } else handIn();
    if (sites === sitesBefore) row.remark = expected.at(-2).remark = "the same layout as";
    sitesBefore = sites;
  }
  return {
    lab: JSON.stringify(lab),
    goal: GOAL,
    zip: Buffer.from(zipSync(files, { level: 1 })),
    roster: roster.join("\r\n"),
    expected,
  };
}
