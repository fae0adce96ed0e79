#!/usr/bin/env python3
"""Measures the placemat command. `make bench` builds it and runs this.

Sections:
  quality   value, gap, time, moves a second and memory at each effort
  scale     1,000 against 10,000 gates, and meshes against their known optima
  peers     Coloquinte beside rows; rectangle-packer beside packing; CP-SAT, at equal time, beside small circuits
  wasm      native against Chromium, SIMD against scalar, and one worker against two
  limits    100,000 gates, and 2,500,000 wires (only when asked for)
  classics  the textbook's algorithms on three public inputs in the folder (only when asked for)
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from program import Placemat, Refused, Table

HERE = Path(__file__).resolve().parent
EFFORTS = ("quick", "normal", "best")
PROBLEMS = ("pack", "wire", "timing", "grid")
# Each is a problem, a shape and a number of gates.
QUALITY_CIRCUITS = [(problem, "clustered", gates) for problem in PROBLEMS for gates in (25, 1000)]
SCALE_FAMILIES = [("pack", "random"), ("wire", "mesh"), ("timing", "clustered"), ("grid", "mesh")]
PEER_CIRCUITS = [("pack", "random", gates) for gates in (10, 25, 100, 300)] + [
    (problem, "random", gates) for problem in ("wire", "timing") for gates in (5, 10, 25)
]
PEER_ROW_CIRCUITS = [("rows", "random", gates) for gates in (1000, 10_000)]
MAX_GATES_FOR_CP_SAT = 40
# rectangle-packer has no time limit of its own.
PEER_PATIENCE = 60
# Each is a public input's files, the flags to place it with, and the seconds that this may take.
CLASSIC_CASES = [
    (["industry2"], "--algorithm quadratic --set cuts=6", 2),
    (["ibm01-cu85.aux", "global.pl"], "--algorithm abacus --from", 0.5),
    *[
        (["ami49.block", "ami49.nets"], f"--algorithm {name} --course ntu", 3)
        for name in ("slicing", "sequence-pair", "b-star-tree")
    ],
]
SUFFIXES = (".txt", ".bench", ".aux")


def circuits(
    placemat: Placemat, options: argparse.Namespace, recipes: list, suffixes: tuple = SUFFIXES
) -> list[Path]:
    """The given folder's netlists, or else generated ones."""
    if options.folder:
        return sorted(path for path in options.folder.rglob("*") if path.suffix in suffixes)
    return [placemat.generate(*recipe)[0] for recipe in recipes]


def quality(placemat: Placemat, options: argparse.Namespace) -> None:
    columns = [("effort", ""), ("value", ","), ("gap to bound", ".2%"), ("seconds", ".2f")]
    table = Table("Quality against time", *columns, ("moves / CPU s", ",.0f"), ("peak MB", ".0f"))
    for path in circuits(placemat, options, QUALITY_CIRCUITS):
        for effort in options.efforts:
            try:
                run = placemat.place(path, effort)
            except Refused as why:
                table.row(path.stem, str(why))
                break
            gap = "optimal" if run.is_optimal else run.report["run"]["gap"]
            rate = run.report["run"]["moves"] / run.cpu_seconds if run.cpu_seconds else None
            table.row(path.stem, effort, run.value, gap, run.seconds, rate, run.megabytes)


def scale(placemat: Placemat, _: argparse.Namespace) -> None:
    columns = [("seconds", ".2f"), ("x 1,000's", ".1f"), ("peak MB", ".0f"), ("x 1,000's", ".1f")]
    table = Table("Scale, at normal effort", *columns, ("x optimum", ".3f"))
    for family in SCALE_FAMILIES:
        first = None
        for gates in (1000, 10_000):
            path, optimum = placemat.generate(*family, gates)
            run = placemat.place(path, "normal")
            first = first or run
            memory = (run.megabytes, run.megabytes and run.megabytes / first.megabytes)
            table.row(
                path.stem,
                run.seconds,
                run.seconds / first.seconds,
                *memory,
                optimum and run.value / optimum,
            )


def limits(placemat: Placemat, _: argparse.Namespace) -> None:
    table = Table(
        "The largest inputs",
        ("effort", ""),
        ("seconds", ".1f"),
        ("peak MB", ".0f"),
        ("x optimum", ".3f"),
    )
    cases = [("", (*family, 100_000), "quick") for family in SCALE_FAMILIES]
    cases.append((", 2.5M wires", ("wire", "random", 1000, "--wires", 2_500_000), "normal"))
    for remark, recipe, effort in cases:
        path, optimum = placemat.generate(*recipe)
        run = placemat.place(path, effort)
        table.row(
            path.stem + remark, effort, run.seconds, run.megabytes, optimum and run.value / optimum
        )


