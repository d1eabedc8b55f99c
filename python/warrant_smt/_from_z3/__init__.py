"""A script from z3's objects. z3 is never imported here: whoever has its objects has done that."""

from .script import is_z3, negation, script, signature

__all__ = ["is_z3", "negation", "script", "signature"]
