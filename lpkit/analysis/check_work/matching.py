"""Lining a student's table up with a grid, whatever the order and scale of its rows."""

import math
from collections.abc import Mapping
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from lpkit.formats.tableau.cells import Number
from lpkit.formats.tableau.parts import Cells, Parts
from lpkit.formats.tokens import plain_name
from lpkit.notation.big_m import BigM
from lpkit.notation.grid import C_B, C_J, OBJECTIVE, VALUE, Z_COLUMN, Z_J, Grid
from lpkit.notation.layouts import Layout
from lpkit.problem.numbers import clamped

WrittenLine = dict[str, Number]  # a row by column, with the grid's signs


class Reading(NamedTuple):
    rows: dict[str, WrittenLine]  # by basic variable, or by OBJECTIVE, C_J and Z_J
    columns: list[str]
    names: dict[str, str]  # the variable that each heading and label stands for
    labels: dict[str, str]  # as written, by basic variable
    misses: float  # about how many numbers differ from the grid's


def signs(layout: Layout, direction: int, row: str, column: str) -> int:
    """From a grid's number to the layout's, and back."""
    entries, value = layout.signs(direction)
    if row == OBJECTIVE:
        return value if column == VALUE else 1 if column == Z_COLUMN else entries
    if row in (C_J, Z_J) or column == C_B:
        return value
    if layout.shape == "dictionary" and column != VALUE:
        return 0 if column == row else -1  # a row's own variable is on the other side
    return 1


def line_up(
    parts: Parts,
    layout: Layout,
    grid: Grid,
    columns: list[str],
    names: Mapping[str, str],
    first: bool,
) -> Reading:
    """`columns` is the order to expect. In the `first` table the numbers may show another."""
    named = [names.get(key(heading)) for heading in parts.headings] or [None] * len(columns)
    named = [name if name in grid.objective and named.count(name) == 1 else None for name in named]
    spare = iter(name for name in columns if name not in named)
    columns = [name or next(spare) for name in named]
    labelled = [[names.get(key(label)) == basic for basic in grid.rows] for label in parts.labels]
    for again in (first, False):
        places: list[int | str] = [*range(len(columns)), VALUE]
        keys, basis = [*columns, VALUE], list(grid.rows)
        found, errors = _floats([*parts.body, parts.rest[OBJECTIVE]], places)
        signed = [
            [line[k] * signs(layout, grid.direction, row, k) for k in keys]
            for row, line in [*grid.rows.items(), (OBJECTIVE, grid.objective)]
        ]
        wanted = np.array([[_complex(a) for a in line] for line in signed])
        costs = _misses(found[:-1], errors[:-1], wanted[:-1], layout.shape == "tableau")
        order = _best_pairs(costs - 0.1 * np.reshape(labelled, costs.shape))
        if not again:
            break
        gaps = np.abs(found[:, :-1, None] - wanted[[*order, -1], None, :-1])
        differ = gaps > errors[:, :-1, None]
        fixed = np.array([[name not in (None, column) for column in columns] for name in named])
        columns = [columns[j] for j in _best_pairs(differ.sum(axis=0) + 1e3 * fixed)]
    top = _misses(found[-1:], errors[-1:], wanted[-1:], layout.shape == "tableau", positive=True)
    misses = top.item() + sum(costs[i, k] for i, k in enumerate(order))

    def signed_row(row: str, cells: Cells) -> WrittenLine:
        by_name = {columns[k] if isinstance(k, int) else k: a for k, a in cells.items()}
        sign = partial(signs, layout, grid.direction, row)
        return {k: a._replace(value=a.value * sign(k)) for k, a in by_name.items() if sign(k)}

    bodies = [(basis[k], cells) for k, cells in zip(order, parts.body, strict=True)]
    rows = {row: signed_row(row, cells) for row, cells in [*bodies, *parts.rest.items()]}
    labels = {basic: label for (basic, _), label in zip(bodies, parts.labels, strict=True) if label}
    by_label = layout.shape != "tableau" or not parts.headings
    new = {key(label): basic for basic, label in labels.items() if by_label}
    new |= dict(zip(map(key, parts.headings), columns, strict=False))
    return Reading(rows, columns, new | dict(names) if first else dict(names), labels, misses)


def key(name: str) -> str:
    """So that X1, x_1 and x₁ are one name."""
    return plain_name(name).replace("_", "").lower()


def _complex(a: BigM) -> complex:
    return complex(clamped(a.rest), clamped(a.m))


def _floats(rows: list[Cells], places: list[int | str]) -> tuple[Any, Any]:
    """The numbers, and how far off each may be. One that is not given matches anything."""
    cells = [[row.get(place, Number(BigM(), math.inf)) for place in places] for row in rows]
    found = np.array([[_complex(a.value) for a in row] for row in cells])
    errors = np.array([[a.error for a in row] for row in cells])
    rounding = 3 * errors[np.isfinite(errors)].max()  # for errors carried from table to table
    return found, errors + np.minimum(rounding, 0.03) * np.abs(found) + 1e-9 * (1 + np.abs(found))


def _misses(found: Any, errors: Any, wanted: Any, scaled: bool, positive: bool = False) -> Any:
    """For each row found and each row wanted: how many numbers differ, at the best scale."""
    found, errors = found[:, None, :], errors[:, None, :]
    with np.errstate(all="ignore"):
        scales = np.nan_to_num((found / wanted).real, posinf=0, neginf=0)[..., None]
        apart = np.abs(found[:, :, None] - scales * wanted[None, :, None]) > errors[:, :, None]
    allowed = scaled & (scales[..., 0] > 0 if positive else scales[..., 0] != 0)
    rescaled = np.where(allowed, apart.sum(axis=3) + 0.4, np.inf).min(axis=2, initial=np.inf)
    return np.minimum((np.abs(found - wanted) > errors).sum(axis=2), rescaled)


def _best_pairs(costs: Any) -> list[int]:
    """A column for each row, at the least total. A tie keeps the order."""
    from scipy.optimize import linear_sum_assignment

    moved = np.abs(np.subtract(*np.indices(costs.shape)))
    return list(linear_sum_assignment(costs + 1e-3 * moved)[1])
