"""Print how often `sieve`'s delays, gains and bands are right, on links where they are known."""

import argparse
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from scipy.signal import lfilter

from tvcd.contract import FloatArray
from tvcd.experiments.sources import paper
from tvcd.experiments.sources.sample import Sample
from tvcd.methods.sieve import run

BURN_IN = 200


@dataclass(frozen=True)
class Kind:
    """A family of links. Each draw picks the delay, the gain and the memories."""

    name: str
    coloured_cause: bool = False
    coloured_noise: bool = False
    heavy_tails: bool = False
    taps: tuple[float, ...] = (1.0,)
    tank: bool = False
    noisy_readings: bool = False
    drift: float = 0.0
    recordings: int = 1
    rows: int = 1000
    max_delay: int = 20


KINDS = (
    Kind("a pure delay"),
    Kind("a coloured cause", coloured_cause=True),
    Kind("coloured noise", coloured_noise=True),
    Kind("both coloured", coloured_cause=True, coloured_noise=True),
    Kind("Student-t noise, 3 degrees of freedom", heavy_tails=True),
    Kind("spread over four lags", taps=(0.25, 0.45, 0.2, 0.1)),
    Kind("a tank", tank=True),
    Kind("a tank with noise on its readings", tank=True, noisy_readings=True),
    Kind("a gain that drifts by half", drift=0.5),
    Kind("a tank whose gain drifts by half", tank=True, drift=0.5),
    Kind("a tank in 25 recordings of 30 rows", tank=True, recordings=25, rows=30, max_delay=4),
)


def main() -> None:
    """Print the two tables of docs/sieve-model.md."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--draws", type=int, default=200, help="for each row (default: 200)")
    parser.add_argument("--seed", type=int, default=0)
    flags = parser.parse_args()
    if flags.draws < 1 or flags.seed < 0:
        parser.error("--draws must be at least 1, and --seed at least 0")

    def generators(row: int) -> list[Generator]:
        return [np.random.default_rng([flags.seed, row, draw]) for draw in range(flags.draws)]

    print("| the filter's 95% bands, on the lags shown | points covered |\n|---|---|")
    sources: list[Callable[[Generator], Sample]] = [paper.first_order, paper.high_order]
    for number, source in enumerate(sources, 1):
        covered = np.mean([_band_coverage(source(rng)) for rng in generators(number)])
        print(f"| Experiment {number} | {covered:.1%} |")
    print("\n| made-up link | delay exact | gain within 15% | gain covered ", end="")
    print("| gain over time covered |\n|---|---|---|---|---|")
    shares = {
        kind.name: np.mean([_outcomes(kind, rng) for rng in generators(row)], axis=0)
        for row, kind in enumerate(KINDS, len(sources) + 1)
    }
    for name, row in (shares | {"**all**": np.mean(list(shares.values()), axis=0)}).items():
        print(f"| {name} | {' | '.join(f'{share:.0%}' for share in row)} |")


def _band_coverage(sample: Sample) -> float:
    fit = run(sample.values, exogenous=[0]).fits[0]
    if fit.cause != 0 or fit.lower is None or fit.upper is None:
        return 0.0
    truth = np.pad(sample.filters[0, 1][fit.times], ((0, 0), (0, fit.lags.max())))[:, fit.lags]
    return float(np.mean((fit.lower <= truth) & (truth <= fit.upper)))


def _outcomes(kind: Kind, rng: Generator) -> list[float]:
    """One draw's entries in the table. A link that is not found fails in all four."""
    values, delay, gains = _draw(kind, rng)
    leans = run(values, range(kind.rows, len(values), kind.rows), exogenous=[0]).leans
    if not leans or (found := leans[0].response) is None:
        return [0.0] * 4
    (low, high), curve = found.gain_interval, found.over_time
    return [
        found.delay == delay,
        abs(found.gain / gains.mean() - 1) <= 0.15,
        low <= gains.mean() <= high,
        float(np.mean((curve.lower <= gains[curve.at]) & (gains[curve.at] <= curve.upper))),
    ]


def _draw(kind: Kind, rng: Generator) -> tuple[FloatArray, int, FloatArray]:
    """The (time, 2) values, the lag of the largest response, and the gain at each row."""
    shape = kind.recordings, BURN_IN + kind.rows
    delay, gain = int(rng.integers(kind.max_delay + 1)), rng.uniform(0.5, 2) * rng.choice([-1, 1])
    wave = np.sin(np.arange(shape[1]) / rng.uniform(80, 400) + rng.uniform(0, 2 * np.pi))
    gains = np.broadcast_to(gain * (1 + kind.drift * wave), shape)
    shocks = rng.standard_t(3, shape) / 3**0.5 if kind.heavy_tails else rng.normal(size=shape)
    cause = _colour(rng.normal(size=shape), kind.coloured_cause * rng.uniform(0.5, 0.9))
    noise = _colour(shocks, kind.coloured_noise * rng.uniform(0.5, 0.9))
    inflow = gains * lfilter([0] * delay + list(kind.taps), [1], cause)
    keep = kind.tank * rng.uniform(0.3, 0.85)
    effect = lfilter([1 - keep], [1, -keep], inflow)
    noise = noise if kind.noisy_readings else lfilter([1 - keep], [1, -keep], noise)
    effect += noise * effect.std() / noise.std() / 2
    values = np.stack([cause, effect], axis=-1) + 5 * rng.normal(size=(kind.recordings, 1, 2))
    peak = delay + int(np.argmax(kind.taps))
    return values[:, BURN_IN:].reshape(-1, 2), peak, gains[:, BURN_IN:].ravel()


def _colour(shocks: FloatArray, memory: float) -> FloatArray:
    """A first-order autoregression with the variance of its `shocks`."""
    return lfilter([np.sqrt(1 - memory**2)], [1, -memory], shocks)


if __name__ == "__main__":
    main()
