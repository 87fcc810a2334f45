"""Generators and real data sets. A seed and parameters come in, and a `Sample` goes out.

They may import `tvcd.inputs`, `tvcd.numerics` and what lies below, and nothing else of the harness.
"""
