import numpy as np

from tvcd import InputError
from tvcd.contract import adjacency_of
from tvcd.experiments.sources.sample import Sample


def pair(rng, *, length: int = 64, gain: float = 0.4):
    if length < 8:
        raise InputError(f"length must be at least 8, but is {length}.")
    cause, effect = rng.standard_normal((2, length))
    effect[1:] += gain * cause[:-1]
    operator = np.tile([0.0, gain], (length, 1))
    return Sample(
        np.column_stack([cause, effect]), adjacency_of(2, (0, 1)), ("x", "y"), {(0, 1): operator}
    )
