"""The folder of evidence. After a run, each `*.prf` of its scripts is one that `check` verified."""

import errno
import fcntl
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from . import certificate
from .outcome import BatchError, Outcome
from .scripts import Script, has_ending

#: Added to the name of a certificate that must not count, but that somebody may want to look at.
ASIDE = ".unverified"
#: A certificate has this name until it is whole.
PARTIAL = ".warrant-batch.partial"


class Evidence:
    def __init__(self, folder: str) -> None:
        self.folder = folder

    @contextmanager
    def locked(self) -> Iterator[None]:
        os.makedirs(self.folder, exist_ok=True)
        descriptor = os.open(self.folder, os.O_RDONLY)
        try:
            try:
                fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise BatchError(f"{self.folder}: another warrant-batch is writing here") from None
            except OSError:
                pass  # Some network file systems have no locks.
            yield
        finally:
            os.close(descriptor)

    def remove_stale(self, scripts: Sequence[Script]) -> None:
        """Comes before any work, so that not even an interrupted run leaves these behind."""
        for script in scripts:
            path = self._path(script)
            try:
                with open(path, "rb") as file:
                    is_stale = certificate.is_stale(file, script.read())
            except OSError:
                continue  # Either there is none, or the script's outcome will deal with it.
            if is_stale:
                os.unlink(path)

    def set_aside_orphans(self, scripts: Sequence[Script]) -> int:
        """The gate rejects a certificate whose script has left the folder. Returns their number."""
        names = {script.certificate for script in scripts}
        orphans = 0
        for folder, _, files in os.walk(self.folder):
            relative_folder = os.path.relpath(folder, self.folder)
            for name in files:
                path = os.path.join(folder, name)
                if name == PARTIAL:
                    os.unlink(path)
                elif (
                    has_ending(name, ".prf")
                    and os.path.normpath(os.path.join(relative_folder, name)) not in names
                    and _is_certificate(path)
                ):
                    _set_aside(path)
                    orphans += 1
        return orphans

    def read(self, script: Script) -> bytes | None:
        try:
            with open(self._path(script), "rb") as file:
                return file.read()
        except OSError:
            return None

    def record(self, script: Script, outcome: Outcome) -> None:
        path = self._path(script)
        if not outcome.status.has_evidence:
            if outcome.certificate is not None:
                _set_aside(path, _write_partial(path, outcome.certificate))
                _remove(path)
            elif os.path.lexists(path):
                _set_aside(path)
        elif outcome.certificate is not None:
            os.replace(_write_partial(path, outcome.certificate), path)
            _remove(path + ASIDE)

    def _path(self, script: Script) -> str:
        return os.path.join(self.folder, script.certificate)


def _is_certificate(path: str) -> bool:
    if not os.path.isfile(path):
        return False
    with open(path, "rb") as file:
        return certificate.is_certificate(file)


def _write_partial(path: str, content: bytes) -> str:
    """Writes beside `path`, since only a rename within one file system is atomic."""
    folder = os.path.dirname(path)
    partial = os.path.join(folder, PARTIAL)
    if not os.path.isdir(folder):
        os.makedirs(folder)
    try:
        with open(partial, "wb") as file:
            file.write(content)
    except OSError as error:
        with suppress(OSError):
            os.unlink(partial)
        raise BatchError(f"{path}: {error.strerror}") from None
    return partial


def _set_aside(path: str, source: str | None = None) -> None:
    try:
        os.replace(source or path, path + ASIDE)
    except OSError as error:
        if error.errno != errno.ENAMETOOLONG:
            raise
        os.unlink(source or path)


def _remove(path: str) -> None:
    if os.path.lexists(path):
        os.unlink(path)
