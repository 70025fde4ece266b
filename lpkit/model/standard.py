"""The two standard forms, reached one showable conversion at a time.

Inequalities (CLRS):        maximise cᵀx with Ax ≤ b and x ≥ 0.
Equalities (Ye, Kolter):    minimise cᵀx with Ax = b and x ≥ 0. The tableau works on this one.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count
from typing import Any, NamedTuple

from lpkit.display import Shown
from lpkit.errors import UsageError, one_of
from lpkit.model.draft import NONNEGATIVE
from lpkit.model.names import Values, fresh, numbering
from lpkit.model.numbers import ONE, ZERO, Interval, exact, is_fixed, is_free, is_two_sided
from lpkit.model.problem import LP, require_problem
from lpkit.model.words import Words, linear, listed, say


class Recipe(NamedTuple):
    """One of the user's variables, as an offset plus signed new variables."""

    offset: Fraction
    parts: tuple[tuple[str, Fraction], ...]


class Line(NamedTuple):
    """A row, and what it stands for.

    `source` counts the user's variables first and then their constraints: an upper bound
    that became a row has its variable as its source.
    """

    name: str
    labelled: bool
    terms: Mapping[str, Fraction]
    limits: Interval
    source: int
    slack: str | None = None


@dataclass(frozen=True, repr=False)
class Conversion(Shown):
    """One conversion: `why` it is made, and the `problem` that results."""

    why: Words
    problem: LP


@dataclass(frozen=True, repr=False)
class StandardForm(Shown):
    """A `problem` in standard form, the `steps` from the `original`, and the way back."""

    original: LP
    sense: str
    costs: Mapping[str, Fraction]
    constant: Fraction
    bounds: Mapping[str, Interval]
    lines: tuple[Line, ...]
    recipes: tuple[Recipe, ...]
    history: tuple[tuple[Words, StandardForm], ...] = ()

    @property
    def steps(self) -> tuple[Conversion, ...]:
        return tuple(Conversion(why, form.problem) for why, form in self.history)

    @property
    def problem(self) -> LP:
        bounds = self.bounds or {"x": (ZERO, ZERO)}  # every variable was fixed
        index = {name: j for j, name in enumerate(bounds)}
        return LP(
            sense=self.sense,
            variables=tuple(index),
            constraints=tuple(line.name for line in self.lines),
            c=tuple(self.costs.get(name, ZERO) for name in index),
            rows=tuple(
                tuple(sorted((index[name], a) for name, a in line.terms.items()))
                for line in self.lines
            ),
            limits=tuple(line.limits for line in self.lines),
            bounds=tuple(bounds.values()),
            constant=self.constant,
            unlabelled=frozenset(line.name for line in self.lines if not line.labelled),
        )

    def recover(self, values: Mapping[str, Any]) -> Values:
        """The user's variables, from values of the standard form's."""
        if not hasattr(values, "keys") or any(name not in values for name in self.bounds):
            raise UsageError(
                "Give a value for each variable of the standard form, as its solution's .x does."
            )
        x = (
            sum((a * exact(values[name]) for name, a in parts), offset)
            for offset, parts in self.recipes
        )
        return Values("variable", self.original.variables, x)


def standard_form(problem: LP, form: str = "equalities") -> StandardForm:
    """Convert to `"equalities"` (minimise, Ax = b) or `"inequalities"` (maximise, Ax ≤ b).

    >>> from lpkit import examples
    >>> standard_form(examples.kun).problem
    minimize -3 x1 - 2 x2
    subject to
      x1 + 2 x2 + x3      = 4
      x1 -   x2      + x4 = 1
      x1, x2, x3, x4 >= 0
    """
    require_problem(problem)
    equalities = one_of("standard form", form, ("equalities", "inequalities")) == "equalities"
    n = len(problem.variables)
    state = StandardForm(
        problem,
        problem.sense,
        dict(zip(problem.variables, problem.c, strict=True)),
        problem.constant,
        dict(zip(problem.variables, problem.bounds, strict=True)),
        tuple(
            Line(name, name not in problem.unlabelled, problem.terms(i), problem.limits[i], n + i)
            for i, name in enumerate(problem.constraints)
            if not is_free(problem.limits[i])
        ),
        tuple(Recipe(ZERO, ((name, ONE),)) for name in problem.variables),
    )
    state = _turn_objective(state, "min" if equalities else "max")
    state = _bound_rows(_split_free(_shift(state)))
    state = _split_rows(state, keep_equalities=equalities)
    return _add_slacks(state) if equalities else _turn_rows(state)


def _then(state: StandardForm, why: Words, **changes: Any) -> StandardForm:
    after = replace(state, **changes)
    return replace(after, history=(*state.history, (why, after)))


def _turn_objective(state: StandardForm, sense: str) -> StandardForm:
    if state.sense == sense:
        return state
    old, new = ("maximise", "minimise") if sense == "min" else ("minimise", "maximise")
    return _then(
        state,
        say(f"To {old} the objective, {new} its negative."),
        sense=sense,
        costs={name: -cost for name, cost in state.costs.items()},
        constant=-state.constant,
    )


