"""Pivot rules. A rule takes a tableau that can improve and names the entering variable.

It may return a pair `(entering, leaving)` to break a tie in the ratio test. Otherwise the
tie goes to the smallest index, which is the leftmost column.
"""

from __future__ import annotations

import math
import random
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from lpkit.errors import PivotError, one_of
from lpkit.model.words import listed
from lpkit.simplex.tableau import Tableau

Pick = str | tuple[str, str | None]
Rule = Callable[[Tableau], Pick]


def dantzig(tableau: Tableau) -> Pick:
    """The largest gain for each unit."""
    return max(tableau.improving, key=tableau.gains)


def bland(tableau: Tableau) -> Pick:
    """The smallest index, to enter and to leave. It never cycles."""
    return tableau.improving[0]


def first(tableau: Tableau) -> Pick:
    """The first improving column and the first tied row. Unlike Bland's, it can cycle."""
    entering = tableau.improving[0]
    return entering, next(iter(tableau.blocking(entering)), None)


def greatest_improvement(tableau: Tableau) -> Pick:
    """The largest gain over the whole step."""

    def improvement(name: str) -> Fraction | float:
        ratios = tableau.ratios(name)
        return tableau.gain(name) * min(ratios.values()) if ratios else math.inf

    return max(tableau.improving, key=improvement)


def steepest_edge(tableau: Tableau) -> Pick:
    """The largest gain for each unit of distance along the edge. Squares keep it exact."""

    def slope_squared(name: str) -> Fraction:
        return tableau.gain(name) ** 2 / (1 + sum(a * a for a in tableau.column(name).values()))

    return max(tableau.improving, key=slope_squared)


def lexicographic(tableau: Tableau, start: Tableau) -> Pick:
    """Dantzig's, with ties broken as if ε, ε², … had been added to the rows of `start`."""
    entering = max(tableau.improving, key=tableau.gains)

    def perturbation(basic: str) -> list[Fraction]:
        return [tableau.entry(basic, name) / tableau.entry(basic, entering) for name in start.basis]

    return entering, min(tableau.blocking(entering), key=perturbation, default=None)


def at_random(tableau: Tableau, dice: random.Random) -> Pick:
    """Any improving variable. Luck breaks a cycle sooner or later."""
    return dice.choice(tableau.improving)


RULES: dict[str, Callable[[Tableau, random.Random], Rule]] = {
    "dantzig": lambda start, dice: dantzig,
    "bland": lambda start, dice: bland,
    "first": lambda start, dice: first,
    "lexicographic": lambda start, dice: partial(lexicographic, start=start),
    "greatest-improvement": lambda start, dice: greatest_improvement,
    "steepest-edge": lambda start, dice: steepest_edge,
    "random": lambda start, dice: partial(at_random, dice=dice),
}


class Choice(NamedTuple):
    entering: str
    leaving: str | None  # None: nothing stops the entering variable
    reason: str


def check_rule(rule: object) -> None:
    if rule is not None and not callable(rule):
        one_of("rule", rule, RULES)


def rule_name(rule: str | Rule | None) -> str:
    if rule is None or isinstance(rule, str):
        return rule or "default"
    return str(getattr(rule, "__name__", "your rule")).replace("<lambda>", "your rule")


def chooser(
    rule: str | Rule | None, start: Tableau, dice: random.Random
) -> Callable[[Tableau], Choice]:
    """The rule, made ready for a run from `start`, with its choices checked."""
    if rule is None:
        return _dantzig_unless_stalled
    if isinstance(rule, str):
        return partial(_choose, RULES[rule](start, dice), rule)
    return partial(_choose, rule, "own")


def _dantzig_unless_stalled(tableau: Tableau) -> Choice:
    """A cycle is made of stalled pivots alone. Here those are all Bland's, which has none."""
    choice = _choose(dantzig, "dantzig", tableau)
    if choice.leaving is None or tableau.value(choice.leaving):
        return choice
    careful = _choose(bland, "stalled", tableau)
    return choice if careful.entering == choice.entering else careful


def _choose(rule: Rule, reason: str, tableau: Tableau) -> Choice:
    pick = rule(tableau)
    entering, leaving = pick if isinstance(pick, tuple) and len(pick) == 2 else (pick, None)
    if not isinstance(entering, str) or entering not in tableau.improving:
        raise PivotError(
            f"The rule chose {entering!r} to enter. Return one of tableau.improving, "
            f"here {listed(tableau.improving, ' or ')}."
        )
    candidates = tableau.blocking(entering)
    if leaving is None:
        leaving = min(candidates, key=tableau.variables.index, default=None)
    elif leaving not in candidates:
        raise PivotError(
            f"The rule chose {leaving!r} to leave, but when {entering} "
            "enters the ratio test allows "
            f"{listed(candidates, ' or ') or 'none'}. Return {entering!r} alone to let it decide."
        )
    return Choice(entering, leaving, reason)
