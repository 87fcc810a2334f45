"""What Du and Xiang print and claim. Tallies come in; reference values and judgements go out.

It imports `statistics`.
"""
