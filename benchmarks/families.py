"""Scalable families of SMT-LIB problems. Each has a known answer, and no file depends on chance."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, count, islice, pairwise
from math import isqrt
from pathlib import Path

Commands = Iterator[str]


def apply(operator: str, operands: Iterable[str]) -> str:
    """Applies an associative operator to one or more operands."""
    parts = list(operands)
    return parts[0] if len(parts) == 1 else f"({operator} {' '.join(parts)})"


def declare(names: Iterable[str], sort: str) -> Commands:
    return (f"(declare-const {name} {sort})" for name in names)


def numbered(stem: str, amount: int) -> list[str]:
    return [f"{stem}{number}" for number in range(amount)]


def pigeons(n: int) -> Commands:
    """n + 1 pigeons in n holes, as sums of 0-1 integers. Resolution is exponential here."""
    pigeon_rows = [numbered(f"p{pigeon}_", n) for pigeon in range(n + 1)]
    for row in pigeon_rows:
        yield from declare(row, "Int")
        yield from (f"(assert (<= 0 {place} 1))" for place in row)
        yield f"(assert (>= {apply('+', row)} 1))"
    for hole in zip(*pigeon_rows, strict=True):
        yield f"(assert (<= {apply('+', hole)} 1))"


def first_primes(n: int) -> list[int]:
    return list(islice((k for k in count(2) if all(k % d for d in range(2, isqrt(k) + 1))), n))


def prime_cone(n: int) -> Commands:
    """An integer point other than 0 in a thin cone around the vector of the first n primes."""
    primes, xs = first_primes(n), numbered("x", n)
    yield from declare(xs, "Int")
    for prime, x in zip(primes, xs, strict=True):
        yield f"(assert (>= {x} 0))"
        yield f"(assert (<= (* {prime} {apply('+', xs)}) (* {sum(primes) + 1} {x})))"
    yield f"(assert (>= {apply('+', xs)} 1))"


def prime_cone_cut(n: int) -> Commands:
    """The same cone, cut off just below its first integer point."""
    primes = first_primes(n)
    divisor = sum(primes) + 1
    least = next(t for t in count(1) if sum(-(-prime * t // divisor) for prime in primes) <= t)
    yield from prime_cone(n)
    yield f"(assert (< {apply('+', numbered('x', n))} {least}))"


def hong(n: int) -> Commands:
    """A point inside the unit ball whose n coordinates have a product above 1."""
    xs = numbered("x", n)
    yield from declare(xs, "Real")
    yield f"(assert (< {apply('+', (f'(* {x} {x})' for x in xs))} 1))"
    yield f"(assert (> {apply('*', xs)} 1))"


def kissing(n: int) -> Commands:
    """n equal spheres that touch one more and do not overlap.

    The dimension is 3 up to 12 spheres, and then the least d for which the 2d(d - 1) shortest
    vectors of the checkerboard lattice show that they fit.
    """
    dimension = next(d for d in count(3) if 2 * d * (d - 1) >= n)
    centres = [numbered(f"x{sphere}_", dimension) for sphere in range(n)]
    for centre in centres:
        yield from declare(centre, "Real")
        yield f"(assert (= {apply('+', (f'(* {x} {x})' for x in centre))} 1))"
    for one, other in combinations(centres, 2):
        squares = (f"(* (- {x} {y}) (- {x} {y}))" for x, y in zip(one, other, strict=True))
        yield f"(assert (>= {apply('+', squares)} 1))"


def care_graph(n: int) -> Commands:
    """Reads of n + 1 unrelated arrays at products. No equality between indices matters."""
    word = "(_ BitVec 32)"
    yield from declare(numbered("a", n + 1), f"(Array {word} {word})")
    yield from declare(numbered("i", n + 1) + numbered("x", n + 1), word)
    for k in range(n):
        yield f"(assert (= (select a{k} i{k}) (select a{k + 1} i{k + 1})))"
        yield f"(assert (= i{k} (bvmul x{k} x{k + 1})))"


def tank(n: int) -> Commands:
    """Bounded model checking: a controlled tank neither overflows nor runs dry in n steps."""
    levels = numbered("level", n + 1)
    yield from declare(levels + numbered("flow", n), "Real")
    yield from declare(numbered("pump", n + 1), "Bool")
    yield "(assert (<= 40 level0 60))"
    for k, (now, then) in enumerate(pairwise(levels)):
        yield f"(assert (<= 1 flow{k} 7.5))"
        yield f"(assert (= {then} (ite pump{k} (+ {now} flow{k}) (- {now} flow{k}))))"
        yield f"(assert (= pump{k + 1} (or (< {then} 45) (and pump{k} (< {then} 55)))))"
    yield f"(assert {apply('or', (f'(not (< 30 {level} 70))' for level in levels))})"


def job_shop(n: int) -> Commands:
    """Scheduling: n jobs visit n machines, by a deadline that a known schedule meets."""
    starts = [numbered(f"s{job}_", n) for job in range(n)]
    lengths = [[1 + (7 * job + 3 * k + job * k) % 9 for k in range(n)] for job in range(n)]
    # Task k of a job runs on machine job + k, so all jobs can do their k-th tasks at once.
    job_free, machine_free = [0] * n, [0] * n
    for k in range(n):
        for job in range(n):
            end = max(job_free[job], machine_free[(job + k) % n]) + lengths[job][k]
            job_free[job] = machine_free[(job + k) % n] = end

    def precedes(job: int, k: int, later: str) -> str:
        return f"(>= (- {later} {starts[job][k]}) {lengths[job][k]})"

    yield from declare(["begin", "end"], "Int")
    yield f"(assert (<= (- end begin) {max(job_free)}))"
    for job, tasks in enumerate(starts):
        yield from declare(tasks, "Int")
        yield f"(assert (>= (- {tasks[0]} begin) 0))"
        yield from (f"(assert {precedes(job, k, then)})" for k, then in enumerate([*tasks[1:], "end"]))
    for machine in range(n):
        for a, b in combinations(range(n), 2):
            i, j = (machine - a) % n, (machine - b) % n
            yield f"(assert (or {precedes(a, i, starts[b][j])} {precedes(b, j, starts[a][i])}))"


def memory_copy(n: int) -> Commands:
    """After a copy of n cells between ranges that do not overlap, each cell has arrived."""
    yield from declare(["m0"], "(Array Int Int)")
    yield from declare(["from", "to", "k"], "Int")
    yield f"(assert (or (<= (+ from {n}) to) (<= (+ to {n}) from)))"
    for i in range(n):
        copied = f"(store m{i} (+ to {i}) (select m{i} (+ from {i})))"
        yield f"(define-fun m{i + 1} () (Array Int Int) {copied})"
    yield f"(assert (and (<= 0 k) (< k {n})))"
    yield f"(assert (distinct (select m{n} (+ to k)) (select m0 (+ from k))))"


def bit_tricks(n: int) -> Commands:
    """At width n, the branch-free average and minimum agree with their plain definitions."""
    yield from declare(["x", "y"], f"(_ BitVec {n})")
    average = f"(bvadd (bvand x y) (bvlshr (bvxor x y) (_ bv1 {n})))"
    wide_average = f"((_ extract {n} 1) (bvadd ((_ zero_extend 1) x) ((_ zero_extend 1) y)))"
    difference = "(bvsub ((_ zero_extend 1) x) ((_ zero_extend 1) y))"
    mask = f"((_ sign_extend {n - 1}) ((_ extract {n} {n}) {difference}))"
    minimum, plain_minimum = f"(bvxor y (bvand (bvxor x y) {mask}))", "(ite (bvult x y) x y)"
    yield f"(assert (or (distinct {average} {wide_average}) (distinct {minimum} {plain_minimum})))"


@dataclass(frozen=True)
class Family:
    commands: Callable[[int], Commands]
    logic: str
    status: str
    sizes: Sequence[int]

    def write(self, folder: Path, size: int) -> Path:
        """The file's name ends in its size, which the growth plots read."""
        header = [f"(set-logic {self.logic})", f"(set-info :status {self.status})"]
        folder.mkdir(parents=True, exist_ok=True)
        path = folder / f"{folder.name}-{size}.smt2"
        path.write_text("\n".join([*header, *self.commands(size), "(check-sat)", ""]))
        return path


FAMILIES = {
    "pigeons": Family(pigeons, "QF_LIA", "unsat", (5, 10, 20, 40, 80)),
    "prime-cone": Family(prime_cone, "QF_LIA", "sat", (3, 5, 10, 15, 20)),
    "prime-cone-cut": Family(prime_cone_cut, "QF_LIA", "unsat", (3, 5, 10, 15, 20)),
    "hong": Family(hong, "QF_NRA", "unsat", (2, 4, 8, 12, 20)),
    "kissing": Family(kissing, "QF_NRA", "sat", (2, 4, 6, 8, 12)),
    "care-graph": Family(care_graph, "QF_ABV", "sat", (5, 10, 20, 50, 100)),
    "tank": Family(tank, "QF_LRA", "unsat", (5, 10, 20, 50, 100)),
    "job-shop": Family(job_shop, "QF_IDL", "sat", (4, 6, 10, 15, 20)),
    "memory-copy": Family(memory_copy, "QF_ALIA", "unsat", (4, 8, 16, 32, 64)),
    "bit-tricks": Family(bit_tricks, "QF_BV", "unsat", (16, 32, 64, 128, 256)),
}
