"""Why a pivot was taken, in a sentence that is true in every layout."""

from __future__ import annotations

from fractions import Fraction

from lpkit.model.problem import LP
from lpkit.model.words import Words, join, linear, listed, say
from lpkit.simplex.tableau import Tableau

_ENTERS = {
    "dantzig": ", and no variable does better",
    "lexicographic": ", and no variable does better",
    "bland": ", and it is the first variable that helps",
    "first": ", and it is the first variable that helps",
    "stalled": ". Dantzig's choice would stall, so Bland's rule takes the first that helps",
    "greatest-improvement": ", and no whole step gains more",
    "steepest-edge": ", and no edge is steeper",
    "random": ", and it was drawn at random",
    "own": ", and your rule chose it",
}
_LEAVES_DUAL = {
    "dantzig": ", and no basic variable is lower",
    "lexicographic": ", and no basic variable is lower",
    "bland": ", the first variable below zero",
    "first": ", the first variable below zero",
    "stalled": ". The lowest would stall, so Bland's rule takes the first variable below zero",
}
_TIES = {
    "first": "the first row wins",
    "lexicographic": "the lexicographic test decides",
    "own": "your rule decides",
    "hand": "you chose",
}


def objective_name(problem: LP, name: str = "z") -> str:
    """z, unless a variable has that name."""
    while name in problem.variables:
        name = name.upper() if name.islower() else name + "'"
    return name


def goal(tableau: Tableau) -> tuple[str, int]:
    """What the objective in force is called, and whether it should rise (1) or fall (−1)."""
    if tableau.stage in (None, "big-m"):
        return objective_name(tableau.problem), tableau.problem.direction
    return objective_name(tableau.problem, "w"), -1 if tableau.stage == "artificial" else 1


def with_m(numbers: tuple[Fraction, ...]) -> Words:
    """A number, or from a pair the symbolic `3M − 2`."""
    *multiple, rest = numbers
    return linear([("M", m) for m in multiple], rest) if any(multiple) else join([rest])


def effect(tableau: Tableau, name: str) -> Words:
    """`raises z by 3`: what one unit of a nonbasic variable does."""
    label, direction = goal(tableau)
    gains = tableau.gains(name)
    if not any(gains):
        return say("leaves {} as it is", label)
    sign = 1 if next(gain for gain in gains if gain) > 0 else -1
    verb = "raises" if sign == direction else "lowers"
    return say(verb + " {} by {}", label, with_m(tuple(sign * gain for gain in gains)))


def why(before: Tableau, entering: str, leaving: str, reason: str, dual: bool) -> Words:
    value = before.value(leaving)
    if reason == "make-feasible":
        text = (
            "{} enters and {} leaves: at {} it is the furthest below zero, so this "
            "one pivot makes every row feasible."
        )
        return say(text, entering, leaving, value)
    if reason == "drive-out":
        text = "{} is 0 but still basic, so {} takes its row. The point does not move."
        return say(text, leaving, entering)
    if dual:
        return _dual(before, entering, leaving, reason)
    opening = "{} enters: each unit {}" + _ENTERS.get(reason, "") + "."
    enters = say(opening, entering, effect(before, entering))
    if reason == "hand" and (not before.feasible or leaving not in before.blocking(entering)):
        return join([enters, _off_the_test(before, entering, leaving)], " ")
    if value:
        step = before.ratios(entering)[leaving]
        leaves = say("{} leaves: it is first to reach 0, when {} is {}", leaving, entering, step)
    else:
        leaves = say("{} leaves: it is 0 already, so the pivot stalls at the same point", leaving)
    return say("{} {}{}.", enters, leaves, _tie(before.blocking(entering), leaving, reason))


def _tie(candidates: list[str], chosen: str, reason: str) -> Words:
    others = [name for name in candidates if name != chosen]
    how = _TIES.get(reason, "the smallest index wins")
    return say(" (tied with {}: " + how + ")", listed(others)) if others else say("")


def _dual(before: Tableau, entering: str, leaving: str, reason: str) -> Words:
    mirror = before.mirrored()
    text = "{} leaves: it is {}" + _LEAVES_DUAL.get(reason, _ENTERS[reason]) + "."
    text += (
        " {} enters: of the variables that can raise it, it does so most "
        "cheaply, at {} for each unit raised{}."
    )
    tie = _tie(mirror.blocking(leaving), entering, "bland" if reason == "first" else reason)
    return say(
        text, leaving, before.value(leaving), entering, mirror.ratios(leaving)[entering], tie
    )


def _off_the_test(before: Tableau, entering: str, leaving: str) -> Words:
    after = before.pivot(entering, leaving)
    if after.feasible:
        return say("{} leaves, and the new point is feasible.", leaving)
    worst = min(after.basis, key=after.value)
    verb = "falls to" if before.value(worst) >= 0 else "is"
    text = "{} leaves, but then {} " + verb + " {}: the point is outside the feasible region."
    result = say(text, leaving, worst, after.value(worst))
    if before.feasible and (right := before.blocking(entering)):
        return say("{} The ratio test would take {}.", result, listed(right, " or "))
    return result
