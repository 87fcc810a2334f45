"""Stage 1: from bytes to cells.

In: a path or a stream. Out: `files.Contents`, a `grid.Grid` of text or a typed frame or array.
May import `notation`.
"""
