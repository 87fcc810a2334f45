"""The graph search: `Models` in, the parents of each series out.

`search` looks over causal orders, mostly on `screening`'s quick score, and `refining` improves its
graph on the full score. `parallel` spreads a large graph over the cores. Of sieve, this package
imports only `fit`.
"""
