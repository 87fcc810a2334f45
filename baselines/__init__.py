"""Rival methods, one module each, behind the same contract as ours.

An array of series comes in, and a `Finding` goes out. What they are built from is in `parts`. They
may import the contract, the errors, the numerics and their own library, and none of our methods.
"""

from tvcd.moved import forward

_PARTS = ("autoregression", "checks", "gp_regression", "lagged_hsic", "links", "sinks")
forward(__name__, {name: [f"{__name__}.parts.{name}"] for name in _PARTS})
