"""How numbers, units and dates are written in a cell.

In: text. Out: values. Every stage may use it, and it imports none of them.
"""
