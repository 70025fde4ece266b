"""A basis in the user's own terms, which every method can give and take.

Positions 0 … n−1 are the variables and n … n+m−1 the rows' activities. Of these, m are
basic. Each of the others rests on a bound, or at zero if it has none.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from lpkit.model.numbers import is_two_sided
from lpkit.model.problem import LP
from lpkit.model.standard import StandardForm
from lpkit.simplex.tableau import Tableau, Tick, blank


@dataclass(frozen=True)
class Basis:
    basic: tuple[int, ...]
    upper: frozenset[int] = frozenset()  # the nonbasic positions that rest on their upper bound


def slack_basis(problem: LP) -> Basis:
    n = len(problem.variables)
    return Basis(tuple(range(n, n + len(problem.rows))))


def _gaps(form: StandardForm) -> Iterator[tuple[int, str, bool]]:
    """Each column that measures the gap to a bound: the position, the column, and whether
    the bound is an upper one."""
    for j, recipe in enumerate(form.recipes):
        if len(recipe.parts) == 1:
            yield j, recipe.parts[0][0], recipe.parts[0][1] < 0
    for line in form.lines:
        if line.slack:
            yield line.source, line.slack, line.terms[line.slack] > 0


def from_tableau(tableau: Tableau) -> Basis:
    form, basic = tableau.form, set(tableau.basis)
    closed = {k: upper for k, name, upper in _gaps(form) if name not in basic}
    resting = set(closed)
    resting |= {j for j, recipe in enumerate(form.recipes) if basic.isdisjoint(dict(recipe.parts))}
    dropped = tableau.redundant
    resting |= {
        line.source for i, line in enumerate(form.lines) if not line.slack and i not in dropped
    }
    count = len(form.original.variables) + len(form.original.rows)
    return Basis(
        tuple(k for k in range(count) if k not in resting),
        frozenset(k for k, upper in closed.items() if upper),
    )


def to_tableau(problem: LP, basis: Basis, tick: Tick = lambda: None) -> Tableau:
    """The tableau at `basis`, or as near to it as this problem allows."""
    start, basic = blank(problem), set(basis.basic)
    ends = problem.ends
    wanted = [
        name
        for k, name, upper in _gaps(start.form)
        if k in basic or (is_two_sided(ends[k]) and upper != (k in basis.upper))
    ]
    split = {
        j: [name for name, _ in r.parts] for j, r in enumerate(start.form.recipes) if r.parts[1:]
    }
    tableau = start.moved_to(wanted + [parts[0] for j, parts in split.items() if j in basic], tick)
    for plus, minus in split.values():
        if tableau.value(plus) < 0:
            tableau = tableau.pivot(minus, plus)
    completed = tableau.completed(tick)
    return tableau if completed.open_rows else completed


def carried(basis: Basis, old: LP, new: LP) -> Basis:
    """The basis of a related problem, matched by name. A new row starts basic."""

    def keys(problem: LP) -> list[tuple[bool, str]]:
        return [(False, v) for v in problem.variables] + [(True, c) for c in problem.constraints]

    position = {key: k for k, key in enumerate(keys(old))}
    before = [position.get(key) for key in keys(new)]
    basic, n = set(basis.basic), len(new.variables)
    return Basis(
        tuple(k for k, was in enumerate(before) if was in basic or (was is None and k >= n)),
        frozenset(k for k, was in enumerate(before) if was in basis.upper),
    )
