#!/usr/bin/env python3
"""Run `check` and `vcheck` on the same certificates, and count where they differ.

Exits with 1 if they give opposite verdicts, or differ in a way that explained.txt does not list.
"""

import argparse
import os
import re
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

REJECTED, INCOMPLETE = 1, 3
AGREE, UNCOVERED, SLOW = "agree", "not covered", "out of time"
EXAMPLES = 2
PATIENCE_SECONDS = 10


@dataclass(frozen=True)
class Reply:
    status: int
    lines: list[str]
    complaint: str

    @property
    def reason(self) -> str:
        """The complaint without its path and its numbers, so that like cases are counted together."""
        return re.sub(r"\d+", "N", self.complaint.partition("\n")[0].rpartition(".prf: ")[2])


@dataclass(frozen=True)
class Finding:
    kind: str
    reason: str = ""

    def is_fault(self, explained: list[re.Pattern[str]]) -> bool:
        if self.kind in (AGREE, UNCOVERED, SLOW):
            return False
        return not any(pattern.search(f"{self.kind}: {self.reason}") for pattern in explained)


def run(program: Path, certificate: Path) -> Reply | None:
    command: list[str | Path] = [program, "--", certificate]
    try:
        done = subprocess.run(command, capture_output=True, check=False, timeout=PATIENCE_SECONDS)
    except subprocess.TimeoutExpired:
        return None
    return Reply(done.returncode, done.stdout.decode().splitlines(), done.stderr.decode(errors="replace"))


def compare(first: Reply | None, second: Reply | None) -> Finding:
    if first is None or second is None:
        return Finding(SLOW, "check" if first is None else "vcheck")
    if (first.status, first.lines) == (second.status, second.lines):
        return Finding(AGREE)
    if second.status == INCOMPLETE and UNCOVERED in second.complaint:
        return Finding(UNCOVERED, second.reason)
    if second.status == REJECTED:
        return Finding("only check accepts", second.reason)
    if first.status == REJECTED and second.status in (0, INCOMPLETE):
        return Finding("only vcheck accepts", first.reason)
    return Finding("different verdicts or a crash", f"status {first.status} and {second.status}")


def certificates(folder: Path, most: int | None) -> list[Path]:
    """A kept certificate is named by its hash, so the first few are a fair share, and a stable one."""
    return sorted(folder.rglob("*.prf"))[:most]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("check", type=Path)
    parser.add_argument("vcheck", type=Path)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--most", type=int, help="take only so many from each folder")
    options = parser.parse_args()
    listed = Path(__file__).with_name("explained.txt").read_text().splitlines()
    explained = [re.compile(line) for line in listed if line and not line.startswith("#")]

    def examine(certificate: Path) -> Finding:
        return compare(run(options.check, certificate), run(options.vcheck, certificate))

    faults = 0
    for folder in options.folders:
        paths = certificates(folder, options.most)
        findings: defaultdict[Finding, list[Path]] = defaultdict(list)
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            for path, finding in zip(paths, pool.map(examine, paths), strict=True):
                findings[finding].append(path)
        print(f"{folder}: {len(paths)} certificates")
        faults += not findings[Finding(AGREE)]
        for finding, cases in sorted(findings.items(), key=lambda item: -len(item[1])):
            print(f"{len(cases):8} {finding.kind}  {finding.reason}".rstrip())
            is_fault = finding.is_fault(explained)
            faults += is_fault
            if finding.kind != AGREE:
                print("         NOT EXPLAINED:" if is_fault else "         such as", *cases[:EXAMPLES])
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
