#!/usr/bin/env python3
"""Solves hard scripts cube by cube on one core, and simulates what many workers would gain."""

import argparse
import heapq
import resource
import statistics
import subprocess
import sys
import tempfile
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from measure import find

# warrant-batch splits a script once it has been searched for this long.
PATIENCE = 1.0
# What Dask and a workspace add to each task, rounded up.
TASK_SECONDS = 0.02


class Unfinished(Exception):
    """The script gets no row of figures."""


@dataclass
class Part:
    name: str
    path: Path
    answer: str = "unknown"
    seconds: float = 0.0
    #: If it used up its time slice.
    split_seconds: float = 0.0
    children: "list[Part]" = field(default_factory=list)

    @property
    def certificate(self) -> Path:
        return self.path.with_suffix(".prf")

    def subtree(self) -> Iterator["Part"]:
        yield self
        for child in self.children:
            yield from child.subtree()


@dataclass
class Programs:
    folders: list[Path]
    #: The processor time of all runs so far.
    used: float = 0.0

    def run(self, name: str, *arguments: str | Path) -> tuple[list[str], float]:
        """The lines of standard output, and the processor time."""
        program = find(name, self.folders) or sys.exit(f"{name} is not in --bin or on PATH")
        end = subprocess.run([program, *arguments], capture_output=True, check=False)
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        before, self.used = self.used, usage.ru_utime + usage.ru_stime
        if end.returncode != 0:
            message = (end.stderr or end.stdout[-200:]).decode(errors="replace").strip()
            raise Unfinished(f"{name} exited with {end.returncode}: {message}")
        return end.stdout.decode(errors="replace").splitlines(), self.used - before

    def solve(self, part: Part, limit: float) -> None:
        lines, seconds = self.run("solve", part.path, "--proof", part.certificate, f"--timeout={limit:f}")
        part.answer = next((line for line in lines if line in ("sat", "unsat")), "unknown")
        part.seconds += seconds

    def split(self, part: Part, cubes: int) -> None:
        folder = part.path.with_suffix("")
        paths, part.split_seconds = self.run("prf", "split", part.path, f"--cubes={cubes}", "-o", folder)
        if len(paths) > 1:
            part.children = [Part(f"{part.name}.{at}", Path(path)) for at, path in enumerate(paths)]

    def check(self, certificate: Path, script: Path) -> float:
        return self.run("check", certificate, "--problem", script)[1]


def conquer(programs: Programs, root: Part, options: argparse.Namespace) -> None:
    """Goes on after a model, since with many workers a later cube may find one sooner."""
    end = programs.used + options.budget
    programs.split(root, options.cubes)
    if not root.children:
        raise Unfinished("it cannot be split, or the short search answers it")
    waiting, has_model = deque((part, options.slice) for part in root.children), False
    while waiting and programs.used < end:
        part, limit = waiting.popleft()
        programs.solve(part, limit)
        has_model |= part.answer == "sat"
        if part.answer == "unknown" and not has_model:
            programs.split(part, options.again)
            waiting.extend((child, 2 * limit) for child in part.children)
            if not part.children:
                programs.solve(part, max(end - programs.used, limit))
                has_model |= part.answer == "sat"
    if not has_model and any(part.answer == "unknown" for part in root.subtree() if not part.children):
        raise Unfinished(f"some cube has no answer within the budget of {options.budget:g} s")


def simulate(root: Part, workers: int) -> float:
    """When the last cube is refuted or the first model found, if a free worker takes the next cube."""
    order = count()
    ready = [(PATIENCE + root.split_seconds, next(order), part) for part in root.children]
    free, ends, models = [0.0] * workers, [], []
    while ready:
        since, _, part = heapq.heappop(ready)
        end = max(since, heapq.heappop(free)) + TASK_SECONDS + part.seconds + part.split_seconds
        heapq.heappush(free, end)
        ends.append(end)
        if part.answer == "sat":
            models.append(end)
        for child in part.children:
            heapq.heappush(ready, (end, next(order), child))
    return min(models) if models else max(ends)


