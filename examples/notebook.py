# %% [markdown]
# # From a new method to a table
# Run it as a script, or cell by cell in Jupyter or an editor.

# %%
import numpy as np

import tvcd
from tvcd.contract import FloatArray, adjacency_of


def lead(values: FloatArray, *, max_lag: int = 5) -> tvcd.Finding:
    """Name the series whose past has the larger correlation with the other's present."""
    scaled = (values - values.mean(axis=0)) / values.std(axis=0)
    lags = range(1, max_lag + 1)
    strength = np.max([abs(scaled[:-lag].T @ scaled[lag:]) for lag in lags], axis=0) / len(values)
    score = strength[0, 1] - strength[1, 0]
    edge = (0, 1) if score > 0 else (1, 0)
    return tvcd.Finding(adjacency_of(2, edge), "lead", "It comes first.", score=score)


# %% The new method beside a built-in one, at two delays. A second call computes nothing.
run = tvcd.run(
    name="lead",
    methods=[lead, "granger"],
    data="delayed",
    trials=10,
    sweep={"data.delay": [2, 8]},
    output="runs/lead",
)

# %% The share of right answers. The new method looks only five samples back.
rows = run.rows.assign(right=run.rows["outcome"] == "right")
table = rows.pivot_table("right", index="method", columns="data.delay")
print(table)

# %% Tables and figures, as files.
print(tvcd.report("runs/lead"))