def peer_python() -> Path:
    """The interpreter of a cached environment with the pinned peers, which is made if need be."""
    home = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "placemat" / "peers"
    python, wanted, installed = (
        home / "bin/python",
        HERE / "requirements.txt",
        home / "requirements.txt",
    )
    if not installed.exists() or installed.read_text() != wanted.read_text():
        print(f"\nInstalling {', '.join(wanted.read_text().split())} in {home}", flush=True)
        subprocess.run([sys.executable, "-m", "venv", home], check=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", "-r", wanted], check=True)
        installed.write_text(wanted.read_text())
    return python


def peers(placemat: Placemat, options: argparse.Namespace) -> None:
    python = peer_python()
    if designs := circuits(placemat, options, PEER_ROW_CIRCUITS, (".aux",)):
        beside_coloquinte(placemat, options, python, designs)
    if netlists := circuits(placemat, options, PEER_CIRCUITS, (".txt", ".bench")):
        beside_solvers(placemat, options, python, netlists)


def beside_coloquinte(
    placemat: Placemat, options: argparse.Namespace, python: Path, designs: list[Path]
) -> None:
    columns = [("wire length", "14,.0f"), ("seconds", ".2f"), ("x length", ".3f"), ("x time", ".2f")]
    table = Table("Beside Coloquinte", ("placer", ""), *columns)
    layout = placemat.scratch / "peer.pl"
    for path in designs:
        try:
            command = [python, HERE / "row_peer.py", path, layout]
            done = subprocess.run(command, capture_output=True, text=True, check=True)
            seconds = float(done.stderr.splitlines()[-1])
            value = placemat.score(path, layout.read_text())
            table.row(path.stem, "Coloquinte", value, seconds)
        except (subprocess.CalledProcessError, Refused):
            seconds = value = None
            table.row(path.stem, "Coloquinte", "failed")
        for effort in options.efforts:
            try:
                run = placemat.place(path, effort)
            except Refused as why:
                table.row("", str(why))
                break
            ratios = (value and run.value / value, seconds and run.seconds / seconds)
            table.row("", effort, run.value, run.seconds, *ratios)


def beside_solvers(
    placemat: Placemat, options: argparse.Namespace, python: Path, netlists: list[Path]
) -> None:
    effort = options.efforts[-1]
    columns = [
        ("placemat", ""),
        ("seconds", ".2f"),
        ("peer", ""),
        ("seconds", ".2f"),
        ("peer / placemat", ".3f"),
    ]
    table = Table(
        f"Beside rectangle-packer and CP-SAT, at {effort} effort (* is proved optimal)", *columns
    )
    for path in netlists:
        try:
            run = placemat.place(path, effort)
        except Refused:
            continue
        problem, gates = run.report["format"], len(run.report["gates"])
        if problem != "pack" and (
            problem not in ("wire", "timing") or gates > MAX_GATES_FOR_CP_SAT
        ):
            continue
        ours = (f"{run.value:,}{'*' * run.is_optimal}", run.seconds)
        command = [python, HERE / "peers.py", problem, path, str(run.seconds), str(options.threads)]
        try:
            done = subprocess.run(
                command,
                capture_output=True,
                text=True,
                timeout=run.seconds + PEER_PATIENCE,
                check=True,
            )
            seconds, *proof = done.stderr.splitlines()[-1].split()
            value = placemat.score(path, done.stdout) if done.stdout else None
        except subprocess.TimeoutExpired:
            table.row(path.stem, *ours, "unfinished", run.seconds + PEER_PATIENCE)
        except (subprocess.CalledProcessError, Refused):
            table.row(path.stem, *ours, "failed")
        else:
            theirs = "no layout" if value is None else f"{value:,}{'*' * len(proof)}"
            table.row(
                path.stem,
                *ours,
                theirs,
                float(seconds),
                value / run.value if value and run.value else None,
            )


def wasm(placemat: Placemat, options: argparse.Namespace) -> None:
    print("\nNative against wasm\n", flush=True)
    files = " ".join(str(path.resolve()) for path in circuits(placemat, options, [], (".txt", ".bench")))
    arguments = f"FILES=--only engine --effort {options.efforts[-1]} {files}"
    subprocess.run(["make", "--silent", "bench-browser", arguments], cwd=HERE.parent, check=True)


def classics(placemat: Placemat, options: argparse.Namespace) -> None:
    columns = [("algorithm", ""), ("value", ","), ("seconds", ".2f"), ("target", ".1f")]
    table = Table("The textbook's algorithms, with reading and writing", *columns)
    for names, flags, target in CLASSIC_CASES:
        found = [min(options.folder.rglob(name), default=None) for name in names if options.folder]
        if not found or None in found:
            table.row(names[0], "not in the folder")
            continue
        # The last file may be the layout that --from names.
        inputs, start = (found[:-1], found[-1:]) if flags.endswith("--from") else (found, [])
        began = time.monotonic()
        report = placemat.call("place", *inputs, "--json", *flags.split(), *start).stdout
        seconds = time.monotonic() - began
        table.row(names[0], flags.split()[1], json.loads(report)["value"], seconds, target)


SECTIONS = {it.__name__: it for it in (quality, scale, peers, wasm, limits, classics)}


def names_from(known):
    def parse(text: str) -> list[str]:
        if unknown := [name for name in text.split(",") if name not in known]:
            raise argparse.ArgumentTypeError(f"{unknown[0]} is not one of {', '.join(known)}")
        return text.split(",")

    return parse


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    add = parser.add_argument
    add("--only", type=names_from(SECTIONS), metavar="SECTION,...", help="the sections to run")
    add("--folder", type=Path, help="netlists to use in place of generated ones")
    add(
        "--efforts",
        type=names_from(EFFORTS),
        default=EFFORTS[:2],
        metavar="EFFORT,...",
        help="default: quick,normal; wasm and the solvers use the last",
    )
    add("--threads", type=int, default=2, help="default: 2")
    add(
        "--binary",
        type=Path,
        default=HERE.parent / "target/release/placemat",
        help="the command to measure",
    )
    options = parser.parse_args()
    if options.folder and not options.folder.is_dir():
        parser.error(f"{options.folder} is not a folder")
    usual = (
        ["quality", "peers", "wasm"] if options.folder else ["quality", "scale", "peers", "wasm"]
    )
    with tempfile.TemporaryDirectory() as scratch:
        placemat = Placemat(options.binary, Path(scratch), options.threads)
        for name in options.only or usual:
            SECTIONS[name](placemat, options)


if __name__ == "__main__":
    main()
