"""Stage 5: from observations to even, complete recordings that a method can use.

In: `Observations`. Out: `spacing.Recordings`. May import `variables`, `tables` and `notation`.
"""
