"""A point that the user proposes: is it feasible, a corner, optimal? And the way to a corner."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from gmpy2 import mpq

from lpkit.display import Shown
from lpkit.errors import UsageError
from lpkit.model.numbers import ONE, Interval, dot, within
from lpkit.model.problem import LP, Terms
from lpkit.model.words import Words, join, limited, linear, listed, say, tupled
from lpkit.simplex.run import Status
from lpkit.simplex.solution import by_variable, require_finished
from lpkit.simplex.watch import Watch
from lpkit.solver import require_continuous, solve
from lpkit.sparse.elimination import Elimination
from lpkit.sparse.vertex import fraction


def conditions(problem: LP) -> list[tuple[Terms, Interval]]:
    """Every bound and then every row, in one form."""
    units = [((j, ONE),) for j in range(len(problem.variables))]
    return list(zip([*units, *problem.rows], problem.ends, strict=True))


def called(problem: LP, k: int, limits: Interval) -> Words:
    """How a person refers to a side of condition k: by its name if it was given one."""
    n = len(problem.variables)
    if k < n:
        return limited(say("{}", problem.variables[k]), limits)
    if (name := problem.constraints[k - n]) not in problem.unlabelled:
        return say("{}", name)
    return limited(linear(problem.terms(k - n).items()), limits)


def _standing(problem: LP, x: Sequence[Fraction]) -> Iterator[tuple[int, Fraction, Interval]]:
    values = [*x, *problem.activities(x)]
    return zip(range(len(values)), values, problem.ends, strict=True)


def active(problem: LP, x: Sequence[Fraction]) -> tuple[Words, ...]:
    return tuple(
        called(problem, k, (value, value))
        for k, value, ends in _standing(problem, x)
        if value in ends
    )


def null_space(rows: Sequence[Terms], n: int) -> Iterator[list[Fraction]]:
    """Independent directions that change none of the rows."""
    factors = Elimination([{j: mpq(a) for j, a in row} for row in rows], n, Watch())
    for j in sorted(set(range(n)) - {pivot[1] for pivot in factors.pivots}):
        d = [-fraction(v) for v in factors.solve([mpq(dict(row).get(j, 0)) for row in rows])]
        d[j] = ONE
        yield d


def _freedom(problem: LP, x: Sequence[Fraction]) -> list[Fraction] | None:
    """A direction that keeps every active constraint active. A corner has none."""
    rows = conditions(problem)
    held = [rows[k][0] for k, value, ends in _standing(problem, x) if value in ends]
    return next(null_space(held, len(x)), None)


@dataclass(frozen=True, repr=False)
class Check(Shown):
    """The verdict on a point, and a sentence of `reasons` for each part of it."""

    x: Mapping[str, Fraction]
    objective: Fraction
    feasible: bool
    corner: bool
    optimal: bool
    reasons: tuple[Words, ...]


def check(problem: LP, point: Any) -> Check:
    """Whether a point, given as a dict or a list, is feasible, a corner and optimal, and why.

    >>> from lpkit import examples
    >>> verdict = check(examples.brewer, [0, 32])
    >>> verdict.feasible, verdict.corner, verdict.optimal
    (True, True, False)
    """
    x = require_continuous(problem).point(point)
    named, value = by_variable(problem, x), problem.value_at(x)
    broken = [
        say(
            "{} (it is {}, past {})",
            called(problem, k, ends),
            v,
            ends[ends[0] is None or v > ends[0]] or Fraction(0),
        )
        for k, v, ends in _standing(problem, x)
        if not within(v, ends)
    ]
    if broken:
        return Check(
            named, value, False, False, False, (say("Not feasible: it breaks {}.", listed(broken)),)
        )

    held, d = active(problem, x), _freedom(problem, x)
    feasible = say("Feasible. Active here: {}.", listed(held) or say("nothing"))
    corner = say("A corner: the active constraints fix the point.")
    if d:
        corner = say("Not a corner: it can move both ways along {} and stay feasible.", tupled(d))
    best = require_finished(solve(problem))
    if best.status is Status.UNBOUNDED and best.ray:
        last = say(
            "Not optimal: the objective improves for ever along {}.", tupled(best.ray.values())
        )
    elif best.objective is not None and best.objective != value:
        text = "Not optimal: it gives {}, and the line to {} is feasible and ends at {}."
        last = say(text, value, tupled(best.x.values()), best.objective)
    else:
        text = "Optimal: it gives {}, and the duals {} prove that no point does better."
        last = say(text, value, tupled(best.duals.values()))
    return Check(named, value, True, d is None, best.objective == value, (feasible, corner, last))


@dataclass(frozen=True)
class Slide:
    """A move of `length` along `direction` to `x`, where `reached` becomes active."""

    direction: Mapping[str, Fraction]
    length: Fraction
    x: Mapping[str, Fraction]
    reached: Words


@dataclass(frozen=True, repr=False)
class Rounding(Shown):
    problem: LP
    start: Mapping[str, Fraction]
    steps: tuple[Slide, ...]

    @property
    def x(self) -> Mapping[str, Fraction]:
        """The corner."""
        return self.steps[-1].x if self.steps else self.start


def round_to_corner(problem: LP, point: Any) -> Rounding:
    """Ye's rounding: slide a feasible point, keeping what is active, until it is a corner.

    Each slide goes the way that does not worsen the objective, unless that way has no end.
    """
    x = require_continuous(problem).point(point)
    if not problem.admits(x):
        raise UsageError(join([check(problem, x).reasons[0], " Start from a feasible point."]))
    start, steps = by_variable(problem, x), []
    while d := _freedom(problem, x):
        better = 1 if problem.direction * dot(problem.c, d) >= 0 else -1
        ways = ([sign * a for a in d] for sign in (better, -better))
        found = next(((way, wall) for way in ways if (wall := _wall(problem, x, way))), None)
        if not found:
            raise UsageError(
                f"The region holds the whole line along {tupled(d)}, so it has no "
                "corner. Give a free variable a bound."
            )
        d, (length, reached) = found
        x = [value + length * a for value, a in zip(x, d, strict=True)]
        steps.append(Slide(by_variable(problem, d), length, by_variable(problem, x), reached))
    return Rounding(problem, start, tuple(steps))


def _wall(problem: LP, x: list[Fraction], d: list[Fraction]) -> tuple[Fraction, Words] | None:
    walls = [
        ((end - value) / rate, k, (end, end))
        for (k, value, ends), rate in zip(
            _standing(problem, x), d + problem.activities(d), strict=True
        )
        if rate and (end := ends[rate > 0]) is not None
    ]
    if not walls:
        return None
    length, k, limits = min(walls, key=lambda wall: wall[0])
    return length, called(problem, k, limits)
