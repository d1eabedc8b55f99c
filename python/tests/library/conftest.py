import random

import pytest

import warrant_smt as w


@pytest.fixture(scope="session")
def hard():
    """Random clauses, just too many to satisfy, that no solver refutes in a lifetime."""
    generator, variables = random.Random(0), w.BoolVector("v", 1000)
    clauses = (generator.sample(variables, 3) for _ in range(4600))
    return w.And(w.Or(generator.choice([it, ~it]) for it in clause) for clause in clauses)
