"""The explorer's state: a run, a place in it, and the pivots that the user has made."""

from __future__ import annotations

from lpkit.model.problem import LP
from lpkit.simplex import methods
from lpkit.simplex.enumeration import verdict
from lpkit.simplex.loop import Log
from lpkit.simplex.phase_one import PHASE_ONES
from lpkit.simplex.rules import Rule
from lpkit.simplex.run import Ending, Run, Status, Step
from lpkit.simplex.tableau import Tableau, blank
from lpkit.simplex.watch import Watch
from lpkit.views.story import Moment, moments

MOST_PIVOTS = 300  # at a time: "carry on" takes as many again


class Walk:
    def __init__(
        self,
        problem: LP,
        rule: str | Rule | None = None,
        method: str = "primal",
        phase_one: str = "auxiliary",
    ) -> None:
        self.problem, self.rule, self.method, self.phase_one = problem, rule, method, phase_one
        self.past: list[tuple[Run, int]] = []
        self._load(self._run_from(blank(problem)), 0)

    @property
    def moment(self) -> Moment:
        return self.moments[self.position]

    def go(self, position: int) -> None:
        self.position = max(0, min(position, len(self.moments) - 1))

    def choose(self, rule: str | Rule | None, method: str, phase_one: str) -> None:
        """New settings start the run again, unless that would lose pivots made by hand."""
        self.rule, self.method, self.phase_one = rule, method, phase_one
        if not self.past:
            self._load(self._run_from(blank(self.problem)), 0)
        elif self.position < len(self.moments) - 1:
            self.carry_on()

    def pivot(self, entering: str, leaving: str) -> None:
        """Pivot here, feasible or not. The steps that lay ahead are dropped until `undo`."""
        before = self.moment.tableau
        after = before.pivot(entering, leaving)
        ending = (None if after.stage else verdict(after)) or Ending(Status.LIMIT, after)
        self._branch((Step(entering, leaving, before, after, "hand"),), ending)
        self.go(len(self.moments))

    def carry_on(self) -> None:
        """Let the rule go on from here."""
        rest = self._run_from(self.moment.tableau)
        self._branch(rest.steps, rest.ending)
        self.go(self.position + 1)

    def undo(self) -> None:
        if self.past:
            self._load(*self.past.pop())

    def _run_from(self, tableau: Tableau) -> Run:
        log = Log(self.rule, watch=Watch(MOST_PIVOTS))
        return methods.run(tableau, log, self.method, PHASE_ONES[self.phase_one])

    def _branch(self, steps: tuple[Step, ...], ending: Ending) -> None:
        self.past.append((self.run, self.position))
        self._load(
            Run(self.run.start, self.run.steps[: self.moment.pivots] + steps, ending), self.position
        )

    def _load(self, run: Run, position: int) -> None:
        self.run, self.moments = run, moments(run)
        self.go(position)
