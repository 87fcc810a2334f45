"""One link, judged by itself."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal

from tvcd.methods.sieve.decision import Case, Decision, Rule
from tvcd.methods.sieve.pair import Pair

Edge = tuple[int, int]


@dataclass(frozen=True)
class Link:
    """One link: the pair, what the witnesses and checks said, and how it came out.

    `cause` is the end that it is shown from. `ground` is what oriented it, or None.
    """

    pair: Pair
    case: Case
    decision: Decision
    cause: int
    ground: Literal["witnesses", "structure", "exogenous"] | None

    @property
    def edge(self) -> Edge:
        """The nodes, as (cause, effect)."""
        return self.pair.nodes[self.cause], self.pair.nodes[1 - self.cause]


def judge(pair: Pair, case: Case, rule: Rule, exogenous: Collection[int]) -> Link:
    """Decide one link by itself. A known driver at one end settles its direction."""
    decision = rule.decide(case)
    known = [end for end, node in enumerate(pair.nodes) if node in exogenous]
    if len(known) == 1 and decision.linked:
        return Link(pair, case, decision, known[0], "exogenous")
    named = not decision.hold and not known
    return Link(pair, case, decision, decision.cause, "witnesses" if named else None)
