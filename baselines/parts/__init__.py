"""What the baselines are built from: checks, regressions, tests, and the step to an answer.

Arrays come in, and arrays or a `Finding` go out. The modules may import the contract, the errors
and the numerics, and no baseline.
"""
