import numpy as np
import pytest


@pytest.fixture
def structural_var():
    """Draws x_t = sum_u sum_i B[u, i] x_{t-u, i} + e_t with its columns shuffled.

    `links` maps (cause, effect, lag) to a number or to a curve over time. Same-time links run from
    lower to higher numbers. The draw returns the values and the true adjacency.
    """

    def draw(links, n_variables, *, length=1000, noise="uniform", memory=0.4, seed=1000):
        rng = np.random.default_rng(seed)
        shape = (length, n_variables)
        values = rng.uniform(-1.7, 1.7, shape) if noise == "uniform" else rng.normal(size=shape)
        truth = np.zeros((n_variables, n_variables), dtype=bool)
        terms = []
        for (cause, effect, lag), weight in sorted(links.items(), key=lambda item: item[0][1]):
            truth[cause, effect] = True
            terms.append((cause, effect, lag, np.broadcast_to(weight, length)))
        for t in range(3, length):
            values[t] += memory * values[t - 1]
            for cause, effect, lag, weight in terms:
                values[t, effect] += weight[t] * values[t - lag, cause]
        # A rotation is neither the causal order nor, for three or more, its reverse.
        columns = np.roll(np.arange(n_variables), 1)
        return values[:, columns], truth[np.ix_(columns, columns)]

    return draw
