"""The results as Markdown tables."""

from collections.abc import Iterable, Sequence
from statistics import geometric_mean, mean, median

from results import CERTIFIED, CHECK, PROOF, SOLVE, Run, Table, by_family, peers

SHIFT = 0.020
"""Seconds added to both sides of a ratio, so that start-up noise does not decide it."""


def markdown(table: Table) -> str:
    limit = max(run.limit for runs in table.values() for run in runs.values())
    method = (
        f"{len(table[SOLVE])} files, with a limit of {limit:g} processor seconds. PAR-2 is the mean time, "
        "with twice the limit for each file that is not solved. A ratio is a geometric mean over the files "
        f"that both sides solve, with {SHIFT * 1000:g} ms added to each time; below 1, the first is faster."
    )
    sections = [programs(table), ratios(table), families(table), faults(table)]
    return "\n\n".join(["# Results", method, *sections]) + "\n"


def grid(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] + ["---:"] * (len(header) - 1), *rows]
    return f"## {title}\n\n" + "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def solved(runs: dict[str, Run]) -> list[Run]:
    return [run for run in runs.values() if run.is_solved]


def ratio(table: Table, first: str, second: str) -> tuple[str, int]:
    """The ratio of the two programs' times, and how many files it is taken over."""
    others = {run.file: run.seconds for run in solved(table[second])}
    shared = [run for run in solved(table[first]) if run.file in others]
    quotients = [(run.seconds + SHIFT) / (others[run.file] + SHIFT) for run in shared]
    return f"{geometric_mean(quotients):.2f}" if quotients else "-", len(quotients)


def programs(table: Table) -> str:
    def row(program: str, runs: dict[str, Run]) -> list[object]:
        par2 = mean(run.seconds if run.is_solved else 2 * run.limit for run in runs.values())
        peaks = [run.megabytes for run in solved(runs)]
        memory = [f"{median(peaks):.0f}", f"{max(peaks):.0f}"] if peaks else ["-", "-"]
        return [program, f"{len(peaks)} of {len(runs)}", f"{par2:.3f}", *memory]

    header = ["Program", "Solved", "PAR-2 (s)", "Median peak (MB)", "Largest peak (MB)"]
    return grid("Programs", header, (row(program, runs) for program, runs in table.items() if runs))


def ratios(table: Table) -> str:
    pairs = [(PROOF, SOLVE, " (logging overhead)"), (CERTIFIED, SOLVE, ""), (CHECK, PROOF, "")]
    pairs += [(ours, peer, "") for peer in peers(table) for ours in (SOLVE, CERTIFIED)]
    rows = ([f"{first} over {second}{note}", *ratio(table, first, second)] for first, second, note in pairs)
    return grid("Time ratios", ["Programs", "Ratio", "Files"], rows)


def families(table: Table) -> str:
    def row(family: str, part: Table) -> list[object]:
        largest = max((run.certificate_bytes for run in solved(part[PROOF])), default=0)
        rivals = [f"{len(solved(part[peer]))} ({ratio(part, CERTIFIED, peer)[0]})" for peer in peers(table)]
        return [family, len(part[SOLVE]), len(solved(part[CERTIFIED])), *rivals, f"{largest / 1000:,.1f}"]

    header = ["Family", "Files", CERTIFIED, *peers(table), "Largest certificate (kB)"]
    rows = (row(family, part) for family, part in by_family(table).items())
    return grid("Families", header, rows) + f"\n\nFiles solved; in brackets, {CERTIFIED} over that peer."


def faults(table: Table) -> str:
    runs = [run for program, runs in table.items() if program != CERTIFIED for run in runs.values()]
    lines = [
        f"- {run.file}: {run.program}: {run.outcome}" for run in runs if run.outcome in ("wrong", "rejected")
    ]
    return "## Wrong answers and rejected certificates\n\n" + ("\n".join(lines) or "None.")
