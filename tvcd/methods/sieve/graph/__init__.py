"""The graph search: `Models` in, the parents of each series out.

`search` looks over causal orders, mostly on `screening`'s quick score, and `refining` improves its
graph on the full score. `delays` tells the quick score where to look. Of sieve, this package
imports only `fit`.
"""
