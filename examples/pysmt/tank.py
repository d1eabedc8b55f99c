"""Bounded model checking of a water tank, with pySMT driving Warrant.

    pip install pysmt
    WARRANT_PROOF_DIR=evidence python examples/pysmt/tank.py target/release/solve
    target/release/check evidence/*.prf

A controller reads the level once a step, and opens the inlet while it is below a set point. Up to
3 litres then come in, and up to 1 litre is drawn. Can the 10-litre tank overflow?
"""

import sys
from fractions import Fraction

from pysmt.fnode import FNode
from pysmt.logics import QF_LRA
from pysmt.shortcuts import REAL, And, Ite, Real, Solver, Symbol, get_env

CAPACITY = 10
STEPS = 12


def step(level: FNode, following: FNode, set_point: int) -> FNode:
    most_inflow = Ite(level < set_point, Real(3), Real(0))
    return And(following >= 0, following >= level - 1, following <= level + most_inflow)


def find_overflow(set_point: int) -> list[Fraction] | None:
    """The levels on a shortest way to an overflow, if there is one within STEPS steps."""
    levels = [Symbol(f"level{time}", REAL) for time in range(STEPS + 1)]
    with Solver(name="warrant", logic=QF_LRA) as solver:
        solver.add_assertion(levels[0].Equals(Real(0)))
        for time in range(1, STEPS + 1):
            solver.add_assertion(step(levels[time - 1], levels[time], set_point))
            solver.push()
            solver.add_assertion(levels[time] > CAPACITY)
            if solver.solve():
                return [solver.get_py_value(level) for level in levels[: time + 1]]
            solver.pop()
    return None


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(f"usage: {sys.argv[0]} PATH_TO_SOLVE")
    get_env().factory.add_generic_solver("warrant", [sys.argv[1]], [QF_LRA])
    for set_point in (7, 8):
        levels = find_overflow(set_point)
        if levels is None:
            print(f"set point {set_point}: no overflow in {STEPS} steps")
        else:
            print(f"set point {set_point}: overflows by", " -> ".join(map(str, levels)))


if __name__ == "__main__":
    main()
