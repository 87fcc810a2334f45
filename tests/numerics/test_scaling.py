import statistics

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from tvcd.numerics.scaling import median


@given(st.lists(st.integers(-9, 9), min_size=1) | st.lists(st.floats(-1e9, 1e9), min_size=1))
def test_the_median_is_the_standard_librarys(values):
    assert median(np.array(values)) == statistics.median(values)
