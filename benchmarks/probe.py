"""One call of a method in a process of its own: ``probe.py METHOD VALUES.npy``.

It prints what the call cost and found, as JSON. It uses only what every release of tvcd has.
"""

import json
import resource
import sys
import time
from pathlib import Path

import numpy as np

from tvcd.registry import load_method


def _peak_resident_bytes() -> int:
    if sys.platform == "darwin":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    # On Linux, getrusage would start from the peak of the parent process.
    status = Path("/proc/self/status").read_text()
    return 1024 * int(status.split("VmHWM:")[1].split()[0])


def _analyse(method: str, path: str) -> None:
    run, values = load_method(method), np.load(path)
    start = time.process_time()
    finding = run(values)
    seconds = time.process_time() - start
    print(json.dumps([seconds, _peak_resident_bytes(), finding.adjacency.tolist()]))


if __name__ == "__main__":
    _analyse(*sys.argv[1:])