def _shift(state: StandardForm) -> StandardForm:
    """Measure each variable from its bound. A fixed variable is just a number."""
    taken = set(state.bounds)
    recipes, bounds = {}, {}
    for name, (low, high) in state.bounds.items():
        if low is not None and is_fixed((low, high)):
            recipes[name] = Recipe(low, ())
        elif low:
            recipes[name] = Recipe(low, ((new := fresh(name, taken, "'"), ONE),))
            bounds[new] = (ZERO, None if high is None else high - low)
        elif low is None and high is not None:
            recipes[name] = Recipe(high, ((fresh(name, taken, "'"), -ONE),))
    return _substitute(state, recipes, bounds, "Measure each variable from its bound: {}.")


def _split_free(state: StandardForm) -> StandardForm:
    taken = {*state.bounds, *state.original.variables}
    recipes = {
        name: Recipe(ZERO, ((fresh(name, taken, "'"), ONE), (fresh(name, taken, "'"), -ONE)))
        for name, bounds in state.bounds.items()
        if is_free(bounds)
    }
    why = "A free variable is the difference of two non-negative ones: {}."
    return _substitute(state, recipes, {}, why)


def _substitute(
    state: StandardForm, recipes: Mapping[str, Recipe], bounds: Mapping[str, Interval], why: str
) -> StandardForm:
    if not recipes:
        return state

    def expand(terms: Iterable[tuple[str, Fraction]]) -> tuple[dict[str, Fraction], Fraction]:
        new, constant = {}, ZERO
        for name, a in terms:
            offset, parts = recipes.get(name) or (ZERO, ((name, ONE),))
            constant += a * offset
            new.update({part: a * sign for part, sign in parts})
        return new, constant

    lines = []
    for line in state.lines:
        terms, moved = expand(line.terms.items())
        low, high = (None if end is None else end - moved for end in line.limits)
        lines.append(line._replace(terms=terms, limits=(low, high)))
    costs, constant = expand(state.costs.items())
    composed = [(offset, *expand(parts)) for offset, parts in state.recipes]
    formulas = (say("{} = {}", name, linear(r.parts, r.offset)) for name, r in recipes.items())
    return _then(
        state,
        say(why, listed(formulas)),
        costs=costs,
        constant=state.constant + constant,
        bounds={name: state.bounds.get(name) or bounds.get(name, NONNEGATIVE) for name in costs},
        lines=tuple(lines),
        recipes=tuple(Recipe(old + new, tuple(parts.items())) for old, parts, new in composed),
    )


def _bound_rows(state: StandardForm) -> StandardForm:
    taken = set(state.original.constraints)
    labelled = numbering(state.original.variables) is None
    lines = tuple(
        Line(fresh(f"{owner}_max", taken), labelled, {name: ONE}, (None, high), j)
        for j, owner in enumerate(state.original.variables)
        for name, _ in state.recipes[j].parts
        if (high := state.bounds[name][1]) is not None
    )
    if not lines:
        return state
    names = [name for line in lines for name in line.terms]
    return _then(
        state,
        say("An upper bound becomes a row: here on {}.", listed(names)),
        bounds=dict.fromkeys(state.bounds, NONNEGATIVE),
        lines=state.lines + lines,
    )


def _split_rows(state: StandardForm, keep_equalities: bool) -> StandardForm:
    taken = {line.name for line in state.lines}
    lines = []
    for line in state.lines:
        low, high = line.limits
        if not (is_two_sided(line.limits) or (is_fixed(line.limits) and not keep_equalities)):
            lines.append(line)
        else:
            lines.append(line._replace(name=fresh(f"{line.name}_hi", taken), limits=(None, high)))
            lines.append(line._replace(name=fresh(f"{line.name}_lo", taken), limits=(low, None)))
    if len(lines) == len(state.lines):
        return state
    kind = "A two-sided row" if keep_equalities else "An equality, like any two-sided row,"
    return _then(state, say(f"{kind} is two rows: one ≤ and one ≥."), lines=tuple(lines))


def _turn_rows(state: StandardForm) -> StandardForm:
    lines = tuple(
        line
        if (low := line.limits[0]) is None
        else line._replace(terms={name: -a for name, a in line.terms.items()}, limits=(None, -low))
        for line in state.lines
    )
    if lines == state.lines:
        return state
    return _then(state, say("Multiply each ≥ row by −1 to make it a ≤ row."), lines=lines)


def _add_slacks(state: StandardForm) -> StandardForm:
    taken = {*state.bounds, *state.original.variables}
    stem, numbers = numbering(state.original.variables) or ("s", [0])
    number = count(max(numbers) + 1)
    lines = []
    for line in state.lines:
        if not is_fixed(line.limits):
            slack = fresh(f"s_{line.name}" if line.labelled else f"{stem}{next(number)}", taken)
            low, high = line.limits
            sign, side = (ONE, high) if low is None else (-ONE, low)
            line = line._replace(
                terms={**line.terms, slack: sign}, limits=(side, side), slack=slack
            )
        lines.append(line)
    slacks = [line.slack for line in lines if line.slack]
    if not slacks:
        return state
    why = "Add a slack to each ≤ row, and subtract one from each ≥ row: {}."
    return _then(
        state,
        say(why, listed(slacks)),
        bounds={**state.bounds, **dict.fromkeys(slacks, NONNEGATIVE)},
        lines=tuple(lines),
    )
