"""Spread the independent steps of one large problem over the cores.

The linear algebra library's thread limit says how many cores may be used, so ``OMP_NUM_THREADS``
and threadpoolctl set it, and a runner's worker stays on one. The steps are mostly Python, hence
processes. Each works on one thread, so the answer does not depend on how many there are.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from contextvars import ContextVar
from functools import cache
from typing import TypeVar

import numpy as np
from threadpoolctl import ThreadpoolController

from tvcd.methods.sieve.fit.models import Fits, Models

Item = TypeVar("Item")
Result = TypeVar("Result")

_MIN_VALUES = 80_000
"""With fewer values in the series, starting the workers takes longer than they save."""
_MAX_BYTES = 2**27
"""Each worker holds a copy of the series and its own fits, so long series get fewer workers."""
_BUFFER = 1024
"""numpy copies a broadcast operand through its buffer if the rows are shorter than that."""
_CORES: ContextVar[int] = ContextVar("cores", default=0)


@cache
def _blas() -> ThreadpoolController:
    return ThreadpoolController().select(user_api="blas")


@contextmanager
def sharing_cores(models: Models) -> Iterator[int]:
    """Hold the linear algebra to one thread, and give the number of workers that `models` gets.

    The matrices are too small for threads to pay, and their number would change the rounding.
    numpy gets a small buffer meanwhile, in the caller and the workers alike.
    """
    threads = [pool["num_threads"] for pool in _blas().info()] or [1]
    cores = _CORES.get() or min(threads)
    series, token = models.panel.series, _CORES.set(cores)
    try:
        with _blas().limit(limits=1) if max(threads) > 1 else nullcontext(), np.errstate():
            np.setbufsize(_BUFFER)  # `errstate` restores it.
            yield min(cores, _MAX_BYTES // series.nbytes) if series.size >= _MIN_VALUES else 1
    finally:
        _CORES.reset(token)


def parallel_map(
    function: Callable[[Models, Item], Result], models: Models, items: Sequence[Item]
) -> list[Result]:
    """``[function(models, item) for item in items]``, on several cores if the problem is large.

    `function`, the items and the results must be picklable. `models` keeps the equations that the
    workers fit.
    """
    with sharing_cores(models) as allowed:
        workers = min(allowed, len(items))
        if workers < 2:
            return [function(models, item) for item in items]
    from joblib import Parallel, delayed  # Small problems need not pay for the import.

    shares = [items[first::workers] for first in range(workers)]
    served = Parallel(workers, backend="loky", max_nbytes=None)(
        delayed(_serve)(function, models, share) for share in shares
    )
    for _, fitted in served:
        models.adopt(fitted)
    return [served[place % workers][0][place // workers] for place in range(len(items))]


def _serve(
    function: Callable[[Models, Item], Result], models: Models, items: Sequence[Item]
) -> tuple[list[Result], Fits]:
    known = set(models.fitted)
    with sharing_cores(models):
        results = [function(models, item) for item in items]
    return results, {key: one for key, one in models.fitted.items() if key not in known}
