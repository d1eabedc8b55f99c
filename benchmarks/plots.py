"""Cactus, scatter and growth plots of a table of results."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from results import CERTIFIED, CHECK, PROOF, SOLVE, Run, Table, by_family, peers
from svg import Axis, Panel, counts, decades, sheet

# Okabe and Ito's palette, which colour-blind readers can tell apart.
COLOURS = {
    SOLVE: "#56b4e9",
    PROOF: "#0072b2",
    CERTIFIED: "#0072b2",
    CHECK: "#777777",
    "z3": "#d55e00",
    "Yices": "#009e73",
    "cvc5": "#cc79a7",
    "Bitwuzla": "#e69f00",
}
SECONDS = "processor seconds"
SHORTEST = 0.001


def legend(programs: Sequence[str]) -> dict[str, str]:
    return {program: COLOURS.get(program, "black") for program in programs}


def all_plots(table: Table) -> Iterator[tuple[str, str]]:
    """Each plot that the results allow, with its name."""
    yield "cactus", cactus(table)
    yield "scatter", scatter(table)
    series = {name: part for name, part in by_family(table).items() if is_scalable(part)}
    if series:
        rivals = peers(table)
        yield "growth-time", growth(series, [SOLVE, CERTIFIED, *rivals], SECONDS, lambda run: run.seconds)
        yield "growth-memory", growth(series, [PROOF, CHECK, *rivals], "peak MB", lambda run: run.megabytes)
        yield "growth-certificate", growth(series, [PROOF], "kB", lambda run: run.certificate_bytes / 1000)


def time_axis(table: Table, label: str, headroom: float) -> Axis:
    top = headroom * max(run.limit for runs in table.values() for run in runs.values())
    axis = decades(label, [SHORTEST, top])
    return replace(axis, high=top, ticks=[tick for tick in axis.ticks if tick <= top])


def cactus(table: Table) -> str:
    colours, files = legend([SOLVE, CERTIFIED, *peers(table)]), len(table[SOLVE])
    x, y = counts(f"files solved, of {files}", files), time_axis(table, SECONDS, 1)
    panel = Panel("Files solved within a time for each; lower and further right is better", x, y, (720, 420))
    for program, colour in colours.items():
        points = list(enumerate(sorted(run.seconds for run in table[program].values() if run.is_solved), 1))
        panel.line(points, colour)
        for last in points[-1:]:
            panel.dot(last, colour, f"{program}: {len(points)}")
    return sheet([panel], 1, colours)


def scatter(table: Table) -> str:
    """A file that a program does not solve lies on the far edge, at twice the limit."""
    both, missed = COLOURS[CERTIFIED], COLOURS["z3"]
    panels = []
    for other in [*peers(table), SOLVE]:
        x, y = time_axis(table, f"{other} (s)", 2), time_axis(table, f"{CERTIFIED} (s)", 2)
        panel = Panel(f"Below the diagonal, {other} is slower", x, y, (380, 372))
        panel.line([(x.low, y.low), (x.high, y.high)], "#666", 1)
        for file, ours in table[CERTIFIED].items():
            if theirs := table[other].get(file):
                point = (
                    theirs.seconds if theirs.is_solved else x.high,
                    ours.seconds if ours.is_solved else y.high,
                )
                panel.dot(point, both if ours.is_solved and theirs.is_solved else missed, file)
        panels.append(panel)
    return sheet(panels, 3, {"solved by both": both, "not solved by one or both (at the edge)": missed})


def size_of(run: Run) -> int:
    """The number in `FAMILY/FAMILY-SIZE.smt2`, or 0 for any other name."""
    match = re.fullmatch(rf"(.*/)?{re.escape(run.family)}-(\d+)\.smt2", run.file)
    return int(match[2]) if match else 0


def is_scalable(family: Table) -> bool:
    sizes = {size_of(run) for run in family[SOLVE].values()}
    return len(sizes) > 1 and 0 not in sizes


def growth(
    families: dict[str, Table], programs: Sequence[str], unit: str, amount: Callable[[Run], float]
) -> str:
    """Both axes are logarithmic, so polynomial growth is a straight line. Only solved files show."""
    colours, panels = legend(programs), []
    for name, table in families.items():
        sizes = sorted({size_of(run) for run in table[SOLVE].values()})
        curves = {
            program: sorted((size_of(run), amount(run)) for run in table[program].values() if run.is_solved)
            for program in programs
        }
        y = decades(unit, (value for curve in curves.values() for _, value in curve))
        panel = Panel(name, Axis("size", sizes[0], sizes[-1], sizes, True), y, (300, 230))
        for program, curve in curves.items():
            panel.line(curve, colours[program])
            for point in curve:
                panel.dot(point, colours[program], f"{program}: {point[1]:g}")
        panels.append(panel)
    return sheet(panels, 4, colours)
