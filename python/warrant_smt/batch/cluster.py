"""Starts a Dask cluster on this machine, or connects to the user's."""

import logging
import signal
import warnings
from collections.abc import AsyncIterator, Iterator, Mapping
from contextlib import AsyncExitStack, asynccontextmanager, contextmanager
from multiprocessing import resource_tracker

import dask
import distributed.scheduler
import distributed.worker
from distributed import Client, LocalCluster

from .outcome import BatchError

LOOPBACK = "127.0.0.1"

OWN_CLUSTER = {
    # Dask would blame every script of a group, again and again. The backlog finds the guilty one.
    "distributed.scheduler.allowed-failures": 0,
    # Every Dask process has an HTTP port, even without a dashboard. Nothing is served there.
    "distributed.scheduler.http.routes": [],
    "distributed.worker.http.routes": [],
    # These watch Python code, of which there is next to none, and take time from `solve`.
    "distributed.worker.profile.enabled": False,
    "distributed.scheduler.active-memory-manager.start": False,
    "distributed.admin.tick.interval": "1s",
    "distributed.admin.system-monitor.interval": "10s",
    "distributed.admin.low-level-log-length": 10,
}


@asynccontextmanager
async def connect(address: str | None, workers: int) -> AsyncIterator[Client]:
    """A client of the scheduler at `address`, or else of a new cluster with so many workers."""
    async with AsyncExitStack() as stack:
        stack.enter_context(_silence())
        try:
            target = address
            if target is None:
                stack.enter_context(dask.config.set(OWN_CLUSTER))
                with _shielding_children():
                    target = await stack.enter_async_context(_own_cluster(workers))
            client = Client(target, asynchronous=True, set_as_default=False)
            stack.push_async_callback(client.close)
            await client
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            what = f"connect to {address}" if address else "start the workers"
            raise BatchError(f"cannot {what}: {error}") from None
        yield client


def _own_cluster(workers: int) -> LocalCluster:
    scheduler = {
        "dashboard": False,
        # Otherwise it takes port 8787 all the same.
        "dashboard_address": f"{LOOPBACK}:0",
        "extensions": _without_spans(distributed.scheduler.DEFAULT_EXTENSIONS),
    }
    # With threads for workers, or with no host, Dask looks for its own address by opening a socket
    # towards a public one.
    return LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        processes=True,
        host=LOOPBACK,
        dashboard_address=None,
        scheduler_kwargs=scheduler,
        extensions=_without_spans(distributed.worker.DEFAULT_EXTENSIONS),
        memory_limit=None,
        silence_logs=logging.CRITICAL + 1,
        asynchronous=True,
    )


def _without_spans(extensions: Mapping[str, object]) -> dict[str, object]:
    """The statistics of this extension grow by kilobytes with each task, and are never freed."""
    return {name: extension for name, extension in extensions.items() if name != "spans"}


@contextmanager
def _silence() -> Iterator[None]:
    """What Dask says of a lost worker or a large script, the summary says better."""
    logging.disable()
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            yield
    finally:
        logging.disable(logging.NOTSET)


@contextmanager
def _shielding_children() -> Iterator[None]:
    """Processes started meanwhile never see Ctrl-C, so the coordinator can end them in order."""
    # Python's helper for `multiprocessing` unblocks the signal when it starts.
    resource_tracker.ensure_running()
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
