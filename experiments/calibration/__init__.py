"""Fits the weights of `sieve`'s witnesses, and scores them on families that the fit did not see.

`examples` hears the witnesses on generators and the catalogue, `weights` fits them, and `held_out`
scores the field experiments. It may import the sources, storage, scoring and `sieve`.
"""
