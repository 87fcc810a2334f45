import numpy as np
import pytest

from tvcd.methods.sieve.pair import Pair
from tvcd.methods.sieve.record import Record
from tvcd.numerics.scaling import standardise


@pytest.fixture(scope="session")
def pair_of():
    """The `Pair` of two series, in the order given."""
    return lambda first, second, breaks=(): Pair(
        Record(standardise(np.column_stack([first, second]))[0], 80, breaks)
    )
