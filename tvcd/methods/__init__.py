"""The project's own methods: `spectral`, which is the paper's, and `sieve`, the default.

An array of series comes in and a `Finding` goes out. Each may import `tvcd.numerics` and what lies
below it, and neither imports the other.
"""
