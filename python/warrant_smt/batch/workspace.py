"""A task's scratch folder and child processes. Neither outlives the task, however it ends."""

import errno
import os
import select
import shutil
import signal
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from typing import Protocol

from . import programs
from .outcome import BatchError
from .settings import Settings

#: After this many seconds a program counts as slow. It is about a hundred times what a task
#: costs, so that rearranging the work around a slow program is cheap beside the program itself.
PATIENCE = 1.0
#: Seconds between two looks at whether the task is still wanted.
TICK = 0.05
#: Signals that come from outside, such as a job scheduler or a kernel that is short of memory.
OUTSIDE_SIGNALS = (signal.SIGKILL, signal.SIGTERM, signal.SIGHUP)

# A worker that is killed can clean up nothing, but the kernel closes its pipes. So a shell leads
# the process group of all programs, and waits for the end of a pipe that only the worker holds.
# Unlike PR_SET_PDEATHSIG this is portable, and needs no slow `fork` of a threaded Python.
GUARD = 'read -r _; rm -rf -- "$1"; kill -s KILL 0'


class Supervisor(Protocol):
    """A task's line to the coordinator."""

    #: The position that `report_slow` was given, if any.
    slow_position: int | None

    def stop_if_cancelled(self) -> None:
        """Raises an exception if nobody waits for the task any more."""

    def report_slow(self, position: int, is_searching: bool) -> None:
        """Says that the task now works only on its script at `position`, and whether in `solve`."""


class Killed(Exception):
    """A program was ended from outside, so it may do better when it runs again."""


@dataclass(frozen=True)
class Exit:
    #: Negative for a signal. `None` if the program was stopped at its deadline.
    status: int | None
    #: Standard output and standard error, with the scratch folder taken out of every path.
    lines: list[str]

    def complaint(self, program: str) -> str:
        """Why the program failed, in its own last words if it had any."""
        if self.status is None:
            return f"{program} reached the time limit"
        if self.status < 0:
            return f"{program} crashed: {signal.strsignal(-self.status)}"
        return self.lines[-1] if self.lines else f"{program} exited with status {self.status}"


@contextmanager
def open_workspace(settings: Settings, supervisor: Supervisor) -> Iterator["Workspace"]:
    with ExitStack() as cleanup:
        folder = os.path.abspath(tempfile.mkdtemp(prefix="warrant-batch-"))
        cleanup.callback(shutil.rmtree, folder, ignore_errors=True)
        lifeline, held_end = os.pipe()
        cleanup.callback(os.close, lifeline)
        cleanup.callback(os.close, held_end)
        command = ["/bin/sh", "-c", GUARD, "warrant-batch-guard", folder]
        guard = _spawn(command, dict(os.environb), 0, streams={0: lifeline})
        cleanup.callback(_kill_group, guard)
        yield Workspace(settings, supervisor, folder, guard)


class Workspace:
    def __init__(self, settings: Settings, supervisor: Supervisor, folder: str, group: int) -> None:
        self.settings = settings
        self.supervisor = supervisor
        self._folder = folder
        self._group = group
        self._paths: dict[str, str] = {}
        # These variables would give every certificate one label, or have it checked twice.
        self._environment = {
            name: value for name, value in os.environb.items() if not name.startswith(b"WARRANT_")
        }

    def path(self, name: str) -> str:
        return os.path.join(self._folder, name)

    def write(self, name: str, content: bytes) -> str:
        path = self.path(name)
        with open(path, "wb") as file:
            file.write(content)
        return path

    def run(
        self,
        program: str,
        arguments: Sequence[str],
        *,
        seconds: float | None = None,
        on_slow: Callable[[], None] | None = None,
        kept_bytes: int | None = None,
    ) -> Exit:
        """Runs a program for at most `seconds`, and keeps `kept_bytes` at each end of its output."""
        if program not in self._paths:
            self._paths[program] = self._find(program)
        reader, writer = os.pipe()
        try:
            try:
                command = [self._paths[program], *arguments]
                child = _spawn(command, self._environment, self._group, {1: writer, 2: writer})
            finally:
                os.close(writer)
            output, status = self._follow(child, reader, seconds, on_slow, kept_bytes)
        finally:
            os.close(reader)
        if status is not None and -status in OUTSIDE_SIGNALS:
            raise Killed(f"{program} was ended by {signal.Signals(-status).name}")
        text = output.replace(os.fsencode(self.path("")), b"").decode(errors="replace")
        return Exit(status, [line for line in text.split("\n") if line])

    def _find(self, program: str) -> str:
        is_ours = program != self.settings.vcheck
        return programs.find(program, self.settings.programs if is_ours else None)

    def _follow(
        self,
        child: int,
        reader: int,
        seconds: float | None,
        on_slow: Callable[[], None] | None,
        kept_bytes: int | None,
    ) -> tuple[bytearray, int | None]:
        output, start, has_ended = bytearray(), time.monotonic(), False
        poller = select.poll()
        poller.register(reader, select.POLLIN)
        try:
            while True:
                self.supervisor.stop_if_cancelled()
                if poller.poll(TICK * 1000):
                    chunk = os.read(reader, 1 << 16)
                    if not chunk:
                        has_ended = True
                        break
                    output += chunk
                    if kept_bytes is not None:
                        del output[kept_bytes:-kept_bytes]
                elapsed = time.monotonic() - start
                if seconds is not None and elapsed > seconds:
                    break
                if on_slow is not None and elapsed > PATIENCE:
                    on_slow()
                    on_slow = None
        finally:
            if not has_ended:
                os.kill(child, signal.SIGKILL)
            _, status = os.waitpid(child, 0)
        return output, os.waitstatus_to_exitcode(status) if has_ended else None


def _spawn(
    command: list[str], environment: dict[bytes, bytes], group: int, streams: dict[int, int]
) -> int:
    """Starts a process in a process group, or with 0 in a new one. Other streams are /dev/null."""
    actions = [
        (os.POSIX_SPAWN_DUP2, streams[number], number)
        if number in streams
        else (os.POSIX_SPAWN_OPEN, number, os.devnull, os.O_RDWR, 0)
        for number in range(3)
    ]
    try:
        return os.posix_spawn(
            command[0],
            command,
            environment,
            file_actions=actions,
            setpgroup=group,
            setsigmask=(),
            setsigdef=(signal.SIGPIPE, signal.SIGXFSZ),
        )
    except OSError as error:
        if error.errno in (errno.ENOENT, errno.EACCES, errno.ENOEXEC):
            raise BatchError(f"cannot run {command[0]}: {error.strerror}") from None
        raise


def _kill_group(leader: int) -> None:
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(leader, signal.SIGKILL)
    os.waitpid(leader, 0)
