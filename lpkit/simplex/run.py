"""The record of a run: its steps, and how it ended."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from lpkit.display import Shown
from lpkit.model.words import Words
from lpkit.simplex import reasons
from lpkit.simplex.tableau import Tableau


class Status(StrEnum):
    """How a solve ended. Each is a result, not an error."""

    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"
    CYCLING = "cycling"
    LIMIT = "limit"

    def __repr__(self) -> str:
        return repr(self.value)


@dataclass(frozen=True, repr=False, slots=True)
class Step(Shown):
    """One pivot."""

    entering: str
    leaving: str
    before: Tableau
    after: Tableau
    reason: str  # a key of reasons.py
    dual: bool = False

    @property
    def phase(self) -> int:
        return 1 if self.before.stage else 2

    @property
    def why(self) -> Words:
        """Why these two variables were chosen."""
        return reasons.why(self.before, self.entering, self.leaving, self.reason, self.dual)

    @property
    def degenerate(self) -> bool:
        """Whether the pivot stalled: the point stayed put (for a dual pivot, the prices)."""
        return not (
            self.before.gain(self.entering) if self.dual else self.before.value(self.leaving)
        )

    @property
    def ratios(self) -> Mapping[str, Fraction]:
        """The ratio test: by basic variable, or for a dual pivot by nonbasic variable."""
        if self.reason in ("make-feasible", "drive-out"):
            return {}
        if self.dual:
            return self.before.mirrored().ratios(self.leaving)
        return self.before.ratios(self.entering)


@dataclass(frozen=True)
class Ending:
    status: Status
    tableau: Tableau
    witness: str | None = None  # the column that is unbounded, or the row that is infeasible
    cycle: tuple[tuple[str, ...], ...] = ()


@dataclass(frozen=True)
class Run:
    start: Tableau
    steps: tuple[Step, ...]
    ending: Ending


class Steps(Shown, tuple[Step, ...]):
    """A tuple of steps that shows as the whole run."""

    run: Run | None = None

    @classmethod
    def of(cls, run: Run) -> Steps:
        steps = cls(run.steps)
        steps.run = run
        return steps
