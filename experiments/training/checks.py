"""How a scorer does on draws of the simulator that it was not trained on."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from tvcd.experiments.training.examples import Examples
from tvcd.experiments.training.probe import cheap_names
from tvcd.methods.sieve.evidence.table import KINDS
from tvcd.methods.sieve.network import BOTH, FORWARD
from tvcd.methods.sieve.scorer import Scorer, log_probabilities

_BINS = (0, 0.1, 0.3, 0.5, 0.7, 0.9, 1)


def edges_of(scorer: Scorer, examples: Examples, hidden: str = "") -> pd.DataFrame:
    """Each ordered pair's `probability` by the cheap evidence, and whether its edge is `true`.

    The statistics of the kind `hidden` are set to their means. `lone` marks the lone pairs.
    """
    names, frames = cheap_names(), []
    for count, each in examples.items():
        inputs = (_without(scorer, each, part, names[part], hidden) for part in names)
        relations = np.exp(log_probabilities(scorer.coarse, *inputs)[0])
        columns = {
            "probability": relations[..., [FORWARD, BOTH]].sum(axis=-1).ravel(),
            "true": np.isin(each["relations"], [FORWARD, BOTH]).ravel(),
        }
        frames.append(pd.DataFrame(columns).assign(lone=count == 2))
    return pd.concat(frames, ignore_index=True)


def _without(
    scorer: Scorer, arrays: Mapping[str, NDArray], part: str, names: list[str], hidden: str
) -> NDArray[np.float32]:
    chosen = [name.startswith(f"{hidden}/") for name in names]
    values = arrays[part][..., : len(names)].astype(np.float32)
    return np.where(chosen, scorer.coarse[f"{part} centre"], values)


def reliability(edges: pd.DataFrame) -> pd.DataFrame:
    """By band of probability: the number of edges, their mean probability and the share true."""
    bands = edges.groupby(pd.cut(edges["probability"].clip(upper=1), _BINS, include_lowest=True))
    return bands.agg(edges=("true", "size"), stated=("probability", "mean"), true=("true", "mean"))


def worth_of_kinds(scorer: Scorer, examples: Examples) -> pd.DataFrame:
    """The F1 of the edges above one half, with all evidence and with each kind hidden."""
    rows = {}
    for hidden in ("", *KINDS):
        edges = edges_of(scorer, examples, hidden)
        named = edges["probability"] > 0.5
        counts = pd.DataFrame(
            {"hits": named & edges["true"], "named": named, "true": edges["true"]}
        )
        sums = counts.groupby(edges["lone"].map({True: "pairs", False: "graphs"})).sum()
        rows[f"without {hidden}" if hidden else "all"] = 2 * sums.hits / (sums.named + sums.true)
    return pd.DataFrame(rows).T.rename_axis(columns=None)
