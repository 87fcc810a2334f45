"""Numerical building blocks: arrays come in, and arrays or small records of them go out.

They know nothing of files, names or verdicts. Import each from its own module.

It may import `tvcd.contract` and `tvcd.errors`.
"""
