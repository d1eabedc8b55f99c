"""A term much as it would be typed in Python."""

from __future__ import annotations

from fractions import Fraction

from .._numerals import ratio
from .._values import MAX_PIECES, Algebraic
from .arrays import CONSTANT_ARRAY, ArrayRef
from .core import Binder, ExprRef, FuncDeclRef, Variable
from .floats import FPRef

_LEVELS = [
    {"=": "==", "distinct": "!=", "<": "<", "<=": "<=", ">": ">", ">=": ">="}
    | {"bvslt": "<", "bvsle": "<=", "bvsgt": ">", "bvsge": ">="}
    | {"fp.lt": "<", "fp.leq": "<=", "fp.gt": ">", "fp.geq": ">="},
    {"bvor": "|"},
    {"bvxor": "^"},
    {"bvand": "&"},
    {"bvshl": "<<", "bvashr": ">>"},
    {"+": "+", "-": "-", "bvadd": "+", "bvsub": "-"},
    {"*": "*", "/": "/", "div": "/", "mod": "%", "bvmul": "*", "bvsdiv": "/", "bvsmod": "%"},
    {"**": "**"},
]
_INFIX = {op: (level, sign) for level, signs in enumerate(_LEVELS) for op, sign in signs.items()}
_COMPARISON, _PRODUCT, _POWER, _ATOM = 0, 6, 7, 8
_PREFIX = {"-": "-", "bvneg": "-", "fp.neg": "-", "bvnot": "~"}
_NAMES = {
    "true": "True", "false": "False", "not": "Not", "and": "And", "or": "Or", "xor": "Xor",
    "=>": "Implies", "ite": "If", "distinct": "Distinct", "to_real": "ToReal", "to_int": "ToInt",
    "is_int": "IsInt", "store": "Store", "concat": "Concat", "extract": "Extract",
    "zero_extend": "ZeroExt", "sign_extend": "SignExt", "bvult": "ULT", "bvule": "ULE",
    "bvugt": "UGT", "bvuge": "UGE", "bvudiv": "UDiv", "bvurem": "URem", "bvsrem": "SRem",
    "bvlshr": "LShR", "ubv_to_int": "BV2Int", "forall": "ForAll", "exists": "Exists",
    "lambda": "Lambda",
}  # fmt: skip


def display(root: ExprRef) -> str:
    text: list[str] = []
    waiting: list[ExprRef | str] = [root]
    while waiting and len(text) < MAX_PIECES:
        piece = waiting.pop()
        if isinstance(piece, str):
            text.append(piece)
        else:
            waiting += reversed(_pieces(piece))
    return "".join(text) + "..." * bool(waiting)


def _level(term: ExprRef) -> int:
    """How tightly its text holds together."""
    op, count = term._op, len(term._args)
    if (count == 1 and op in _PREFIX) or (isinstance(op, int | Fraction) and op < 0):
        return _POWER
    if isinstance(op, Fraction) and op.denominator != 1:
        return _PRODUCT
    return _INFIX[op][0] if op in _INFIX and (op != "distinct" or count == 2) else _ATOM


def _operand(term: ExprRef, least: int) -> list[ExprRef | str]:
    return [term] if _level(term) >= least else ["(", term, ")"]


def _call(name: str, arguments: list[ExprRef | str]) -> list[ExprRef | str]:
    listed = [piece for it in arguments for piece in (", ", it)][1:]
    return [name, "(", *listed, ")"] if listed else [name]


def _pieces(term: ExprRef) -> list[ExprRef | str]:
    op, arguments, level = term._op, term._args, _level(term)
    match op:
        case int() | Fraction():
            return [ratio(op)]
        case Algebraic():
            return [repr(op)]
        case Variable():
            return [op.name]
        case FuncDeclRef():
            return _call(op._name, [*arguments])
        case Binder():
            names = ", ".join(it.name for it in op.variables)
            names = names if len(op.variables) == 1 else f"[{names}]"
            return _call(_NAMES[op.kind], [names, arguments[0]])
        case "select":
            return [arguments[0], "[", arguments[1], "]"]
    if isinstance(term, FPRef) and not arguments:
        return [term.as_string()]
    if isinstance(term, ArrayRef) and op == CONSTANT_ARRAY:
        return _call("K", [repr(term.domain()), *arguments])
    if len(arguments) == 1 and op in _PREFIX:
        return [_PREFIX[op], *_operand(arguments[0], _ATOM)]
    if level < _ATOM:
        sign = _INFIX[op][1] if _INFIX[op][1] in ("*", "/", "%", "**") else f" {_INFIX[op][1]} "
        first = _operand(arguments[0], level + (level in (_COMPARISON, _POWER)))
        return first + [piece for it in arguments[1:] for piece in (sign, *_operand(it, level + 1))]
    name, *indices = op.removeprefix("(_ ").removesuffix(")").split()
    if name.startswith("fp."):
        name = f"fp{name[3].upper()}{name[4:]}"
    return _call(_NAMES.get(name, name), [*indices, *arguments])
