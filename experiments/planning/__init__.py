"""Overrides and configs come in, and plans go out: every task, with the code that it will run.

compose -> settings -> plan -> tasks. `jobs` does this for each job of a sweep, `fingerprint`
digests the code, and `staleness` holds a plan against a stored run. No method is run here.
May import storage, sources and `tvcd.inputs.wording`.
"""
