"""Numbers to text and back. `str` and `int` refuse more than 4,300 digits, and `Decimal` does not."""

from __future__ import annotations

import numbers
import operator
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._errors import SortError


def digits(number: int) -> str:
    return format(Decimal(number), "f")


def ratio(number: int | Fraction) -> str:
    if number.denominator == 1:
        return digits(number.numerator)
    return f"{digits(number.numerator)}/{digits(number.denominator)}"


def decimal(number: Fraction, places: int, is_exact: bool = True) -> str:
    """As z3 writes it: cut short, with a question mark if anything was cut."""
    scaled, rest = divmod(abs(number) * 10**places, 1)
    text = digits(scaled).rjust(places + 1, "0")
    whole, fraction = text[: len(text) - places], text[len(text) - places :]
    is_cut = rest != 0 or not is_exact
    fraction = fraction if is_cut else fraction.rstrip("0")
    return "-" * (number < 0) + whole + "." * bool(fraction) + fraction + "?" * is_cut


def exact(value: Any) -> int | Fraction:
    """A Python number, or its text. A float counts as the decimal that it prints as, as in z3."""
    if type(value) is int or type(value) is Fraction:
        return value
    try:
        if hasattr(value, "__index__"):
            return operator.index(value) + 0
        if isinstance(value, numbers.Rational):
            return Fraction(int(value.numerator), int(value.denominator))
        if isinstance(value, str | Decimal | numbers.Real):
            numerator, slash, denominator = str(value).partition("/")
            return Fraction(Decimal(numerator)) / Fraction(Decimal(denominator) if slash else 1)
    except (ArithmeticError, ValueError, TypeError):
        pass
    raise SortError(f"expected a term or a finite number, not {describe(value)}")


def integer(value: Any) -> int:
    number = exact(value)
    if number.denominator != 1:
        raise SortError(f"expected an integer, not {ratio(number)}")
    return number.numerator


def describe(value: object) -> str:
    """For a message. The module tells a z3 term from one of ours."""
    kind, text = type(value), digits(value) if type(value) is int else repr(value)
    name = kind.__name__
    if kind.__module__ != "builtins":
        name = f"{kind.__module__.partition('.')[0]}.{name}"
    return f"the {name} {text[:80]}{'...' * (len(text) > 80)}"
