"""A symbol of SMT-LIB for any name. Whatever the user's text holds, it stays one symbol."""

from __future__ import annotations

import re

# What the solver refuses to declare, what this package writes itself, and what readers take for
# syntax. Names that start with `fp.` or `is-`, and negative numbers, are avoided too.
_WORDS = """
    true false not and or xor => = distinct ite <= >= < > + - * / ^ ** div mod abs to_real to_int
    is_int select store const lambda let forall exists match par as ! _ concat bvnot bvneg bvand bvor
    bvxor bvadd bvmul bvsub bvnand bvnor bvxnor bvcomp bvudiv bvurem bvsdiv bvsrem bvsmod bvshl bvlshr
    bvashr bvult bvugt bvule bvuge bvslt bvsgt bvsle bvsge bvnego bvuaddo bvusubo bvsaddo bvssubo
    bvumulo bvsmulo bvsdivo bvredor bvredand bvumul_noovfl bvsmul_noovfl bvsmul_noudfl ubv_to_int
    sbv_to_int bv2int bv2nat ext_rotate_left ext_rotate_right fp RNE RNA RTP RTN RTZ
    Bool Int Real Array BitVec FloatingPoint RoundingMode
"""
_RESERVED = frozenset(_WORDS.split())
_SIMPLE = re.compile(r"[A-Za-z~!$%^&*_+=<>.?/-][\w~!@$%^&*+=<>.?/-]*", re.ASCII)
_UNWRITABLE = re.compile(r"[|\\\x00-\x1f\x7f\ud800-\udfff]|^[@.]")


def is_reserved(name: str) -> bool:
    return name in _RESERVED or re.match(r"fp\.|is-|-[\d.]+\Z|\Z", name) is not None


def escaped(name: str) -> str:
    """Without what may not stand between bars, or at the start of a user's symbol."""
    return _UNWRITABLE.sub(lambda found: f"%{ord(found[0]):02x}", name)


def quoted(name: str) -> str:
    return name if _SIMPLE.fullmatch(name) else f"|{name}|"
