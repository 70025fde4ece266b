"""Before the first floating-point pivot: scale the matrix, and pick a starting basis."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from lpkit.sparse.floats import Floats, Indices, Vector


def rescaled(data: Floats) -> tuple[Floats, Vector, float]:
    """The problem in better units; the unit of each variable and row; and the objective's."""
    units, n = _units(data), len(data.c)
    c = data.c * units[:n]
    worth = float(np.exp2(np.round(np.log2(np.abs(c[c != 0])).mean()))) if c.any() else 1.0
    entry = data.entry * units[data.column] / units[n + data.row]
    return (
        replace(data, c=c / worth, low=data.low / units, high=data.high / units, entry=entry),
        units,
        worth,
    )


def _units(data: Floats) -> Vector:
    """A unit for each variable and row that brings the entries near 1.

    The units are powers of two, so scaling itself rounds nothing.
    """
    m, n = data.shape
    logs = np.log2(np.maximum(np.abs(data.entry), 1e-300))
    per_row = np.maximum(np.bincount(data.row, minlength=m), 1)
    per_column = np.maximum(np.bincount(data.column, minlength=n), 1)
    columns = np.zeros(n)
    for _ in range(4):
        rows = np.bincount(data.row, logs + columns[data.column], m) / per_row
        columns = -np.bincount(data.column, logs - rows[data.row], n) / per_column
    largest = np.full(m, -np.inf)
    np.maximum.at(largest, data.row, logs + columns[data.column])
    rows = np.where(np.isfinite(largest), largest, 0)
    return np.asarray(np.exp2(np.clip(np.round(np.concatenate([columns, rows])), -60, 60)))


def crash(data: Floats) -> Indices:
    """A triangular basis that gives as many equalities as it can a real variable.

    An equality's own activity is fixed, so each one left in the basis costs a pivot later.
    """
    m, n = data.shape
    basic = np.arange(n, n + m)
    starts = np.searchsorted(data.row, np.arange(m + 1))
    sizes, largest = np.abs(data.entry), np.zeros(n)
    np.maximum.at(largest, data.column, sizes)
    low, high = data.low[:n], data.high[:n]
    # Prefer few bounds, then few entries, then a low cost.
    penalty = 10.0 * np.isfinite(low) + 10.0 * np.isfinite(high)
    penalty += 0.1 * np.bincount(data.column, minlength=n) + data.c / (1 + np.abs(data.c).max())
    stable = ((sizes >= 0.1 * largest[data.column]) & (low < high)[data.column]).tolist()
    columns, ranks, used = data.column.tolist(), penalty.tolist(), set[int]()
    equalities = np.flatnonzero(data.low[n:] == data.high[n:])
    for i in equalities[np.argsort(np.diff(starts)[equalities], kind="stable")].tolist():
        span = range(starts[i], starts[i + 1])
        if free := [columns[k] for k in span if stable[k] and columns[k] not in used]:
            basic[i] = min(free, key=ranks.__getitem__)
            used.update(columns[span.start : span.stop])
    return basic
