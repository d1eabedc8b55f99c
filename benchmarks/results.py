"""One measured run, the table of all of them, and its TSV form."""

import csv
from collections.abc import Iterable
from dataclasses import astuple, dataclass, fields, replace
from pathlib import Path

SOLVE, PROOF, CHECK = "solve", "solve --proof", "check"
CERTIFIED = "solve + check"
OURS = (SOLVE, PROOF, CHECK, CERTIFIED)


@dataclass(frozen=True)
class Run:
    family: str
    file: str
    program: str
    outcome: str
    """`solved`, `unknown`, `timeout`, `error`, `rejected` or `wrong`."""
    answers: str
    """One letter for each query: `s` for sat, `u` for unsat and `?` for unknown."""
    seconds: float
    megabytes: float
    certificate_bytes: int
    limit: float

    @property
    def is_solved(self) -> bool:
        return self.outcome == "solved"

    def line(self) -> str:
        return "\t".join(map(str, astuple(self)))


HEADER = "\t".join(field.name for field in fields(Run))

Table = dict[str, dict[str, Run]]
"""By program, and then by file."""


def read(path: Path) -> list[Run]:
    with path.open(newline="") as file:
        rows = list(csv.reader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    if len(rows) < 2 or "\t".join(rows[0]) != HEADER:
        raise ValueError(f"{path} holds no results")
    return [
        Run(family, name, program, outcome, answers, float(cpu), float(mb), int(size), float(limit))
        for family, name, program, outcome, answers, cpu, mb, size, limit in rows[1:]
    ]


def tabulate(runs: Iterable[Run]) -> Table:
    """Adds the certified answer as a program of its own."""
    table: Table = {program: {} for program in OURS}
    for run in runs:
        table.setdefault(run.program, {})[run.file] = run
    for file, proof in table[PROOF].items():
        table[CERTIFIED][file] = certified(proof, table[CHECK].get(file))
    return table


def certified(proof: Run, check: Run | None) -> Run:
    """Solving and checking share one time limit, as a peer has one."""
    if check is None:
        return replace(proof, program=CERTIFIED, outcome="unknown" if proof.is_solved else proof.outcome)
    seconds, megabytes = proof.seconds + check.seconds, max(proof.megabytes, check.megabytes)
    outcome = "timeout" if check.is_solved and seconds > proof.limit else check.outcome
    return replace(proof, program=CERTIFIED, outcome=outcome, seconds=seconds, megabytes=megabytes)


def peers(table: Table) -> list[str]:
    return [program for program in table if program not in OURS]


def by_family(table: Table) -> dict[str, Table]:
    families: dict[str, Table] = {}
    for program, runs in table.items():
        for file, run in runs.items():
            if run.family not in families:
                families[run.family] = {name: {} for name in table}
            families[run.family][program][file] = run
    return families
