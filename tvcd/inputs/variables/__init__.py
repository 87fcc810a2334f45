"""Stage 4: which columns are series, and what was observed of them.

In: a `Table`, or several. Out: `observations.Observations`, still with gaps and in any order.
May import `timing`, `tables` and `notation`.
"""
