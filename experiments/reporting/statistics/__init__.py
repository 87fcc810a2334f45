"""Runs come in; tallies of their rows, and estimates with intervals, go out.

It imports `tvcd.experiments.storage`, and nothing else of the report.
"""
