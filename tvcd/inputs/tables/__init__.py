"""Stage 2: from cells to a table.

In: a `Grid`, or a frame or array. Out: a `table.Table` of named columns, which `columns` reads as
numbers, dates or text. May import `formats` and `notation`.
"""
