"""Tells the text of a script from the path of one. It never goes by which files exist."""

from __future__ import annotations

import errno
import io
import os
import re
from typing import NamedTuple, TypeAlias

from ._errors import SortError
from ._numerals import describe

Bytes: TypeAlias = bytes | bytearray | memoryview
# What `script_of` takes.
SCRIPT_TYPES = (str, Bytes, os.PathLike, io.IOBase)

# A script is empty, or starts with a command or a comment. A file such as `(1).smt2` or
# `(old) goal.smt2` may start alike, but is one line that has no such end.
_TEXT = re.compile(r"\ufeff?\s*(\Z|;|\((?!.*\.smt2?\Z))|.*[\r\n]", re.IGNORECASE)


class Source(NamedTuple):
    text: bytes
    path: str | None = None


def read_file(path: str | os.PathLike[str]) -> bytes:
    with open(path, "rb") as file:
        return file.read()


def _encoded(text: str) -> bytes:
    return text.encode(errors="surrogateescape")


def script_of(problem: object) -> Source:
    if isinstance(problem, io.IOBase):
        content = problem.read()
        return Source(_encoded(content) if isinstance(content, str) else content)
    if isinstance(problem, Bytes):
        return Source(bytes(problem))
    if isinstance(problem, os.PathLike):
        return Source(read_file(problem), os.fsdecode(problem))
    if not isinstance(problem, str):
        raise SortError(f"expected a script or its path, not {describe(problem)}")
    if _TEXT.match(problem):
        return Source(_encoded(problem))
    try:
        return Source(read_file(problem), problem)
    except OSError as error:
        if error.errno not in (errno.ENOENT, errno.ENAMETOOLONG):
            raise
        cause = "No such file, and SMT-LIB text would start with a parenthesis"
        raise FileNotFoundError(errno.ENOENT, cause, problem) from None
