#!/usr/bin/env python3
"""Times warrant-batch on many small obligations, beside xargs running solve and check. Needs Linux."""

import argparse
import os
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from families import FAMILIES
from measure import find

# Each takes `solve` a few milliseconds, so that what the batch adds is as visible as it can be.
OBLIGATIONS = [
    (family, size)
    for family in ("pigeons", "prime-cone", "prime-cone-cut", "hong", "tank", "job-shop", "memory-copy")
    for size in (2, 3)
]
# Run as `sh -c` with the two programs, the two folders and a stem.
SOLVE_AND_CHECK = '"$0" "$2/$4.smt2" --proof "$3/$4.prf" && "$1" "$3/$4.prf" --problem "$2/$4.smt2"'
SAMPLE_SECONDS = 0.25


@dataclass(frozen=True)
class Run:
    seconds: float
    processor_seconds: float
    #: Of the process itself, without its children, at even intervals.
    megabytes: list[float]


def timed(command: Sequence[str | Path], stdin: Path = Path(os.devnull)) -> Run:
    def processor_seconds() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    megabytes, used, start = [], processor_seconds(), time.monotonic()
    with (
        stdin.open("rb") as source,
        subprocess.Popen(command, stdin=source, stdout=subprocess.DEVNULL) as child,
    ):
        while child.returncode is None:
            pages = int(Path(f"/proc/{child.pid}/statm").read_text().split()[1])
            megabytes.append(pages * resource.getpagesize() / 2**20)
            with suppress(subprocess.TimeoutExpired):
                child.wait(SAMPLE_SECONDS)
    if child.returncode != 0:
        sys.exit(f"{command[0]} exited with {child.returncode}")
    return Run(time.monotonic() - start, processor_seconds() - used, megabytes)


def generate(folder: Path, count: int) -> list[Path]:
    texts = [FAMILIES[name].write(folder / "families", size).read_text() for name, size in OBLIGATIONS]
    (folder / "goals").mkdir()
    paths = [folder / "goals" / f"goal-{number:06}.smt2" for number in range(count)]
    for number, path in enumerate(paths):
        path.write_text(f"; obligation {number}\n{texts[number % len(texts)]}")
    return paths


def writing_times(evidence: Path) -> dict[str, int]:
    return {path.stem: path.stat().st_mtime_ns for path in evidence.glob("*.prf")}


def show(name: str, runs: Sequence[Run]) -> float:
    seconds = statistics.median(run.seconds for run in runs)
    processor_seconds = statistics.median(run.processor_seconds for run in runs)
    each = ", ".join(f"{run.seconds:.1f}" for run in runs)
    print(f"| {name} | {seconds:.1f} | {processor_seconds:.1f} | {each} |")
    return seconds


def compare(folder: Path, options: argparse.Namespace, solve: str, check: str, batch: str) -> None:
    scripts = generate(folder, options.scripts)
    goals, evidence, stems = folder / "goals", folder / "evidence", folder / "stems"
    stems.write_text("".join(f"{path.stem}\n" for path in scripts))
    by_xargs: list[str | Path] = ["xargs", f"-P{options.workers}", "-n1", "sh", "-c", SOLVE_AND_CHECK]
    by_xargs += [solve, check, goals, evidence]
    by_batch: list[str | Path] = [batch, goals, "--out", evidence, f"--workers={options.workers}"]
    by_batch += ["--bin", Path(solve).parent]

    baselines: list[Run] = []
    firsts: list[Run] = []
    for _ in range(options.rounds):
        for runs, command in ((baselines, by_xargs), (firsts, by_batch)):
            shutil.rmtree(evidence, ignore_errors=True)
            evidence.mkdir()
            runs.append(timed(command, stems))

    before, changed = writing_times(evidence), scripts[::100]
    for path in changed:
        path.write_text(f"; changed\n{path.read_text()}")
    second = timed(by_batch)
    rewritten = {stem for stem, moment in writing_times(evidence).items() if moment != before[stem]}
    gate = timed([check, evidence, "--problem", goals])

    print(f"{len(scripts)} scripts, {options.workers} workers\n")
    print("| Run | Seconds, median | Processor seconds | Each round |\n|---|---|---|---|")
    baseline = show("xargs", baselines)
    first = show("warrant-batch", firsts)
    show("warrant-batch, 1% changed", [second])
    show("The gate", [gate])
    print(f"\nwarrant-batch takes {first / baseline:.2f} times as long as xargs.")
    samples = firsts[-1].megabytes
    quarters = ", ".join(f"{max(samples[: len(samples) * part // 4 + 1]):.1f}" for part in range(1, 5))
    print(f"The coordinator's peak memory after each quarter of the run: {quarters} MB.")
    print(f"The second run wrote {len(rewritten)} certificates, for {len(changed)} changed scripts.")
    if rewritten != {path.stem for path in changed}:
        sys.exit("these are not the same scripts")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scripts", type=int, default=10_000)
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--rounds", type=int, default=3, help="how often both are run, in turns")
    parser.add_argument("--bin", type=Path, action="append", default=[], help="look here before PATH")
    options = parser.parse_args()
    if min(options.scripts, options.workers, options.rounds) < 1:
        parser.error("each number must be at least 1")
    programs = [
        find(name, options.bin) or parser.error(f"{name} is not in --bin or on PATH")
        for name in ("solve", "check", "warrant-batch")
    ]
    with tempfile.TemporaryDirectory() as folder:
        compare(Path(folder), options, *programs)


if __name__ == "__main__":
    main()
