import numpy as np

from tvcd.methods.sieve.evidence.table import Statistics


def test_statistics_are_found_by_name_and_listed_in_the_order_of_their_columns():
    found = Statistics()
    found.add(
        ["kind/a", "kind/b"], {"x": np.array([[1, 2], [3, 4]]), "y": np.array([[5, 6], [7, 8]])}
    )
    assert found["kind/b x"].tolist() == [3, 4]
    found.add(["other/"], {"z": np.array([9, 10]), "w": np.array([11, 12])})
    assert list(found) == ["kind/a x", "kind/a y", "kind/b x", "kind/b y", "other/z", "other/w"]
    assert found.array().T.tolist() == [[1, 2], [5, 6], [3, 4], [7, 8], [9, 10], [11, 12]]
    assert [line.tolist() for line in found.values()] == found.array().T.tolist()
    assert "kind/c x" not in found
