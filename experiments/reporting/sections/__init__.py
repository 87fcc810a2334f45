"""Tallies come in, and a whole `Report` goes out. `outline` is the entry.

It imports `statistics`, `document`, `paper` and `figures`.
"""
