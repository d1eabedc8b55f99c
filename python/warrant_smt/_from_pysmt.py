"""pySMT's formulas as our terms, and our values as its constants."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from pysmt import operators as op
from pysmt.exceptions import ConvertExpressionError

import warrant_smt as w

from ._terms.core import Sort

_OPERATORS: dict[int, Callable[..., Any]] = {
    op.AND: w.And,
    op.OR: w.Or,
    op.NOT: w.Not,
    op.IMPLIES: w.Implies,
    op.IFF: operator.eq,
    op.EQUALS: operator.eq,
    op.ITE: w.If,
    op.PLUS: w.Sum,
    op.MINUS: operator.sub,
    op.TIMES: w.Product,
    op.DIV: operator.truediv,
    # In pySMT a power is a Real.
    op.POW: lambda base, exponent: w.ToReal(base) ** exponent,
    op.LE: operator.le,
    op.LT: operator.lt,
    op.TOREAL: w.ToReal,
    op.BV_NOT: operator.invert,
    op.BV_AND: operator.and_,
    op.BV_OR: operator.or_,
    op.BV_XOR: operator.xor,
    op.BV_CONCAT: w.Concat,
    op.BV_ULT: w.ULT,
    op.BV_ULE: w.ULE,
    op.BV_SLT: operator.lt,
    op.BV_SLE: operator.le,
    op.BV_NEG: operator.neg,
    op.BV_ADD: operator.add,
    op.BV_SUB: operator.sub,
    op.BV_MUL: operator.mul,
    op.BV_UDIV: w.UDiv,
    op.BV_UREM: w.URem,
    op.BV_SDIV: operator.truediv,
    op.BV_SREM: w.SRem,
    op.BV_LSHL: operator.lshift,
    op.BV_LSHR: w.LShR,
    op.BV_ASHR: operator.rshift,
    op.BV_COMP: lambda a, b: w.If(a == b, w.BitVecVal(1, 1), 0),
    op.BV_TONATURAL: w.BV2Int,
    op.ARRAY_SELECT: w.Select,
    op.ARRAY_STORE: w.Store,
}


class Converter:
    def __init__(self, environment: Any) -> None:
        self.environment = environment
        self.symbols: dict[w.FuncDeclRef, Any] = {}
        self._terms: dict[Any, Any] = {}
        self._types: dict[Sort, Any] = {}

    def convert(self, formula: Any) -> Any:
        waiting = [formula]
        while waiting:
            node = waiting.pop()
            if node in self._terms:
                continue
            if missing := [it for it in node.args() if it not in self._terms]:
                waiting += node, *missing
            else:
                self._terms[node] = self._term(node, [self._terms[it] for it in node.args()])
        return self._terms[formula]

    def declaration(self, symbol: Any) -> w.FuncDeclRef:
        kind = symbol.symbol_type()
        kinds = [*kind.param_types, kind.return_type] if kind.is_function_type() else [kind]
        function = w.Function(symbol.symbol_name(), map(self._sort, kinds))
        self.symbols[function] = symbol
        return function

    def _sort(self, kind: Any) -> Sort:
        sort: Sort
        if kind.is_bool_type():
            sort = w.BoolSort()
        elif kind.is_int_type():
            sort = w.IntSort()
        elif kind.is_real_type():
            sort = w.RealSort()
        elif kind.is_bv_type():
            sort = w.BitVecSort(kind.width)
        elif kind.is_array_type():
            sort = w.ArraySort(self._sort(kind.index_type), self._sort(kind.elem_type))
        elif kind.is_string_type():
            raise ConvertExpressionError("Warrant has no strings")
        else:
            sort = w.DeclareSort(str(kind))
        self._types[sort] = kind
        return sort

    def _term(self, node: Any, operands: list[Any]) -> Any:
        match node.node_type():
            case kind if kind in _OPERATORS:
                return _OPERATORS[kind](*operands)
            case op.SYMBOL:
                return self.declaration(node)()
            case op.FUNCTION:
                return self.declaration(node.function_name())(operands)
            case op.BOOL_CONSTANT | op.INT_CONSTANT | op.REAL_CONSTANT | op.BV_CONSTANT:
                return self._sort(node.constant_type()).cast(node.constant_value())
            case op.ALGEBRAIC_CONSTANT if isinstance(node._content.payload, w.Algebraic):
                return w.RealSort().cast(node._content.payload)
            case op.FORALL | op.EXISTS:
                bind = w.ForAll if node.is_forall() else w.Exists
                return bind([self.declaration(it)() for it in node.quantifier_vars()], *operands)
            case op.BV_EXTRACT:
                return w.Extract(node.bv_extract_end(), node.bv_extract_start(), *operands)
            case op.BV_ROL | op.BV_ROR:
                rotate = w.RotateLeft if node.is_bv_rol() else w.RotateRight
                return rotate(operands[0], node.bv_rotation_step() % node.bv_width())
            case op.BV_ZEXT | op.BV_SEXT:
                extend = w.ZeroExt if node.is_bv_zext() else w.SignExt
                return extend(node.bv_extend_step(), *operands)
            case op.ARRAY_VALUE:
                array = w.K(self._sort(node.array_value_index_type()), operands[0])
                for index, held in zip(operands[1::2], operands[2::2], strict=True):
                    array = w.Store(array, index, held)
                return array
        raise ConvertExpressionError(f"Warrant has no {op.op_to_str(node.node_type())}", node)

    def back(self, value: w.ExprRef) -> Any:
        """This recurses only as deeply as sorts nest. An element of a declared sort is a symbol."""
        manager, meaning = self.environment.formula_manager, value._op
        if isinstance(value, w.ArrayRef):
            return self._array(value)
        if isinstance(value, w.BoolRef):
            return manager.Bool(w.is_true(value))
        if isinstance(value, w.BitVecRef):
            return manager.BV(meaning, value.size())
        if isinstance(meaning, w.Algebraic):
            return manager._Algebraic(meaning)
        if isinstance(meaning, w.FuncDeclRef):
            return manager.Symbol(meaning.name(), self._types[value.sort()])
        return manager.Int(meaning) if w.is_int(value) else manager.Real(meaning)

    def _array(self, value: w.ArrayRef) -> Any:
        manager, entries = self.environment.formula_manager, []
        while value._op == "store":
            value, index, held = value.children()
            entries.append((self.back(index), self.back(held)))
        kind, default = self._types[value.domain()], self.back(value.arg(0))
        if all(index.is_constant() for index, _ in entries):
            return manager.Array(kind, default, dict(entries))
        array = manager.Array(kind, default)
        for entry in entries:
            array = manager.Store(array, *entry)
        return array
