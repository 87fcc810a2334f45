"""Finds what would pose as a link or hide one. Standardised series in, mended series out.

It imports nothing else of `sieve`.
"""
