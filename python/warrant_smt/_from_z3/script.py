"""What z3 prints for a problem, mended where it is not SMT-LIB."""

from __future__ import annotations

import itertools
import re
import sys
from collections import Counter
from collections.abc import Iterable
from typing import Any

from .._errors import SortError, Unsupported
from .._numerals import describe
from .._terms.names import escaped, is_reserved
from .._values import unquote
from .trackers import trackers

# z3 puts a backslash before a bar or a backslash in a name, which the standard does not allow.
_SYMBOL = r"\|(?:\\.|[^|\\])*\||[^\s()|]+"
_DECLARED = re.compile(rf"^\(declare-fun ({_SYMBOL}) ", re.MULTILINE | re.DOTALL)
_TOKEN = re.compile(rf"[()]|{_SYMBOL}", re.DOTALL)
_EMPTY = {"and": "true", "or": "false"}
# The operators that may have the one index 0.
_INDEXED = ("zero_extend", "sign_extend", "rotate_left", "rotate_right", "at-most", "at-least")


def is_z3(value: object) -> bool:
    return isinstance(value, getattr(sys.modules.get("z3"), "Z3PPObject", ()))


def negation(claim: object) -> Any:
    return sys.modules["z3"].Not(claim)


def signature(function: Any) -> str:
    """What tells a function, of ours or of z3's, from others of the same name."""
    sorts = [*map(function.domain, range(function.arity())), function.range()]
    return repr([function.name(), *map(str, sorts)])


def script(given: list[Any]) -> tuple[str, dict[str, str]]:
    """Of formulas, or of a solver and assumptions. Also gives new names, by `signature`."""
    z3, (problem, *more) = sys.modules["z3"], given
    if isinstance(problem, z3.Optimize):
        raise Unsupported("objectives are not supported: pass the assertions() of the Optimize")
    if isinstance(problem, z3.Solver):
        assertions = list(problem.assertions())
        assumptions = trackers(z3, problem) + _formulas(z3, more)
    else:
        assertions, assumptions = _formulas(z3, given), []
    text = _print(z3, assertions, assumptions)
    renamed: dict[str, str] = {}
    names = Counter(unquote(it) for it in _DECLARED.findall(text))
    if any(count > 1 or not _is_fit(name) for name, count in names.items()):
        formulas, renamed = _rename(z3, assertions + assumptions)
        text = _print(z3, formulas[: len(assertions)], formulas[len(assertions) :])
    return _mend(text), renamed


def _formulas(z3: Any, given: Iterable[object]) -> list[Any]:
    formulas = []
    for it in given:
        if isinstance(it, z3.AstVector | z3.Goal):
            formulas += [it[position] for position in range(len(it))]
        elif isinstance(it, bool) or z3.is_bool(it):
            formulas.append(z3.BoolVal(it) if isinstance(it, bool) else it)
        else:
            raise SortError(f"expected a formula of z3, not {describe(it)}")
    return formulas


def _print(z3: Any, assertions: list[Any], assumptions: list[Any]) -> str:
    """A solver that has never run prints no state of its search."""
    if not assertions and not assumptions:
        return "(check-sat)\n"
    solver = z3.Tactic("skip", ctx=[*assertions, *assumptions][0].ctx).solver()
    solver.add(assertions + assumptions)
    text: str = solver.sexpr()
    if not assumptions:
        return f"{text}(check-sat)\n"
    # They were asserted only to have their symbols declared.
    starts = re.finditer(rf"(^\(assert\s)|{_SYMBOL}", text, re.MULTILINE | re.DOTALL)
    ends = [*(it.start() for it in starts if it[1]), len(text)][-len(assumptions) - 1 :]
    assumed = (
        text[start:end].strip()[len("(assert") : -1] for start, end in itertools.pairwise(ends)
    )
    return f"{text[: ends[0]]}(check-sat-assuming ({' '.join(map(str.strip, assumed))}))\n"


def _mend(text: str) -> str:
    """z3 writes a recursive function as `(_ f 0)`, and lets operators have too few operands."""
    edits: list[tuple[int, int, str]] = []
    lists: list[tuple[int, list[str]]] = [(0, [""])]
    has_recursion = "(define-funs-rec" in text
    for token in _TOKEN.finditer(text):
        if token[0] == "(":
            lists.append((token.start(), []))
        elif token[0] != ")":
            if token[0] in _EMPTY and lists[-1][1]:
                edits.append((*token.span(), _EMPTY[token[0]]))
            lists[-1][1].append(token[0])
        elif len(lists) > 1:
            start, items = lists.pop()
            lists[-1][1].append("()")
            match items:
                case "_", name, "0" if has_recursion and name not in _INDEXED:
                    edits.append((start, token.end(), name))
                case "and" | "or" as name, "Bool":
                    raise Unsupported(f"z3 prints the bound variable '{name}' as the operator")
                case "distinct", _:
                    while edits and edits[-1][0] > start:
                        edits.pop()
                    edits.append((start, token.end(), "true"))
    pieces: list[str] = []
    done = 0
    for start, end, new in edits:
        pieces += text[done:start], new
        done = end
    return "".join(pieces) + text[done:]


def _is_fit(name: str) -> bool:
    return not is_reserved(name) and escaped(name) == name


def _rename(z3: Any, formulas: list[Any]) -> tuple[list[Any], dict[str, str]]:
    """Gives new names to symbols that have a built-in one, another's, or one that cannot be read."""
    functions, kept, renamed, pairs = _functions(z3, formulas), set(), {}, []
    taken = {it.name() for it in functions}
    for old in functions:
        if _is_fit(old.name()) and old.name() not in kept:
            kept.add(old.name())
            continue
        base = "t" if is_reserved(f"{old.name()}!") else escaped(old.name())
        name = next(it for n in itertools.count(1) if (it := f"{base}!{n}") not in taken)
        taken.add(name)
        renamed[signature(old)] = name
        domain = list(map(old.domain, range(old.arity())))
        new = z3.Function(name, *domain, old.range())
        pairs.append((old, new(*(z3.Var(*it) for it in enumerate(domain)))))
    return [z3.substitute_funs(it, *pairs) for it in formulas] if pairs else formulas, renamed


def _functions(z3: Any, formulas: list[Any]) -> list[Any]:
    found, seen, waiting = {}, set(), formulas[::-1]
    while waiting:
        term = waiting.pop()
        if term.get_id() not in seen:
            seen.add(term.get_id())
            waiting += reversed(term.children())
            if z3.is_app(term) and term.decl().kind() == z3.Z3_OP_UNINTERPRETED:
                found[term.decl().get_id()] = term.decl()
    return list(found.values())
