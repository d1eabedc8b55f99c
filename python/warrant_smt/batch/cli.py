"""The command line of `warrant-batch`. It imports nothing from the extra until it needs it."""

import argparse
import asyncio
import io
import math
import os
import signal
import sys
import time
from collections.abc import Callable, Coroutine, Sequence
from contextlib import suppress
from importlib.util import find_spec

from . import programs, scripts
from .evidence import ASIDE, Evidence
from .outcome import BatchError
from .settings import Settings
from .text import printable

USAGE_OR_IO_ERROR = 2
#: Over thirty years, and well within what `solve` can read.
LONGEST_TIMEOUT = 1e9
EXIT_STATUS = """exit status:
  0  every query of every script is verified
  1  a certificate is rejected, or an answer is against --expect
  2  a usage or I/O error, or the cluster cannot be used
  3  some script is not verified: it is unknown, in error, not covered or lost"""


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        return _run(options)
    except BatchError as error:
        return _complain(str(error))
    except OSError as error:
        path = error.filename2 or error.filename
        return _complain(f"{path}: {error.strerror}" if path else str(error))
    except KeyboardInterrupt:
        return 128 + signal.SIGINT


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="warrant-batch",
        description="Solves and checks many SMT-LIB scripts, on this machine or on a Dask cluster.\n"
        "A second run does only what is new or changed.",
        epilog=EXIT_STATUS,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("scripts", nargs="+", metavar="SCRIPTS", help="a script, or a folder of *.smt2 files")
    add("-o", "--out", required=True, metavar="EVIDENCE", help="the folder for the certificates")
    add("--scheduler", metavar="ADDRESS", help="use this Dask cluster, and start no workers")
    add("--workers", type=_at_least(1), metavar="N", help="tasks at a time; default: all cores")
    add("--timeout", type=_seconds, metavar="SECONDS", help="limit the search on each script")
    add("--check-timeout", type=_seconds, metavar="SECONDS", help="limit each run of a checker")
    add("--memory", type=_at_least(0), metavar="MB", help="limit each solve and check")
    add(
        "--split", type=_at_least(1), default=1, metavar="N", help="split hard scripts into N cubes"
    )
    add("--expect", choices=("sat", "unsat"), help="demand this verdict of every query")
    add("--vcheck", nargs="?", const="vcheck", metavar="PROGRAM", help="run the second checker too")
    add("--bin", metavar="FOLDER", help="take solve, check and prf from this folder")
    return parser


def _at_least(least: int) -> Callable[[str], int]:
    def whole_number(text: str) -> int:
        if not text.isdecimal() or not least <= int(text) < 1 << 31:
            raise argparse.ArgumentTypeError(f"expected a whole number from {least}, not {text!r}")
        return int(text)

    return whole_number


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if 0 <= float(text) < math.inf:
            return min(float(text), LONGEST_TIMEOUT)
    raise argparse.ArgumentTypeError(f"expected seconds, such as 10 or 0.5, not {text!r}")


def _run(options: argparse.Namespace) -> int:
    if not all(map(find_spec, ("distributed", "tqdm"))):
        raise BatchError("this command needs Dask and tqdm: pip install 'warrant-smt[cluster]'")
    from .batch import Plan, run
    from .summary import Summary

    start = time.monotonic()
    plan = Plan(
        settings=_settings(options),
        scheduler=options.scheduler,
        workers=options.workers,
        timeout=options.timeout or None,
        cubes=options.split,
        expect=options.expect,
    )
    found = scripts.find(options.scripts)
    evidence = Evidence(options.out)
    are_folders = all(map(os.path.isdir, options.scripts))
    with evidence.locked():
        evidence.remove_stale(found)
        orphans = evidence.set_aside_orphans(found) if are_folders else 0
        summary = Summary(len(found))
        if orphans:
            summary.say(f"certificates without a script, now named *{ASIDE}: {orphans}")
        try:
            stop = asyncio.run(_until_signal(run(plan, found, evidence, summary)))
        finally:
            summary.close()
    _print(summary.lines(time.monotonic() - start, _gate(options, found)))
    if stop is None:
        return summary.exit_status
    _complain(f"stopped by {stop.name}; the same command goes on from here")
    return 128 + stop


def _settings(options: argparse.Namespace) -> Settings:
    # A worker has its own working folder.
    folder = os.path.abspath(options.bin) if options.bin else None
    vcheck = options.vcheck
    if vcheck is not None and os.sep in vcheck:
        vcheck = os.path.abspath(vcheck)
    if options.scheduler is None:
        for name in ("solve", "check", "prf") if options.split > 1 else ("solve", "check"):
            programs.find(name, folder)
        if vcheck is not None:
            programs.find(vcheck, None)
    return Settings(
        check_timeout=options.check_timeout or None,
        memory=options.memory or None,
        programs=folder,
        vcheck=vcheck,
    )


async def _until_signal(work: Coroutine[None, None, None]) -> signal.Signals | None:
    """Cancels the work at the first signal. A second has its usual effect, which is safe too."""
    loop, task = asyncio.get_running_loop(), asyncio.create_task(work)
    received = None
    # A signal that is ignored, as under `nohup`, stays so.
    signals = [signal.SIGINT, signal.SIGTERM, signal.SIGHUP]
    signals = [number for number in signals if signal.getsignal(number) != signal.SIG_IGN]

    def stop(number: signal.Signals) -> None:
        nonlocal received
        received = number
        for each in signals:
            loop.remove_signal_handler(each)
            signal.signal(each, signal.SIG_DFL)
        task.cancel()

    for number in signals:
        loop.add_signal_handler(number, stop, number)
    try:
        await task
    except asyncio.CancelledError:
        if received is None:
            raise
    return received


def _gate(options: argparse.Namespace, found: Sequence[scripts.Script]) -> list[str]:
    """The `check` that confirms the run on this machine."""

    def operand(path: str) -> str:
        return os.path.join(os.curdir, path) if path.startswith("-") else path

    evidence = operand(options.out)
    if len(options.scripts) > 1:
        gate = ["check", evidence]
    else:
        if not os.path.isdir(options.scripts[0]):
            evidence = os.path.join(evidence, found[0].certificate)
        gate = ["check", evidence, "--problem", operand(options.scripts[0])]
    if any(os.sep in script.certificate for script in found):
        gate.append("--recursive")
    return [*gate, "--expect", options.expect] if options.expect else gate


def _print(lines: list[str]) -> None:
    try:
        print(*lines, sep="\n", flush=True)
    except BrokenPipeError:
        # The reader has had enough. Python must not try again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _complain(message: str) -> int:
    with suppress(OSError):
        print(f"warrant-batch: {printable(message)}", file=sys.stderr)
    return USAGE_OR_IO_ERROR
