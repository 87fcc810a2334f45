"""A `Report` comes in, and its files go out: tables, images and the two pages.

It imports `document`, the estimates that fill its cells, and the shared templates and plot style.
"""
