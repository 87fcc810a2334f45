"""Scoring `sieve` on each real entry with weights that were fitted without the entry's family."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np

from tvcd.experiments.calibration.examples import ENTRIES, Example, frame_of
from tvcd.experiments.calibration.weights import RuleWithout, rules_without
from tvcd.experiments.execution.scoring import score
from tvcd.experiments.sources.catalogue import (
    list_entries,
    load_entry,
    unrelated_cases,
    unrelated_pair,
)
from tvcd.experiments.sources.sample import Sample
from tvcd.experiments.storage.rows import Row, format_tags
from tvcd.methods.sieve import answer

_EXPERIMENTS = {
    "directed": "field",
    "common_cause": "field_common_cause",
    "network": "field_networks",
}


def held_out_rows(rule_without: RuleWithout, seed: int) -> Iterator[Row]:
    """The rows of the four field experiments. `seed` picks the unrelated pairings."""

    def row(experiment: str, case: str, sample: Sample) -> Row:
        rule = rule_without(frozenset(sample.tags["family"].split("+")))
        finding = answer(frame_of(sample.values), rule)
        columns = score(finding, sample.adjacency, np.arange(len(sample.names)), as_graph=False)
        return Row(experiment, case, "sieve", "", 0, tags=format_tags(sample.tags), **columns)

    for entry in list_entries():
        yield row(_EXPERIMENTS[entry.kind], f"entry={entry.name}", load_entry(entry=entry.name))
    for case in unrelated_cases(seed=seed):
        sample = unrelated_pair(pairing=case["pairing"], seed=seed)
        yield row("field_unrelated", f"pairing={case['pairing']}", sample)


def summarise(examples: Sequence[Example], witnesses: Collection[str]) -> dict[str, float]:
    """How a rule of these witnesses does: on the catalogue out of family, and on made-up pairs."""
    rule_without = rules_without(examples, witnesses)
    decisions = [
        rule_without(frozenset([one.family] if one.family else [])).decide(one.case)
        for one in examples
    ]
    leans = np.array(
        [made.cause == one.cause for made, one in zip(decisions, examples, strict=True)]
    )
    named = np.array([not made.hold for made in decisions])
    errors = leans - np.array([made.confidence for made in decisions])
    groups = np.array([one.group for one in examples])
    real, right = groups == ENTRIES, named & leans
    return {
        "right": right[real].sum(),
        "wrong": (named & ~leans)[real].sum(),
        "leans right": leans[real].sum(),
        "Brier": np.mean(errors[real] ** 2),
        "realistic, % right": 100 * right[groups == "realistic"].mean(),
        "Experiment 1, % right": 100 * right[groups == "Experiment 1"].mean(),
        "long delay, % right": 100 * right[groups == "long delay"].mean(),
    }
