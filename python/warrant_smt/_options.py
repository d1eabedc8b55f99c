"""Options, by the names that `solve`, SMT-LIB and z3 have for them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TypeAlias

from . import _native
from ._errors import OptionError

__all__ = ["set_option", "set_param"]

Options: TypeAlias = dict[str, str]

# z3 needs the first three for what is always there. The others are for its printing of terms.
_IGNORED = frozenset([
    "model", "proof", "unsat_core", "precision", "rational_to_decimal", "html_mode", "max_args",
    "max_depth", "max_lines", "max_visited", "max_width",
])  # fmt: skip

defaults: Options = {}


def parse(pairs: Sequence[object], named: Mapping[str, object]) -> Options:
    """Takes names and values in turn, or as keywords, as z3 does."""
    if len(pairs) % 2:
        raise OptionError(f"the option {pairs[-1]!r} has no value")
    given = [*zip(pairs[::2], pairs[1::2], strict=True), *named.items()]
    options = {str(name).lstrip(":").replace("-", "_").lower(): _text(it) for name, it in given}
    options = {name: value for name, value in options.items() if name not in _IGNORED}
    _native.check_options(list(options.items()))
    return options


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return str(value).lower() if isinstance(value, bool) else str(value)


def set_param(*pairs: object, **named: object) -> None:
    """Sets options for the solvers that are made from now on."""
    defaults.update(parse(pairs, named))


set_option = set_param
