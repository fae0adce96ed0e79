"""Other programs' answers to a course netlist, as layouts on standard output.

    peers.py pack NETLIST                            rectangle-packer, run to its end
    peers.py wire|timing NETLIST SECONDS THREADS     OR-Tools CP-SAT on an exact model

Standard error gets the seconds spent solving, and "optimal" where that was proved. bench.py runs
this in a virtual environment of its own, and has the layouts scored by `placemat check`.
"""

import sys
import time
from collections import defaultdict
from pathlib import Path

Pin = tuple[str, int]
THOUSANDTHS = 1000


class Netlist:
    def __init__(self, text: str):
        self.sizes, self.delays, self.pins = {}, {}, defaultdict(list)
        self.wires, self.wire_delay = [], 0
        for head, *rest in filter(None, map(str.split, text.splitlines())):
            if head.lower() == "pins":
                self.pins[rest[0]] = list(zip(map(int, rest[1::2]), map(int, rest[2::2])))
            elif head.lower() == "wire":
                ends = (end.rsplit(".", 1) for end in rest)
                self.wires.append(tuple((gate, int(pin[1:]) - 1) for gate, pin in ends))
            elif head.lower() == "wire_delay":
                self.wire_delay = round(float(rest[0]) * THOUSANDTHS)
            else:
                self.sizes[head] = (int(rest[0]), int(rest[1]))
                self.delays[head] = round(float(rest[2]) * THOUSANDTHS) if rest[2:] else 0

    def is_input(self, pin: Pin) -> bool:
        return self.pins[pin[0]][pin[1]][0] == 0

    def nets(self, is_directed: bool) -> dict[Pin, set[Pin]]:
        """Each source with its sinks."""
        nets = defaultdict(set)
        for source, sink in self.wires:
            if is_directed and self.is_input(source) and not self.is_input(sink):
                source, sink = sink, source
            nets[source].add(sink)
        return nets


def rectangle_packer(netlist: Netlist) -> tuple[list, float, bool]:
    import rpack

    start = time.monotonic()
    positions = rpack.pack(list(netlist.sizes.values()))
    return positions, time.monotonic() - start, False


def cp_sat(
    netlist: Netlist, is_timing: bool, seconds: float, threads: int
) -> tuple[list, float, bool]:
    from ortools.sat.python import cp_model

    model, gates = cp_model.CpModel(), netlist.sizes
    room = [sum(size[axis] for size in gates.values()) for axis in (0, 1)]
    corners = {gate: [model.new_int_var(0, side, "") for side in room] for gate in gates}
    sides = [
        [
            model.new_fixed_size_interval_var(corners[gate][axis], gates[gate][axis], "")
            for gate in gates
        ]
        for axis in (0, 1)
    ]
    model.add_no_overlap_2d(*sides)

    def length(pins: set[Pin]):
        total = 0
        for axis, side in enumerate(room):
            low, high = (model.new_int_var(-2 * side, 3 * side, "") for _ in range(2))
            places = [
                corners[gate][axis] + netlist.pins[gate][index][axis]
                for gate, index in sorted(pins)
            ]
            model.add_min_equality(low, places)
            model.add_max_equality(high, places)
            total += high - low
        return total

    nets = netlist.nets(is_timing)
    lengths = {source: length({source} | sinks) for source, sinks in nets.items()}
    if is_timing:
        most = sum(netlist.delays.values()) + netlist.wire_delay * len(gates) * 5 * sum(room)
        model.minimize(critical_delay(model, netlist, nets, lengths, most))
    else:
        model.minimize(sum(lengths.values()))

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, threads
    status = solver.solve(model)
    is_found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    positions = [tuple(map(solver.value, corners[gate])) for gate in gates] if is_found else []
    return positions, solver.wall_time, status == cp_model.OPTIMAL


def critical_delay(model, netlist: Netlist, nets: dict, lengths: dict, most: int):
    """A variable that is no less than the delay of any path."""
    # A gate that no primary input reaches is free to settle long before time begins.
    settles = {gate: model.new_int_var(-most, most, "") for gate in netlist.sizes}
    delay = model.new_int_var(0, most, "")
    wired = {pin for wire in netlist.wires for pin in wire}
    for gate, settled in settles.items():
        for pin in ((gate, index) for index in range(len(netlist.pins[gate]))):
            if pin not in wired:
                model.add(
                    settled >= netlist.delays[gate] if netlist.is_input(pin) else delay >= settled
                )
    for source, sinks in nets.items():
        for gate, _ in sorted(sinks):
            arrival = settles[source[0]] + netlist.wire_delay * lengths[source]
            model.add(settles[gate] >= arrival + netlist.delays[gate])
    return delay


def main() -> None:
    problem, path, *limits = sys.argv[1:]
    netlist = Netlist(Path(path).read_text(encoding="utf-8-sig"))
    if problem == "pack":
        positions, seconds, is_optimal = rectangle_packer(netlist)
    else:
        positions, seconds, is_optimal = cp_sat(
            netlist, problem == "timing", float(limits[0]), int(limits[1])
        )
    for gate, (x, y) in zip(netlist.sizes, positions):
        print(gate, x, y)
    print(seconds, "optimal" if is_optimal else "", file=sys.stderr)


if __name__ == "__main__":
    main()
