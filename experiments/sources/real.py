"""The real data sets of Experiments 6-8. Each comes as (cause, effect), with its trend left in."""

from typing import Literal

import numpy as np

from tvcd.contract import adjacency_of
from tvcd.errors import InputError
from tvcd.experiments.sources.files import upstream_file
from tvcd.experiments.sources.sample import Sample

__all__ = ["gas_furnace", "old_faithful", "santa_fe"]

GAS_FURNACE = (
    "datasets/datapackage-factory-openMV/116ab52a4f0e52f9621cfac42ada2c417d82adb3"
    "/gas-furnace/data/gas-furnace.csv",
    "ce46e11490a11ac254a959d42d5858f66b3c8013a1b667e553b3d890c67e4d43",
)
TUEBINGEN_19 = (
    "AlexImmer/loci/35933b2b38470c817f114c1d31308f41f39e4a99/data/Tuebingen/pair0019.txt",
    "a90f987a195b780c30cea508589af9e4905480f2c6b187a05b6d98bcc17c145c",
)
GEYSER = (
    "cran/sm/403652c39a9f6c19daaaf0fd7d910740d0440d0c/data/geyser.tab",
    "9bd5e3455f1cccd6251b96d3fa44039447b60a4e6abd5114f4dc29e1d527168f",
)
SANTA_FE_B = (
    "jlizier/jidt/d773508cf9cd76f00c05ed41fd273cc868f79ca3"
    "/demos/data/SFI-heartRate_breathVol_bloodOx.txt",
    "1a8cc9b64defec0a58a90400b323017fbe6715b07e2de9f983bbae75435e3fb6",
)
SANTA_FE_B1_ROWS = 17_000
PAPER_FILES = (GAS_FURNACE, TUEBINGEN_19, GEYSER, SANTA_FE_B)


def gas_furnace() -> Sample:
    """Experiment 6: Box and Jenkins' Series J, 296 rows. The gas rate drives the outlet's CO2."""
    values = np.loadtxt(upstream_file(*GAS_FURNACE), delimiter=",", skiprows=1)
    return Sample(values, adjacency_of(2, (0, 1)), ("gas_rate", "co2"))


def old_faithful(*, version: Literal["selected", "consecutive"] = "selected") -> Sample:
    """Experiment 7: an eruption's duration drives the interval to the next (Azzalini and Bowman).

    The "selected" `version` is the 194 eruptions of Tuebingen pair 19. "consecutive" is all 298
    eruptions that have a successor, with the interval taken from start to start.
    """
    if version == "selected":
        values = np.loadtxt(upstream_file(*TUEBINGEN_19))
    else:
        # The file gives the wait before each eruption, so the next row holds the effect.
        waiting, duration = np.loadtxt(upstream_file(*GEYSER), skiprows=1, unpack=True)
        values = np.column_stack([duration[:-1], waiting[1:]])
    return Sample(values, adjacency_of(2, (0, 1)), ("duration", "interval"))


def santa_fe(*, start: int = 1999, length: int = 2048) -> Sample:
    """Experiment 8: breathing drives heart rate, in Santa Fe data set B1 (Rigney et al.).

    `start` counts from 0, so the defaults are the paper's samples 2000 to 4047 counted from 1.
    """
    if not 0 <= start < start + length <= SANTA_FE_B1_ROWS:
        raise InputError(
            f"start={start} and length={length} must lie within the {SANTA_FE_B1_ROWS} rows of B1."
        )
    table = np.loadtxt(upstream_file(*SANTA_FE_B), comments="%", usecols=(1, 0), encoding="utf-8")
    values = table[start : start + length]
    return Sample(values, adjacency_of(2, (0, 1)), ("chest_volume", "heart_rate"))
