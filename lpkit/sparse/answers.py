"""From a problem to a `Solution`, by way of a floating-point guess and an exact proof."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from lpkit.model.draft import NONNEGATIVE
from lpkit.model.numbers import ONE, ZERO
from lpkit.model.problem import LP
from lpkit.model.words import counted
from lpkit.simplex.basis import Basis, slack_basis
from lpkit.simplex.run import Status
from lpkit.simplex.solution import Solution, by_constraint, by_variable, gap
from lpkit.simplex.watch import Stopped, Watch
from lpkit.sparse.finish import Verdict, finish
from lpkit.sparse.floats import Floats, Guess, clamped, holds_up, rounded
from lpkit.sparse.vertex import Rationals, Vertex, fraction

Engine = Callable[[Floats, Basis | None], Guess]
TRUSTED = 1e-6  # the relative error past which a floating-point optimum is not reported


def answer(
    problem: LP, method: str, engine: Engine, start: Basis | None, exact: bool, watch: Watch
) -> Solution:
    if start and len(start.basic) != len(problem.rows):
        start = Vertex(Rationals(problem), start, Watch()).basis
    data = rounded(problem)
    guess = engine(data, start)
    if exact and not watch.why:
        watch.task = "Proving"
        guessed = watch.pivots
        try:
            verdict = _prove(problem, guess, engine, watch)
        except Stopped:
            pass
        else:
            solution = _proved(verdict, method)
            note = ""
            if guess.status is Status.LIMIT:
                note = "Floating point ran into trouble, so exact pivots did the work."
            elif verdict.status is not guess.status:
                note = f"Floating point called this {guess.status}. Exact arithmetic corrected it."
            elif watch.pivots > guessed and verdict.status is Status.OPTIMAL:
                pivots = counted(watch.pivots - guessed, "exact pivot")
                note = f"The floating-point basis was not quite optimal: {pivots} finished the job."
            return replace(
                solution, pivots=watch.pivots, history=_history(problem, guess), note=note
            )
    with np.errstate(all="ignore"):
        return _unproved(problem, method, data, guess, watch)


def _prove(problem: LP, guess: Guess, engine: Engine, watch: Watch) -> Verdict:
    data, basis = Rationals(problem), guess.basis
    if basis is None:
        stretched, rows = _elastic(problem)
        loose = engine(rounded(stretched), None).basis or slack_basis(stretched)
        verdict = finish(Rationals(stretched), loose, watch)
        places = [*range(data.n), *(data.n + i for i in rows), *range(data.n, data.n + data.m)]
        loose = verdict.vertex.basis
        basis = Basis(
            tuple({places[k] for k in loose.basic}), frozenset(places[k] for k in loose.upper)
        )
        if any(verdict.vertex.values[data.n : data.n + len(rows)]):
            farkas = [-price for price in verdict.vector[data.n + len(rows) :]]
            return Verdict(Status.INFEASIBLE, Vertex(data, basis, watch), farkas)
    return finish(data, basis, watch)


def _elastic(problem: LP) -> tuple[LP, list[int]]:
    """Let each limit stretch, at a cost. If the least stretch is not zero, its prices are
    Farkas multipliers. Also the row of each new variable."""
    n, rows, owners = len(problem.variables), [], list[int]()
    for i, (row, limits) in enumerate(zip(problem.rows, problem.limits, strict=True)):
        for end, sign in zip(limits, (ONE, -ONE), strict=True):
            if end is not None:
                row = (*row, (n + len(owners), sign))
                owners.append(i)
        rows.append(row)
    stretched = replace(
        problem,
        sense="min",
        variables=tuple(map(str, range(n + len(owners)))),
        c=(ZERO,) * n + (ONE,) * len(owners),
        rows=tuple(rows),
        bounds=problem.bounds + (NONNEGATIVE,) * len(owners),
    )
    return stretched, owners


def _fractions(values: Sequence[Any], sign: int = 1) -> list[Any]:
    distinct = {value: fraction(sign * value) for value in set(values)}
    return list(map(distinct.__getitem__, values))


def _proved(verdict: Verdict, method: str) -> Solution:
    status, vertex, vector = verdict
    data, found = vertex.data, dict[str, Any]()
    problem, n, sign = data.problem, data.n, -data.problem.direction
    if status is Status.INFEASIBLE:
        found["farkas"] = by_constraint(problem, _fractions(vector))
    else:
        gaps = map(gap, vertex.values[n:], zip(data.low[n:], data.high[n:], strict=True))
        found["x"] = by_variable(problem, _fractions(vertex.values[:n]))
        found["slacks"] = by_constraint(problem, _fractions(list(gaps)))
    if status is Status.UNBOUNDED:
        found["ray"] = by_variable(problem, _fractions(vector))
    if status is Status.OPTIMAL:
        cost = sum(c * value for c, value in zip(data.c, vertex.values, strict=True) if c and value)
        found["objective"] = fraction(sign * cost) + problem.constant
        found["reduced_costs"] = by_variable(problem, _fractions(vector[:n], sign))
        found["duals"] = by_constraint(problem, _fractions(vector[n:], sign))
    return Solution(problem=problem, status=status, method=method, _basis=vertex.basis, **found)


def _history(problem: LP, guess: Guess) -> tuple[float, ...]:
    constant = clamped(problem.constant)
    return tuple(float(constant - problem.direction * cost) for cost in guess.history)


def _unproved(problem: LP, method: str, data: Floats, guess: Guess, watch: Watch) -> Solution:
    status, x, y, found = guess.status, guess.x, guess.y, dict[str, Any]()
    n, sign = data.shape[1], -problem.direction
    if status is Status.OPTIMAL and (x is None or y is None or not holds_up(data, x, y, TRUSTED)):
        status = Status.LIMIT
    if x is not None and status in (Status.OPTIMAL, Status.UNBOUNDED):
        r = data.times(x)
        gaps = np.minimum(r - data.low[n:], data.high[n:] - r)  # negative past a limit
        found["x"] = by_variable(problem, (x + 0.0).tolist())
        found["slacks"] = by_constraint(problem, np.where(np.isinf(gaps), 0, gaps).tolist())
    if x is not None and y is not None and status is Status.OPTIMAL:
        found["objective"] = sign * float(data.c @ x) + clamped(problem.constant)
        found["duals"] = by_constraint(problem, (sign * y + 0.0).tolist())
        found["reduced_costs"] = by_variable(
            problem, (sign * (data.c - data.combined(y)) + 0.0).tolist()
        )
    if status is not Status.LIMIT:
        note = f"The exact proof stopped because {watch.why}." if watch.why else ""
    elif watch.why:
        note = f"The solve stopped because {watch.why}."
    else:
        note = "Floating point ran into numerical trouble. Solve again with exact=True."
    return Solution(
        problem=problem,
        status=status,
        method=method,
        pivots=watch.pivots,
        history=_history(problem, guess),
        exact=False,
        note=note,
        _basis=guess.basis,
        **found,
    )
