"""Fitting the weights: a logistic regression with no intercept, so mirrored pairs agree."""

from collections.abc import Callable, Collection, Sequence
from functools import cache

import numpy as np
from sklearn.linear_model import LogisticRegression

from tvcd.experiments.calibration.examples import Example
from tvcd.methods.sieve import run
from tvcd.methods.sieve.decision import Rule
from tvcd.methods.sieve.witnesses import WITNESSES
from tvcd.options import option_defaults

_PRIOR_SD = dict.fromkeys(WITNESSES, 1.0) | {"steady_noise": 4.0}
"""Of each weight. `steady_noise` stops at 1, where the others reach about 4."""

RuleWithout = Callable[[frozenset[str]], Rule]
"""From some families to the default rule with weights fitted without them."""


def fit_weights(examples: Sequence[Example], witnesses: Collection[str]) -> dict[str, float]:
    """The most probable weights of `witnesses`, to two decimals."""
    scales = np.array([_PRIOR_SD[name] for name in witnesses])
    towards_truth = scales * [
        [(1 - 2 * one.cause) * one.case.testimony[name] for name in witnesses] for one in examples
    ]
    model = LogisticRegression(C=1.0, fit_intercept=False, solver="newton-cholesky", tol=1e-8)
    model.fit(
        np.vstack([towards_truth, -towards_truth]),
        np.repeat([1, 0], len(examples)),
        sample_weight=np.tile([one.weight / 2 for one in examples], 2),
    )
    return dict(zip(witnesses, (scales * model.coef_[0]).round(2).tolist(), strict=True))


def rules_without(
    examples: Sequence[Example], witnesses: Collection[str] = WITNESSES
) -> RuleWithout:
    """A function that gives the rule fitted without any families, and remembers each fit."""
    defaults = option_defaults(run)

    @cache
    def rule(families: frozenset[str]) -> Rule:
        weights = fit_weights([one for one in examples if one.family not in families], witnesses)
        return Rule(defaults["min_evidence"], defaults["min_confidence"], weights)

    return rule
