"""Stage 3: when each row was observed, and in which recording.

In: a table's columns. Out: an `axis.Timeline`. May import `tables` and `notation`.
"""
