"""How much memory is left, so that input too large for it is refused before any long work."""

import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from tvcd.errors import InputError

BYTES_PER_VALUE = 300
"""What an analysis takes at its peak, for each row of each variable."""

_CGROUPS, _OWN_CGROUPS = Path("/sys/fs/cgroup"), Path("/proc/self/cgroup")
# For each version of control groups: its folder, and what it calls the limit and the memory in use
# that cannot be reclaimed.
_CONTROLLERS = {"": ("memory.max", "anon"), "memory": ("memory.limit_in_bytes", "total_rss")}
_NEGLIGIBLE = 20_000_000


def check_memory(needed: int, what: str) -> None:
    """Refuse work that needs more bytes than are left. `what` starts the message."""
    if needed > _NEGLIGIBLE and needed > (left := available_memory()):
        raise too_large(f"{what} would take about {size(needed)} of memory", left)


def too_large(problem: str, left: int) -> InputError:
    """The refusal of input for which `left` bytes of memory are too few."""
    return InputError(
        f"{problem}, and {size(left)} is available. Use a part of the data (--first-row, "
        "--last-row, --columns) or longer steps (--resample), save a smaller file, or allow the "
        "process more memory."
    )


def size(n_bytes: int) -> str:
    """Such as "350 MB" or "3.1 GB"."""
    return f"{n_bytes / 1e9:,.1f} GB" if n_bytes >= 1e9 else f"{n_bytes / 1e6:.0f} MB"


def available_memory() -> int:
    """The bytes that this process can still take: the machine's, within any ulimit or container."""
    import psutil

    machine = psutil.virtual_memory().available
    return max(0, min([machine, *_left_under_ulimits(), *_left_in_cgroups()]))


def _left_under_ulimits() -> Iterator[int]:
    import psutil

    if sys.platform == "linux":  # Other systems lack these limits, or do not enforce them.
        process = psutil.Process()
        used = process.memory_info()
        for kind, taken in ((psutil.RLIMIT_AS, used.vms), (psutil.RLIMIT_DATA, used.data)):
            if (limit := process.rlimit(kind)[0]) != psutil.RLIM_INFINITY:
                yield limit - taken


def _left_in_cgroups() -> Iterator[int]:
    for line in _OWN_CGROUPS.read_text().splitlines() if _OWN_CGROUPS.exists() else ():
        _, controller, path = line.split(":", 2)
        if controller not in _CONTROLLERS:
            continue
        limit, in_use = _CONTROLLERS[controller]
        own = Path(path.lstrip("/"))
        # A job scheduler sets its limit on a parent, and a container sees its own as the root.
        for group in (own, *own.parents):
            folder = _CGROUPS / controller / group
            with suppress(OSError, ValueError, KeyError):  # No limit is spelled "max".
                statistics = dict(map(str.split, (folder / "memory.stat").read_text().splitlines()))
                yield int((folder / limit).read_text()) - int(statistics[in_use])
