"""Reads just enough of docs/format.md to see quickly that a certificate is for another script.

Nothing here makes a certificate count. That takes a `check`.
"""

import os
from typing import BinaryIO

MAGIC = b"\x89WARRANT"
KNOWN_VERSIONS = (b"\x01", b"\x02")
SCRIPT_TAG = b"\x00"
#: By its first byte, how many more an integer has.
INTEGER_BYTES = {b"\xfb": 2, b"\xfc": 4, b"\xfd": 8}
#: Where each group of seven bits goes in a frame's length.
LENGTH_SHIFTS = range(0, 35, 7)


def is_certificate(file: BinaryIO) -> bool:
    return file.read(len(MAGIC)) == MAGIC


def is_stale(file: BinaryIO, script: bytes) -> bool:
    """Whether this is a certificate, but surely not one for `script`."""
    if not is_certificate(file) or file.read(1) not in KNOWN_VERSIONS:
        return False
    matched = 0
    while length := _frame_length(file):
        if file.read(1) != SCRIPT_TAG:
            file.seek(length - 1, os.SEEK_CUR)
            continue
        count_bytes = INTEGER_BYTES.get(file.read(1), 0)
        file.seek(count_bytes, os.SEEK_CUR)
        size = length - 2 - count_bytes
        if not 0 <= size <= len(script) - matched or not script.startswith(
            file.read(size), matched
        ):
            return True
        matched += size
        if matched == len(script):
            return False
    return True


def _frame_length(file: BinaryIO) -> int:
    """0 at the end of the file, and for a length that is none."""
    length = 0
    for shift in LENGTH_SHIFTS:
        byte = file.read(1)
        if not byte:
            break
        length |= (byte[0] & 0x7F) << shift
        if byte[0] < 0x80:
            return length
    return 0
