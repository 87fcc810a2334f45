"""Where batches run: on this machine's cores, or on a Dask cluster."""

import signal
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import CancelledError
from contextlib import AbstractContextManager, ExitStack, closing, contextmanager
from functools import cache, partial
from itertools import islice
from typing import Any

from joblib import Parallel, cpu_count, delayed

from tvcd.errors import InputError, MissingExtraError
from tvcd.experiments.execution.pool import WorkerPool
from tvcd.experiments.planning.tasks import Batch
from tvcd.experiments.storage.rows import Reply
from tvcd.options import check_options

__all__ = ["Engine", "make_engine"]

Engine = Callable[[Iterable[Batch], Callable[[Reply], None]], None]
"""``engine(batches, deliver)`` takes batches as it needs them. Any thread may call `deliver`."""

MAX_EARLY_WORKERS = 4
"""More workers than this start only once there is work for them."""

_POOL_ON_DASK_WORKER = WorkerPool()


def make_engine(
    config: Mapping[str, Any], preload: Sequence[str] = ()
) -> AbstractContextManager[Engine]:
    """Check the config's ``engine`` section. The engine lasts as long as its context.

    Local workers import the modules in `preload` at once, while the caller prepares their work.
    """
    options = dict(config)
    kind = options.pop("kind", None)
    if kind not in ("local", "dask"):
        raise InputError(f"engine must be local or dask, not {kind!r}.")
    options = check_options(_local if kind == "local" else _dask, options, f"engine {kind!r}")
    for name in ("workers", "wait"):
        if options.get(name) is not None and options[name] <= 0:
            raise InputError(f"engine.{name} must be positive, not {options[name]}.")
    return _local(preload, **options) if kind == "local" else _dask(**options)


@contextmanager
def _local(preload: Sequence[str], *, workers: int | None = None) -> Iterator[Engine]:
    workers = workers or cpu_count()
    # Each thread only waits on a process of the pool.
    threads = Parallel(n_jobs=workers, backend="threading", batch_size=1)
    with threads, closing(WorkerPool()) as pool:
        if preload:
            pool.start_early(min(workers, MAX_EARLY_WORKERS), preload)

        def engine(batches: Iterable[Batch], deliver: Callable[[Reply], None]) -> None:
            threads(delayed(pool.run)(batch, deliver) for batch in batches)

        yield engine


@contextmanager
def _dask(
    *, address: str | None = None, workers: int | None = None, wait: float = 60.0
) -> Iterator[Engine]:
    with ExitStack() as stack:
        # On first use, so that a bad config need not wait for a cluster.
        client = cache(partial(_connect, stack, address, workers, wait))
        yield lambda batches, deliver: _run_on_cluster(client(), iter(batches), deliver)
        client().run(_stop_idle, on_error="ignore")


def _connect(stack: ExitStack, address: str | None, workers: int | None, wait: float) -> Any:
    try:
        from distributed import Client, LocalCluster
    except ImportError:
        raise MissingExtraError.of("engine=dask", "dask") from None

    cluster = address or stack.enter_context(
        LocalCluster(
            n_workers=workers or cpu_count(),
            threads_per_worker=1,
            host="127.0.0.1",
            processes=True,  # Without processes, Dask opens a socket to a public address.
            dashboard_address=None,
            # Dask serves its health routes even without a dashboard, by default on port 8787.
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
        )
    )
    try:
        client = stack.enter_context(Client(cluster, timeout=wait, set_as_default=False))
        client.wait_for_workers(1, timeout=wait)
    except (OSError, ValueError) as error:
        raise InputError(
            f"No Dask scheduler with a worker answered at {address} in {wait:g} s ({error}). "
            "Check engine.address, or raise engine.wait."
        ) from None
    if not address:
        client.run(_ignore_interrupts)
    # A process left by an earlier run may hold older code.
    client.run(_stop_idle, on_error="ignore")
    return client


def _run_on_cluster(
    client: Any, batches: Iterator[Batch], deliver: Callable[[Reply], None]
) -> None:
    from distributed import KilledWorker, as_completed

    running = as_completed(loop=client.loop)
    try:
        while True:
            # Counted each time, since workers come and go.
            room = 2 * max(1, sum(client.nthreads().values())) - running.count()
            for batch in islice(batches, max(0, room)):
                running.add(client.submit(_run_remotely, batch, pure=False))
            if running.is_empty():
                return
            for future in running.next_batch():
                for reply in future.result():
                    deliver(reply)
    except (CancelledError, KilledWorker, OSError) as error:
        raise InputError(
            f"The Dask cluster was lost ({type(error).__name__}). "
            "Finished trials are kept: run the same command again."
        ) from None


def _run_remotely(batch: Batch) -> list[Reply]:
    replies: list[Reply] = []
    _POOL_ON_DASK_WORKER.run(batch, replies.append)
    return replies


def _stop_idle() -> None:
    _POOL_ON_DASK_WORKER.stop_idle()


def _ignore_interrupts() -> None:
    """Ctrl-C reaches a cluster that we started too. The run closes it, without the tracebacks."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
