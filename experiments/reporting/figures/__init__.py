"""Tallies and estimates come in, and charts that are yet to be drawn go out.

It imports `statistics`, `document`, `paper` and the shared plot style.
"""
