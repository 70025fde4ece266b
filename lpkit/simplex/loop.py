"""The one loop that both phases, both methods and every widget use."""

from __future__ import annotations

import random
from dataclasses import dataclass, field

from lpkit.simplex.rules import Rule, chooser
from lpkit.simplex.run import Ending, Status, Step
from lpkit.simplex.tableau import Tableau
from lpkit.simplex.watch import Watch


@dataclass
class Log:
    """Takes the pivots of one run and keeps them."""

    rule: str | Rule | None = None
    seed: int = 0
    watch: Watch = field(default_factory=Watch)
    steps: list[Step] = field(default_factory=list)
    start: Tableau | None = None
    latest: Tableau | None = None

    def __post_init__(self) -> None:
        self.dice = random.Random(self.seed)

    def reach(self, tableau: Tableau) -> Tableau:
        self.start, self.latest = self.start or tableau, tableau
        return tableau

    def pivot(
        self, tableau: Tableau, entering: str, leaving: str, reason: str, dual: bool = False
    ) -> Tableau:
        self.reach(tableau)
        self.watch.count_pivot()
        after = tableau.pivot(entering, leaving)
        self.steps.append(Step(entering, leaving, tableau, after, reason, dual))
        return self.reach(after)


def improve(tableau: Tableau, log: Log, dual: bool = False) -> Ending:
    """Pivot from a feasible tableau until nothing improves.

    The dual simplex method is this same loop, with the rule looking at the dual's tableau:
    what enters there leaves here, and an unbounded dual is an infeasible problem.
    """
    log.reach(tableau)
    view = tableau.mirrored() if dual else tableau
    choose = chooser(log.rule, view, log.dice)
    stalled: dict[object, tuple[str, ...]] = {}  # the bases seen since the objective last moved

    while view.improving and not (tableau.artificials and tableau.score == 0):
        # Only "first" looks at the order of the rows, so only there is it part of the state.
        state = tableau.basis if log.rule == "first" else frozenset(tableau.basis)
        if state in stalled and log.rule != "random":
            cycle = tuple(stalled.values())[list(stalled).index(state) :]
            return Ending(Status.CYCLING, tableau, cycle=cycle)
        stalled[state] = tableau.basis

        entering, leaving, reason = choose(view)
        if leaving is None:
            return Ending(Status.INFEASIBLE if dual else Status.UNBOUNDED, tableau, entering)
        if view.value(leaving):
            stalled.clear()
        if dual:
            entering, leaving = leaving, entering
        tableau = log.pivot(tableau, entering, leaving, reason, dual)
        view = tableau.mirrored() if dual else tableau
    return Ending(Status.OPTIMAL, tableau)
