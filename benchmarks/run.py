#!/usr/bin/env python3
"""Times Warrant beside the other solvers that are installed, and writes tables and plots."""

import argparse
import subprocess
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

import plots
import results
import summary
from families import FAMILIES
from measure import PEERS, Bench, Problem, find

HERE = Path(__file__).resolve().parent


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add(
        "folders",
        nargs="*",
        type=Path,
        metavar="FOLDER",
        help="run the *.smt2 files below it, not the families",
    )
    add("--family", action="append", choices=FAMILIES, metavar="NAME", help=f"any of: {', '.join(FAMILIES)}")
    add("--sizes", nargs="+", type=int, metavar="N", help="instead of each family's usual sizes")
    add("--timeout", type=float, default=10, metavar="SECONDS", help="processor time for a run (default: 10)")
    add("--bin", type=Path, metavar="FOLDER", help="where solve and check are (default: build a release)")
    add("--peers", action="append", type=Path, default=[], metavar="FOLDER", help="look here before PATH")
    add("--out", type=Path, default=HERE / "results", metavar="FOLDER", help="default: benchmarks/results")
    add("--report", type=Path, metavar="TSV", help="run nothing; summarise and plot these results")
    add("--generate", action="store_true", help="run nothing; write the families' files")
    arguments = parser.parse_args()
    if not arguments.timeout > 0 or min(arguments.sizes or [1]) < 1:
        parser.error("the timeout and the sizes must be positive")
    return arguments


def generated(out: Path, names: Sequence[str] | None, sizes: Sequence[int] | None) -> Iterator[Problem]:
    for name in names or FAMILIES:
        for size in sizes or FAMILIES[name].sizes:
            path = FAMILIES[name].write(out / "problems" / name, size)
            yield Problem(name, f"{name}/{path.name}", path)


def collected(folders: Sequence[Path]) -> Iterator[Problem]:
    """A file's family is the first folder on its way down."""
    for folder in folders:
        paths = sorted(folder.rglob("*.smt2"))
        if not paths:
            raise ValueError(f"there is no .smt2 file in {folder}")
        for path in paths:
            top, below = folder.resolve().name, path.relative_to(folder)
            yield Problem(below.parts[0] if len(below.parts) > 1 else top, f"{top}/{below}", path)


def make_bench(arguments: argparse.Namespace) -> Bench:
    folder = arguments.bin or HERE.parent / "target" / "release"
    if not arguments.bin:
        subprocess.run(["cargo", "build", "--release", "--target-dir", "target"], cwd=HERE.parent, check=True)
    solve, check = (str((folder / name).resolve(strict=True)) for name in ("solve", "check"))
    peers = {name: path for name, (program, _) in PEERS.items() if (path := find(program, arguments.peers))}
    print(f"peers: {', '.join(peers) or 'none found'}", file=sys.stderr)
    return Bench(solve, check, peers, arguments.timeout)


def measure(bench: Bench, problems: Sequence[Problem], tsv: Path) -> None:
    """Saves each file's rows at once, so that an interrupted run can still be reported."""
    with tsv.open("w") as file:
        print(results.HEADER, file=file)
        for number, problem in enumerate(problems, 1):
            runs = list(bench.runs(problem))
            print(*(run.line() for run in runs), sep="\n", file=file, flush=True)
            notes = (
                f"{run.program} {f'{run.seconds:.2f}' if run.is_solved else run.outcome}" for run in runs
            )
            print(f"[{number}/{len(problems)}] {problem.name}: {', '.join(notes)}", file=sys.stderr)


def report(tsv: Path, out: Path) -> int:
    runs = results.read(tsv)
    table = results.tabulate(runs)
    text = summary.markdown(table)
    (out / "summary.md").write_text(text)
    for name, picture in plots.all_plots(table):
        (out / f"{name}.svg").write_text(picture)
    print(text, end="")
    return int(any(run.program in results.OURS and run.outcome in ("wrong", "rejected") for run in runs))


def main(arguments: argparse.Namespace) -> int:
    out = arguments.out
    out.mkdir(parents=True, exist_ok=True)
    if arguments.report:
        return report(arguments.report, out)
    problems = list(collected(arguments.folders)) or list(generated(out, arguments.family, arguments.sizes))
    if arguments.generate:
        return 0
    measure(make_bench(arguments), problems, out / "results.tsv")
    return report(out / "results.tsv", out)


if __name__ == "__main__":
    try:
        sys.exit(main(parse_arguments()))
    except (OSError, ValueError, subprocess.CalledProcessError) as error:
        print(f"run.py: {error}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
