"""What is measured: a `Record` in, a `Table` of statistics for each ordered pair and series out.

`measure` gives the cheap evidence, for all pairs, and `look_closer` adds to it for a lone pair.
`refit` gives the dear evidence of the adaptive drifting-filter fit. Nothing here decides anything:
the scorer learns what each statistic is worth, so any change here needs new weights
(``tvcd train``).
"""

import numpy as np

from tvcd.methods.sieve.evidence.drift import measure_drift
from tvcd.methods.sieve.evidence.forecasts import measure_forecasts
from tvcd.methods.sieve.evidence.scatter import measure_scatter
from tvcd.methods.sieve.evidence.shape import measure_products, measure_readings, measure_same_time
from tvcd.methods.sieve.evidence.shocks import measure_shocks
from tvcd.methods.sieve.evidence.spectra import measure_phases, measure_spectra
from tvcd.methods.sieve.evidence.table import Table
from tvcd.methods.sieve.evidence.tanks import measure_tanks
from tvcd.methods.sieve.evidence.views import NOW, less_swell, ranks_of, views_of
from tvcd.methods.sieve.record import Record
from tvcd.numerics.scaling import unit


def measure(record: Record) -> Table:
    """The closed-form statistics of every ordered pair and of every series."""
    table, views = Table(len(record.whole)), views_of(record)
    rows, _, cycles, fours, sixteens = views.values()
    assert rows is not None
    likeliness = measure_forecasts(table, views)
    measure_products(table, rows, likeliness)
    measure_shocks(table, {"rows": rows, "fours": fours, "sixteens": sixteens})
    measure_spectra(table, rows)
    measure_drift(table, rows)
    slow = cycles or rows
    sets = {
        "levels": rows.series,
        "shocks": rows.shocks,
        "cycles": slow.series,
        "changes": unit(slow.lines[:, NOW] - slow.lines[:, 1]),
    }
    measure_same_time(table, sets)
    measure_tanks(table, slow)
    whole = record.signs * record.whole
    measure_scatter(table, {"levels": whole, "swings": less_swell(whole, 32)})
    measure_readings(table, record.whole, record.acyclic)
    company = {"company": np.log(min(table.count, 30)), "lone pair": float(table.count == 2)}
    table.of_series.add(["mixing/"], {name: np.full(table.count, x) for name, x in company.items()})
    return table


def look_closer(table: Table, record: Record) -> Table:
    """Add the tests of phase and slope to the end of a lone pair's `table`, and return it.

    They are made on ranks, so that a sensor's curve does not pose as a link's.
    """
    measure_phases(table, ranks_of(record))
    return table
