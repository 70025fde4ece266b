"""A problem as text that `parse` reads back unchanged."""

from __future__ import annotations

import re
from fractions import Fraction

from lpkit.formats.expressions import INFINITIES, SUBJECT_TO
from lpkit.formats.tokens import TYPED_NAME, Token
from lpkit.formats.typed import MARKS, name_of, natural_order
from lpkit.model.draft import FREE, SENSES
from lpkit.model.numbers import ZERO, Interval, as_decimal, in_full
from lpkit.model.problem import LP
from lpkit.model.words import Name, Words, aligned, join, limited, linear, say

_RESERVED = {
    *MARKS,
    *SENSES,
    *INFINITIES,
    *SUBJECT_TO,
    "and",
    "bounds",
    "end",
    "variables",
    "nonnegative",
}
_WIDEST = 10  # variables that still line up in columns


def write_typed(problem: LP) -> str:
    costs = {name: c for name, c in zip(problem.variables, problem.c, strict=True) if c}
    lines = [f"{problem.sense}imize {_text(linear(costs.items(), problem.constant))}", "subject to"]
    lines += [f"  {line}" for line in _rows(problem)]

    groups, plain = bound_groups(problem), {(ZERO, None), (None, ZERO), FREE}
    lines += [f"  {_text(limited(_list(names), b))}" for b, names in groups if b in plain]
    if problem.integers:
        lines.append(f"  {_text(_list(list(problem.integers)))} integer")
    if not plain.issuperset(problem.bounds):
        lines.append("bounds")
    for bounds, names in groups:
        if bounds not in plain:
            lines.append(
                f"  {'-inf <= ' * (bounds[0] is None)}{_text(limited(_list(names), bounds))}"
            )

    used = [*costs, *(problem.variables[j] for row in problem.rows for j, _ in row or [(0, 0)])]
    if natural_order(list(dict.fromkeys(used))) != list(problem.variables):
        lines.append(f"variables {_text(_list(list(problem.variables)))}")
    return "\n".join(lines)


def bound_groups(problem: LP) -> list[tuple[Interval, list[str]]]:
    """Variables with one and the same bound go together. "0 ≤ x, y ≤ 1" would read two ways."""
    groups: dict[object, tuple[Interval, list[str]]] = {}
    for name, bounds in zip(problem.variables, problem.bounds, strict=True):
        shared = bounds[1] is None or bounds == (None, ZERO)
        groups.setdefault(bounds if shared else name, (bounds, []))[1].append(name)
    return list(groups.values())


def _rows(problem: LP) -> list[str]:
    grid = []
    for i, (name, (low, high)) in enumerate(zip(problem.constraints, problem.limits, strict=True)):
        terms = problem.terms(i)
        two_sided = low is not None and high is not None and low != high
        cuts = (low == high or (low or high or 0) > 0) and not two_sided and (low, high) != FREE
        like_bound = list(terms.values()) == [1] and not cuts
        label = f"{_quoted(name)}:" * (
            like_bound or name not in problem.unlabelled or name != f"c{i + 1}"
        )
        if len(problem.variables) <= _WIDEST:
            middle = list(map(_text, aligned(terms, problem.variables)))
        else:
            middle = [_text(linear(terms.items()))]
        if not terms:
            middle[-1] = f"0 {_quoted(problem.variables[0])}"
        relation = "<=" if two_sided or low is None else ">=" if high is None else "="
        side = high if relation == "<=" else low
        before = f"{_number(low)} <=" if two_sided else ""
        grid.append([label, before, *middle, relation, _number(side)])
    widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
    if len(problem.variables) > _WIDEST:
        return [" ".join(filter(None, cells)) for cells in grid]
    return [
        " ".join(
            cell.rjust(width) if 0 < k < len(cells) - 1 else cell.ljust(width)
            for k, (cell, width) in enumerate(zip(cells, widths, strict=True))
            if width
        ).rstrip()
        for cells in grid
    ]


def _list(names: list[str]) -> Words:
    return join((say("{}", name) for name in names), ", ")


def _quoted(name: str) -> str:
    plain = re.fullmatch(TYPED_NAME, name) and name_of(Token("name", name, 0)) == name
    if plain and name.lower() not in _RESERVED:
        return name
    return '"' + re.sub(r'(["\\])', r"\\\1", name) + '"'


def _number(value: Fraction | None) -> str:
    if value is None:
        return "inf"
    forms = [in_full(value)]
    if value.denominator >= 100 or len(forms[0]) > 40:
        forms.append(as_decimal(value) or forms[0])
    return min(forms, key=lambda form: len(form) + 40 * ("e" in form))


def _text(words: Words) -> str:
    return "".join(
        _quoted(part)
        if isinstance(part, Name)
        else _number(part)
        if isinstance(part, Fraction)
        else join([part])
        for part in words.parts
    )
