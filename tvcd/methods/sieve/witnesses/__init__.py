"""The witnesses: a `Pair` in, one signed number out.

A witness is positive for end 0 -> end 1, and changes sign when the ends are swapped. It has no
unit, and tends to a limit as the record grows. Each module states its assumption. They may import
`pair` and what lies below it.
"""

from collections.abc import Callable

from tvcd.methods.sieve.pair import Pair
from tvcd.methods.sieve.witnesses import mixing, shock_order, steady_noise, time_order

WITNESSES: dict[str, Callable[[Pair], float]] = {
    "time_order": time_order.time_order,
    "slow_order": time_order.slow_order,
    "shock_order": shock_order.shock_order,
    "steady_noise": steady_noise.steady_noise,
    "mixing": mixing.mixing,
}