def measure(programs: Programs, script: Path, folder: Path, options: argparse.Namespace) -> list[str]:
    """Writes the time of each cube, and gives the cells of the script's row."""
    root = Part("0", folder / "script.smt2")
    root.path.write_bytes(script.read_bytes())
    try:
        conquer(programs, root, options)
    finally:
        with options.out.open("a") as out:
            for part in root.subtree():
                if part.seconds or part.split_seconds:
                    cells = f"{part.seconds:.3f}\t{part.split_seconds:.3f}"
                    print(script, part.name, part.answer, cells, sep="\t", file=out)
    cubes = [part for part in root.subtree() if part.answer != "unknown"]
    needed = [part for part in cubes if part.answer == "sat"][:1] or cubes
    joined = folder / "joined.prf"
    _, join = programs.run("prf", "join", root.path, *(part.certificate for part in needed), "-o", joined)
    check = programs.check(joined, script)
    times = [part.seconds for part in cubes]
    total = sum(part.seconds + part.split_seconds for part in root.subtree())

    programs.solve(root, options.timeout)
    is_solved = root.answer != "unknown"
    whole_check = programs.check(root.certificate, script) if is_solved else 0.0
    at_least = "" if is_solved else "> "
    searches = [simulate(root, workers) for workers in options.workers]
    return [
        needed[0].answer,
        f"{at_least}{root.seconds:.1f}" + (f" + {whole_check:.1f}" if is_solved else ""),
        str(len(cubes)),
        f"{min(times):.2f}, {statistics.median(times):.2f}, {max(times):.2f}",
        *(f"{seconds:.1f}" for seconds in (total, join, check)),
        f"{joined.stat().st_size / 1e6:.1f}",
        *(
            f"{at_least}{(root.seconds + whole_check) / (search + join + check):.1f}"
            f" ({at_least}{root.seconds / search:.1f})"
            for search in searches
        ),
    ]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter
    )
    add = parser.add_argument
    add("scripts", nargs="+", type=Path)
    add("--cubes", type=int, default=256, help="parts of the first split")
    add("--slice", type=float, default=8, help="seconds for each of them; it doubles with each split")
    add("--again", type=int, default=8, help="parts of each later split")
    add("--budget", type=float, default=900, help="processor seconds for all cubes of one script")
    add("--timeout", type=float, default=300, help="seconds for the script as a whole, on one core")
    add("--workers", type=int, nargs="+", default=[16, 256], help="the clusters to simulate")
    add("--out", type=Path, default=Path("cubes.tsv"), help="gets the time of each cube")
    add("--bin", type=Path, action="append", default=[], help="look here before PATH")
    options = parser.parse_args()
    numbers = [options.cubes, options.slice, options.again, options.budget, options.timeout]
    if min(*numbers, *options.workers) <= 0:
        parser.error("each number must be positive")
    return options


def main() -> int:
    options = parse_arguments()
    programs, status = Programs(options.bin), 0
    options.out.write_text("script\tpart\tanswer\tsolve\tsplit\n")
    titles = [
        "Script",
        "Answer",
        "Whole: solve + check",
        "Cubes",
        "Least, median, most",
        "All cubes and splits",
    ]
    titles += ["Join", "Check", "MB", *(f"{workers} workers, simulated" for workers in options.workers)]
    print("Processor seconds. A speed-up counts joining and checking; in brackets, the search alone.\n")
    print(f"| {' | '.join(titles)} |\n{'|---' * len(titles)}|", flush=True)
    for script in options.scripts:
        with tempfile.TemporaryDirectory() as folder:
            try:
                cells = measure(programs, script, Path(folder), options)
                print(f"| {' | '.join([script.stem, *cells])} |", flush=True)
            except (Unfinished, OSError) as error:
                print(f"{script}: {error}", file=sys.stderr)
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
