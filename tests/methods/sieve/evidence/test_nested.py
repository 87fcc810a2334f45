import numpy as np
import pytest

from tvcd.methods.sieve.evidence.nested import MANY, Nested


@pytest.mark.parametrize("regressions", [30, MANY])
@pytest.mark.parametrize("orders", [1, 2])
def test_each_step_leaves_what_least_squares_leaves_however_it_is_factored(regressions, orders):
    rng = np.random.default_rng(0)
    lines = rng.normal(size=(2, 14, 14)) @ rng.normal(size=(2, 14, 60))
    # The first three terms come from so few lines that many regressions share them.
    shape = orders, regressions
    held, rest = (rng.random((*shape, size)).argsort() for size in (4, 10))
    order = np.concatenate([held[..., :3], 4 + rest[..., :4]], axis=-1)
    nested = Nested(lines @ lines.mT / 60, order, np.full((2, 1), 60), shared=3)
    for view, regression, used in rng.integers([2, regressions, 7], size=(40, 3)):
        *terms, target = lines[view, order[view % orders, regression]]
        design = np.transpose(terms)[:, :used]
        left = target - design @ np.linalg.lstsq(design, target)[0]
        assert nested.logs[view, regression, used] == pytest.approx(np.log(np.mean(left**2)))
