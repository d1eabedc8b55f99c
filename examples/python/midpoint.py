"""Does the midpoint of a binary search stay between its bounds, in 32-bit signed arithmetic?

python examples/python/midpoint.py [CERTIFICATE]
"""

import sys
from pathlib import Path

from warrant_smt import And, BitVecs, Not, Solver, check, sat


def main() -> None:
    low, high = BitVecs("low high", 32)
    solver = Solver(label="midpoint")
    solver.add(low >= 0, low <= high)

    findings = []
    for middle in ((low + high) >> 1, low + ((high - low) >> 1)):
        with solver:
            solver.add(Not(And(low <= middle, middle <= high)))
            finding = f"fails at {solver.model()}" if solver.check() == sat else "holds"
            findings.append(f"{middle} {finding}")

    certificate = solver.certificate()
    for finding, verdict in zip(findings, check(certificate).verdicts, strict=True):
        print(f"{finding}; the checker says {verdict}")
    if len(sys.argv) > 1:
        Path(sys.argv[1]).write_bytes(certificate)


if __name__ == "__main__":
    main()
