"""Finds the scripts of a batch, and names the certificate of each."""

import errno
import os
import stat
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, count

from .outcome import BatchError


@dataclass(frozen=True, slots=True)
class Script:
    path: str
    #: Relative to the folder of evidence.
    certificate: str

    def read(self) -> bytes:
        # A pipe would block the whole batch.
        mode = os.stat(self.path).st_mode
        if not stat.S_ISREG(mode) and not stat.S_ISDIR(mode):
            raise OSError(errno.EINVAL, "Not a regular file")
        with open(self.path, "rb") as file:
            return file.read()


def find(arguments: Sequence[str]) -> list[Script]:
    """A folder stands for the `*.smt2` files at any depth in it, as for `check --recursive`."""
    relative_paths: dict[str, str] = {}
    for argument in arguments:
        if os.path.isdir(argument):
            found = {os.path.join(argument, name): name for name in _walk(argument)}
            if not found:
                raise BatchError(f"{argument}: the folder has no *.smt2 file")
            relative_paths.update(found)
        elif os.path.exists(argument):
            relative_paths[argument] = os.path.basename(argument)
        else:
            raise BatchError(f"{argument}: no such file or folder")

    taken = {folder for name in relative_paths.values() for folder in _folders_above(name)}
    scripts = []
    for path, name in relative_paths.items():
        folder, file = os.path.split(name)
        stem = os.path.join(folder, file.rpartition(".")[0] or file)
        candidates = chain([f"{stem}.prf"], (f"{stem}-{number}.prf" for number in count(2)))
        certificate = next(candidate for candidate in candidates if candidate not in taken)
        taken.add(certificate)
        scripts.append(Script(path, certificate))
    return scripts


def has_ending(name: str, ending: str) -> bool:
    """As `check` decides it: in any case of letters, and not if the ending is the whole name."""
    return len(name) > len(ending) and name.lower().endswith(ending)


def _walk(root: str) -> Iterator[str]:
    """Links are followed, each folder once."""
    pending, seen = deque([""]), set()
    while pending:
        folder = pending.popleft()
        path = os.path.join(root, folder)
        real_path = os.path.realpath(path)
        if real_path in seen:
            continue
        seen.add(real_path)
        try:
            with os.scandir(path) as entries:
                listing = sorted((entry.name, _is_folder(entry)) for entry in entries)
        except OSError as error:
            raise BatchError(f"{path}: {error.strerror}") from None
        for name, is_folder in listing:
            if is_folder:
                pending.append(os.path.join(folder, name))
            elif has_ending(name, ".smt2"):
                yield os.path.join(folder, name)


def _is_folder(entry: os.DirEntry[str]) -> bool:
    return os.path.isdir(entry) if entry.is_symlink() else entry.is_dir()


def _folders_above(name: str) -> Iterator[str]:
    while name := os.path.dirname(name):
        yield name
